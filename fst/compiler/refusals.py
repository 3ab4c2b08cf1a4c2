"""Why an automaton cannot be run on text, with the place in the grammar that is to blame."""

import numpy as np

from fst.algebra import openfst
from fst.algebra.arc_table import ArcTable
from fst.algebra.automaton import Automaton
from fst.algebra.labels import CONTROLS, FIRST_LONG_SYMBOL, TAPE_SHIFT, name_of, tape_of
from fst.algebra.symbolic import blocks_in
from fst.compiler.copies import fuse_copies
from fst.compiler.evaluator import Evaluator
from fst.compiler.names import Names
from fst.compiler.terms import Term, Trait, operands_first
from fst.errors import GrammarError
from fst.syntax.literals import escape


def check_tapes(root: Term) -> None:
    if root.tapes <= 2:
        return
    cause = root
    while wide := next((operand for operand in cause.operands if operand.tapes > 2), None):
        cause = wide
    subject = f"`{root.owner.name}`" if root.operator == "rule" and root.owner else "the grammar"
    hint = "the extra tape begins here; compose it away with @, or drop it with $ (0,1)"
    if cause.operator == "tuple" and len(cause.operands) == 2:
        hint = "each side of (A, B) must have one tape; move pairs and symbols such as 1.ECHO outside the brackets"
    raise cause.span.error(f"{subject} has {root.tapes} tapes, but a machine reads one and writes one", hint)


def check_symbols(root: Term, value: Automaton, names: Names) -> None:
    long_names = {
        name_of(label) for label in value.used_labels().tolist() if tape_of(label) == 0 and label >= FIRST_LONG_SYMBOL
    }
    if not long_names:
        return
    uses = (term for term in operands_first(root) if term.operator == "symbol" and term.data[1] in long_names)
    use = min(uses, key=lambda term: term.data[0], default=None)
    name, span = (use.data[1], use.span) if use else (min(long_names), root.span)
    if use and use.traits & Trait.ANCHOR:
        raise span.error(
            f"`{name}` means something only in the context of a rewrite rule", f"write A ~> B :before {name}"
        )
    advice = names.advice(name, span, use.owner if use else None) or f"for its characters, write '{name}'"
    raise span.error(f"`{name}` is not a rule, and text cannot contain it as one symbol", advice)


def check_loops(root: Term, value: Automaton, evaluator: Evaluator) -> None:
    written = _written_in_loops(value)
    if not written:
        return
    for term in operands_first(root):
        if term.tapes > 1 and (found := written & _written_in_loops(evaluator.value(term))):
            raise _endless(term, found)
    raise _endless(root, written)


def unwritable_class(root: Term, value: Automaton, evaluator: Evaluator) -> GrammarError:
    """Blames the first tuple that puts a class on the output, or sequential form that holds one back."""
    stand_ins = {char for block in evaluator.alphabet.blocks for char in block.stand_ins}

    def writes_class(automaton: Automaton) -> bool:
        return any(tape_of(label) > 0 and name_of(label) in stand_ins for label in automaton.used_labels().tolist())

    def can_copy(term: Term) -> bool:
        automaton = evaluator.value(term)
        return fuse_copies(automaton, blocks_in(automaton, evaluator.alphabet)) is not None

    if not writes_class(value):
        cause = "this compares two characters of a large class, and a machine cannot keep one in mind"
        return root.span.error(cause, "use a class of a few hundred characters at most")
    for term in operands_first(root):
        written = term.operands[1:2] if term.operator.startswith("~>") else term.operands[1:]
        if term.operator in ("tuple", "~>", "~>?") and any(
            part.tapes == 1 and not stand_ins.isdisjoint(map(name_of, evaluator.value(part).used_labels().tolist()))
            for part in written
        ):
            root = term
            break
        if term.operator.endswith("sseq") and can_copy(term.operands[0]) and not can_copy(term):
            return term.span.error(
                "this holds back a character of a large class, and a machine cannot keep one in mind",
                f"a rule runs without `{term.operator}`; or use a class of a few hundred characters at most",
            )
    return root.span.error(
        "this writes a character of a large class that it has not just read",
        "to copy a class, write (Class $ (0,0)) or put it after 1.ECHO",
    )


def _endless(term: Term, written: set[str]) -> GrammarError:
    return term.span.error(
        f"this can write `{escape(min(written))}` again and again without reading, so the output has no end",
        "make each repetition read something",
    )


def _written_in_loops(value: Automaton) -> set[str]:
    table = value.table()
    silent = table.arcs.where(table.labels >> TAPE_SHIFT > 0)
    if not openfst.has_cycle(ArcTable.of([silent], table.finals)):
        return set()
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    graph = coo_array((np.ones(len(silent.labels)), (silent.sources, silent.targets)), shape=(value.state_count,) * 2)
    _, components = connected_components(graph, connection="strong")
    looping = silent.labels[components[silent.sources] == components[silent.targets]]
    return {name_of(label) for label in set(looping.tolist()) - set(CONTROLS)}
