"""The pseudo-word benchmark (Craig and Whipp, section 2.5).

In modern text the right headword is known. So each instance of a spelling's headwords is disguised as that
spelling, and each method is asked to recover it.
"""

from typing import NamedTuple

import numpy as np

from spelling_rules.counting.headwords import Spelling
from spelling_rules.counting.methods import Instances, usable_methods
from spelling_rules.counting.reference import Reference, Surroundings
from spelling_rules.model.model import Choice, Model
from spelling_rules.positions.corpus import EDGE, NOTHING, Corpus, Floats, Integers
from spelling_rules.positions.table import window

# A headword with fewer instances than this in the benchmark text counts as not measured.
LEAST_CASES = 5
MOST_CASES = 100

_RANKER_REACH = 6
_MARGIN = 0.05
_STRETCH = 1000
_ONE_STRETCH_IN = 5


def hold_out(corpus: Corpus) -> tuple[Corpus, Corpus]:
    """Four fifths of a corpus as a reference, and the other fifth, spread evenly through it, as benchmark text."""
    pattern = np.arange(_STRETCH * _ONE_STRETCH_IN) >= _STRETCH * (_ONE_STRETCH_IN - 1)
    held = np.resize(pattern, len(corpus.ids))
    return corpus.part(~held), corpus.part(held)


class Trial(NamedTuple):
    """The cases of each headword, and for each method how often each headword (row) was taken for each (column)."""

    cases: Integers
    outcomes: dict[str, Integers]

    @property
    def measured(self) -> list[int]:
        """The headwords with enough cases to judge by."""
        return [index for index, cases in enumerate(self.cases) if cases >= LEAST_CASES]

    def rates(self, method: str) -> Floats:
        """The outcomes as shares of each headword's cases. The diagonal holds the success rates."""
        rates: Floats = self.outcomes[method] / np.maximum(self.cases, 1)[:, None]
        return rates

    def best_method(self, shares: Floats) -> str:
        """The method that would be right most often if the headwords had these shares.

        The first method is kept unless another is clearly better, since so few cases make a small lead mere chance.
        """
        first = next(iter(self.outcomes))
        if len(self.measured) < len(self.cases):
            return first
        return max(self.outcomes, key=lambda name: self.rates(name).diagonal() @ shares + _MARGIN * (name == first))


class _Sample(NamedTuple):
    places: Integers
    sides: list[tuple[list[str], list[str]]]


class PseudoWords:
    """Modern text that the reference does not hold. A common headword is tried on an even sample of its instances."""

    def __init__(self, text: Corpus, model: Model, reference: Reference | None, most_cases: int = MOST_CASES) -> None:
        self._text = text
        self._model = model
        self._reference = reference
        self._surroundings = Surroundings(text, reference) if reference else None
        self._most_cases = most_cases
        self._samples: dict[str, _Sample] = {}

    def trial(self, spelling: Spelling) -> Trial:
        """Measure every usable method on one spelling's headwords."""
        samples = [self._sample(headword) for headword in spelling.headwords]
        cases, size = np.array([len(sample.places) for sample in samples]), len(samples)
        places = np.concatenate([sample.places for sample in samples])
        truth = np.repeat(np.arange(size), cases)
        neighbours = self._surroundings.of(places) if self._surroundings else None
        instances = Instances(spelling, self._standardise(spelling.text, samples), self._reference, neighbours)
        outcomes = {
            method: np.bincount(truth * size + instances.choose(method), minlength=size * size).reshape(size, size)
            for method in usable_methods(self._reference)
        }
        return Trial(cases, dict(outcomes))

    def _sample(self, headword: str) -> _Sample:
        if headword not in self._samples:
            places = self._text.places_of(headword)
            if len(places) > self._most_cases:
                places = places[np.linspace(0, len(places) - 1, self._most_cases).astype(int)]
            rows = self._text.around(places, window(_RANKER_REACH)).tolist()
            sides = [(self._texts(row[:_RANKER_REACH]), self._texts(row[_RANKER_REACH:])) for row in rows]
            self._samples[headword] = _Sample(places, sides)
        return self._samples[headword]

    def _texts(self, numbers: list[int]) -> list[str]:
        return [self._text.types[number] for number in numbers if number not in (EDGE, NOTHING)]

    def _standardise(self, disguise: str, samples: list[_Sample]) -> list[Choice]:
        sides = [pair for sample in samples for pair in sample.sides]
        answers = self._model.standardise_sentences(([*left, disguise, *right] for left, right in sides), joins=False)
        return [answer[len(left)] for (left, _), answer in zip(sides, answers, strict=True)]
