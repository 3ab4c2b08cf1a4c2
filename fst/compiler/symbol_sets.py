"""Automata whose arcs take sets of characters. They are some twenty times smaller where a grammar has classes."""

from typing import NamedTuple

import numpy as np

from fst.algebra.arc_table import Arcs, ArcTable, Column, Mask, column, distinct, gather
from fst.algebra.automaton import Automaton
from fst.algebra.budget import OverBudgetError
from fst.algebra.labels import FIRST_LONG_SYMBOL, SYMBOL_MASK, TAPE_SHIFT
from fst.compiler.pairing import Side, pair_arcs

_FIRST_SET = 1 << TAPE_SHIFT - 1  # Far above the long symbols.


class Product(NamedTuple):
    """The steps of two automata together that lead to a final state, breadth first."""

    sources: Column
    left_tags: Column  # 0 where only the right side moves.
    right_tags: Column
    targets: Column
    finals: Mask


class SymbolSets:
    """Gives each set a symbol of its own, which the operators move between tapes like any other."""

    def __init__(self) -> None:
        self._members: list[tuple[int, ...]] = []
        self._symbols: dict[tuple[int, ...], int] = {}

    def symbol(self, members: tuple[int, ...]) -> int:
        if len(members) == 1:
            return members[0]
        if members not in self._symbols:
            self._symbols[members] = _FIRST_SET + len(self._members)
            self._members.append(members)
        return self._symbols[members]

    def pack(self, automaton: Automaton) -> Automaton:
        """Merge the arcs that differ only in their character."""
        table = automaton.table()
        if automaton.arc_count < automaton.state_count:
            return automaton
        symbols = table.labels & SYMBOL_MASK
        is_character = (symbols > 0) & (symbols < FIRST_LONG_SYMBOL)
        arcs = table.arcs.where(is_character)
        ends = arcs.sources.astype(np.int64) << 32 | arcs.targets
        leaders, numbers, sets = gather(symbols[is_character], ends, arcs.tags << 4 | arcs.labels >> TAPE_SHIFT)
        merged = arcs.where(leaders)
        labels = merged.labels & ~SYMBOL_MASK | column([self.symbol(tuple(members)) for members in sets])[numbers]
        return Automaton.of(
            automaton.tapes, [table.arcs.where(~is_character), merged._replace(labels=labels)], table.finals
        )

    def unpacked_size(self, automaton: Automaton) -> int:
        labels, counts = np.unique(automaton.table().labels, return_counts=True)
        return sum(
            len(self._spell(label)) * count for label, count in zip(labels.tolist(), counts.tolist(), strict=True)
        )

    def unpack(self, automaton: Automaton) -> Automaton:
        table = automaton.table()
        is_set = table.labels & SYMBOL_MASK >= _FIRST_SET
        arcs = [table.arcs.where(~is_set)]
        for label in distinct(table.labels[is_set]).tolist():
            sources, _, targets, tags = table.arcs.where(table.labels == label)
            arcs.append(Arcs.of(sources, column(self._spell(label))[:, None], targets, tags))
        return Automaton.of(automaton.tapes, arcs, table.finals)

    def product(self, left: ArcTable, right: ArcTable, max_steps: int) -> Product:
        """`left` has no empty moves."""
        used = distinct(np.concatenate([[0], distinct(left.labels), distinct(right.labels)]))
        spelled = [self._spell(label) for label in used.tolist()]
        alphabet = distinct(np.concatenate(spelled))
        words = -(-len(alphabet) // 64)
        if len(used) * words > 8 * max_steps:
            raise OverBudgetError
        places = np.searchsorted(alphabet, np.concatenate(spelled))
        rows, bits = np.repeat(np.arange(len(used)), list(map(len, spelled))), np.zeros((len(used), words), np.uint64)
        np.bitwise_or.at(bits, (rows, places // 64), np.uint64(1) << (places % 64).astype(np.uint64))
        sides, tags = [], []
        for table in (left, right):
            arcs = table.arcs.where(np.argsort(table.sources, kind="stable"))
            numbers = column(np.searchsorted(used, arcs.labels))
            sides.append(Side(table.first_arcs(), numbers, arcs.targets, table.finals.astype(np.uint8), bits))
            tags.append(np.append(arcs.tags, np.int32(0)))
        steps = pair_arcs(sides[0], sides[1], max_steps)
        if steps is None:
            raise OverBudgetError
        sources, left_arcs, right_arcs, targets, finals = steps
        return Product(sources, tags[0][left_arcs], tags[1][right_arcs], targets, finals)

    def _spell(self, label: int) -> list[int]:
        symbol = label & SYMBOL_MASK
        return [label] if symbol < _FIRST_SET else [label - symbol + one for one in self._members[symbol - _FIRST_SET]]
