"""Finds the parts of the training text that are spelt like the passage at hand, and asks what was usual there.

One scribe's `het` is `hat` and another's `hätte`, and editors differ as much. The training text is cut into regions.
The old spellings around a word weigh the regions as a naive Bayes classifier would, and an option gains if it, or
its edits, are commoner in the heavy regions than elsewhere.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from spelling_rules.ranking.association import Keys, Tally
from spelling_rules.ranking.entries import Passage
from spelling_rules.ranking.features import Floats, Indexes

REGIONS = 32
STYLE_REACH = 100
SMOOTHING = 0.3
STYLE_FEATURES = ("style_pair", "style_pair_count", "style_edits", "style_single_edits", "style_word")


@dataclass(frozen=True)
class Styles:
    """How often each old spelling, pair and edit stands in each region. `keys` is sorted."""

    keys: Keys
    counts: Floats

    def __post_init__(self) -> None:
        if self.counts.ndim != 2 or self.counts.shape[0] != len(self.keys) or (self.counts < 0).any():
            raise ValueError("the table of styles has the wrong shape")

    @staticmethod
    def none() -> "Styles":
        return Styles(np.zeros(0, np.uint64), np.zeros((0, 1), np.float32))

    def features(self, passage: Passage) -> dict[str, Floats]:
        if not len(self.keys):
            return dict.fromkeys(STYLE_FEATURES, np.zeros(len(passage.options), np.float32))
        weights = np.repeat(self._region_weights(passage), np.diff(passage.starts), axis=0)
        counts, expected = self._padded

        def local(keys: Keys) -> tuple[Floats, Floats]:
            rows = self._rows(keys)
            observed = np.einsum("ij,ij->i", counts[rows], weights)
            return np.log((observed + SMOOTHING) / (expected[rows] + SMOOTHING)), np.log1p(observed)

        single = [local(passage.own(field))[0] for field in ("edit_1", "edit_2", "edit_3")]
        values = *local(passage.own("pair")), local(passage.own("edits"))[0], np.sum(single, axis=0)
        return dict(zip(STYLE_FEATURES, (*values, local(passage.neighbour("old", 0))[0]), strict=True))

    def _region_weights(self, passage: Passage) -> Floats:
        sums = np.cumsum(self._evidence[self._rows(passage.tokens["old"].astype(np.uint64))], axis=0, dtype=np.int32)
        starts, stops = passage.sentence_bounds
        starts, stops = (
            np.maximum(starts, passage.places - STYLE_REACH),
            np.minimum(stops, passage.places + STYLE_REACH),
        )
        # Words are far from independent, so the evidence is only let grow as the root of their number.
        scale = (1 / 16 / np.sqrt(np.maximum(stops - starts, 1))).astype(np.float32)
        scores = (sums[stops - 1] - sums[starts - 1]).astype(np.float32) * scale[:, None]
        odds = np.exp(np.maximum(scores - scores.max(axis=1, keepdims=True), -30))
        return np.asarray(odds / odds.sum(axis=1, keepdims=True), np.float32)

    def _rows(self, keys: Keys) -> Indexes:
        """Counted from 1; row 0 is for whatever is unknown."""
        return self._numbers[keys].astype(np.intp)

    @cached_property
    def _numbers(self) -> Tally:
        return Tally(self.keys, np.arange(1, len(self.keys) + 1, dtype=np.float32))

    @cached_property
    def _padded(self) -> tuple[Floats, Floats]:
        """The counts as if all regions were of one size, and their mean."""
        sizes = self.counts.sum(axis=0) + 1
        counts = np.vstack([np.zeros_like(sizes), self.counts * np.minimum(sizes.mean() / sizes, 3)])
        return counts, counts.mean(axis=1)

    @cached_property
    def _evidence(self) -> NDArray[np.int8]:
        """Log odds in sixteenths. Whole numbers add up exactly, so no answer depends on what else is in the batch."""
        counts, expected = self._padded
        odds = np.log((counts + SMOOTHING) / (expected[:, None] + SMOOTHING))
        return np.asarray(np.clip(np.rint(16 * odds), -127, 127), np.int8)
