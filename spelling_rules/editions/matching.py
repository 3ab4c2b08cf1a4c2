"""Which words of two editions of one text stand opposite each other.

Runs of words that occur once in each edition are anchors, as in patience diff; the longest chain of anchors in one
order cuts the texts into short gaps, and each gap is anchored again or, when small, aligned by dynamic programming.
So time grows with the length of the text, and a scene that only one edition has is stepped over.
"""

import unicodedata
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from rapidfuzz.distance import Indel

_LARGEST_TABLE = 2500
_ANCHOR_LENGTHS = (4, 2, 1)
# Two words less alike than this are opposite each other only by accident.
_LEAST_LIKENESS = 0.45
_LEAST_LIKENESS_OF_JOIN = 0.85
# Letters that early printers of every Latin-script language used for one another.
_ALIKE = str.maketrans("vjy", "uii")


class Match(NamedTuple):
    """One or two old words and the one or two modern words opposite them, as ranges of indexes."""

    old: range
    modern: range


@lru_cache(maxsize=1 << 16)
def outline(word: str) -> str:
    """A word without case, accents, apostrophes or doubled letters, which most of its spellings share."""
    letters = filter(str.isalnum, unicodedata.normalize("NFKD", word.casefold()).translate(_ALIKE))
    return "".join(letter for letter, _ in groupby(letters))


def match_words(old: Sequence[str], modern: Sequence[str]) -> list[Match]:
    """The matches, in the order of both texts."""
    left, right = list(map(outline, old)), list(map(outline, modern))
    matches: list[Match] = []
    gaps = [Match(range(len(left)), range(len(right)))]
    while gaps:
        gap = gaps.pop()
        if len(gap.old) * len(gap.modern) <= _LARGEST_TABLE:
            matches += _align(left, right, gap)
            continue
        anchors = next(filter(None, (_anchors(left, right, gap, length) for length in _ANCHOR_LENGTHS)), [])
        i, j = gap.old.start, gap.modern.start
        for at_old, at_modern in anchors:
            gaps.append(Match(range(i, at_old), range(j, at_modern)))
            i, j = at_old + 1, at_modern + 1
            matches.append(Match(range(at_old, i), range(at_modern, j)))
        if anchors:
            gaps.append(Match(range(i, gap.old.stop), range(j, gap.modern.stop)))
    return sorted(matches, key=lambda match: match.old.start)


def _anchors(left: list[str], right: list[str], gap: Match, length: int) -> list[tuple[int, int]]:
    in_old, in_modern = _lone_runs(left, gap.old, length), _lone_runs(right, gap.modern, length)
    # The middle word of a run is the surest: the one at its edge may be half of a join.
    middle = length // 2
    return _longest_chain([(at + middle, in_modern[run] + middle) for run, at in in_old.items() if run in in_modern])


def _lone_runs(words: list[str], among: range, length: int) -> dict[tuple[str, ...], int]:
    places: dict[tuple[str, ...], int] = {}
    for at in range(among.start, among.stop - length + 1):
        run = tuple(words[at : at + length])
        places[run] = -1 if run in places else at
    return {run: at for run, at in places.items() if at >= 0}


def _longest_chain(anchors: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """The most anchors that rise in the modern text as they do in the old."""
    lowest_ends: list[int] = []
    last_of_length: list[int] = []
    previous = []
    for number, (_, at) in enumerate(anchors):
        length = bisect_left(lowest_ends, at)
        previous.append(last_of_length[length - 1] if length else -1)
        lowest_ends[length : length + 1], last_of_length[length : length + 1] = [at], [number]
    chain = []
    number = last_of_length[-1] if anchors else -1
    while number >= 0:
        chain.append(anchors[number])
        number = previous[number]
    return chain[::-1]


def _align(left: list[str], right: list[str], gap: Match) -> Iterator[Match]:
    if not gap.old or not gap.modern:
        return
    old, modern = left[gap.old.start : gap.old.stop], right[gap.modern.start : gap.modern.stop]
    # For each pair of prefixes: the best total likeness, and how many words of each side its last step takes.
    best = [[(0.0, 0, 0)] * (len(modern) + 1) for _ in range(len(old) + 1)]
    for i in range(1, len(old) + 1):
        for j in range(1, len(modern) + 1):
            steps = [(best[i - 1][j][0], 1, 0), (best[i][j - 1][0], 0, 1)]
            for back, up, least in (
                (1, 1, _LEAST_LIKENESS),
                (2, 1, _LEAST_LIKENESS_OF_JOIN),
                (1, 2, _LEAST_LIKENESS_OF_JOIN),
            ):
                if back <= i and up <= j:
                    likeness = Indel.normalized_similarity("".join(old[i - back : i]), "".join(modern[j - up : j]))
                    if likeness >= least:
                        steps.append((best[i - back][j - up][0] + likeness, back, up))
            best[i][j] = max(steps, key=lambda step: step[0])
    i, j = len(old), len(modern)
    while i and j:
        _, back, up = best[i][j]
        if back and up:
            yield Match(gap.old[i - back : i], gap.modern[j - up : j])
        i, j = i - back, j - up
