"""Inputs with two outputs, and the rules at which their readings part."""

from collections.abc import Iterator
from itertools import accumulate, islice
from typing import NamedTuple

from fst.inspection.search.budget import Budget, while_affordable
from fst.inspection.search.disagreement import Disagreement, disagreements
from fst.inspection.search.paths import Move, find_path
from fst.inspection.search.steps import START, side_by_side
from fst.inspection.subject import Subject, place_of
from fst.machine.prefix import shared_length
from fst.machine.program import Program, Rule
from fst.simulator.readings import least

RULES_NAMED = 3
CANDIDATES_PER_EXAMPLE = 10


class Ambiguity(NamedTuple):
    text: str
    outputs: list[str]  # Two, the shorter first.
    offset: int  # How much of the text both readings take in the same way.
    inside: Rule | None  # The innermost rule that holds both readings there.
    rules: list[list[Rule]]  # For each output, rules that only its reading goes through.


def ambiguous_inputs(
    program: Program, limit: int, wanted: int = 1, *, lines: bool = False, name: str = "the grammar"
) -> Iterator[Disagreement]:
    """Nothing if every input has at most one output. Otherwise a shortest that has two, and then longer ones."""
    question = f"looking for an input with two outputs in {name}"
    [steps] = side_by_side([program], Budget(question, limit), lines=lines, outputs_kept=2)
    if first := next(disagreements(steps, steps, Budget(question, limit)), None):
        yield first
        if wanted > 1:
            yield from while_affordable(disagreements(steps, steps, Budget(question, limit), 2 * wanted))


def ambiguities(subject: Subject, limit: int, wanted: int = 1, *, lines: bool = False) -> list[Ambiguity]:
    """Up to `wanted`, each at another pair of rules."""
    found: dict[object, Ambiguity] = {}
    candidates = ambiguous_inputs(subject.program, limit, wanted, lines=lines, name=subject.name)
    for text, *outputs in islice(candidates, CANDIDATES_PER_EXAMPLE * wanted):
        ambiguity = _explain(subject, text, least(outputs, 2))
        found.setdefault((ambiguity.inside, frozenset(tuple(rules[:1]) for rules in ambiguity.rules)), ambiguity)
        if len(found) == wanted:
            break
    return list(found.values())


def format_ambiguity(subject: Subject, ambiguity: Ambiguity) -> str:
    text, outputs, offset, inside, rules = ambiguity
    lines = [
        f"{place_of(inside) if inside else subject.name}: error: an input has two outputs",
        f"    input: {subject.quoted(text)}",
        f"           {' ' * (len(subject.quoted(text[:offset])) - 1)}^ the readings part here"
        + (f", inside {inside.name}" if inside else ""),
    ]
    for heading, output, own in zip(("   output", "       or"), outputs, rules, strict=True):
        lines.append(f"{heading}: {subject.quoted(output)}")
        if own:
            lines.append("           by " + ", ".join(f"{rule.name} ({place_of(rule)})" for rule in own[:RULES_NAMED]))
    return "\n".join(lines)


def _explain(subject: Subject, text: str, outputs: list[str]) -> Ambiguity:
    paths = [find_path(subject.program, text, output) for output in outputs]
    places = [_places(path) for path in paths]
    agreed = shared_length(*outputs)
    parting = max((place for place in set(places[0]) & set(places[1]) if place[1] <= agreed), key=places[0].index)
    starts = [side.index(parting) for side in places]
    later = [[(read, node) for read, _, node in side[start + 1 :]] for side, start in zip(places, starts, strict=True)]
    meetings = set(later[0]) & set(later[1])

    stacks = []
    for path, start, side in zip(paths, starts, later, strict=True):
        length = next((index + 1 for index, place in enumerate(side) if place in meetings), len(side))
        # The move before shows where a reading is that simply ends here.
        stacks.append(subject.rules_along(path)[start if length else max(start - 1, 0) : start + length])
    passed = [list(dict.fromkeys(rule for stack in side for rule in stack)) for side in stacks]
    around = [stack for side in stacks for stack in side]
    inside = next((rule for rule in reversed(passed[0]) if all(rule in stack for stack in around)), None)
    own = [[rule for rule in passed[side] if rule not in passed[1 - side]] for side in (0, 1)]
    # A reading with no rule to itself stays in one that the other also enters.
    own = [
        rules or [r for stack in side[:1] for r in stack[-1:] if r != inside]
        for rules, side in zip(own, stacks, strict=True)
    ]
    return Ambiguity(text, outputs, parting[0], inside, own)


def _places(path: list[Move]) -> list[tuple[int, int, int]]:
    """Before each move and after the last: the characters read, those written, and the node."""
    return list(
        accumulate(
            path,
            lambda place, move: (place[0] + len(move.read), place[1] + len(move.written), move.node),
            initial=(0, 0, START),
        )
    )
