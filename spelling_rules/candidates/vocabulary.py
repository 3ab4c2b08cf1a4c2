"""The words that a model knows, standard and old. Each index is built when first needed."""

import math
from collections.abc import Iterable, Mapping
from functools import cached_property

from jellyfish import metaphone

from spelling_rules.letters.trie import Trie
from spelling_rules.words.casing import fold

Variants = Mapping[str, Mapping[str, float]]
"""For each old spelling, how often it stands for each standard one."""


def fold_variants(weighted_pairs: Iterable[tuple[str, str, float]]) -> dict[str, dict[str, float]]:
    variants: dict[str, dict[str, float]] = {}
    for old, standard, weight in weighted_pairs:
        if weight > 0:
            entry = variants.setdefault(fold(old), {})
            entry[fold(standard)] = entry.get(fold(standard), 0) + weight
    return variants


def zipf_scale(counts: Mapping[str, float]) -> dict[str, float]:
    """Counts as log10 of occurrences in a billion words: about 7 for `the`, 3 for a word in a million."""
    total = sum(counts.values())
    return {word: max(0.0, math.log10(count / total) + 9) if count > 0 else 0.0 for word, count in counts.items()}


def _sound_index(words: Iterable[str]) -> dict[str, list[str]]:
    index: dict[str, list[str]] = {}
    for word in words:
        index.setdefault(metaphone(word), []).append(word)
    index.pop("", None)
    return index


class Lexicon(dict[str, float]):
    """Standard words, each with its frequency on the Zipf scale, or 0. The folds of a training share one."""

    @cached_property
    def sounds(self) -> dict[str, list[str]]:
        return _sound_index(self)


class Vocabulary:
    def __init__(self, lexicon: Lexicon, variants: Variants) -> None:
        """All words are folded."""
        self.lexicon = lexicon
        self.variants = variants
        self.spellings_of: dict[str, list[str]] = {}
        self.standard_counts: dict[str, float] = {}
        for old, standards in variants.items():
            for standard, count in standards.items():
                self.spellings_of.setdefault(standard, []).append(old)
                self.standard_counts[standard] = self.standard_counts.get(standard, 0) + count

    def __contains__(self, word: object) -> bool:
        return word in self.lexicon or word in self.spellings_of

    def entry(self, word: str, mended: str) -> Mapping[str, float]:
        """What the variant list says of a word, or failing that of the word after the obligatory rules."""
        return self.variants.get(word) or self.variants.get(mended) or {}

    def commonness(self, word: str) -> float:
        """Its Zipf frequency, or failing that the logarithm of its count in the variant list."""
        return self.lexicon.get(word) or math.log10(1 + self.standard_counts.get(word, 0))

    def sounding_like(self, word: str) -> list[str]:
        """The standard words with the same Metaphone key."""
        key = metaphone(word)
        return self.lexicon.sounds.get(key, []) + self._unlisted_sounds.get(key, [])

    @cached_property
    def standards(self) -> Trie:
        return Trie([*self.lexicon, *self.spellings_of])

    @cached_property
    def olds(self) -> Trie:
        return Trie(self.variants)

    @cached_property
    def all_spellings(self) -> Trie:
        return Trie([*self.standards.words, *self.olds.words])

    @cached_property
    def _unlisted_sounds(self) -> dict[str, list[str]]:
        return _sound_index(word for word in self.spellings_of if word not in self.lexicon)
