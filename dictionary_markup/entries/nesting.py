"""Turn the flat senses that a finite-state grammar writes into a tree, by moving their end tags.

This runs on every entry of a conversion, so it works on the bytes and builds no tree. Entries repeat a few patterns
of sense numbers, and the tags for each pattern are worked out once.
"""

from functools import lru_cache
from html import escape, unescape
from typing import NamedTuple

from dictionary_markup.entries.numbering import (
    Later,
    Level,
    Number,
    later_numbers,
    number_key,
    read_numbers,
    split_numbers,
)

_END = b"</sen>"
_LONGEST_CACHED_PATTERN = 64

_Step = tuple[Level, str]
_HEAD: _Step = (Level.UNNUMBERED, "")
# A further paragraph, such as one on a phrase, may have an (a) and (b) of its own.
_PARAGRAPH: _Step = (Level.LETTER, "")


class _Start(NamedTuple):
    """A sense's start tag, and its number. `1. b.` makes two, of which the first is a `heading`."""

    tag: bytes
    printed: str
    heading: bool
    runs_on: bool


class _Plan(NamedTuple):
    tags: list[bytes]
    """What to write in place of each start tag, and last what to write at the end."""
    runs: list[tuple[int, str, bool, bool]]
    """For each lettered sense without sub-senses: its index, its number, whether it runs on from the one before,
    and whether it has a parent."""


def nest_senses(xml: bytes) -> bytes:
    """Nest the senses in a run of whole entries, in linear time.

    Whatever follows a sense in its `<signif>` goes inside it. A quotation bank that follows several lettered senses
    in one paragraph illustrates them all: it goes under their parent, and names them in `senses`.
    """
    blocks = xml.split(b"</signif>")
    for index in range(len(blocks) - 1):
        before, start, body = blocks[index].rpartition(b"<signif>")
        if not start:
            continue
        if body.startswith(b"<sen>") and body.find(b"<sen", 5) < 0:
            if not body.endswith(_END):
                blocks[index] = b"".join((before, start, body.replace(_END, b""), _END))
        else:
            blocks[index] = b"".join((before, start, _nest(body)))
    return b"</signif>".join(blocks)


def _nest(body: bytes) -> bytes:
    lead, *senses = body.replace(_END, b"").split(b"<sen")
    if not senses:
        return body
    attributes, _, texts = zip(*[sense.partition(b">") for sense in senses], strict=True)
    plan = _cached_plan(attributes) if len(senses) <= _LONGEST_CACHED_PATTERN else _plan(attributes)
    if plan is None:
        return body
    pieces = [lead] * (2 * len(senses) + 2)
    pieces[1::2] = plan.tags
    pieces[2::2] = texts
    if plan.runs:
        _share_banks(pieces, plan)
    return b"".join(pieces)


def _share_banks(pieces: list[bytes], plan: _Plan) -> None:
    sharers: list[str] = []
    for index, printed, runs_on, has_parent in plan.runs:
        if not runs_on:
            sharers = []
        sharers.append(printed)
        text, bank, rest = pieces[2 * index + 2].partition(b"<qbank>")
        if bank and len(sharers) > 1:
            bank = f'<qbank senses="{escape(" ".join(sharers))}">'.encode()
            if has_parent:
                bank = _END + bank
                pieces[2 * index + 3] = pieces[2 * index + 3].removeprefix(_END)
            pieces[2 * index + 2] = text + bank + rest
        if bank:
            sharers = []


def _plan(attributes: tuple[bytes, ...]) -> _Plan | None:
    """None if the tags are not all plain start tags of senses, as a user's own grammar may have it."""
    if any(each[:1].strip() or each.endswith(b"/") for each in attributes):
        return None
    starts = [start for each in attributes for start in _starts(each)]
    numbers = read_numbers([start.printed for start in starts])
    depths = _depths(starts, numbers)
    plan = _Plan([], [])
    tags, open_senses, previous = b"", 0, None
    for index, (start, number, depth) in enumerate(zip(starts, numbers, depths, strict=True)):
        if depth is None:
            continue
        tags += _END * (open_senses - depth) + start.tag
        open_senses = depth + 1
        is_leaf = index + 1 == len(depths) or (depths[index + 1] or 0) <= depth
        lettered_leaf = number.level >= Level.LETTER and is_leaf and not start.heading
        if lettered_leaf:
            plan.runs.append((len(plan.tags), start.printed, start.runs_on and previous == depth, depth > 0))
        previous = depth if lettered_leaf else None
        if not start.heading:
            plan.tags.append(tags)
            tags = b""
    plan.tags.append(_END * open_senses)
    return plan


_cached_plan = lru_cache(maxsize=4096)(_plan)


def _starts(attributes: bytes) -> list[_Start]:
    before, _, rest = attributes.partition(b" lit=")
    printed, _, after = rest[1:].partition(rest[:1] or b'"')
    runs_on = b" para=" not in attributes
    whole = unescape(printed.decode(errors="replace"))
    parts = split_numbers(whole)
    levels = [number.level for number in read_numbers(parts)]
    # "1, 2.", "a-c." and a Supplement's "2*." number one sense; only a descent such as "1. b." numbers several.
    if len(parts) < 2 or levels != sorted(set(levels)) or parts[-1].startswith("*"):
        return [_Start(b"<sen%s>" % attributes, parts[0] if parts else "", False, runs_on)]
    starts = []
    for index, part in enumerate(parts):
        tag = b'<sen%s lit="%s"%s>' % (before, part.encode(), after)
        starts.append(_Start(tag, part, index + 1 < len(parts), runs_on))
        before = after = b""
    return starts


def _depths(starts: list[_Start], numbers: list[Number]) -> list[int | None]:
    """How many senses enclose each; None for a heading that repeats an open sense, as in `1. a.` ... `1. b.`."""
    depths: list[int | None] = []
    path: list[_Step] = []
    upcoming = later_numbers([(number,) for number in numbers])
    for index, (start, number) in enumerate(zip(starts, numbers, strict=True)):
        step = (number.level, number_key(start.printed))
        if start.heading and step in path:
            depths.append(None)
            starts[index + 1] = _inherit_attributes(starts[index + 1], start)
        elif number.level:
            depths.append(_enter_numbered(path, step, number))
        else:
            depths.append(_enter_unnumbered(path, upcoming[index]))
    return depths


def _enter_numbered(path: list[_Step], step: _Step, number: Number) -> int:
    has_elder_sibling = any(level == number.level for level, _ in path)
    while path and path[-1][0] >= number.level:
        path.pop()
    if path == [_HEAD] and number.place > 1 and not has_elder_sibling:
        # The unnumbered text was itself the first of this series.
        path.pop()
    path.append(step)
    return len(path) - 1


def _enter_unnumbered(path: list[_Step], later: Later) -> int:
    """It is a further paragraph of the open sense if the numbering goes on after it, and else stands at level 0."""

    def next_place(level: Level) -> int:
        return later[level][0].place if level in later else 0

    outermost = next((level for level, _ in path if level), Level.UNNUMBERED)
    if not outermost or max(next_place(outermost), next_place(Level.BRACKETED)) <= 1:
        path[:] = [_HEAD] if next_place(Level.BRACKETED) == 1 else []
        return 0
    following = later[Level.BRACKETED][0]
    if following.level < Level.BRACKETED or following.place == 1:
        path[:] = [step for step in path if step != _PARAGRAPH and step[0] < Level.BRACKETED]
    depth = len(path)
    if (following.level, following.place) == (Level.BRACKETED, 1):
        path.append(_PARAGRAPH)
    return depth


def _inherit_attributes(start: _Start, dropped: _Start) -> _Start:
    return start._replace(
        tag=dropped.tag.replace(f' lit="{dropped.printed}"'.encode(), f' lit="{start.printed}"'.encode())
    )
