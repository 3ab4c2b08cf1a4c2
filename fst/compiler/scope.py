"""Reads statements in order, following includes, and keeps the rules that they define."""

import os
import re
import sys
from collections.abc import Iterator
from typing import NamedTuple

from fst.algebra.budget import state_budget
from fst.compiler.habits import habit_warnings
from fst.compiler.loading import find_file
from fst.compiler.names import STANDARD_LIBRARY
from fst.compiler.operators import COMMANDS
from fst.compiler.resolver import ALPHABET_RULES, WORD_RULE, Context, Resolver, is_rule_name, unknown_colon_word
from fst.compiler.terms import Action, Definition, Example, Term
from fst.errors import FileError, InrkitError
from fst.files.locations import shipped_grammar
from fst.files.reading import read_text
from fst.syntax.limits import DEFAULT_LIMITS, Limits
from fst.syntax.parser import parse
from fst.syntax.source import Source
from fst.syntax.tree import (
    Assignment,
    Broken,
    Call,
    Claim,
    Command,
    Evaluation,
    Name,
    Node,
    Operation,
    Statement,
    nodes_in,
)

LAST_VALUE = "_Last_"
_FRAMES_PER_LEVEL = 8


class Step(NamedTuple):
    """A statement that has been read, with the term of its expression or else its error."""

    statement: Statement
    included: bool
    term: Term | None = None
    error: InrkitError | None = None


class Scope:
    def __init__(self, byte_mode: bool, limits: Limits) -> None:
        self.context = Context(byte_mode, limits)
        self.rules: dict[str, Definition] = {}
        self.definitions: list[Definition] = []  # Also those that a later one of the same name has hidden.
        self.examples: list[Example] = []
        self._symbols: list[tuple[Name, Definition | None]] = []
        self._files: set[str] = set()
        if limits.max_depth > DEFAULT_LIMITS.max_depth:
            sys.setrecursionlimit(max(sys.getrecursionlimit(), min(500 + _FRAMES_PER_LEVEL * limits.max_depth, 10**8)))

    def read(self, source: Source, depth: int = 0) -> Iterator[Step]:
        """A statement is resolved only when the one before has been taken, so it can load what that one saved."""
        self._files.add(os.path.realpath(source.name))
        statements = list(parse(source, self.context.byte_mode, self.context.limits))
        self.context.names.survey(statements)
        standard = source.name == shipped_grammar(STANDARD_LIBRARY)
        for statement in statements:
            action_count = len(self.context.actions)
            try:
                if isinstance(statement, Command) and statement.word == "include":
                    yield from self._include(statement, depth + 1)
                    continue
                with state_budget(self.context.limits.max_states):
                    term = self._resolve(statement, depth > 0, standard)
            except InrkitError as error:
                del self.context.actions[action_count:]
                self.mark_failed(statement)
                yield Step(statement, depth > 0, error=error)
            else:
                yield Step(statement, depth > 0, term)

    def mark_failed(self, statement: Statement) -> None:
        """So that the rule's name does not quietly become a symbol."""
        if isinstance(statement, Assignment):
            name = statement.name.text
        elif isinstance(statement, Broken) and (head := re.match(r"([\w.]+)\s*(<[^<>;]*>\s*)?=", statement.span.text)):
            name = head[1]
        else:
            return
        self.rules[name] = Definition(name, statement.span, failed=True)

    def take_misspellings(self) -> list[str]:
        """Warnings about the symbols met since the last call."""
        symbols, self._symbols = self._symbols, []
        return [warning for symbol in symbols if (warning := self.context.names.warning(*symbol))]

    def _resolve(self, statement: Statement, included: bool, standard: bool) -> Term | None:
        resolver = Resolver(self.context, self.rules, None)
        match statement:
            case Broken():
                raise statement.error
            case Assignment():
                return self._define(statement, included, standard)
            case Evaluation():
                self._note_names(statement.body, None)
                term = resolver.resolve(statement.body)
                self.rules[LAST_VALUE] = Definition(LAST_VALUE, statement.span, term=term)
                return term
            case Claim():
                self._note_names(statement.subject, None)
                subject = resolver.resolve(statement.subject)
                self.examples += [
                    Example(statement.kind, subject, statement.subject_text, text, statement.outputs, statement.span)
                    for text in statement.texts
                ]
            case Command(word="pr" | "save"):
                self._print_or_save(statement, resolver)
            case Command() if statement.word not in COMMANDS:
                raise unknown_colon_word(Operation(statement.span, ":" + statement.word, []))
        return None

    def _define(self, statement: Assignment, included: bool, standard: bool) -> Term | None:
        definition = Definition(statement.name.text, statement.span, included, standard, statement.parameters)
        mentioned = self._note_names(statement.body, definition)
        if statement.parameters:
            definition.body = statement.body
            definition.visible = {
                name: self.rules[name] for name in (*mentioned, *ALPHABET_RULES, WORD_RULE) if name in self.rules
            }
        else:
            body = Resolver(self.context, self.rules, definition).resolve(statement.body)
            definition.term = Term("rule", [body], statement.span, definition, body.tapes, body.traits, definition)
        self.rules[definition.name] = definition
        self.definitions.append(definition)
        return definition.term

    def _note_names(self, body: Node, owner: Definition | None) -> set[str]:
        """Note the rules and the symbols of an expression, and return the rules' names."""
        parameters = dict.fromkeys(owner.parameters if owner else [], True)
        mentioned: set[str] = set()
        set_members: set[int] = set()
        for node in nodes_in(body):
            if isinstance(node, Call):
                if node.operator not in self.rules:
                    Resolver(self.context, self.rules, owner).rule_term(node.operator, node.span)
                mentioned.add(node.operator)
            elif isinstance(node, Operation) and node.operator == "{}":
                set_members.update(map(id, node.operands))
            elif isinstance(node, Operation) and node.operator == ":get" and node.argument in self.rules:
                mentioned.add(node.argument)
            elif isinstance(node, Name) and node.text not in parameters:
                if is_rule_name(node, self.rules):
                    mentioned.add(node.text)
                # {A, B, C} lists letters, even if a later rule is called B.
                elif not node.back_quoted and not (len(node.text) == 1 and id(node) in set_members):
                    self._symbols.append((node, owner))
        self.context.warnings += habit_warnings(body, {*mentioned, *parameters})
        for name in mentioned:
            self.rules[name].users.add(owner)
        return mentioned

    def _print_or_save(self, command: Command, resolver: Resolver) -> None:
        """`:pr Name;` prints a rule; `:save Name;` saves it under its name. Alone: the last value; every rule."""
        if command.argument is not None:
            names = [command.argument]
        elif command.word == "pr":
            names = [LAST_VALUE]
        else:
            names = [
                name for name, rule in self.rules.items() if rule.term and not rule.included and name != LAST_VALUE
            ]
        for name in names:
            file = name if command.word == "save" else None
            term = resolver.rule_term(name, command.span)
            self.context.actions.append(Action(":" + command.word, term, file, command.span))

    def _include(self, command: Command, depth: int) -> Iterator[Step]:
        if not command.argument or "\0" in command.argument:
            raise command.span.error("`:include` needs a file name", f"write :include '{STANDARD_LIBRARY}';")
        if depth > (limit := self.context.limits.max_depth):
            raise command.span.over_limit(f"files are included more than {limit} deep", "--max-depth")
        path = find_file(command.argument, command.span, shipped_grammar(command.argument))
        if os.path.realpath(path) in self._files:
            return
        try:
            text = read_text(path)
        except FileError as error:
            raise FileError(f"{error}\n{command.span.message('note', 'the file is included here')}") from None
        self.context.dependencies.append(os.path.abspath(path))
        yield from self.read(Source(path, text), depth)
