"""Inputs on which two grammars differ: one accepts what the other rejects, or they write different text."""

from collections.abc import Callable, Iterator
from itertools import islice

from fst.errors import GrammarError
from fst.inspection.search.budget import DEFAULT_BUDGET, Budget, while_affordable
from fst.inspection.search.disagreement import disagreements
from fst.inspection.search.output_sets import inputs_with_other_outputs
from fst.inspection.search.rejection import rejected_inputs
from fst.inspection.search.steps import side_by_side
from fst.inspection.subject import Subject
from fst.machine.program import Program

OUTPUTS_SHOWN = 4
OUTPUTS_COMPARED = 200


def differing_inputs(
    old: Program, new: Program, wanted: int = 1, *, budget: int = DEFAULT_BUDGET, lines: bool = False
) -> list[str]:
    """Empty if the two give the same outputs for every input. Otherwise the first is as short as any."""
    if _arcs_of(old) == _arcs_of(new):
        return []

    def fresh() -> Budget:
        return Budget("comparing the grammars", budget)

    def first_and_more(search: Callable[[int], Iterator[str]]) -> list[str]:
        # Proving that there is none is cheaper when the search is not also looking for several.
        first = list(islice(search(1), 1))
        return first + list(islice(while_affordable(search(wanted)), wanted)) if first and wanted > 1 else first

    left, right = side_by_side([old, new], fresh(), lines=lines, outputs_kept=2)
    found = first_and_more(lambda n: (each.text for each in disagreements(left, right, fresh(), 2 * n)))
    if found and all(next(disagreements(side, side, fresh()), None) for side in (left, right)):
        # Both are ambiguous, so two paths that disagree may each have a twin on the other side.
        sides = side_by_side([old, new], fresh(), lines=lines, apart="".join({*"".join([*old.strings, *new.strings])}))
        search = inputs_with_other_outputs(sides[0], sides[1], fresh())
        found = list(islice(search, 1))
        return found + list(islice(while_affordable(search), wanted - 1))
    found += first_and_more(lambda n: rejected_inputs(left, right, fresh(), n))
    found += first_and_more(lambda n: rejected_inputs(right, left, fresh(), n))
    return sorted(dict.fromkeys(found), key=len)[:wanted]


def _arcs_of(program: Program) -> tuple[object, ...]:
    return (*program[:5], tuple(program.charsets), tuple(program.strings))


def differences(old: Subject, new: Subject, wanted: int, budget: int, lines: bool) -> list[str]:
    """A passage for each input."""
    if old.program.byte_mode != new.program.byte_mode:
        raise GrammarError(f"{old.name}, {new.name}: error: one reads bytes and the other characters; try --bytes")
    passages = []
    for text in differing_inputs(old.program, new.program, wanted, budget=budget, lines=lines):
        outputs = [subject.outputs(text, OUTPUTS_COMPARED) for subject in (old, new)]
        rows = [f"input: {old.quoted(text)}"]
        for heading, own, other in (("  old", *outputs), ("  new", *outputs[::-1])):
            shown = [old.quoted(output) for output in sorted(own, key=other.__contains__)[:OUTPUTS_SHOWN]]
            rows.append(f"{heading}: " + (", ".join(shown + ["…"] * (len(own) > OUTPUTS_SHOWN)) or "rejected"))
        passages.append("\n".join(rows))
    return passages
