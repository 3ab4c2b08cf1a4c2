"""Estimates an n-gram model by interpolated Kneser-Ney with Chen and Goodman's three discounts.

All the sequences lie in one array, and each order is one sort of (number of the history, symbol). That order is also
the order of the nodes in the finished automaton.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spelling_rules.letters.backoff import NGrams

Integers = NDArray[np.int64]


class _Order(NamedTuple):
    """The n-grams of one length. Histories and shorter n-grams are numbered within the order below."""

    histories: Integers
    symbols: Integers
    shorter: Integers
    counts: Integers


def letter_ngrams(words: Iterable[str], order: int) -> NGrams:
    usable = [word for word in words if "\0" not in word]
    letters = np.frombuffer("".join(usable).encode("utf-32-le", "surrogatepass"), np.uint32)
    return estimate_ngrams(letters, [len(word) for word in usable], order)


def estimate_ngrams(symbols: NDArray[np.uint32], lengths: Sequence[int], order: int) -> NGrams:
    """From sequences of positive symbols laid end to end."""
    orders = _count(symbols, np.array(lengths or [0], np.int64), order)
    starts = np.cumsum([0, 1, *(len(level.symbols) for level in orders)])
    costs, backoffs = np.zeros(starts[-1]), np.zeros(starts[-1])
    below = np.array([1 / (len(orders[0].symbols) + 1)])
    for index, level in enumerate(orders):
        counts = level.counts
        if index + 1 < len(orders):
            # What counts is how many different symbols came before; nothing comes before the start.
            extensions = np.bincount(orders[index + 1].shorter, minlength=len(counts))
            counts = np.where(extensions > 0, extensions, counts)
        discounts = _discounts(counts)
        totals = np.bincount(level.histories, counts, len(below))
        spared = np.bincount(level.histories, discounts, len(below)) / np.maximum(totals, 1)
        backoffs[starts[index] : starts[index + 1]] = -np.log(np.where(totals > 0, spared, 1))
        below = (counts - discounts) / totals[level.histories] + spared[level.histories] * below[level.shorter]
        costs[starts[index + 1] : starts[index + 2]] = -np.log(below)
    parents = np.concatenate([level.histories + start for level, start in zip(orders, starts, strict=False)])
    shorter = np.concatenate([[0], *(level.shorter + start for level, start in zip(orders, starts, strict=False))])
    first = 1 + np.searchsorted(parents, np.arange(starts[-1] + 1))
    return NGrams(np.concatenate([[0], *(level.symbols for level in orders)]), first, shorter, costs, backoffs)


def _count(symbols: NDArray[np.uint32], lengths: Integers, order: int) -> list[_Order]:
    sizes = lengths + 2
    depth = np.arange(sizes.sum()) - np.repeat(np.cumsum(sizes) - sizes, sizes)
    text = np.zeros(len(depth), np.int64)
    text[(depth > 0) & (depth <= np.repeat(lengths, sizes))] = symbols
    base = int(text.max()) + 1
    numbers = np.zeros(len(text), np.int64)
    orders = []
    for length in range(1, order + 1):
        ends = np.flatnonzero(depth >= length - 1)
        if not len(ends):
            break
        keys, found, counts = np.unique(numbers[ends - 1] * base + text[ends], return_inverse=True, return_counts=True)
        shorter = np.zeros(len(keys), np.int64)
        shorter[found] = numbers[ends]
        orders.append(_Order(keys // base, keys % base, shorter, counts))
        numbers[ends] = found
    return orders


def _discounts(counts: Integers) -> NDArray[np.float64]:
    of_count = np.bincount(np.minimum(counts, 5), minlength=6)[1:5] + 1.0
    share = of_count[0] / (of_count[0] + 2 * of_count[1])
    times = np.arange(1, 4)
    discounts = np.clip(times - (times + 1) * share * of_count[1:] / of_count[:3], 0.2, times - 0.05)
    return np.asarray(discounts[np.minimum(counts, 3) - 1], np.float64)
