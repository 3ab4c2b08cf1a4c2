"""A program seen one input character at a time, with the echo flag folded into its states.

A node is a state and an echo flag, just after a read. A step follows writing arcs and then one reading arc.
"""

from collections.abc import Sequence
from typing import NamedTuple

from fst.inspection.search.alphabet import Alphabet
from fst.inspection.search.budget import Budget
from fst.inspection.search.fusing import with_copies_fused
from fst.machine.program import Kind, Program

START = 0
LAST_READING_KIND = int(Kind.COPY)


class Step(NamedTuple):
    """Write `written`, read a character of `mask` and write it `copies` times."""

    mask: int
    written: str
    copies: int
    target: int


class Choices(NamedTuple):
    steps: list[Step]
    endings: list[str]  # What may be written if the input ends here. Empty if it may not.


def after_silent_arc(node: int, kind: int, target: int) -> int:
    """The node after an arc that does not read."""
    echo = 1 if kind == Kind.ECHO else 0 if kind == Kind.NOECHO else node & 1
    return target << 1 | echo


class Steps(dict[int, Choices]):
    """The choices at each node, worked out when first asked for.

    Writing arcs can branch and rejoin, so the outputs between two reads can be exponentially many. A search that only
    needs to know that there are several passes `outputs_kept`.
    """

    def __init__(self, program: Program, alphabet: Alphabet, budget: Budget, outputs_kept: int | None = None) -> None:
        self.program = program
        self.alphabet = alphabet
        self._masks = [alphabet.mask(charset) for charset in program.charsets]
        self._budget = budget
        self._outputs_kept = outputs_kept or budget.limit

    def __missing__(self, node: int) -> Choices:
        program = self.program
        first_arc, kinds, values, targets = program[:4]
        masks: dict[tuple[str, int, int], int] = {}
        endings: dict[str, None] = {}
        outputs = {node: {""}}
        reached = [(node, "")]
        for here, written in reached:
            state, echo = here >> 1, here & 1
            if program.finals[state]:
                endings[written] = None
            for arc in range(first_arc[state], first_arc[state + 1]):
                kind = kinds[arc]
                if kind <= LAST_READING_KIND:
                    key = (written, echo + kind, targets[arc] << 1 | echo)
                    masks[key] = masks.get(key, 0) | self._masks[values[arc]]
                    continue
                there = after_silent_arc(here, kind, targets[arc])
                longer = written + program.strings[values[arc]] if kind == Kind.WRITE else written
                known = outputs.setdefault(there, set())
                if longer not in known and len(known) < self._outputs_kept:
                    if known:
                        self._budget.spend()
                    known.add(longer)
                    reached.append((there, longer))
        steps = [Step(mask, *key) for key, mask in masks.items() if mask]
        steps.sort(key=lambda step: step.mask & -step.mask)
        choices = self[node] = Choices(steps, list(endings))
        return choices


def side_by_side(
    programs: Sequence[Program],
    budget: Budget,
    *,
    lines: bool = False,
    outputs_kept: int | None = None,
    apart: str = "",
) -> list[Steps]:
    """The programs over one alphabet. `lines` and `apart` are the alphabet's."""
    fused = [with_copies_fused(program) for program in programs]
    alphabet = Alphabet(fused, lines=lines, apart=apart)
    return [Steps(program, alphabet, budget, outputs_kept) for program in fused]
