"""What a tool is pointed at: a rule of a grammar, a compiled machine, or an automaton in a file."""

import os
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from fst.api.compiling import compile, grammar_text
from fst.api.machine import Machine, machine_from_bytes
from fst.errors import GrammarError
from fst.files.reading import read_chunks
from fst.files.sources import read_bytes, source_name
from fst.inspection.search.paths import Move
from fst.machine import storage
from fst.machine.program import Kind, Program, Rule
from fst.reports.expected import visible
from fst.simulator.readings import Readings
from fst.syntax.limits import DEFAULT_LIMITS, Limits

if TYPE_CHECKING:
    from fst.compiler import Grammar


class Subject:
    """Nothing is parsed or compiled until it is asked for."""

    def __init__(
        self,
        path: str | os.PathLike[str],
        rule: str | None = None,
        byte_mode: bool = False,
        limits: Limits = DEFAULT_LIMITS,
        encoding: str | None = None,
    ) -> None:
        self.name, data = source_name(path), b"".join(read_chunks(path, encoding) if encoding else read_bytes(path))
        self.rule, self.byte_mode, self._limits = rule, byte_mode, limits
        self.notes: list[str] = []
        self._readings: dict[int, Readings] = {}
        self._text: str | None = None
        if storage.is_machine(data):
            if rule is not None:
                raise self.lacks_rules("--rule")
            self.machine = machine_from_bytes(data, self.name)
            self.byte_mode = self.machine.program.byte_mode
        else:
            self._text = grammar_text(data, self.name)

    @cached_property
    def grammar(self) -> "Grammar | None":
        """None for a compiled machine."""
        if self._text is None:
            return None
        from fst.compiler import Grammar

        return Grammar(self._text, self.name, byte_mode=self.byte_mode, limits=self._limits)

    @cached_property
    def machine(self) -> Machine:
        text = self._text or ""
        machine = compile(text, rule=self.rule, name=self.name, byte_mode=self.byte_mode, limits=self._limits)
        self.notes += machine.warnings
        return machine

    @property
    def program(self) -> Program:
        return self.machine.program

    def lacks_rules(self, wanted: str) -> GrammarError:
        return GrammarError(f"{self.name}: error: {wanted} needs the grammar, and this is a compiled machine")

    def drop_further_tapes(self) -> None:
        """Lets a rule that keeps fonts on a third tape be looked at by itself."""
        if self.rule and self.grammar and self.grammar.term(self.rule).tapes > 2:
            self.notes.append(f"{self.name}: note: `{self.rule}` has more than two tapes; the others are left out")
            self._text, self.rule = f"{self._text}\n{self.rule} $ (0,1);", None
            del self.grammar

    def outputs(self, text: str, limit: int) -> list[str]:
        """Shortest first, in the grammar's own characters."""
        return self._readings.setdefault(limit, Readings(self.program, limit)).of(text)

    def rules_along(self, path: Sequence[Move]) -> list[tuple[Rule, ...]]:
        """For each move the rules that it lies in, outermost first. A compiled machine knows only one of them."""
        if self.grammar is None:
            states = [0, *(move.node >> 1 for move in path)][:-1]
            return [tuple(self.program.active_rules([state])[:1]) for state in states]
        steps = [(move.kind, move.written if move.kind == Kind.WRITE else move.read) for move in path]
        return self.grammar.rules_along(self.rule, steps)

    def readable(self, text: str) -> str:
        return readable(text, self.byte_mode)

    def quoted(self, text: str) -> str:
        return as_string(text, self.byte_mode)


def readable(text: str, byte_mode: bool) -> str:
    """On one line, with the escapes of an INR string."""
    text = text.replace("\\", "\\\\")
    if byte_mode:
        text = text.encode("latin-1", "replace").decode(errors="backslashreplace")
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else visible(c) if ord(c) < 0x100 else f"\\u{{{ord(c):x}}}" for c in text)


def as_string(text: str, byte_mode: bool) -> str:
    """Ready to be pasted into an `:example`."""
    return "'" + readable(text, byte_mode).replace("'", "\\'") + "'"


def place_of(rule: Rule) -> str:
    return f"{rule.grammar}:{rule.line}"
