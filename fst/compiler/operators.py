"""The table of operators. To add one, write a function from automata to an automaton and give it a row here."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from fst.algebra import echo, regular, rewrite, sequential, tapes, words
from fst.algebra.automaton import Automaton, OperandError


class Operator(NamedTuple):
    apply: Callable[..., Automaton]  # Takes the operands, and then the count if the operator has one.
    tapes: Callable[[Sequence[int]], int] = max  # From the operands' tape counts.
    needs_tapes: int | None = None  # What every operand must have.
    keeps_tags: bool = False  # It works on automata that are not minimal, and carries their tags along.
    alphabetical: bool = False  # It chooses between characters by their order.


def _any_except(removed: Automaton, characters: Automaton) -> Automaton:
    table = removed.table()
    if table.finals[0] or table.sources.any() or not table.targets.all():
        raise OperandError(
            "`~` leaves out single characters, and this is not a set of them",
            "write ~{a, b} for two characters, or Without<'ab'> from std.inr for text with no 'ab' in it",
        )
    return regular.difference(characters, removed)


OPERATORS = {
    "concatenate": Operator(regular.concatenate, keeps_tags=True),
    "*": Operator(regular.star, keeps_tags=True),
    "+": Operator(regular.plus, keeps_tags=True),
    "?": Operator(regular.optional, keeps_tags=True),
    "/": Operator(tapes.right_quotient, needs_tapes=1),
    "\\": Operator(tapes.left_quotient, needs_tapes=1),
    "&": Operator(regular.intersect),
    "-": Operator(regular.difference),
    "|": Operator(regular.union, keeps_tags=True),
    "!": Operator(regular.symmetric_difference),
    "||": Operator(tapes.else_or),
    "!!": Operator(regular.shuffle, keeps_tags=True),
    "$": Operator(tapes.retape, lambda counts: counts[1], keeps_tags=True),
    "%": Operator(regular.alternate, keeps_tags=True),
    "@": Operator(tapes.compose, lambda counts: max(1, sum(counts) - 2), keeps_tags=True),
    "@@": Operator(tapes.join, lambda counts: sum(counts) - 1, keeps_tags=True),
    "tuple": Operator(tapes.stack, sum, keeps_tags=True),
    "~": Operator(_any_except, needs_tapes=1),
    "~>": Operator(partial(rewrite.rewrite, obligatory=True), lambda _: 2),
    "~>?": Operator(partial(rewrite.rewrite, obligatory=False), lambda _: 2),
    ":N": Operator(regular.power, keeps_tags=True),
    ":(N)": Operator(tapes.composition_power),
    ":alph": Operator(regular.alphabet, lambda _: 1),
    ":acomp": Operator(regular.complement),
    ":comp": Operator(regular.complement, lambda counts: counts[0]),
    ":rev": Operator(regular.reverse, keeps_tags=True),
    ":pref": Operator(regular.prefixes, keeps_tags=True),
    ":suff": Operator(regular.suffixes, keeps_tags=True),
    ":lenmin": Operator(words.shortest_words),
    ":gen_min": Operator(words.first_word, alphabetical=True),
    ":deecho": Operator(echo.deecho, keeps_tags=True),
    ":sseq": Operator(sequential.sseq, needs_tapes=2),
    ":GMsseq": Operator(sequential.gm_sseq, needs_tapes=2, alphabetical=True),
    ":LMsseq": Operator(sequential.lm_sseq, needs_tapes=2, alphabetical=True),
    ":clsseq": Operator(sequential.clsseq, needs_tapes=2),
}

# Every value is kept minimal, so these have nothing to do.
COERCIONS = frozenset({":min", ":dfamin", ":dfa", ":closed", ":lamcm", ":lameq", ":trim", ":nfa", ":update"})
ACTIONS = frozenset({":pr", ":prsseq", ":report", ":enum", ":card", ":length", ":save", ":spit_octets", ":spit_utf8"})
COMMANDS = frozenset(
    {"include", "list", "alph", "pr", "save", "report", "noreport", "time", "free", "help", "quit", "bye"}
)
