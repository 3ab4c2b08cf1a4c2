"""MorphAdorner's search for proper names: by edit distance, else by consonants, and then by shared letter pairs."""

from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise

from spelling_rules.letters.trie import Trie
from spelling_rules.words.marks import LOST_LETTER, LOST_LETTERS, bare

NAME_DISTANCE = 2
CONSONANT_DISTANCE = 3
LEAST_BY_CONSONANTS = 0.75
# MorphAdorner takes the nearest name however unlike it is, which would turn any short name into another.
LEAST_BY_DISTANCE = 0.6

_VOWELS = dict.fromkeys(map(ord, "aeiouy"))


def letter_pair_similarity(first: str, second: str) -> float:
    """Dice's coefficient on pairs of neighbouring letters."""
    shared = Counter(pairwise(first)) & Counter(pairwise(second))
    return 2 * shared.total() / max(len(first) + len(second) - 2, 1)


class Names:
    def __init__(self, names: Iterable[str] = ()) -> None:
        """`names` are folded."""
        self.words = frozenset(names)

    def nearest(self, word: str) -> tuple[str, float] | None:
        """The likest name and its similarity. Of equals, the last in the alphabet."""
        found = [name for name, _ in self._trie.near(word, NAME_DISTANCE, LOST_LETTER, LOST_LETTERS)]
        least = LEAST_BY_DISTANCE
        if not found:
            keys = self._consonant_trie.near(_consonants(word), CONSONANT_DISTANCE)
            found, least = [name for key, _ in keys for name in self._by_consonants[key]], LEAST_BY_CONSONANTS
        pairs = set(pairwise(word))
        # A cheap bound first: thousands of names lie within three edits of a few consonants.
        repeats = len(word) - 1 - len(pairs)
        hopeful = (
            name
            for name in found
            if 2 * (len(pairs.intersection(pairwise(name))) + repeats) >= least * (len(word) + len(name) - 2)
        )
        similarity, name = max(((letter_pair_similarity(word, name), name) for name in hopeful), default=(0.0, ""))
        return (name, similarity) if similarity >= least else None

    @cached_property
    def _trie(self) -> Trie:
        return Trie(self.words)

    @cached_property
    def _by_consonants(self) -> dict[str, list[str]]:
        index: dict[str, list[str]] = {}
        for name in self.words:
            index.setdefault(_consonants(name), []).append(name)
        return index

    @cached_property
    def _consonant_trie(self) -> Trie:
        return Trie(self._by_consonants)


def _consonants(word: str) -> str:
    return bare(word).translate(_VOWELS)
