"""Between transducers over characters and over their UTF-8 bytes, which stand as the code points 0 to 255.

Over bytes, "any character" is a few hundred arcs rather than a million. Both directions work on whole ranges.
"""

from collections import defaultdict
from functools import cache

from fst.algebra.interchange.pairs import Pair, SetArc, Transducer, spelled_out
from fst.machine.program import CharSet, merge_ranges
from fst.syntax.character_classes import any_character, subtract
from fst.syntax.literals import as_characters

# For each number of continuation bytes: the fixed bits of the first byte, and the code points written so.
FORMS = [(0x00, 0, 0x7F), (0xC0, 0x80, 0x7FF), (0xE0, 0x800, 0xFFFF), (0xF0, 0x10000, 0x10FFFF)]
CONTINUATION = 0x80


def encoded(transducer: Transducer) -> Transducer:
    in_bytes = spelled_out(transducer, lambda symbol: as_characters(symbol, byte_mode=True))
    result, fresh = in_bytes._replace(set_arcs=[]), in_bytes.fresh_states()

    def add_arcs(source: int, values: CharSet, fixed_bits: int, remaining: int, target: int, copies: bool) -> None:
        for rest, heads in _by_first_byte(values, remaining):
            following = state_before(rest, remaining, target, copies) if remaining else target
            first_bytes = tuple((fixed_bits | first, fixed_bits | last) for first, last in heads)
            result.set_arcs.append(SetArc(source, following, first_bytes, copies))

    @cache
    def state_before(values: CharSet, remaining: int, target: int, copies: bool) -> int:
        state = next(fresh)
        add_arcs(state, values, CONTINUATION, remaining - 1, target, copies)
        return state

    for source, target, charset, copies in transducer.set_arcs:
        for remaining, (fixed_bits, low, high) in enumerate(FORMS):
            add_arcs(source, _between(charset, low, high), fixed_bits, remaining, target, copies)
    return result


def _between(charset: CharSet, low: int, high: int) -> CharSet:
    return tuple((max(first, low), min(last, high)) for first, last in charset if first <= high and low <= last)


@cache
def _by_first_byte(values: CharSet, remaining: int) -> list[tuple[CharSet, CharSet]]:
    """Each set of low bits that occurs, with the high bits that it goes with."""
    shift = 6 * remaining
    rests = defaultdict(list)
    for first, last in values:
        for head in range(first >> shift, (last >> shift) + 1):
            base = head << shift
            rests[head].append((max(first - base, 0), min(last - base, (1 << shift) - 1)))
    heads = defaultdict(list)
    for head, rest in rests.items():
        heads[tuple(rest)].append((head, head))
    return [(rest, merge_ranges(group)) for rest, group in heads.items()]


def decoded(transducer: Transducer) -> Transducer | None:
    """None if some path does not spell UTF-8. The transducer has pairs only, and no state that leads nowhere."""
    leaving = defaultdict(list)
    for pair in transducer.pairs:
        leaving[pair.source].append(pair)

    @cache
    def tails(state: int, remaining: int, copies: bool) -> dict[int, CharSet] | None:
        """The values of the next bytes by where they lead, if those are all copied or all dropped."""
        if not remaining:
            return {state: ((0, 0),)}
        found: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
        for _, target, read, written in leaving[state]:
            is_plain = len(read) == 1 and ord(read) >> 6 == 2 and written == read * copies
            if not is_plain or (rests := tails(target, remaining - 1, copies)) is None:
                return None
            base = (ord(read) & 0x3F) << 6 * (remaining - 1)
            for end, values in rests.items():
                found[end] += [(base + first, base + last) for first, last in values]
        return None if state in finals else {end: merge_ranges(values) for end, values in found.items()}

    def number(place: tuple[int, str, str]) -> int:
        if place not in numbers:
            numbers[place] = len(numbers)
            queue.append(place)
        return numbers[place]

    result, finals = Transducer([], [], []), set(transducer.finals)
    numbers, queue = {(0, "", ""): 0}, [(0, "", "")]
    for state, held_read, held_written in queue:
        source, between_characters = numbers[state, held_read, held_written], not (held_read or held_written)
        if state in finals:
            if not between_characters:
                return None
            result.finals.append(source)
        sets: defaultdict[tuple[int, bool], list[tuple[int, int]]] = defaultdict(list)
        for _, target, read, written in leaving[state]:
            remaining = _continuations(read) if between_characters and written in (read, "") else 0
            if remaining and (rests := tails(target, remaining, bool(written))) is not None:
                fixed_bits, low, high = FORMS[remaining]
                base = (ord(read) ^ fixed_bits) << 6 * remaining
                for end, values in rests.items():
                    codes = tuple((base + first, base + last) for first, last in values)
                    sets[end, bool(written)] += _between(codes, low, high)
                continue
            try:
                (read, more_read), (written, more_written) = _take(held_read, read), _take(held_written, written)
            except UnicodeError:
                return None
            result.pairs.append(Pair(source, number((target, more_read, more_written)), read, written))
        for (end, copies), codes_found in sets.items():
            charset = merge_ranges(codes_found)
            charset = subtract(charset, subtract(charset, any_character(byte_mode=False)))
            result.set_arcs.append(SetArc(source, number((end, "", "")), charset, copies))
    return result


def _continuations(first_byte: str) -> int:
    code = ord(first_byte) if len(first_byte) == 1 else 0
    return 0 if not 0xC0 <= code < 0xF8 else 1 + (code >= 0xE0) + (code >= 0xF0)


def _take(held: str, symbol: str) -> tuple[str, str]:
    """The symbol that is now complete, if any, and the bytes still held."""
    if not symbol or (len(symbol) > 1 and not held):
        return symbol, held
    held += symbol
    return ("", held) if len(held) <= _continuations(held[0]) else (held.encode("latin-1").decode(), "")
