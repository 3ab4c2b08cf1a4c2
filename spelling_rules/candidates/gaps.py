"""Fills the gaps that transcribers leave for illegible letters, by matching them as wildcards against known words."""

from collections import Counter

from spelling_rules.candidates.vocabulary import Vocabulary
from spelling_rules.words.marks import LOST_LETTER, LOST_LETTERS

EDIT_ODDS = 0.003  # The rest of the word is in old spelling, so one more edit is allowed, at these odds.
UNKNOWN_WORD = 0.1  # The weight of a word that is not in the vocabulary, beside 10 ** commonness for one that is.
MAX_FILLINGS = 12


def fill_gaps(word: str, vocabulary: Vocabulary) -> dict[str, float]:
    """The likeliest standard words, each with its probability."""
    legible = sum(map(str.isalpha, word))
    if legible < 2 and any(mark in word for mark in LOST_LETTERS):
        return {}
    weights: dict[str, float] = {}
    for spelling, edits in vocabulary.all_spellings.near(word, int(legible > 3), LOST_LETTER, LOST_LETTERS):
        standards = vocabulary.variants.get(spelling) or {spelling: 1}
        total = sum(standards.values())
        for standard, count in standards.items():
            weight = 10 ** vocabulary.commonness(standard) * count / total * EDIT_ODDS**edits
            weights[standard] = max(weight, weights.get(standard, 0.0))
    total = sum(weights.values()) + UNKNOWN_WORD
    return {standard: weight / total for standard, weight in Counter(weights).most_common(MAX_FILLINGS)}
