"""Finds the shortest texts that a chain of passes can write and a last program rejects.

The passes run side by side on one input. The last program is followed as a set of states, so that "no path is left"
can be seen. The character being read stays a set, which each later pass narrows as it reads a copy of it.
"""

from collections.abc import Iterator, Mapping, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from fst.inspection.search.alphabet import Alphabet
from fst.inspection.search.budget import Budget
from fst.inspection.search.domain import minimal_domain
from fst.inspection.search.steps import START, Choices, Steps

CURRENT = "\ud800"  # Stands for the character being read. No text can hold a surrogate.
Nodes = tuple[int, ...]
Subset = frozenset[int]


class Rejection(NamedTuple):
    text: str  # What the first pass reads.
    written: str  # What the last program is given.
    offset: int  # How many characters of that it can read.


class Subsets:
    """The subset automaton of a program's input side, built as it is needed."""

    def __init__(self, steps: Mapping[int, Choices], alphabet: Alphabet) -> None:
        self._steps = steps
        self._alphabet = alphabet
        self._moves: dict[Subset, list[tuple[int, Subset]]] = {}

    def accepts(self, subset: Subset) -> bool:
        return any(self._steps[node].endings for node in subset)

    def moves(self, subset: Subset) -> list[tuple[int, Subset]]:
        """Disjoint masks that cover every character, with where each leads."""
        if subset not in self._moves:
            masks: dict[int, int] = {}
            for node in subset:
                for mask, _, _, target in self._steps[node].steps:
                    unechoed = target & ~1
                    masks[unechoed] = masks.get(unechoed, 0) | mask
            blocks: list[tuple[int, Subset]] = [(-1, frozenset())]
            for target, mask in masks.items():
                inside = [(block & mask, targets | {target}) for block, targets in blocks if block & mask]
                blocks = inside + [(block & ~mask, targets) for block, targets in blocks if block & ~mask]
            self._moves[subset] = blocks
        return self._moves[subset]

    def read(self, subset: Subset, text: str, mask: int) -> list[tuple[Subset, int]]:
        """Where `text` leads, for each part of the `mask` of the current character."""
        places = [(subset, mask)]
        for character in text:
            if character == CURRENT:
                places = [(to, m & part) for at, m in places for part, to in self.moves(at) if m & part]
            else:
                bit = self._alphabet.class_of(character)
                places = [(to, m) for at, m in places for part, to in self.moves(at) if bit & part]
        return places


class _Visit(NamedTuple):
    nodes: Nodes | None  # None once the input has ended.
    subset: Subset
    cause: object  # What left the subset empty, so that each cause gets an example of its own.
    read: str
    written: str
    before: "_Visit | None"


def rejected_outputs(passes: Sequence[Steps], last: Steps, budget: Budget) -> Iterator[Rejection]:
    """The first has the shortest `written` of all."""
    return _search(passes, last, budget, echo_input=False, causes_kept=1)


def rejected_inputs(accepting: Steps, rejecting: Steps, budget: Budget, wanted: int) -> Iterator[str]:
    """Inputs of one program that the other rejects, shortest first, for up to `wanted` different reasons."""
    return (found.text for found in _search([accepting], rejecting, budget, echo_input=True, causes_kept=wanted))


def _search(
    passes: Sequence[Steps], last: Steps, budget: Budget, *, echo_input: bool, causes_kept: int
) -> Iterator[Rejection]:
    subsets, alphabet = Subsets(minimal_domain(last), last.alphabet), last.alphabet
    start = _Visit((START,) * len(passes), frozenset([START]), None, "", "", None)
    causes: dict[tuple[Nodes, Subset], set[object]] = {}
    order = count(1)
    queue = [(0, 0, 0, start)]

    def is_new(nodes: Nodes, subset: Subset, cause: object) -> bool:
        known = causes.get((nodes, subset), ())
        return cause not in known and len(known) < causes_kept

    while queue:
        written_length, read_length, _, visit = heappop(queue)
        if visit.nodes is None:
            yield _retrace(visit, subsets)
            continue
        if not is_new(visit.nodes, visit.subset, visit.cause):
            continue
        causes.setdefault((visit.nodes, visit.subset), set()).add(visit.cause)
        budget.spend(len(visit.subset) // 8)

        following = []
        for ending in _endings(passes, visit.nodes):
            written = "" if echo_input else ending
            if not subsets.accepts(subsets.read(visit.subset, written, -1)[0][0]):
                following.append(_Visit(None, visit.subset, None, "", written, visit))
        for nodes, output, mask in _feed(passes, visit.nodes, CURRENT, -1):
            written = CURRENT if echo_input else output
            for subset, narrowed in subsets.read(visit.subset, written, mask):
                cause = visit.cause if subset or not visit.subset else (narrowed, nodes)
                if is_new(nodes, subset, cause):
                    character = alphabet.sample(narrowed)
                    following.append(
                        _Visit(nodes, subset, cause, character, written.replace(CURRENT, character), visit)
                    )
        budget.spend(len(following))
        for after in following:
            heappush(queue, (written_length + len(after.written), read_length + len(after.read), next(order), after))


def _feed(passes: Sequence[Steps], nodes: Nodes, text: str, mask: int) -> list[tuple[Nodes, str, int]]:
    """Every way to push `text` through the passes: their new nodes, what comes out, and what is left of the mask."""
    if not passes:
        return [((), text, mask)]
    steps = passes[0]
    ways = {(nodes[0], "", mask): None}
    for character in text:
        bit = None if character == CURRENT else steps.alphabet.class_of(character)
        ways = {
            (step.target, written + step.written + character * step.copies, left if bit else left & step.mask): None
            for node, written, left in ways
            for step in steps[node].steps
            if step.mask & (bit or left)
        }
    return [
        ((node, *later), output, narrowed)
        for node, written, left in ways
        for later, output, narrowed in _feed(passes[1:], nodes[1:], written, left)
    ]


def _endings(passes: Sequence[Steps], nodes: Nodes) -> list[str]:
    if not passes:
        return [""]
    return [
        output + rest
        for ending in passes[0][nodes[0]].endings
        for later, output, _ in _feed(passes[1:], nodes[1:], ending, -1)
        for rest in _endings(passes[1:], later)
    ]


def _retrace(end: _Visit, subsets: Subsets) -> Rejection:
    path = [end]
    while before := path[-1].before:
        path.append(before)
    path.reverse()
    written = "".join(visit.written for visit in path)
    subset, offset = path[0].subset, 0
    while offset < len(written) and (subset := subsets.read(subset, written[offset], -1)[0][0]):
        offset += 1
    return Rejection("".join(visit.read for visit in path), written, offset)
