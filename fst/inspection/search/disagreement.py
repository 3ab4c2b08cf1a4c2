"""Finds the shortest inputs on which two paths write different text: in one program, or one in each of two.

Both paths read the same input, breadth first. The search keeps the pair of nodes and the delay: what one path has
written that the other has not yet. Whatever follows a pair, at most one delay lets the outputs end up equal. So two
delays for each pair are enough, and the search is linear in the number of pairs. For the same reason two characters
stand for a whole set: if the outputs agree for both, they agree for all.
"""

from collections.abc import Iterator
from typing import NamedTuple

from fst.inspection.search.budget import Budget
from fst.inspection.search.steps import START, Step, Steps
from fst.machine.prefix import shared_length

Delay = tuple[str, str]
"""What each path is ahead by. If neither part is empty they have clashed for good, and the parts say how."""

LEVEL: Delay = ("", "")
CLASH_KEPT = 12


class Disagreement(NamedTuple):
    text: str
    first: str
    second: str


class _Visit(NamedTuple):
    left: int
    right: int
    delay: Delay
    before: "tuple[_Visit, Step, Step, str] | None"


def disagreements(left: Steps, right: Steps, budget: Budget, delays_kept: int = 2) -> Iterator[Disagreement]:
    """Shortest first. There is one if any exists, and the first is a shortest. More `delays_kept` find more."""
    alphabet = left.alphabet
    delays = {(START, START): [LEVEL]}
    visits = [_Visit(START, START, LEVEL, None)]
    for visit in visits:
        left_node, right_node, delay, _ = visit
        left_steps, left_endings = left[left_node]
        right_steps, right_endings = right[right_node]
        mirrored = left is right and left_node == right_node and delay == LEVEL
        for left_ending in left_endings:
            for right_ending in right_endings:
                if _advance(delay, left_ending, right_ending) != LEVEL:
                    yield _retrace(visit, left_ending, right_ending)

        stored = len(visits)
        for index, one in enumerate(left_steps):
            mask, written, copies, target = one
            for other in right_steps[index:] if mirrored else right_steps:
                if not mask & other[0]:
                    continue
                known = delays.setdefault((target, other.target), [])
                if len(known) >= delays_kept:
                    continue
                in_step = delay == LEVEL and copies == other.copies and written == other.written
                characters = alphabet.two_samples(mask & other.mask)
                for character in characters[0] if in_step or not (copies or other.copies) else characters:
                    after = (
                        LEVEL
                        if in_step
                        else _advance(delay, written + character * copies, other.written + character * other.copies)
                    )
                    if after not in known and len(known) < delays_kept:
                        known.append(after)
                        visits.append(_Visit(target, other.target, after, (visit, one, other, character)))
                    if after[0] and after[1]:
                        break
        budget.spend(len(visits) - stored)


def _advance(delay: Delay, left: str, right: str) -> Delay:
    if delay[0] and delay[1]:
        return delay
    left, right = delay[0] + left, delay[1] + right
    if left.startswith(right):
        return left[len(right) :], ""
    if right.startswith(left):
        return "", right[len(left) :]
    shared = shared_length(left, right)
    return left[shared : shared + CLASH_KEPT], right[shared : shared + CLASH_KEPT]


def _retrace(visit: _Visit, left_ending: str, right_ending: str) -> Disagreement:
    pieces = [("", left_ending, right_ending)]
    while visit.before:
        visit, one, other, character = visit.before
        pieces.append((character, one.written + character * one.copies, other.written + character * other.copies))
    return Disagreement(*("".join(reversed(tape)) for tape in zip(*pieces, strict=True)))
