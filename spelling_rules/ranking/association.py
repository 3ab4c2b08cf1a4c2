"""How much more often two things stand side by side than chance would have it. Things are known by 32-bit hashes."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from spelling_rules.ranking.features import Floats

Keys = NDArray[np.uint64]

SMOOTHING = 0.5
_HALF = np.uint64(32)


def key_of(text: str) -> int:
    return crc32(text.encode("utf-8", "surrogatepass"))


@dataclass(frozen=True)
class Tally:
    """A number for each of some keys, which are sorted."""

    keys: Keys
    values: Floats

    def __post_init__(self) -> None:
        if self.keys.ndim != 1 or self.keys.shape != self.values.shape:
            raise ValueError("a table has more keys than values, or fewer")

    @staticmethod
    def of(keys: Keys, values: Floats | None = None) -> "Tally":
        distinct, places = np.unique(keys, return_inverse=True)
        return Tally(distinct, np.bincount(places, values, len(distinct)).astype(np.float32))

    @staticmethod
    def of_pairs(values: Mapping[tuple[str, str], float]) -> "Tally":
        keys = np.array([key_of(left) << 32 | key_of(right) for left, right in values], np.uint64)
        return Tally.of(keys, np.array(list(values.values()), np.float32))

    def __getitem__(self, keys: Keys) -> Floats:
        if not len(self.keys):
            return np.zeros(keys.shape, np.float32)
        places = np.minimum(np.searchsorted(self.keys, keys), len(self.keys) - 1)
        return np.asarray(self.values[places] * (self.keys[places] == keys), np.float32)


def side_by_side(left: Keys, right: Keys) -> Keys:
    return left << _HALF | right


@dataclass(frozen=True)
class Association:
    pairs: Tally

    def measure(self, left: Keys, right: Keys) -> tuple[Floats, Floats]:
        """The log of observed over expected, which is 0 where nothing is known, and log(1 + observed)."""
        lefts, rights, total = self._margins
        observed = self.pairs[side_by_side(left, right)]
        expected = lefts[left] * rights[right] / total
        return np.log((observed + SMOOTHING) / (expected + SMOOTHING)), np.log1p(observed)

    @cached_property
    def _margins(self) -> tuple[Tally, Tally, float]:
        keys, counts = self.pairs.keys, self.pairs.values
        total = max(float(counts.sum(dtype=np.float64)), 1.0)
        return Tally.of(keys >> _HALF, counts), Tally.of(keys & np.uint64(0xFFFFFFFF), counts), total
