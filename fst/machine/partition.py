"""Grouping characters by the sets that hold them."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise

from fst.machine.program import CharSet


def partition(charsets: Iterable[CharSet]) -> dict[int, list[tuple[int, int]]]:
    """The ranges of each class, under the bit mask of the sets that hold it."""
    toggles: defaultdict[int, int] = defaultdict(int, {0: 0, 0x110000: 0})
    for number, charset in enumerate(charsets):
        for first, last in charset:
            toggles[first] ^= 1 << number
            toggles[last + 1] ^= 1 << number
    classes = defaultdict(list)
    owners = 0
    for first, after in pairwise(sorted(toggles)):
        owners ^= toggles[first]
        classes[owners].append((first, after - 1))
    return classes
