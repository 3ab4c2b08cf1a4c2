"""Four ways to choose among the headwords of one spelling. Counting and the benchmark both choose through here.

frequency   the commonest headword
context     the highest context score of Craig and Whipp; the commonest headword where there is no evidence
ranker      the standardiser's choice, which needs no reference corpus
combined    the ranker's probabilities times the evidence of the reference corpus; for a listed spelling, which the
            ranker may not know, Bayes's rule on the reference alone
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spelling_rules.counting.headwords import Spelling
from spelling_rules.counting.reference import Neighbours, Reference
from spelling_rules.model.model import Choice
from spelling_rules.positions.corpus import Floats, Integers, plain_form

# In order of preference, when the benchmark cannot tell them apart.
METHODS = ("combined", "ranker", "frequency", "context")
NEED_REFERENCE = ("combined", "context")

# The ranker has weighed neighbours and frequency already, from other text, so the reference's count only in part.
_LIKELIHOOD_WEIGHT = 0.5
_FREQUENCY_WEIGHT = 0.25


def usable_methods(reference: Reference | None) -> list[str]:
    """The methods that can run, the preferred one first."""
    return [method for method in METHODS if reference or method not in NEED_REFERENCE]


def expected_shares(spelling: Spelling, reference: Reference | None) -> Floats:
    """How likely each headword is before its context is seen."""
    if spelling.shares:
        return np.array(spelling.shares)
    weights = reference.frequencies(spelling.headwords) + 0.5 if reference else np.ones(len(spelling.headwords))
    shares: Floats = weights / weights.sum()
    return shares


@dataclass
class Instances:
    """Places where one spelling stands, with the standardiser's choice at each and, given a reference, neighbours."""

    spelling: Spelling
    choices: Sequence[Choice]
    reference: Reference | None
    neighbours: Neighbours | None

    def choose(self, method: str) -> Integers:
        """The index of the chosen headword at each place."""
        chosen: Integers
        if method == "frequency":
            chosen = np.full(len(self.choices), self._commonest)
        elif method == "context" and self.reference and self.neighbours:
            scores = self.reference.context_scores(self.spelling.headwords, self.neighbours)
            chosen = np.where(scores.any(axis=1), scores.argmax(axis=1), self._commonest)
        else:
            chosen = (self._ranked if method == "ranker" else self.beliefs).argmax(axis=1)
        return chosen

    @cached_property
    def beliefs(self) -> Floats:
        """The probability of each headword at each place: combined, or the ranker's if there is no reference."""
        if not (self.reference and self.neighbours):
            return self._ranked
        scores = self.reference.likelihoods(self.spelling.headwords, self.neighbours)
        if self.spelling.listed:
            scores += np.log(self._shares)
        else:
            frequencies = np.log(self.reference.frequencies(self.spelling.headwords) + 0.5)
            scores = np.log(self._ranked + 1e-6) + _LIKELIHOOD_WEIGHT * scores + _FREQUENCY_WEIGHT * frequencies
        odds = np.exp(scores - scores.max(axis=1, keepdims=True))
        beliefs: Floats = odds / odds.sum(axis=1, keepdims=True)
        return beliefs

    @cached_property
    def _shares(self) -> Floats:
        return expected_shares(self.spelling, self.reference)

    @cached_property
    def _commonest(self) -> int:
        counts = self.reference.frequencies(self.spelling.headwords) if self.reference else 0
        return int(np.argmax(counts + self._shares))

    @cached_property
    def _ranked(self) -> Floats:
        """The standardiser's confidence in its choice, with the rest shared out among the other headwords."""
        standards = np.array([plain_form(choice.standard) for choice in self.choices], object)
        chosen = standards[:, None] == np.array(self.spelling.headwords, object)
        confidence = np.array([choice.confidence for choice in self.choices])[:, None]
        confidence = confidence * chosen.any(axis=1, keepdims=True)
        others = np.where(chosen, 0, self._shares)
        beliefs: Floats = chosen * confidence + (1 - confidence) * others / others.sum(axis=1, keepdims=True)
        return beliefs
