"""Splits the characters into the classes that some programs cannot tell apart, so that a set is a bit mask.

Classes are numbered by how readable their best member is. The lowest bit of a mask therefore gives examples made of
plain letters where it can.
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from heapq import nsmallest

from fst.machine.partition import partition
from fst.machine.program import CharSet, Program, merge_ranges

# Most readable first. Together they hold every character that text can contain: all but the surrogates.
PREFERRED = [
    (0x61, 0x7A), (0x41, 0x5A), (0x30, 0x39), (0x21, 0x2F), (0x3A, 0x40), (0x5B, 0x60), (0x7B, 0x7E), (0x20, 0x20),
    (0x0A, 0x0A), (0xE0, 0xFF), (0xA1, 0xDF), (0x100, 0xD7FF), (0xE000, 0x10FFFF), (0x09, 0x09), (0x7F, 0xA0),
    (0x0B, 0x1F), (0x00, 0x08),
]  # fmt: skip
SAMPLES_KEPT = 2


def by_preference(charset: Iterable[tuple[int, int]]) -> list[tuple[int, int, int]]:
    """The ranges cut into (rank, first, last), most readable first."""
    return sorted(
        (rank, max(first, low), min(last, high))
        for first, last in charset
        for rank, (low, high) in enumerate(PREFERRED)
        if first <= high and low <= last
    )


def bits(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest
        mask ^= lowest


class Alphabet:
    def __init__(self, programs: Iterable[Program], *, lines: bool = False, apart: str = "") -> None:
        """With `lines`, no set holds the newline, as when a grammar is run on each line by itself.

        Each character of `apart` gets a class of its own.
        """
        newline: CharSet = ((0x0A, 0x0A),)
        singles = [newline, *(((ord(character), ord(character)),) for character in apart)]
        charsets = list(dict.fromkeys([*singles, *(charset for program in programs for charset in program.charsets)]))
        classes = partition(charsets)
        ranked = sorted((samples, owners) for owners, ranges in classes.items() if (samples := _best_members(ranges)))

        self._samples = {1 << n: "".join(chr(code) for _, code in samples) for n, (samples, _) in enumerate(ranked)}
        self._ranges = {1 << n: classes[owners] for n, (_, owners) in enumerate(ranked)}
        self._masks = dict.fromkeys(charsets, 0)
        starts = []
        for number, (_, owners) in enumerate(ranked):
            for owner in bits(owners):
                self._masks[charsets[owner.bit_length() - 1]] |= 1 << number
            starts += [(first, 1 << number) for first, _ in classes[owners]]
        starts.sort()
        self._starts = [first for first, _ in starts]
        self._start_classes = [bit for _, bit in starts]
        self._readable = ~self._masks[newline] if lines else -1

    def mask(self, charset: CharSet) -> int:
        return self._masks[charset] & self._readable

    def class_of(self, character: str) -> int:
        return self._start_classes[bisect_right(self._starts, ord(character)) - 1]

    def charset(self, mask: int) -> CharSet:
        return merge_ranges(span for bit, ranges in self._ranges.items() if bit & mask for span in ranges)

    def sample(self, mask: int) -> str:
        return self._samples[mask & -mask][0]

    def two_samples(self, mask: int) -> str:
        """Two members of the set, or its only one."""
        first = self._samples[mask & -mask]
        rest = mask & (mask - 1)
        return first if len(first) > 1 or not rest else first + self.sample(rest)


def _best_members(ranges: list[tuple[int, int]]) -> list[tuple[int, int]]:
    members = (
        (rank, code) for rank, first, last in by_preference(ranges) for code in range(first, last + 1)[:SAMPLES_KEPT]
    )
    return nsmallest(SAMPLES_KEPT, members)
