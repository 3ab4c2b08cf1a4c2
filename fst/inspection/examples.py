"""Runs the :example, :accepts and :rejects statements of grammars."""

import os
from collections.abc import Iterable, Iterator
from glob import escape, glob
from typing import TYPE_CHECKING, NamedTuple

from fst.errors import FileError, GrammarError
from fst.files.locations import shipped_grammar
from fst.inspection.search.paths import find_path
from fst.inspection.subject import Subject
from fst.machine.program import Program
from fst.simulator.readings import Readings

if TYPE_CHECKING:
    from fst.compiler import Example, Grammar

OUTPUTS_SHOWN = 5


class Outcome(NamedTuple):
    example: "Example"
    failure: str | None  # The message.


def grammar_files(paths: Iterable[str]) -> Iterator[str]:
    """A folder stands for the .inr files in it, at any depth."""
    for path in paths:
        found = sorted(glob(f"{escape(path)}/**/*.inr", recursive=True)) if os.path.isdir(path) else [path]
        if not found:
            raise FileError(f"{path}: error: there is no .inr file in this folder")
        yield from map(os.path.normpath, found)


class ExampleRunner:
    """Runs the examples of included files too, apart from the standard library, and none of them twice."""

    def __init__(self) -> None:
        self._done: set[tuple[str, int, str]] = set()

    def run(self, subject: Subject) -> Iterator[Outcome]:
        if (grammar := subject.grammar) is None:
            raise subject.lacks_rules("running examples")
        if not grammar.rules and not grammar.examples:
            grammar.term()  # Refuses an empty file.
        library = os.path.realpath(shipped_grammar("std.inr"))
        programs: dict[object, Program] = {}
        for example in grammar.examples:
            file = os.path.realpath(example.span.source.name)
            key = (file, example.span.start, example.text)
            if key in self._done or file == library != os.path.realpath(subject.name):
                continue
            self._done.add(key)
            try:
                if example.subject not in programs:
                    programs[example.subject] = _program_for(grammar, example)
            except GrammarError as error:
                yield Outcome(example, example.span.message("error", "this example cannot be run") + f"\n{error}")
            else:
                yield Outcome(example, _failure(subject, programs[example.subject], example))


def _program_for(grammar: "Grammar", example: "Example") -> Program:
    if example.kind != "example" and example.subject.tapes > 2:
        return grammar.tape_program(example.subject, 0)
    return grammar.program(example.subject, named=False)


def _failure(subject: Subject, program: Program, example: "Example") -> str | None:
    outputs = Readings(program, len(example.outputs) + OUTPUTS_SHOWN).of(example.text)
    text = subject.quoted(example.text)

    def report(cause: str, *rows: tuple[str, str]) -> str:
        span = example.span
        heading = f"{span.source.name}:{span.line}:{span.column}: error: {example.subject_text} {cause}"
        return "\n".join([heading, *(f"{name + ':' if name else '':>10} {value}" for name, value in rows)])

    if example.kind == "rejects":
        return report(f"accepts {text}, and should reject it") if outputs else None
    if not outputs:
        read = "".join(move.read for move in find_path(program, example.text, None))
        caret = " " * (len(subject.quoted(read)) - 1) + ("^ ends too soon" if read == example.text else "^ fails here")
        return report("rejects a text that it should accept", ("input", text), ("", caret))
    if example.kind == "accepts" or set(outputs) == set(example.outputs):
        return None
    expected, found = (", ".join(map(subject.quoted, texts)) for texts in (example.outputs, outputs))
    return report("writes something else", ("input", text), ("expected", expected), ("written", found))
