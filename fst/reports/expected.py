"""What a program could read next, said briefly: ranges, and whole strings where the grammar spells them out."""

from collections.abc import Iterable

from fst.machine.program import CharSet, Kind, Program, merge_ranges

END_OF_INPUT, END_OF_LINE = "end of input", "end of line"
ANY, ANY_EXCEPT, OTHERS = "any character", "any character except ", " characters beyond ASCII"
MOST_STRINGS, LONGEST_STRING, MOST_WIDE_RANGES = 12, 24, 12
SMALL_SET = 4
EVERYTHING = ((0, 0xD7FF), (0xE000, 0x10FFFF))
ASCII_RUNS = [(ord(first), ord(last)) for first, last in ("09", "AZ", "az", "\0\b", "\x0e\x1f")]


def expected(program: Program, states: Iterable[int]) -> list[str]:
    literals, classes = _next_reads(program, states)
    strings: list[str] = []
    for character, targets in sorted(literals.items()):
        spelt = _spell_out(program, character, targets)
        if spelt == [character] or len(strings) + len(spelt) > 2 * MOST_STRINGS:
            classes.append((ord(character), ord(character)))
        else:
            strings += spelt
    return [*describe_charset(merge_ranges(classes), program.byte_mode), *strings]


def describe_charset(charset: CharSet, byte_mode: bool = False) -> list[str]:
    missing = _complement(charset, ((0, 0xFF),) if byte_mode else EVERYTHING)
    if _size(missing) < _size(charset) and len(missing) <= len(charset) + 1:
        return [ANY_EXCEPT + " ".join(map(show_expected, _ranges(missing))) if missing else ANY]
    return _ranges(charset)


def show_expected(item: str) -> str:
    """One item as it stands in a sentence: strings in back-quotes, ranges and phrases bare."""
    is_range = len(item) == 3 and item[1] == "-" and item[0] < item[2]
    if item in (END_OF_INPUT, END_OF_LINE, ANY) or item.startswith(ANY_EXCEPT) or item.endswith(OTHERS):
        return item
    return visible(item) if is_range else quoted(item)


def visible(text: str) -> str:
    """Text that cannot move the cursor or hide: what does not print is written as its escape."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def quoted(text: str, longest: int = 70) -> str:
    if len(text) > longest:
        return f"`{visible(text[: longest * 2 // 3])}` … `{visible(text[-(longest // 3) :])}`"
    return f"`{visible(text)}`"


def _next_reads(program: Program, states: Iterable[int]) -> tuple[dict[str, set[int]], list[tuple[int, int]]]:
    """Where each character of a small set leads, and the ranges of the larger sets."""
    literals: dict[str, set[int]] = {}
    classes: list[tuple[int, int]] = []
    for state in states:
        for kind, value, target in program.arcs(state):
            if kind in (Kind.READ, Kind.COPY):
                charset = program.charsets[value]
                if _size(charset) > SMALL_SET:
                    classes += charset
                    continue
                for code in (code for first, last in charset for code in range(first, last + 1)):
                    literals.setdefault(chr(code), set()).add(target)
    for character in [c for c in literals if any(first <= ord(c) <= last for first, last in classes)]:
        del literals[character]
    return literals, classes


def _without_reading(program: Program, states: Iterable[int]) -> set[int]:
    found = set(states)
    queue = list(found)
    for state in queue:
        for kind, _, target in program.arcs(state):
            if kind not in (Kind.READ, Kind.COPY) and target not in found:
                found.add(target)
                queue.append(target)
    return found


def _spell_out(program: Program, start: str, targets: set[int]) -> list[str]:
    """Lengthen `start` for as long as only a few strings can follow. A further choice after a whole word ends it."""
    done: list[str] = []
    queue = [(start, targets, False)]
    while queue:
        text, states, has_chosen = queue.pop(0)
        states = _without_reading(program, states)
        literals, classes = _next_reads(program, states)
        is_choice = len(literals) > 1
        is_open = classes or not literals or any(program.finals[state] for state in states)
        is_next_word = is_choice and (text[-1].isspace() or (has_chosen and not text[-1].isalnum()))
        is_too_much = len(done) + len(queue) + len(literals) > MOST_STRINGS or len(text) >= LONGEST_STRING
        if is_open or is_next_word or is_too_much:
            done.append(text)
        else:
            queue += [(text + letter, following, has_chosen or is_choice) for letter, following in literals.items()]
    return sorted(done)


def _ranges(charset: CharSet) -> list[str]:
    """Letters, digits and controls as ranges, and ASCII punctuation one by one: nobody knows what `!-*` holds."""
    ascii_codes = {code for first, last in charset for code in range(first, min(last, 127) + 1)}
    runs = [run for low, high in ASCII_RUNS for run in merge_ranges((c, c) for c in ascii_codes if low <= c <= high)]
    singles = sorted(ascii_codes.difference(*(range(first, last + 1) for first, last in runs)))
    wide = [(max(first, 128), last) for first, last in charset if last >= 128]
    is_long = len(wide) > MOST_WIDE_RANGES
    items: list[str] = []
    for first, last in [*sorted(runs, reverse=True, key=lambda run: run[0] >> 5), *([] if is_long else wide)]:
        items += [f"{chr(first)}-{chr(last)}"] if last - first > 1 else map(chr, range(first, last + 1))
    items += map(chr, singles)
    return [*items, f"{_size(wide):,}{OTHERS}"] if is_long else items


def _complement(charset: CharSet, universe: CharSet) -> CharSet:
    missing = []
    for start, end in universe:
        for first, last in (*charset, (end + 1, end + 1)):
            if start < min(first, end + 1):
                missing.append((start, min(first - 1, end)))
            start = max(start, last + 1)
    return tuple(missing)


def _size(ranges: Iterable[tuple[int, int]]) -> int:
    return sum(last - first + 1 for first, last in ranges)
