"""Fills the gaps that transcribers leave for illegible letters, by matching them as wildcards against known words.

The legible part is in old spelling, so a match may be an edit or two away. Such a match counts for little unless the
model, given the word with the match's letters in its gaps, agrees: `l•ue` is `love` because `loue` is.
"""

from collections.abc import Callable, Iterable, Sequence

from rapidfuzz.distance import Levenshtein

from spelling_rules.candidates.vocabulary import Vocabulary
from spelling_rules.words.marks import LOST_LETTER, LOST_LETTERS, has_gap

EDIT_ODDS = 0.003
OLD_SPELLING_ODDS = 0.5
LONGER_ODDS = 0.5  # for each further letter that a gap of unknown length must hide
UNKNOWN_WORD = 0.1  # The weight of a word that is not in the vocabulary, beside 10 ** commonness for one that is.
MAX_FILLINGS = 12

Standardise = Callable[[Sequence[str]], Iterable[tuple[float, str]]]
"""The likeliest standard of each of some words, after its probability."""


def fill_gaps(word: str, vocabulary: Vocabulary, standardise: Standardise) -> dict[str, float]:
    """The likeliest standard words, best first, each with its probability."""
    legible = sum(map(str.isalpha, word))
    if legible < 2 and any(mark in word for mark in LOST_LETTERS):
        return {}
    weights: dict[str, float] = {}

    def offer(standard: str, odds: float) -> float:
        weights[standard] = max(10 ** vocabulary.commonness(standard) * odds, weights.get(standard, 0.0))
        return weights[standard]

    filled: dict[str, float] = {}
    for spelling, edits in vocabulary.all_spellings.near(
        word, (legible > 2) + (legible > 5), LOST_LETTER, LOST_LETTERS
    ):
        standards = vocabulary.variants.get(spelling) or {spelling: 1}
        odds = EDIT_ODDS**edits * LONGER_ODDS ** max(len(spelling) - len(word), 0) / sum(standards.values())
        weight = max(offer(standard, odds * count) for standard, count in standards.items())
        if edits and not has_gap(guess := _with_letters_of(word, spelling)):
            filled[guess] = max(weight, filled.get(guess, 0.0))
    for probability, standard in standardise(_heaviest(filled)):
        if standard in vocabulary:
            offer(standard, OLD_SPELLING_ODDS * probability)
    total = sum(weights.values()) + UNKNOWN_WORD
    return {standard: weights[standard] / total for standard in _heaviest(weights)}


def _heaviest(weights: dict[str, float]) -> list[str]:
    return sorted(weights, key=weights.__getitem__, reverse=True)[:MAX_FILLINGS]


def _with_letters_of(word: str, spelling: str) -> str:
    letters = list(word)
    for edit in Levenshtein.editops(word, spelling):
        if edit.tag == "replace" and word[edit.src_pos] in LOST_LETTER:
            letters[edit.src_pos] = spelling[edit.dest_pos]
    return "".join(letters)
