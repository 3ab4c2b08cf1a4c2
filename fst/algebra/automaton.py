"""The value of an INR expression: a number of tapes, and an acceptor over symbols marked with a tape."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
import pywrapfst
from numpy.typing import ArrayLike, NDArray

from fst.algebra import openfst
from fst.algebra.arc_table import Arcs, ArcTable, Column, Mask, column, distinct, state_mask
from fst.algebra.budget import SUBSET_MEMBERS_PER_STATE, OverBudgetError, max_arcs, max_states
from fst.algebra.minimization import minimal_acceptor
from fst.errors import GrammarError


class OperandError(GrammarError):
    """An operator cannot be applied to what it was given. The compiler adds the place."""

    def __init__(self, cause: str, hint: str = "") -> None:
        super().__init__(cause)
        self.hint = hint


class Automaton:
    """Immutable. Operators return whatever is quickest to build, with guesses and empty moves; `minimal` tidies up."""

    def __init__(self, table: ArcTable, tapes: int, *, is_minimal: bool = False) -> None:
        self.tapes = tapes
        self._table = table
        self._is_minimal = is_minimal
        self._minimal: Automaton | None = None

    @staticmethod
    def of(tapes: int, arcs: Sequence[Arcs], finals: Mask) -> "Automaton":
        return Automaton(ArcTable.of(arcs, finals), tapes)

    @staticmethod
    def from_arcs(tapes: int, arcs: Iterable[tuple[int, int, int]], finals: Iterable[int]) -> "Automaton":
        """From (source, label, target) triples. State 0 is the start."""
        rows, final_states = column(list(arcs)).reshape(-1, 3), list(finals)
        state_count = 1 + max(int(rows[:, ::2].max(initial=0)), max(final_states, default=0))
        return Automaton.of(tapes, [Arcs.of(*rows.T)], state_mask(state_count, final_states))

    def table(self) -> ArcTable:
        return self._table

    @property
    def fst(self) -> openfst.Fst:
        """A new `pywrapfst.VectorFst`."""
        return pywrapfst.convert(openfst.to_fst(self._table), "vector")

    @property
    def state_count(self) -> int:
        return len(self._table.finals)

    @property
    def arc_count(self) -> int:
        return len(self._table.labels)

    @property
    def is_empty(self) -> bool:
        return not self.minimal().table().finals.any()

    def minimal(self) -> "Automaton":
        """Deterministic, minimal, without tags, numbered breadth first, arcs sorted by source and label.

        So two automata with the same words have the same table. The empty set is one state with no arcs.
        """
        if self._is_minimal:
            return self
        if self._minimal is None:
            table = minimize(self._table.arcs, self._table.finals.astype(np.uint8))
            self._minimal = Automaton(table, self.tapes, is_minimal=True)
        return self._minimal

    def equals(self, other: "Automaton") -> bool:
        return all(map(np.array_equal, self.minimal().table(), other.minimal().table()))

    def used_labels(self) -> Column:
        labels = distinct(self._table.labels)
        return column(labels[labels > 0])

    def relabelled(self, labels: ArrayLike, tapes: int | None = None) -> "Automaton":
        """With a new label for each arc."""
        return Automaton(self._table._replace(labels=column(labels)), tapes or self.tapes)

    def without(self, erased: ArrayLike) -> "Automaton":
        """With these labels turned into empty moves."""
        found = np.isin(self._table.labels, erased)
        return self.relabelled(np.where(found, 0, self._table.labels)) if found.any() else self

    def transitions(self) -> list[dict[int, int]]:
        """For each state of the minimal automaton, the target of each label."""
        table = self.minimal().table()
        first, labels, targets = table.first_arcs().tolist(), table.labels.tolist(), table.targets.tolist()
        return [dict(zip(labels[start:end], targets[start:end], strict=True)) for start, end in pairwise(first)]

    def final_states(self) -> set[int]:
        """Those of the minimal automaton."""
        return set(np.flatnonzero(self.minimal().table().finals).tolist())


def minimize(arcs: Arcs, roles: NDArray[np.uint8]) -> ArcTable:
    """`roles` has the flags of `minimization` for each state."""
    most_members = max(SUBSET_MEMBERS_PER_STATE * max_states(), max_arcs())
    columns = minimal_acceptor(
        column(arcs.sources), column(arcs.labels), column(arcs.targets), roles, max_states(), max_arcs(), most_members
    )
    if columns is None:
        raise OverBudgetError
    sources, labels, targets, finals = columns
    return ArcTable(sources, labels, targets, np.zeros(len(labels), np.int32), finals.view(np.bool_))
