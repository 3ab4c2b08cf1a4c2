"""The rows of a table: a text, a block of so many words, a speaker, or a TEI division."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TypeAlias

from spelling_rules.reading.passage import Division, Passage

UNITS = ("text", "block", "speaker", "division")
NO_SPEAKER = "(no speaker)"
NO_DIVISION = "(no division)"

Row: TypeAlias = tuple[str, Counter[str]]
Counted: TypeAlias = Iterable[tuple[Passage, list[str]]]

_FRAMES = ("front", "body", "back", "group", "text", "floatingText")


def whole_text(passages: Counted) -> Iterator[Row]:
    """One row."""
    counts: Counter[str] = Counter()
    for _, words in passages:
        counts.update(words)
    yield "", counts


def blocks(passages: Counted, size: int, keep_short: bool) -> Iterator[Row]:
    """A row for each `size` words, numbered from 1."""
    counts: Counter[str] = Counter()
    number, room = 1, size
    for _, words in passages:
        start = 0
        while len(words) - start >= room:
            counts.update(words[start : start + room])
            yield str(number), counts
            counts, number, start, room = Counter(), number + 1, start + room, size
        counts.update(words[start:])
        room -= len(words) - start
    if counts and keep_short:
        yield str(number), counts


def speakers(passages: Counted, names: Mapping[str, str]) -> Iterator[Row]:
    """A row for each speaker, in order of first speech. `names` says who is meant by a label such as `Gno.`

    Case and a final stop do not tell two labels apart.
    """
    labels = {_trimmed(label).casefold(): name for short, name in names.items() for label in (name, short)}
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for passage, words in passages:
        label = _trimmed(passage.speaker or "") or NO_SPEAKER
        counts[labels.setdefault(label.casefold(), label)].update(words)
    yield from counts.items()


def divisions(passages: Counted, of_type: str | None, types_met: set[str]) -> Iterator[Row]:
    """A row for each division of a type, or for each outermost one. Whatever lies outside them comes last."""
    open_path: Sequence[Division] = ()
    inside: Counter[str] = Counter()
    outside: Counter[str] = Counter()
    used: Counter[str] = Counter()

    def finished() -> Row:
        label = division_label(open_path)
        used[label] += 1
        return label if used[label] == 1 else f"{label} ({used[label]})", inside

    for passage, words in passages:
        types_met.update(division.type for division in passage.divisions)
        path = _down_to(passage.divisions, of_type)
        if path and path != open_path:
            if open_path:
                yield finished()
            open_path, inside = path, Counter()
        (inside if path else outside).update(words)
    if open_path:
        yield finished()
    if outside:
        yield NO_DIVISION, outside


def division_label(path: Sequence[Division]) -> str:
    """`act 1, scene 2`, which no spreadsheet takes for a number or a date."""
    named = [division for division in path if division.type not in _FRAMES]
    return ", ".join(f"{step.type} {step.n}" for step in named) or ", ".join(step.type for step in path)


def _trimmed(label: str) -> str:
    return " ".join(label.split()).rstrip(".:,; ")


def _down_to(path: Sequence[Division], of_type: str | None) -> Sequence[Division]:
    for depth, division in enumerate(path, 1):
        if division.type.casefold() == of_type.casefold() if of_type else division.type not in _FRAMES:
            return path[:depth]
    return ()
