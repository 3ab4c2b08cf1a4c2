"""Inputs that a grammar accepts, with their outputs."""

from collections.abc import Iterator

from fst.inspection.search.budget import Budget
from fst.inspection.search.inputs import random_inputs, shortest_inputs
from fst.inspection.search.steps import Steps, side_by_side
from fst.inspection.subject import Subject
from fst.machine.program import Kind

OUTPUTS_SHOWN = 5


def shortest_words(subject: Subject, *, one_per_set: bool = False, lines: bool = False) -> Iterator[str]:
    return shortest_inputs(_steps(subject, lines), one_per_set=one_per_set)


def random_words(subject: Subject, seed: int, length: int, *, lines: bool = False) -> Iterator[str]:
    return random_inputs(_steps(subject, lines), seed, length)


def format_words(subject: Subject, texts: Iterator[str]) -> Iterator[str]:
    """The input and then each output, with tabs between. A grammar that never writes gets no output column."""
    writes = not {Kind.COPY, Kind.WRITE, Kind.ECHO}.isdisjoint(subject.program.arc_kinds)
    for text in texts:
        outputs = subject.outputs(text, OUTPUTS_SHOWN + 1) if writes else []
        yield "\t".join(
            [*map(subject.readable, [text, *outputs[:OUTPUTS_SHOWN]]), *["…"] * len(outputs[OUTPUTS_SHOWN:])]
        )


def _steps(subject: Subject, lines: bool) -> Steps:
    return side_by_side([subject.program], Budget("listing inputs"), lines=lines, outputs_kept=1)[0]
