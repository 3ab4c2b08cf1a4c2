"""The colon operators that make a transducer read left to right without guessing."""

from fst.algebra.automaton import Automaton
from fst.algebra.sequential.closure import closure
from fst.algebra.sequential.determinize import (
    Determinizer,
    EndlessDelayError,
    earliest_outputs,
    shortest_output,
    two_outputs,
)
from fst.algebra.sequential.dominance import Referee
from fst.algebra.sequential.relation import Contenders, Relation

__all__ = ["clsseq", "gm_sseq", "lm_sseq", "sseq"]


def sseq(automaton: Automaton) -> Automaton:
    """The same function, with end markers. It writes as soon as all paths that are still alive agree."""
    return Determinizer(Relation(automaton, two_outputs)).run().automaton()


def gm_sseq(automaton: Automaton) -> Automaton:
    """Keeps the shortest output of each input. Ties go to the first in code-point order."""
    return _choosing(automaton, shortest_output, length_first=True)


def lm_sseq(automaton: Automaton) -> Automaton:
    """Keeps the first output of each input in code-point order."""
    return _choosing(automaton, earliest_outputs, length_first=False)


def clsseq(automaton: Automaton) -> Automaton:
    """Applies a function until nothing changes. An input is rejected if any round rejects it."""
    return closure(Determinizer(Relation(automaton, two_outputs)).run()).automaton()


def _choosing(automaton: Automaton, contenders: Contenders, *, length_first: bool) -> Automaton:
    relation = Relation(automaton, contenders)
    try:
        return Determinizer(relation).run().automaton()
    except EndlessDelayError:
        # Weeding compares every two threads, so it is kept for when it is needed.
        return Determinizer(relation, Referee(relation, length_first=length_first).undominated).run().automaton()
