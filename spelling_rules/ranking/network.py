"""Scores rows of features: a weighted sum, plus a trained correction by a small network if there is one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from spelling_rules.ranking.features import Floats, Indexes


@dataclass(frozen=True)
class Network:
    weights: Floats
    layers: Sequence[tuple[Floats, Floats]] = ()  # matrices and biases, with rectifiers between

    def __post_init__(self) -> None:
        width = len(self.weights)
        for matrix, bias in self.layers:
            if bias.ndim != 1 or matrix.shape != (width, len(bias)):
                raise ValueError("the layers of a ranker do not fit together")
            width = len(bias)
        if self.layers and width != 1:
            raise ValueError("a ranker must end in one score")

    def scores(self, rows: Floats) -> Floats:
        scores: Floats = rows @ self.weights
        if self.layers:
            for matrix, bias in self.layers[:-1]:
                rows = np.maximum(rows @ matrix + bias, 0)
            scores += rows @ self.layers[-1][0][:, 0]
        return scores


def weight_vector(defaults: Mapping[str, float], overrides: Mapping[str, float] | None = None) -> Floats:
    if unknown := sorted(set(overrides or ()) - set(defaults)):
        raise ValueError(f"there is no feature called {unknown[0]}")
    return np.array(list({**defaults, **(overrides or {})}.values()), np.float32)


def softmax(scores: Floats, starts: Indexes) -> Floats:
    """Probabilities within each group of rows from `starts[i]` to `starts[i + 1]`."""
    sizes = np.diff(starts)
    odds = np.exp(np.maximum(scores - np.repeat(np.maximum.reduceat(scores, starts[:-1]), sizes), -40))
    return np.asarray(odds / np.repeat(np.add.reduceat(odds, starts[:-1]), sizes), np.float32)
