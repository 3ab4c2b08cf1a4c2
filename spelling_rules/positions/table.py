"""The table of positional counts: how often one word stands so many places from another.

Each offset is a sparse matrix of types by types, made when first asked for. Roberts's profiles are slices of it,
and so are the counts in Craig and Whipp's table 1.
"""

from typing import Any, TypeAlias

import numpy as np
from scipy import sparse

from spelling_rules.positions.corpus import EDGE, Corpus, Integers

Sparse: TypeAlias = Any

# Tokens counted at a time, which bounds the working memory.
_SLICE = 1 << 21


def window(reach: int) -> list[int]:
    """The offsets within so many places on each side."""
    return [offset for offset in range(-reach, reach + 1) if offset]


def membership(members: Integers, groups: Integers, types: int) -> Sparse:
    """A matrix that sums the columns of a table by group, and drops those of types in no group."""
    shape = (types, int(groups.max(initial=0)) + 1)
    return sparse.csr_array((np.ones(len(members), np.float32), (members, groups)), shape=shape)


class PositionalCounts:
    """A passage's edge counts as a neighbour, and nothing beyond it does."""

    def __init__(self, corpus: Corpus) -> None:
        self.corpus = corpus
        self._matrices: dict[int, Sparse] = {}

    def at(self, offset: int) -> Sparse:
        """Row `w`, column `n`: how often `n` stands `offset` places after `w` (before it, if negative)."""
        if offset not in self._matrices:
            matrix = self._count(offset) if offset > 0 else self.at(-offset).T.tocsr()
            matrix.sort_indices()
            self._matrices[offset] = matrix
        return self._matrices[offset]

    def row(self, word: int, offset: int) -> tuple[Integers, Integers]:
        """The types seen at an offset from a word, in ascending order, and their counts."""
        matrix = self.at(offset)
        span = slice(matrix.indptr[word], matrix.indptr[word + 1])
        return matrix.indices[span], matrix.data[span]

    def lookup(self, word: int, offset: int, neighbours: Integers) -> Integers:
        """How often each of these neighbours stands at an offset from a word."""
        seen, counts = self.row(word, offset)
        if not len(seen):
            return np.zeros(len(neighbours), np.intc)
        nearest = seen.searchsorted(neighbours)
        return np.where(seen.take(nearest, mode="clip") == neighbours, counts.take(nearest, mode="clip"), 0)

    def _count(self, offset: int) -> Sparse:
        shape = (len(self.corpus.types),) * 2
        total = sparse.csr_array(shape, dtype=np.intc)
        for start in range(0, len(self.corpus.ids) - offset, _SLICE):
            ids = self.corpus.ids[start : start + _SLICE + offset]
            pairs = len(ids) - offset
            together = np.ones(pairs, bool)
            for between in range(1, offset):
                together &= ids[between : between + pairs] != EDGE
            left, right = ids[:pairs][together], ids[offset:][together]
            total += sparse.csr_array((np.ones(len(left), np.intc), (left, right)), shape=shape)
        return total
