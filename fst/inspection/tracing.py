"""Which rule read each stretch of a text, and what it wrote."""

import os
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from fst.errors import LimitError
from fst.files.reading import read_chunks
from fst.files.sources import source_name
from fst.inspection.search.paths import Move, find_path
from fst.inspection.subject import Subject, place_of
from fst.machine import forms
from fst.machine.program import Kind, Rule
from fst.reports.faults import Fault
from fst.reports.text import format_fault
from fst.simulator.readings import Readings, least
from fst.syntax.literals import as_bytes, as_characters

WIDEST_COLUMN = 32
LONGEST_TEXT = 100_000
FORMS_FOLLOWED = 200  # From one optional rewrite rule to the next.


class Stretch(NamedTuple):
    rules: tuple[Rule, ...]  # Outermost first.
    read: str
    written: str
    restarts: bool


class Trace(NamedTuple):
    readings: list[list[Stretch]]  # Two if the text is ambiguous. If it is rejected, one that gets as far as any.
    fault: Fault | None


def text_of_argument(subject: Subject, argument: str) -> str:
    if not subject.byte_mode:
        return unicodedata.normalize("NFC", os.fsencode(argument).decode(errors="replace"))
    return as_characters(argument, byte_mode=True)


def text_of_file(subject: Subject, path: str, encoding: str | None) -> str:
    """As `inr run` reads it, but without a final newline that the grammar has no place for."""
    program = subject.program
    chunks = read_chunks(
        path,
        encoding,
        keep_line_ends=forms.names_carriage_return(program),
        keep_accents=forms.names_floating_accents(program),
        raw=program.byte_mode,
    )
    data = bytearray()
    for chunk in chunks:
        data += chunk
        if len(data) > LONGEST_TEXT:
            raise LimitError(
                f"{source_name(path)}: error: a trace takes at most {LONGEST_TEXT:,} bytes; cut out one entry"
            )
    text = data.decode("latin-1" if program.byte_mode else "utf-8")
    return text[:-1] if text.endswith("\n") and not subject.outputs(text, 1) and subject.outputs(text[:-1], 1) else text


def trace(subject: Subject, text: str, name: str = "<text>", depth: int | None = None) -> Trace:
    """With `depth`, a rule that lies deeper counts as part of the one around it."""
    if outputs := subject.outputs(text, 2):
        rewritten = _rewritings(subject, text)
        return Trace([rewritten.get(output) or _stretches(subject, text, output, depth) for output in outputs], None)
    run = subject.machine.start(on_error="stop", name=name)
    run.feed(as_bytes(text, subject.byte_mode))
    run.finish()
    fault = next(fault for fault in run.take_faults() if fault.kind != "ambiguous")
    return Trace([_stretches(subject, text, None, depth)], fault)


def _rewritings(subject: Subject, text: str) -> dict[str, list[Stretch]]:
    """For each output of a cascade of rewrite rules, the fewest rules that lead to it, and what each did."""
    if (grammar := subject.grammar) is None:
        return {}
    histories: dict[str, list[Stretch]] = {text: []}
    for rule, stage in grammar.stages(subject.rule):
        readings = Readings(grammar.program(stage, named=False), FORMS_FOLLOWED)
        later: dict[str, list[Stretch]] = {}
        for before, history in histories.items():
            for after in readings.of(before):
                longer = history if after == before else [*history, Stretch((rule,), before, after, False)]
                later[after] = min(later.get(after, longer), longer, key=len)
        histories = {form: later[form] for form in least(later, FORMS_FOLLOWED)}
    return histories


def _stretches(subject: Subject, text: str, output: str | None, depth: int | None) -> list[Stretch]:
    path = find_path(subject.program, text, output)
    steps = zip(subject.rules_along(path), path, strict=True)
    shown = ((rules[:depth], move) for rules, move in steps if move.kind not in (Kind.ECHO, Kind.NOECHO))
    stretches = []
    for rules, group in groupby(shown, key=lambda step: step[0]):
        runs: list[list[Move]] = [[]]
        for _, move in group:
            if move.kind == Kind.RESTART and runs[-1]:
                runs.append([])
            runs[-1].append(move)
        for moves in runs:
            read, written = "".join(move.read for move in moves), "".join(move.written for move in moves)
            stretches.append(Stretch(rules, read, written, moves[0].kind == Kind.RESTART))
    return stretches


def format_trace(subject: Subject, found: Trace) -> str:
    tables = [_table(list(_rows(subject, reading))) for reading in found.readings if reading]
    if found.fault:
        return "\n\n".join([*tables, format_fault(found.fault).removesuffix("= the run stopped here").rstrip(" \n")])
    if len(tables) > 1:
        return f"{tables[0]}\n\nThe text is ambiguous. It can also be read so:\n\n{tables[1]}"
    return tables[0] if tables else "The text is empty and is accepted; nothing is written."


def _rows(subject: Subject, stretches: Sequence[Stretch]) -> Iterator[tuple[str, str, str, str]]:
    """Indented by depth, with a row for each rule as it is entered."""
    before: tuple[Rule, ...] = ()
    for rules, read, written, restarts in stretches:
        for depth, rule in enumerate(rules[:-1]):
            if rules[: depth + 1] != before[: depth + 1]:
                yield "  " * depth + rule.name, place_of(rule), "", ""
        name, place = ("  " * (len(rules) - 1) + rules[-1].name, place_of(rules[-1])) if rules else ("-", "")
        read, written = (subject.quoted(part) if part else "" for part in (read, written))
        yield name, place, f"RESTART {read}".rstrip() if restarts else read, written
        before = rules


def _table(rows: list[tuple[str, str, str, str]]) -> str:
    rows = [("rule", "defined at", "read", "wrote"), *rows]
    widths = [max(len(row[column]) for row in rows) for column in range(3)]
    widths[2] = min(widths[2], WIDEST_COLUMN)
    return "\n".join("  ".join(map(str.ljust, row, [*widths, 0])).rstrip() for row in rows)
