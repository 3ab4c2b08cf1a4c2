"""Runs statements one by one as INR does: every rule is evaluated, and a bad statement stops nothing."""

from collections.abc import Callable
from importlib.resources import files
from time import process_time
from unicodedata import normalize

from fst.algebra.labels import name_of
from fst.compiler.actions import carry_out, size_line
from fst.compiler.evaluator import Evaluator
from fst.compiler.operators import ACTIONS
from fst.compiler.scope import Scope, Step
from fst.compiler.terms import Action
from fst.errors import InrkitError
from fst.files.writing import replacing_text
from fst.syntax.character_classes import spell_class
from fst.syntax.limits import DEFAULT_LIMITS, Limits
from fst.syntax.literals import escape
from fst.syntax.parser import is_blank
from fst.syntax.source import Source
from fst.syntax.tree import Assignment, Command, Evaluation, Operation


class Session:
    """Results go to standard output, and errors and warnings to `tell`."""

    def __init__(self, tell: Callable[[str], None], byte_mode: bool = False, limits: Limits = DEFAULT_LIMITS) -> None:
        self.failures = 0
        self.has_quit = False
        self.reports_sizes = False
        self._tell = tell
        self._scope = Scope(byte_mode, limits)
        self._evaluator = Evaluator(byte_mode, limits)

    @property
    def rule_names(self) -> list[str]:
        return list(self._scope.rules)

    def run_file(self, text: str, name: str) -> None:
        if is_blank(text):
            self.failures += 1
            self._tell(f"{name}: error: the grammar is empty: it has no statement to run")
        self.run(text, name)

    def run(self, text: str, name: str) -> None:
        # Typed and pasted statements have not been through the file reader, which composes accents.
        for step in self._scope.read(Source(name, normalize("NFC", text))):
            context = self._scope.context
            actions, warnings = context.actions, [*self._scope.take_misspellings(), *context.warnings]
            context.actions, context.warnings = [], []
            for warning in warnings:
                self._tell(warning)
            try:
                self._take(step, actions)
            except InrkitError as error:
                self.failures += 1
                self._tell(str(error))
            if self.has_quit:
                return

    def _take(self, step: Step, actions: list[Action]) -> None:
        statement, term = step.statement, step.term
        if step.error:
            raise step.error
        if term and not (term.owner and term.owner.standard and isinstance(statement, Assignment)):
            try:
                value = self._evaluator.value(term)
            except InrkitError:
                self._scope.mark_failed(statement)
                raise
            if isinstance(statement, Assignment) and self.reports_sizes:
                _show([f"{statement.name.text}: {size_line(value)}"])
        if term and isinstance(statement, Evaluation):
            body = statement.body
            if not (isinstance(body, Operation) and body.operator in ACTIONS):
                actions.append(Action(":pr", term, None, statement.span))
        for action in actions:
            carry_out(action, self._evaluator)
        if isinstance(statement, Command):
            self._obey(statement.word)

    def _obey(self, command: str) -> None:
        match command:
            case "quit" | "bye":
                self.has_quit = True
            case "report" | "noreport":
                self.reports_sizes = command == "report"
            case "list":
                _show(self._rule_lines())
            case "alph":
                _show([" ".join(self._symbols())])
            case "time":
                _show([f"{process_time():.2f} seconds"])
            case "free":
                self._evaluator.forget()
            case "help":
                _show(files("fst.compiler").joinpath("help.txt").read_text(encoding="utf-8").splitlines())

    def _rule_lines(self) -> list[str]:
        return [
            f"{name}: {size_line(self._evaluator.value(rule.term))}"
            if rule.term
            else f"{name}<{', '.join(rule.parameters)}>"
            for name, rule in self._scope.rules.items()
            if not (rule.failed or rule.standard)
        ]

    def _symbols(self) -> list[str]:
        """Those of the rules so far, with the blocks that their classes leave."""
        terms = [rule.term for rule in self._scope.rules.values() if rule.term and not rule.standard]
        self._evaluator.admit(*terms)
        names = {name_of(label) for term in terms for label in self._evaluator.value(term).used_labels().tolist()}
        alphabet = self._evaluator.alphabet
        blocks = [block for block in alphabet.blocks if block.stand_ins[0] in names]
        names.difference_update(*(block.stand_ins for block in blocks))
        classes = [spell_class(block.charset, alphabet.byte_mode) for block in blocks]
        return [*(escape(name, alphabet.byte_mode) for name in sorted(names)), *classes]


def _show(lines: list[str]) -> None:
    with replacing_text(None) as output:
        output.writelines(f"{line}\n" for line in lines)
