"""Which rule each arc of the minimal automaton came from, and which `1.RESTART`.

Minimising forgets this. So the grammar is built a second time without determinising, each arc tagged with the rules
around it, and matched against the minimal automaton. If that grows too large, the lowest rules are taken as wholes
and it is tried again.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fst.algebra import openfst, regular
from fst.algebra.arc_table import ArcTable, Column, column, distinct
from fst.algebra.automaton import Automaton
from fst.algebra.budget import OverBudgetError, check_states, state_budget
from fst.algebra.tapes import without_end_marks
from fst.compiler.evaluator import Evaluator
from fst.compiler.operators import OPERATORS
from fst.compiler.resolver import is_cascade
from fst.compiler.terms import Definition, Term, Trait, operands_first
from fst.machine.program import Place, Rule

SHARED_BY = 3  # A rule that this many others use is a building block, and says little about where a run is.
_LEAST_BUDGET, _BUDGET_PER_STATE = 100_000, 20


class Origin(NamedTuple):
    """What a tag stands for: the rules around an arc, outermost first, and the place of its RESTART."""

    rules: tuple[Definition, ...]
    restart: Place | None = None


class Provenance:
    def __init__(self, root: Term, evaluator: Evaluator) -> None:
        self._root, self._evaluator = root, evaluator
        self._terms = list(operands_first(root))
        self._origins, self._tags = [Origin(())], {Origin(()): 0}
        self._heights: dict[Term, int] = {}
        self._characters: set[Term] = set()
        for term in self._terms:
            self._heights[term] = max(map(self._heights.__getitem__, term.operands), default=0) + (
                term.operator == "rule"
            )
            if _is_one_character(term, self._characters):
                self._characters.add(term)
        self._whole_up_to = 0  # Rules of this height or less are not looked into.
        self._tagged: Automaton | None = None

    def tags_of_arcs(self, probe: ArcTable, numbers: Column) -> tuple[Column, Column]:
        """Pairs of an arc's number and a tag that it can have. `probe` has a part of the root's words."""
        budget = min(self._evaluator.limits.max_states, _LEAST_BUDGET + _BUDGET_PER_STATE * len(probe.finals))
        while self._whole_up_to <= 2 * self._heights[self._root]:
            try:
                with state_budget(budget):
                    matched = self._match(probe, numbers)
            except OverBudgetError:
                self._tagged, self._whole_up_to = None, 2 * self._whole_up_to + 1
            else:
                pairs = distinct((matched.labels.astype(np.int64) << 32 | matched.tags)[matched.labels > 0])
                return column((pairs >> 32) - 1), column(pairs & 0xFFFFFFFF)
        return column([]), column([])

    def rules_along(self, labels: Sequence[int]) -> list[tuple[Rule, ...]]:
        """The rules around each symbol of a word of the root, or of the beginning of one."""
        probe = regular.word(labels).table()
        with state_budget(self._evaluator.limits.max_states):
            try:
                matched = self._match(probe, column(np.arange(len(labels))), whole_words=True)
                if not matched.finals.any():
                    matched = self._match(probe, column(np.arange(len(labels))), whole_words=False)
            except OverBudgetError:
                return [self.outermost] * len(labels)
        tags = _tags_on_first_path(matched)
        if len(tags) != len(labels):
            return [self.outermost] * len(labels)
        return [tuple(definition.rule for definition in self._origins[tag].rules) for tag in tags]

    def telling_rules(self, tag: int) -> list[Rule]:
        """The innermost rule around an arc that is not a building block."""
        rules = self._origins[tag].rules
        own = max((number for number, rule in enumerate(rules) if len(rule.users) < SHARED_BY), default=0)
        return [rule.rule for rule in rules[own : own + 1]]

    def restart_of(self, tag: int) -> Place | None:
        return self._origins[tag].restart

    @cached_property
    def outermost(self) -> tuple[Rule, ...]:
        return (self._root.data.rule,) if self._root.operator == "rule" else ()

    @cached_property
    def first_restart(self) -> Place:
        return _first_restart(self._root)

    def _match(self, probe: ArcTable, numbers: Column, whole_words: bool = True) -> ArcTable:
        """The paths that the probe shares with the tagged automaton, labelled with `numbers` plus one."""
        self._tagged = self._tagged or without_end_marks(self._build())
        tagged = (self._tagged if whole_words else regular.prefixes(self._tagged)).table()
        return openfst.compose(
            probe, tagged, lambda: (openfst.to_fst(probe, numbers + 1, sort="output"), openfst.to_fst(tagged))
        )[0]

    def _build(self) -> Automaton:
        built: dict[Term, Automaton] = {}

        def take_whole(term: Term) -> bool:
            if whole := self._is_taken_whole(term):
                built[term] = built.get(term) or self._whole(term)
            return whole

        for term in operands_first(self._root, take_whole):
            built[term] = self._combine(term, [built[operand] for operand in term.operands])
            check_states(built[term].state_count, built[term].arc_count)
        return built[self._root]

    def _is_taken_whole(self, term: Term) -> bool:
        if term.operator == "rule":
            rule: Definition = term.data
            is_small = self._heights[term] <= self._whole_up_to or (term.tapes == 1 and len(rule.users) >= SHARED_BY)
            return Trait.RESTART not in term.traits and (is_small or rule.standard or term in self._characters)
        if not term.operands or (self._heights[term] == 0 and Trait.RESTART not in term.traits):
            return True
        return is_cascade(term) or not (OPERATORS[term.operator].keeps_tags or term.operator in ("||", "&", "-", "!"))

    def _whole(self, term: Term) -> Automaton:
        value = self._evaluator.value(term)
        if Trait.RESTART in term.traits:
            place = _first_restart(term)
            value = self._retagged(value, lambda _: Origin((), place))
        return self._inside(term, value)

    def _combine(self, term: Term, operands: list[Automaton]) -> Automaton:
        match term.operator:
            case "rule":
                return self._inside(term, operands[0])
            case "||":
                # Too many paths, but those that lose write something else, and so find no match.
                return regular.union(*operands)
            case "&" | "-":
                return regular.intersect(operands[0], self._evaluator.value(term))
            case "!":
                return regular.intersect(regular.union(*operands), self._evaluator.value(term))
        return self._evaluator.apply(term, operands)

    def _inside(self, term: Term, value: Automaton) -> Automaton:
        if term.operator != "rule" or (term is not self._root and (term.data.standard or term in self._characters)):
            return value
        return self._retagged(value, lambda origin: origin._replace(rules=(term.data, *origin.rules)))

    def _retagged(self, value: Automaton, change: Callable[[Origin], Origin]) -> Automaton:
        table = value.table()
        old = np.where(table.labels, table.tags, 0)
        new = np.zeros(len(self._origins), np.int32)
        for tag in np.flatnonzero(np.bincount(old)).tolist():
            origin = change(self._origins[tag])
            if origin not in self._tags:
                self._tags[origin] = len(self._origins)
                self._origins.append(origin)
            new[tag] = self._tags[origin]
        return Automaton(table._replace(tags=column(np.where(table.labels, new[old], 0))), value.tapes)


def _first_restart(root: Term) -> Place:
    sites = (term for term in operands_first(root) if term.operator == "symbol" and term.data[1] == "RESTART")
    span = next(sites, root).span
    return Place(span.source.name, span.line)


def _is_one_character(term: Term, known: set[Term]) -> bool:
    match term.operator:
        case "words":
            return all(len(word) == 1 for word in term.data)
        case "class" | "~" | ":alph":
            return True
        case "-" | "&":
            return term.operands[0] in known
    return term.operator in ("|", "rule") and known.issuperset(term.operands)


def _tags_on_first_path(table: ArcTable) -> list[int]:
    """Those of the labelled arcs on a path to a final state, preferring what the grammar lists first."""
    order, first = np.argsort(table.sources, kind="stable").tolist(), table.first_arcs().tolist()
    sources, targets = table.sources.tolist(), table.targets.tolist()
    came_by, pending, state = {0: -1}, [0], 0
    while pending and not table.finals[state := pending.pop()]:
        for arc in reversed(order[first[state] : first[state + 1]]):
            if came_by.setdefault(targets[arc], arc) == arc:
                pending.append(targets[arc])
    tags = []
    while (arc := came_by[state]) >= 0:
        if table.labels[arc]:
            tags.append(int(table.tags[arc]))
        state = sources[arc]
    return tags[::-1]
