"""Builds a grammar a second time, without determinising, so that each arc can be tagged with the rules around it.

The result has every word of the true automaton, and may have more: where it would be costly to apply a filter, such as
a font grammar, the filter is left out. That seldom matters, as it is only ever matched against the true automaton.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from fst.algebra import regular, tapes
from fst.algebra.arc_table import column, distinct
from fst.algebra.automaton import Automaton
from fst.algebra.budget import OverBudgetError, check_states, state_budget
from fst.compiler.assembly import is_cascade
from fst.compiler.evaluator import Evaluator
from fst.compiler.operators import OPERATORS
from fst.compiler.symbol_sets import SymbolSets
from fst.compiler.terms import Definition, Term, Trait, operands_first
from fst.machine.program import Place

SHARED_BY = 3  # A rule that this many others use is a building block, and says little about where a run is.
_FILTERS = ("||", "&", "-", "!", "@", "@@")
_CHEAP_ARCS, _COSTLY_ARCS, _WORTH_COMPACTING = 5_000, 1_000_000, 300


class Origin(NamedTuple):
    """What a tag stands for: the rules around an arc, outermost first, and the place of its RESTART."""

    rules: tuple[Definition, ...]
    restart: Place | None = None


class Tagger:
    def __init__(self, root: Term, evaluator: Evaluator) -> None:
        self.sets = SymbolSets()
        self.origins = [Origin(())]
        self._root, self._evaluator = root, evaluator
        self._tags = {Origin(()): 0}
        self._heights: dict[Term, int] = {}
        self._characters: set[Term] = set()
        self._packed: dict[str, Automaton] = {}
        for term in operands_first(root):
            below = max(map(self._heights.__getitem__, term.operands), default=0)
            is_character = _is_one_character(term, self._characters)
            self._characters.update([term] * is_character)
            self._heights[term] = below + (term.operator == "rule" and not is_character and not term.data.standard)
        self.height = self._heights[root]
        body = root.operands[0] if root.operator == "rule" else root
        self.finds_anything = not self._is_taken_whole(body, 0) or body.operator == "rule"

    def build(self, least_height: int) -> Automaton:
        """A rule's height is one more than that of the rules it uses. Lower ones than given are not looked into."""
        built: dict[Term, Automaton] = {}

        def take_whole(term: Term) -> bool:
            if term not in built and self._is_taken_whole(term, least_height):
                built[term] = self._inside(term, self._whole(term))
            return term in built

        for term in operands_first(self._root, take_whole):
            built[term] = self._combine(term, [built[operand] for operand in term.operands])
            check_states(built[term].state_count, built[term].arc_count)
        return tapes.without_end_marks(built[self._root])

    def _is_taken_whole(self, term: Term, least_height: int) -> bool:
        if not term.operands:
            return True
        if term.operator != "rule" and not (OPERATORS[term.operator].keeps_tags or term.operator in _FILTERS):
            return True
        if Trait.RESTART in term.traits:
            return False
        if term.operator == "rule":
            is_block = term.tapes == 1 and len(term.data.users) >= SHARED_BY and term is not self._root
            return is_block or self._heights[term] < least_height
        if self._heights[term] == 0 or is_cascade(term):
            return True
        is_transduced = term.operator in ("@", "@@") and min(operand.tapes for operand in term.operands) > 1
        return is_transduced and self._evaluator.value(term).arc_count > 4 * _CHEAP_ARCS

    def _whole(self, term: Term) -> Automaton:
        if term.digest not in self._packed:
            self._packed[term.digest] = self.sets.pack(self._evaluator.value(term))
        if Trait.RESTART not in term.traits:
            return self._packed[term.digest]
        place = first_restart(term)
        return self._retagged(self._packed[term.digest], lambda _: Origin((), place))

    def _combine(self, term: Term, operands: list[Automaton]) -> Automaton:
        if term.operator == "rule":
            return self._inside(term, _compacted(operands[0]))
        if term.operator not in _FILTERS:
            return self._evaluator.apply(term, operands)
        unfiltered = _unfiltered(term.operator, operands)
        allowed = _CHEAP_ARCS if unfiltered or Trait.RESTART not in term.traits else _COSTLY_ARCS
        if sum(operand.arc_count for operand in operands) <= allowed >= sum(map(self.sets.unpacked_size, operands)) / 4:
            try:
                with state_budget(4 * allowed):
                    return self.sets.pack(self._filtered(term, list(map(self.sets.unpack, operands))))
            except OverBudgetError:
                pass
        return unfiltered or self._whole(term)

    def _filtered(self, term: Term, operands: list[Automaton]) -> Automaton:
        if term.operator == "@@" and operands[0].tapes == 1 < operands[1].tapes:
            return tapes.join(self._evaluator.value(term.operands[0]), operands[1])
        if term.operator in ("@", "@@"):
            return self._evaluator.apply(term, operands)
        if term.operator == "||":
            taken = [tapes.project(self._evaluator.value(operand), 0) for operand in term.operands]
            operands[1:] = [
                tapes.join(
                    regular.difference(taken[number], regular.union(*taken[:number])).minimal(), operands[number]
                )
                for number in range(1, len(operands))
            ]
            return regular.union(*operands)
        candidates = regular.union(*operands) if term.operator == "!" else operands[0]
        return regular.intersect(candidates, self._evaluator.value(term))

    def _inside(self, term: Term, value: Automaton) -> Automaton:
        if term.operator != "rule" or (term is not self._root and (term.data.standard or term in self._characters)):
            return value
        return self._retagged(value, lambda origin: origin._replace(rules=(term.data, *origin.rules)))

    def _retagged(self, value: Automaton, change: Callable[[Origin], Origin]) -> Automaton:
        table = value.table()
        old = np.where(table.labels, table.tags, 0)
        new = np.zeros(len(self.origins), np.int32)
        for tag in np.flatnonzero(np.bincount(old)).tolist():
            origin = change(self.origins[tag])
            if origin not in self._tags:
                self._tags[origin] = len(self.origins)
                self.origins.append(origin)
            new[tag] = self._tags[origin]
        return Automaton(table._replace(tags=column(np.where(table.labels, new[old], 0))), value.tapes)


def first_restart(root: Term) -> Place:
    sites = (term for term in operands_first(root) if term.operator == "symbol" and term.data[1] == "RESTART")
    span = next(sites, root).span
    return Place(span.source.name, span.line)


def _compacted(value: Automaton) -> Automaton:
    """Minimal, if a label with its tag is taken for one symbol; unless that is no smaller."""
    table = value.table()
    if value.arc_count < _WORTH_COMPACTING:
        return value
    keys = np.where(table.labels, table.labels.astype(np.int64) << 32 | table.tags, 0)
    symbols = distinct(np.append(keys, 0))
    try:
        with state_budget(value.state_count):
            small = value.relabelled(np.searchsorted(symbols, keys)).minimal().table()
    except OverBudgetError:
        return value
    if len(small.labels) > 2 * value.arc_count:
        return value
    keys = symbols[small.labels]
    return Automaton(small._replace(labels=column(keys >> 32), tags=column(keys & 0xFFFFFFFF)), value.tapes)


def _unfiltered(operator: str, operands: list[Automaton]) -> Automaton | None:
    """Something with every word of the result that needs no product, if there is such a thing."""
    left, right = operands[0], operands[-1]
    if operator in ("||", "!"):
        return regular.union(*operands)
    if operator in ("&", "-"):
        return Automaton(left.table(), max(left.tapes, right.tapes))
    if right.tapes > 1 and (left.tapes > 1 or operator == "@"):
        return None
    if operator == "@@":
        return left if right.tapes == 1 else right
    return tapes.move_tapes(left, [(tape, tape) for tape in range(left.tapes - 1)], max(1, left.tapes - 1))


def _is_one_character(term: Term, known: set[Term]) -> bool:
    match term.operator:
        case "words":
            return all(len(word) == 1 for word in term.data)
        case "class" | "~" | ":alph":
            return True
        case "-" | "&":
            return term.operands[0] in known
    return term.operator in ("|", "rule") and known.issuperset(term.operands)
