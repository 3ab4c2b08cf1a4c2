"""The smallest automaton for what a program accepts, whatever it writes.

A pass that tags may need thousands of states to decide what to write, and only a few to decide whether to accept.
"""

from collections.abc import Mapping

from fst.inspection.search.alphabet import bits
from fst.inspection.search.steps import START, Choices, Step, Steps

MOST_STATES = 200_000


def minimal_domain(steps: Steps) -> Mapping[int, Choices]:
    """If that is too large to build, the steps themselves: a search may still find its example early."""
    from fst.algebra.automaton import Automaton
    from fst.algebra.budget import OverBudgetError, state_budget

    nodes, numbers, arcs = [START], {START: 0}, []
    for source, node in enumerate(nodes):
        for mask, _, _, target in steps[node].steps:
            if (unechoed := target & ~1) not in numbers:
                numbers[unechoed] = len(nodes)
                nodes.append(unechoed)
            arcs += [(source, bit.bit_length(), numbers[unechoed]) for bit in bits(mask)]
    try:
        with state_budget(MOST_STATES):
            domain = Automaton.from_arcs(1, arcs, [numbers[node] for node in nodes if steps[node].endings]).minimal()
    except OverBudgetError:
        return steps

    choices, finals = {}, domain.final_states()
    for state, transitions in enumerate(domain.transitions()):
        masks: dict[int, int] = {}
        for label, target in transitions.items():
            masks[target] = masks.get(target, 0) | 1 << label - 1
        moves = [Step(mask, "", 0, target << 1) for target, mask in masks.items()]
        choices[state << 1] = Choices(moves, [""] * (state in finals))
    return choices
