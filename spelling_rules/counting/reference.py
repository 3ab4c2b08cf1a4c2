"""What modern text says about a headword's neighbours: Craig and Whipp's context score, and a smoothed likelihood."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from spelling_rules.classes.broad import broad_classes
from spelling_rules.positions.corpus import EDGE, NOTHING, Corpus, Floats, Integers
from spelling_rules.positions.table import PositionalCounts, window

OFFSETS = window(3)

# Neighbours are not independent witnesses, so the further ones are discounted.
_WEIGHT_BY_DISTANCE = {1: 1.0, 2: 0.4, 3: 0.2}
# So many neighbours of the corpus at large are mixed into each headword's own.
_CLASS_SMOOTHING = 10


def context_score(together: Integers, neighbour_totals: Integers, headword_total: int) -> Floats:
    """The formula of the paper's note 8. The last axis of both arrays runs over `OFFSETS`."""
    divisors = np.maximum(neighbour_totals, 1) * float(max(headword_total, 1)) * np.abs(OFFSETS)
    scores: Floats = 1e6 * (together / divisors).sum(axis=-1)
    return scores


class Neighbours(NamedTuple):
    """A row for each place and a column for each offset, in the reference's numbers: with punctuation and without."""

    tokens: Integers
    words: Integers


class Reference:
    """A corpus in modern spelling. Its tables are made when first needed."""

    def __init__(self, corpus: Corpus) -> None:
        self.corpus = corpus
        self._tokens = PositionalCounts(corpus)
        self._words = PositionalCounts(corpus.unpunctuated)

    def frequencies(self, headwords: tuple[str, ...]) -> Integers:
        """How often each headword occurs."""
        return self.corpus.frequencies[self.corpus.encode(headwords)]

    def context_scores(self, headwords: tuple[str, ...], neighbours: Neighbours) -> Floats:
        """The paper's score, a row for each place and a column for each headword."""
        words = np.where(neighbours.words == EDGE, NOTHING, neighbours.words)
        totals = self.corpus.frequencies
        columns = []
        for headword in self.corpus.encode(headwords):
            together = [self._words.lookup(headword, offset, words[:, at]) for at, offset in enumerate(OFFSETS)]
            columns.append(context_score(np.column_stack(together), totals[words], totals[headword]))
        return np.column_stack(columns)

    def likelihoods(self, headwords: tuple[str, ...], neighbours: Neighbours) -> Floats:
        """The log likelihood of the neighbours, a row for each place and a column for each headword."""
        scores = np.zeros((len(neighbours.tokens), len(headwords)))
        for column, headword in enumerate(self.corpus.encode(headwords)):
            for offset, tokens in zip(OFFSETS, neighbours.tokens.T, strict=True):
                chances = np.where(self.corpus.frequencies[tokens] > 0, self._chances(headword, offset, tokens), 1)
                scores[:, column] += _WEIGHT_BY_DISTANCE[abs(offset)] * np.log(chances)
        return scores

    def _chances(self, headword: int, offset: int, tokens: Integers) -> Floats:
        """Witten-Bell smoothing: a token never seen here is as likely as its class is, among the types that were."""
        classes, class_shares, shares_of_class = self._classes
        seen, counts = self._tokens.row(headword, offset)
        by_class = np.bincount(classes[seen], minlength=len(class_shares)) + _CLASS_SMOOTHING * class_shares
        fallback = (by_class / by_class.sum())[classes[tokens]] * shares_of_class[tokens]
        novelty = len(seen) + 1
        together = self._tokens.lookup(headword, offset, tokens)
        chances: Floats = (together + novelty * fallback) / (counts.sum() + novelty)
        return chances

    @cached_property
    def _classes(self) -> tuple[Integers, Floats, Floats]:
        classes = broad_classes(self._tokens)
        totals = np.bincount(classes, self.corpus.frequencies)
        return classes, totals / totals.sum(), self.corpus.frequencies / np.maximum(totals[classes], 1)


class Surroundings:
    """A text seen through a reference's vocabulary."""

    def __init__(self, text: Corpus, reference: Reference) -> None:
        self._text = text
        self._numbers = reference.corpus.encode(text.types)

    def of(self, places: Integers) -> Neighbours:
        """The neighbours of the words at these places of the text."""
        words = self._text.unpunctuated.around(self._text.unpunctuated_places[places], OFFSETS)
        return Neighbours(self._numbers[self._text.around(places, OFFSETS)], self._numbers[words])
