"""The table that :prsseq prints: a row for each state and input symbol, with all that the step writes."""

from fst.algebra.automaton import Automaton
from fst.algebra.labels import alphabetical, tape_of
from fst.algebra.listing import spell_label

START, FINAL, NO_INPUT = "(START)", "(FINAL)", "^^"


def format_table(sequential: Automaton) -> str:
    """States have the numbers that :pr gives them."""
    transitions, finals = sequential.transitions(), sequential.final_states()
    order, names = [0], {0: START}
    for state in order:
        for symbol in sorted(transitions[state], key=alphabetical):
            if (target := transitions[state][symbol]) not in names:
                order.append(target)
                names[target] = FINAL if target in finals else str(len(order))

    def writes(state: int) -> bool:
        return any(map(tape_of, transitions[state]))

    def row(source: int, read: str, state: int) -> str:
        written = []
        while writes(state):
            [(symbol, state)] = transitions[state].items()
            written.append(spell_label(symbol, 1) + " ")
        return f"{names[source]:<8} {read} [ {''.join(written)}]  \t{names[state]}\n"

    resting = [state for state in order if not writes(state)]
    rows = [row(0, NO_INPUT, 0)] if writes(0) else []
    for state in resting:
        for symbol in sorted(transitions[state], key=alphabetical):
            rows.append(row(state, spell_label(symbol, 1), transitions[state][symbol]))
    return "".join(rows) + f"\n{len(resting) + writes(0)} states in subsequential transducer\n"
