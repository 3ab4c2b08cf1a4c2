"""The operators that know of tapes: tuples, retaping, composition and what is built from them."""

from collections.abc import Sequence

import numpy as np

from fst.algebra import openfst, regular
from fst.algebra.arc_table import Arcs, column
from fst.algebra.automaton import Automaton, OperandError
from fst.algebra.budget import check_states
from fst.algebra.labels import END_MARK, MAX_TAPES, SYMBOL_MASK, TAPE_SHIFT, label, name_of, tape_of
from fst.algebra.words import only_word

_END_MARKS = [label(tape, END_MARK) for tape in range(MAX_TAPES)]


def without_end_marks(automaton: Automaton) -> Automaton:
    return automaton.without(_END_MARKS)


def stack(*parts: Automaton) -> Automaton:
    """`(A, B)`: each part in turn, with its tapes moved up past those before."""
    moved, used = [], 0
    for part in parts:
        labels = part.table().labels
        moved.append(part.relabelled(np.where(labels, labels + (used << TAPE_SHIFT), 0), used + part.tapes))
        used += part.tapes
    return regular.concatenate(*moved)


def retape(automaton: Automaton, plan: Automaton) -> Automaton:
    """`A $ W`, where the symbol `t.d` of the word W writes what was on tape d to tape t."""
    symbols = only_word(plan)
    if symbols is None or not all(len(name_of(symbol)) == 1 and "0" <= name_of(symbol) <= "9" for symbol in symbols):
        raise OperandError(
            "the right side of `$` must be one word of tape numbers, such as 0, (1,0) or (0,0)",
            "`$` binds loosely; write (A $ (0,0)) in parentheses before going on",
        )
    return move_tapes(automaton, [(int(name_of(symbol)), tape_of(symbol)) for symbol in symbols], plan.tapes)


def move_tapes(automaton: Automaton, moves: Sequence[tuple[int, int]], tapes: int) -> Automaton:
    """Replace each symbol by one copy for every (old tape, new tape) that names its tape, in that order."""
    table = without_end_marks(automaton).table()
    old_tapes = np.where(table.labels, table.labels >> TAPE_SHIFT, -1)
    dropped = table.arcs.where(~np.isin(old_tapes, [old for old, _ in moves]))
    arcs, state_count = [Arcs.of(dropped.sources, 0, dropped.targets)], len(table.finals)
    for tape in range(automaton.tapes):
        sources, labels, targets, tags = table.arcs.where(old_tapes == tape)
        copies = [new for old, new in moves if old == tape]
        check_states(0, len(labels) * len(copies))
        for number, new in enumerate(copies, 1):
            reached = targets
            if number < len(copies):
                reached = np.arange(state_count, state_count + len(labels), dtype=np.int32)
                state_count += len(labels)
            arcs.append(Arcs(sources, labels & SYMBOL_MASK | new << TAPE_SHIFT, reached, tags))
            sources = reached
    return Automaton.of(tapes, arcs, np.pad(table.finals, (0, state_count - len(table.finals))))


def project(automaton: Automaton, tape: int) -> Automaton:
    return move_tapes(automaton, [(tape, 0)], 1)


def copy(automaton: Automaton) -> Automaton:
    return move_tapes(automaton, [(0, 0), (0, 1)], 2)


def compose(left: Automaton, right: Automaton) -> Automaton:
    """Match the last tape of the left side with the first of the right, and drop both."""
    return _match(left, right, keep=False)


def join(left: Automaton, right: Automaton) -> Automaton:
    """As `compose`, but keep one copy of the matched tape."""
    return _match(left, right, keep=True)


def _match(left: Automaton, right: Automaton, keep: bool) -> Automaton:
    # Each side becomes a transducer between its own symbols and the matched ones. An arc of their composition then has
    # a symbol of the left as input, or one of the right as output, but never both.
    one, other = without_end_marks(left).table(), without_end_marks(right).table()
    matched_left, matched_right = one.labels >> TAPE_SHIFT == left.tapes - 1, other.labels >> TAPE_SHIFT == 0
    shift = (left.tapes - 2 + keep) << TAPE_SHIFT
    if one.tags.any():
        other = other._replace(tags=np.where(matched_right, 0, other.tags))

    def operands() -> tuple[openfst.Fst, openfst.Fst]:
        own_left = one.labels if keep else np.where(matched_left, 0, one.labels)
        own_right = np.where(matched_right, 0, other.labels + shift)
        return (
            openfst.to_fst(one, own_left, np.where(matched_left, one.labels & SYMBOL_MASK, 0), sort="output"),
            openfst.to_fst(other, np.where(matched_right, other.labels, 0), own_right),
        )

    table, outputs = openfst.compose(one, other, operands)
    return Automaton(table._replace(labels=column(table.labels | outputs)), max(1, left.tapes + right.tapes - 2 + keep))


def else_or(first: Automaton, *others: Automaton) -> Automaton:
    """Each choice, on the inputs that no earlier one takes."""
    choices, taken, previous = [first], regular.one_of([]), first
    for other in others:
        taken = regular.union(taken, project(previous, 0)).minimal()
        left_over = regular.difference(project(other, 0), taken).minimal()
        choices.append(join(left_over, other))
        previous = other
    return regular.union(*choices)


def composition_power(automaton: Automaton, count: int) -> Automaton:
    if count == 0:
        return regular.star(copy(regular.alphabet(automaton)))
    result = automaton
    for _ in range(count - 1):
        result, previous = compose(result, automaton).minimal(), result
        if result.tapes == previous.tapes and result.equals(previous):
            break
    return result


def right_quotient(whole: Automaton, suffix: Automaton) -> Automaton:
    return compose(whole, regular.concatenate(regular.star(copy(regular.alphabet(whole))).minimal(), suffix))


def left_quotient(prefix: Automaton, whole: Automaton) -> Automaton:
    return compose(whole, regular.concatenate(prefix, regular.star(copy(regular.alphabet(whole))).minimal()))
