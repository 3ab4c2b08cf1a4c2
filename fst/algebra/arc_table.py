"""An acceptor as columns of numbers, so that numpy, and not a Python loop, visits the arcs."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Column = NDArray[np.int32]
Mask = NDArray[np.bool_]


def column(values: ArrayLike) -> Column:
    return np.ascontiguousarray(values, dtype=np.int32)


def distinct(values: NDArray[Any]) -> NDArray[Any]:
    """Sorted, without repeats. `np.unique` does the same, but imports numpy.ma, which slows a small compile."""
    ordered = np.sort(values)
    return ordered[np.concatenate([[True], ordered[1:] != ordered[:-1]])] if len(ordered) else ordered


class Arcs(NamedTuple):
    """Arcs in any order. A tag is a number that operators carry along with an arc; 0 is none."""

    sources: Column
    labels: Column
    targets: Column
    tags: Column

    @staticmethod
    def of(sources: ArrayLike, labels: ArrayLike, targets: ArrayLike, tags: ArrayLike = 0) -> "Arcs":
        """Arguments of different shapes are broadcast."""
        return Arcs(*(column(values).ravel() for values in np.broadcast_arrays(sources, labels, targets, tags)))

    def where(self, chosen: NDArray[Any]) -> "Arcs":
        return Arcs(*(values[chosen] for values in self))

    def shifted(self, offset: int) -> "Arcs":
        return Arcs(self.sources + offset, self.labels, self.targets + offset, self.tags) if offset else self


class ArcTable(NamedTuple):
    """State 0 is the start, and `finals` has an entry for every state."""

    sources: Column
    labels: Column
    targets: Column
    tags: Column
    finals: Mask

    @staticmethod
    def of(arcs: Sequence[Arcs], finals: Mask) -> "ArcTable":
        *columns, tag_columns = zip(*arcs, strict=True)
        sources, labels, targets = map(np.concatenate, columns)
        # Zeros that are never written take no memory.
        tags = (
            np.concatenate(tag_columns) if any(map(np.count_nonzero, tag_columns)) else np.zeros(len(labels), np.int32)
        )
        return ArcTable(sources, labels, targets, tags, finals)

    @property
    def arcs(self) -> Arcs:
        return Arcs(self.sources, self.labels, self.targets, self.tags)

    def first_arcs(self) -> Column:
        """Where each state's arcs would begin if they were grouped by source, and where the last state's end."""
        return column(np.concatenate([[0], np.cumsum(np.bincount(self.sources, minlength=len(self.finals)))]))


def state_mask(state_count: int, states: ArrayLike) -> Mask:
    mask = np.zeros(state_count, dtype=np.bool_)
    mask[np.asarray(states, dtype=np.intp)] = True
    return mask


def gather(members: Column, *keys: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any], list[list[int]]]:
    """Make a set of the members that share all keys. For each group its first row and set's number; and the sets."""
    if not len(members):
        return column([]), column([]), []
    order = np.lexsort(keys)
    starts = np.flatnonzero(np.any([np.diff(key[order], prepend=-1) for key in keys], axis=0))
    ends = np.append(starts[1:], len(members))
    # Sets are told apart by a 64-bit sum of their scrambled members, so Python sees each set only once.
    scrambled = members[order].astype(np.uint64) + np.uint64(1)
    for multiplier in (0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB):
        scrambled *= np.uint64(multiplier)
        scrambled ^= scrambled >> np.uint64(31)
    _, samples, numbers = np.unique(np.add.reduceat(scrambled, starts), return_index=True, return_inverse=True)
    return order[starts], numbers, [members[order[starts[i] : ends[i]]].tolist() for i in samples.tolist()]
