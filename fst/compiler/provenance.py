"""Which rules each arc of a minimal automaton came from, and which `1.RESTART`.

Minimising forgets this, so the automaton is matched against a tagged one. If that takes too much, the lower rules are
taken as wholes and it is tried again, and in the end all is put down to the outermost rule.
"""

import math
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from fst.algebra import regular
from fst.algebra.arc_table import ArcTable, column
from fst.algebra.automaton import Automaton
from fst.algebra.budget import OverBudgetError, state_budget
from fst.compiler.evaluator import Evaluator
from fst.compiler.symbol_sets import Product
from fst.compiler.tagging import SHARED_BY, Tagger
from fst.compiler.terms import Term
from fst.machine.program import Place, Rule

_MOST_STATES, _LEAST_STEPS, _MOST_STEPS = 1_000_000, 300_000, 4_000_000


class Provenance:
    def __init__(self, root: Term, evaluator: Evaluator) -> None:
        self._root, self._evaluator = root, evaluator
        self._tagger = tagger = Tagger(root, evaluator)
        self._least_heights = sorted({0, tagger.height // 2, tagger.height}) if tagger.finds_anything else []
        self._tagged: Automaton | None = None
        self.sets = tagger.sets

    @property
    def outermost(self) -> tuple[Rule, ...]:
        return (self._root.data.rule,) if self._root.operator == "rule" else ()

    def match(self, probe: ArcTable) -> Product:
        """The probe's tags beside the grammar's, step by step; no steps if it takes too much. Labels may be `sets`."""
        nothing = column([])
        return self._match(probe, steps_per_arc=5) or Product(nothing, nothing, nothing, nothing, np.zeros(1, np.bool_))

    def telling_rule(self, tag: int) -> Rule | None:
        """The innermost rule around an arc that is not a building block."""
        rules = self._tagger.origins[tag].rules
        return next((rule.rule for rule in reversed(rules) if len(rule.users) < SHARED_BY or rule is rules[0]), None)

    def restart_of(self, tag: int) -> Place | None:
        return self._tagger.origins[tag].restart

    def rules_along(self, labels: Sequence[int]) -> list[tuple[Rule, ...]]:
        """The rules around each symbol of a word of the root, or of the beginning of one."""
        probe = regular.word(labels).table()._replace(tags=np.ones(len(labels), np.int32))
        for whole_word in (True, False):
            product = self._match(probe, 500, whole_word)
            if product and product.finals.any():
                return [tuple(rule.rule for rule in self._tagger.origins[tag].rules) for tag in _one_path(product)]
        return [self.outermost] * len(labels)

    def _match(self, probe: ArcTable, steps_per_arc: int, whole_words: bool = True) -> Product | None:
        failed_size = math.inf
        while self._least_heights:
            with suppress(OverBudgetError, MemoryError), state_budget(_MOST_STATES):
                self._tagged = self._tagged or self._tagger.build(self._least_heights[0])
                # What is hardly smaller than the last try would fail too.
                if 1.5 * self._tagged.arc_count < failed_size:
                    failed_size = self._tagged.arc_count
                    tagged = self._tagged if whole_words else regular.prefixes(self._tagged)
                    steps = min(_MOST_STEPS, _LEAST_STEPS + steps_per_arc * (len(probe.labels) + tagged.arc_count))
                    return self.sets.product(probe, tagged.table(), steps)
            self._tagged, self._least_heights = None, self._least_heights[1:]
        return None


def _one_path(product: Product) -> list[int]:
    """The grammar's tags along the path to a final state that was found first."""
    reached, first_steps = np.unique(product.targets, return_index=True)
    came_by = dict(zip(reached.tolist(), first_steps.tolist(), strict=True))
    state, tags = int(product.finals.argmax()), []
    while state:
        step = came_by[state]
        if product.left_tags[step]:
            tags.append(int(product.right_tags[step]))
        state = int(product.sources[step])
    return tags[::-1]
