"""Fits a ranker by gradient descent on the softmax of each group of rivals. Seeded, so it always gives the same one."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spelling_rules.ranking.features import Floats, Indexes
from spelling_rules.ranking.network import Network, softmax

LEAST_STEPS_IN_EPOCH = 20


class Examples(NamedTuple):
    """Groups of rows, from `starts[i]` to `starts[i + 1]`. `wanted` says how often each row was the right one."""

    rows: Floats
    starts: Indexes
    wanted: Floats

    @staticmethod
    def joined(parts: Sequence["Examples"]) -> "Examples":
        sizes = np.concatenate([[0], *(np.diff(part.starts) for part in parts)])
        rows, wanted = np.concatenate([part.rows for part in parts]), np.concatenate([part.wanted for part in parts])
        return Examples(rows, np.cumsum(sizes), wanted)

    def batches(self, size: int, random: np.random.Generator) -> Iterator[tuple[Indexes, Indexes]]:
        """The rows and starts of `size` groups at a time, in a random order."""
        order = random.permutation(len(self.starts) - 1)
        sizes = np.diff(self.starts)[order]
        starts = np.concatenate([[0], np.cumsum(sizes)])
        rows = np.arange(starts[-1]) + np.repeat(self.starts[order] - starts[:-1], sizes)
        for first in range(0, len(order), size):
            bounds = starts[first : first + size + 1]
            yield rows[bounds[0] : bounds[-1]], bounds - bounds[0]


class Schedule(NamedTuple):
    widths: Sequence[int]
    epochs: int
    batch: int
    rate: float
    decay: float


def errors(scores: Floats, starts: Indexes, wanted: Floats) -> Floats:
    """The gradient of the log loss by each score."""
    totals: Floats = np.repeat(np.add.reduceat(wanted, starts[:-1]), np.diff(starts))
    return softmax(scores, starts) * totals - wanted


def fit_network(examples: Examples, weights: Floats, schedule: Schedule) -> Network:
    """Learn a correction to the weighted sum, by Adam with a falling rate."""
    random = np.random.default_rng(0)
    mean, spread = examples.rows.mean(axis=0), examples.rows.std(axis=0)
    # A feature that never varies in training must have no say later.
    scale = np.where(spread > 1e-6, 1 / np.maximum(spread, 0.3), 0).astype(np.float32)
    inputs = (examples.rows - mean) * scale
    base = examples.rows @ weights
    sizes = [len(weights), *schedule.widths, 1]
    matrices = [random.normal(0, rows**-0.5, (rows, columns)).astype(np.float32) for rows, columns in pairwise(sizes)]
    matrices[-1] *= 0.1
    biases = [np.zeros(columns, np.float32) for columns in sizes[1:]]
    groups = len(examples.starts) - 1
    batch = min(schedule.batch, max(groups // LEAST_STEPS_IN_EPOCH, 8))
    steps = schedule.epochs * -(-groups // batch)
    adam = _Adam([*matrices, *biases], steps, schedule)
    for _ in range(schedule.epochs):
        for rows, starts in examples.batches(batch, random):
            layers = [inputs[rows]]
            for matrix, bias in zip(matrices[:-1], biases, strict=False):
                layers.append(np.maximum(layers[-1] @ matrix + bias, 0))
            back = errors(base[rows] + layers[-1] @ matrices[-1][:, 0], starts, examples.wanted[rows])[:, None]
            # Tiny errors end as subnormal numbers, which are very slow to multiply.
            back[np.abs(back) < 1e-7] = 0
            matrix_gradients, bias_gradients = [], []
            for index in reversed(range(len(matrices))):
                matrix_gradients.append(layers[index].T @ back)
                bias_gradients.append(np.ones(len(back), np.float32) @ back)
                if index:
                    back = np.dot(back, matrices[index].T) * (layers[index] > 0)
            adam.step([*reversed(matrix_gradients), *reversed(bias_gradients)])
    matrices[0] *= scale[:, None]
    biases[0] -= mean @ matrices[0]
    return Network(weights, list(zip(matrices, biases, strict=True)))


def fit_table(
    examples: Examples, base: Floats, places: NDArray[np.int32], size: int, epochs: int, rate: float
) -> Floats:
    """Learn a table of weights, of which each row adds those at its `places` to its score in `base`, by AdaGrad."""
    random = np.random.default_rng(0)
    table, squares = np.zeros(size, np.float32), np.full(size, 1.0, np.float32)
    for _ in range(epochs):
        for rows, starts in examples.batches(64, random):
            used = places[rows].astype(np.intp)
            gradient = errors(base[rows] + table[used].sum(axis=1), starts, examples.wanted[rows])
            telling = np.abs(gradient) > 0.003
            gradient, touched = np.repeat(gradient[telling], used.shape[1]), used[telling].ravel()
            np.add.at(squares, touched, gradient * gradient)
            np.add.at(table, touched, -rate * gradient / np.sqrt(squares[touched]))
    return table


class _Adam:
    def __init__(self, parameters: Sequence[Floats], steps: int, schedule: Schedule) -> None:
        self.parameters, self.steps, self.schedule, self.done = parameters, steps, schedule, 0
        self.means = [np.zeros_like(parameter) for parameter in parameters]
        self.squares = [np.zeros_like(parameter) for parameter in parameters]

    def step(self, gradients: Sequence[Floats]) -> None:
        rate = self.schedule.rate * (1 - self.done / self.steps)
        self.done += 1
        unbiased = rate * (1 - 0.99**self.done) ** 0.5 / (1 - 0.9**self.done)
        for parameter, gradient, mean, square in zip(self.parameters, gradients, self.means, self.squares, strict=True):
            mean += 0.1 * (gradient - mean) + 1e-20
            square += 0.01 * (gradient * gradient - square) + 1e-20
            parameter -= unbiased * mean / (np.sqrt(square) + 1e-6) + rate * self.schedule.decay * parameter
