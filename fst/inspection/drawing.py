"""A program as a Graphviz picture: parallel arcs become one set, and a chain of single characters one string."""

import shutil
import subprocess
from collections import Counter
from collections.abc import Iterator
from html import escape
from itertools import groupby
from typing import NamedTuple

from fst.errors import FileError
from fst.inspection.search.fusing import with_copies_fused
from fst.inspection.subject import Subject, as_string, readable
from fst.machine.program import Arc, Kind, Program
from fst.syntax.character_classes import size_of, spell_class

DEFAULT_MAX_NODES = 80
LONGEST_SET, LONGEST_LINE = 40, 28
READING, COPYING, WRITING, CONTROL = "#1d2228", "#146c2e", "#0b57d0", "#6b7280"
STYLES: dict[int, tuple[str, str]] = {Kind.READ: (READING, ""), Kind.COPY: (COPYING, "= "), Kind.WRITE: (WRITING, "→ ")}


class Edge(NamedTuple):
    source: int
    target: int
    parts: list[tuple[str, str]]  # The colour and the text of each line of its label.


class Picture(NamedTuple):
    dot: str
    nodes_left_out: int


def draw(subject: Subject, tape: int | None = None, max_nodes: int = DEFAULT_MAX_NODES) -> Picture:
    """A larger automaton is cut to the `max_nodes` states nearest the start."""
    if tape is None:
        subject.drop_further_tapes()
        program = subject.program
    elif subject.grammar:
        program = subject.grammar.tape_program(subject.rule, tape)
    else:
        raise subject.lacks_rules("--tape")
    edges = list(_edges(with_copies_fused(program), one_tape=tape is not None))
    nodes = list(dict.fromkeys([0, *(edge.target for edge in edges)]))
    numbers = {state: number for number, state in enumerate(nodes[:max_nodes])}

    lines = [
        "digraph automaton {",
        "  rankdir=LR; nodesep=0.3; ranksep=0.3;",
        '  node [shape=circle, fontname="Helvetica", fontsize=10, width=0.35, margin=0];',
        '  edge [fontname="Courier", fontsize=11, arrowsize=0.7];',
        "  start [shape=point, width=0.08]; start -> 0;",
        *(f"  {n} [shape={'doublecircle' if program.finals[state] else 'circle'}];" for state, n in numbers.items()),
    ]
    lines += [
        f"  {numbers[edge.source]} -> {numbers[edge.target]} [label=<{_label(edge)}>];"
        for edge in edges
        if edge.source in numbers and edge.target in numbers
    ]
    for number in sorted({numbers[e.source] for e in edges if e.source in numbers and e.target not in numbers}):
        lines.append(f'  more{number} [shape=plain, label="…"]; {number} -> more{number} [style=dashed];')
    return Picture("\n".join([*lines, "}\n"]), len(nodes) - len(numbers))


def as_svg(dot: str) -> bytes:
    if not (program := shutil.which("dot")):
        raise FileError("dot: error: SVG needs Graphviz, which is not installed; --format dot works without it")
    result = subprocess.run([program, "-Tsvg"], input=dot.encode(), capture_output=True, check=False)
    if result.returncode:
        raise FileError(f"dot: error: Graphviz failed: {result.stderr.decode(errors='replace').strip()}")
    return result.stdout


def _edges(program: Program, one_tape: bool) -> Iterator[Edge]:
    """Breadth first. A state with one way in and one way out is passed through."""
    reached, ways_in = [0], Counter({0: 2})
    for state in reached:
        for arc in program.arcs(state):
            ways_in[arc.target] += 1
            reached += [arc.target] * (ways_in[arc.target] == 1)
    queue, seen = [0], {0}
    for state in queue:
        for first in program.arcs(state):
            arcs = [first]
            while ways_in[end := arcs[-1].target] == len(program.arc_numbers(end)) == 1 and not program.finals[end]:
                arcs += program.arcs(end)
            yield Edge(state, end, list(_parts(program, arcs, one_tape)))
            if end not in seen:
                seen.add(end)
                queue.append(end)


def _parts(program: Program, arcs: list[Arc], one_tape: bool) -> Iterator[tuple[str, str]]:
    def literal(arc: Arc) -> str:
        if arc.kind == Kind.WRITE:
            return program.strings[arc.value] if len(program.strings[arc.value]) == 1 else ""
        charset = program.charsets[arc.value] if arc.kind <= Kind.COPY else ()
        return chr(charset[0][0]) if size_of(charset) == 1 else ""

    for (kind, is_string), group in groupby(arcs, key=lambda arc: (arc.kind, bool(literal(arc)))):
        if is_string:
            text = "".join(map(literal, group))
            names = [
                as_string(text[n : n + LONGEST_LINE], program.byte_mode) for n in range(0, len(text), LONGEST_LINE)
            ]
        else:
            names = [_name(program, arc) for arc in group]
        colour, mark = STYLES.get(kind, (CONTROL, ""))
        yield from ((READING, name) if one_tape and colour != CONTROL else (colour, mark + name) for name in names)


def _name(program: Program, arc: Arc) -> str:
    if arc.kind == Kind.WRITE:
        return readable(program.strings[arc.value], program.byte_mode)
    if arc.kind > Kind.COPY:
        return Kind(arc.kind).name
    charset = program.charsets[arc.value]
    spelled = spell_class(charset, program.byte_mode)[1:-1]
    if len(spelled) > LONGEST_SET:
        return f"{spelled[:LONGEST_SET]}…] ({size_of(charset):,})"
    return "any" if spelled == "[^]" else spelled


def _label(edge: Edge) -> str:
    lines = (f'<font color="{colour}">{escape(text)}</font>' for colour, text in edge.parts)
    return "<br/>".join(lines).replace("\\", "\\\\")  # Graphviz reads \N and the like even here.
