"""A whole grammar: read once, and asked for the automaton or the program of any of its rules."""

from collections.abc import Callable, Sequence
from time import process_time
from typing import NamedTuple

from fst.algebra import tapes
from fst.algebra.alphabet import Alphabet
from fst.algebra.automaton import Automaton
from fst.algebra.labels import ECHO, FIRST_LONG_SYMBOL, NOECHO, RESTART, TAPE_SHIFT, label
from fst.algebra.symbolic import blocks_in
from fst.compiler import actions, refusals
from fst.compiler.assembly import is_cascade
from fst.compiler.copies import fuse_copies
from fst.compiler.evaluator import Evaluator
from fst.compiler.lowering import lower
from fst.compiler.names import nearest
from fst.compiler.provenance import Provenance
from fst.compiler.resolver import ALPHABET_RULES, WORD_RULE, FollowOnError
from fst.compiler.scope import LAST_VALUE, Scope
from fst.compiler.tagging import first_restart
from fst.compiler.terms import Definition, Term
from fst.errors import GrammarError, InrkitError
from fst.machine.program import Kind, Program, Rule
from fst.syntax.limits import DEFAULT_LIMITS, Limits
from fst.syntax.literals import as_characters
from fst.syntax.source import Source
from fst.syntax.tree import Command

ERRORS_SHOWN = 10
_MOST_STAGES = 10_000

RuleChoice = str | Term | None
"""A rule's name, the subject of an example, or None for the grammar's product."""


class Compiled(NamedTuple):
    program: Program
    warnings: list[str]
    dependencies: list[str]  # The absolute paths of the files that were read.


class RuleSize(NamedTuple):
    name: str
    grammar: str
    line: int
    tapes: int
    states: int
    arcs: int
    seconds: float  # For this rule alone, given those that it uses.
    is_empty: bool


def compile_grammar(
    text: str,
    name: str = "<grammar>",
    *,
    rule: str | None = None,
    byte_mode: bool = False,
    limits: Limits = DEFAULT_LIMITS,
    carry_out: bool = False,
) -> Compiled:
    """`name` is the grammar's path, for messages and includes. Only with `carry_out` do :save, :pr and the like act."""
    grammar = Grammar(text, name, byte_mode=byte_mode, limits=limits)
    if carry_out:
        grammar.carry_out()
    try:
        program = grammar.program(rule)
    except GrammarError as error:
        # A warning is often the reason, unless it is about the very same place.
        place = str(error).partition(" error: ")[0]
        reasons = [warning for warning in grammar.warnings if not warning.startswith(place)]
        raise GrammarError("\n".join([str(error), *reasons[:ERRORS_SHOWN]])) from None
    warnings = list(grammar.warnings)
    if not any(program.finals):
        warnings.append(grammar.term(rule).span.message("warning", "this accepts no text at all"))
    return Compiled(program, warnings, grammar.dependencies)


class Grammar:
    """Making one costs only the parsing. A rule is evaluated when first needed. For one thread at a time."""

    def __init__(
        self, text: str, name: str = "<grammar>", *, byte_mode: bool = False, limits: Limits = DEFAULT_LIMITS
    ) -> None:
        self.name = name
        self._scope = scope = Scope(byte_mode, limits)
        self._evaluator = Evaluator(byte_mode, limits)
        self._provenances: dict[tuple[Term, Alphabet], Provenance] = {}
        self._product = self._read(Source(name, text))
        self.rules = {name: rule for name, rule in scope.rules.items() if name != LAST_VALUE}
        self.examples = scope.examples
        self.misspellings = scope.take_misspellings()
        self.warnings = [*self.misspellings, *scope.context.warnings]
        self.dependencies = list(dict.fromkeys(scope.context.dependencies))

    @property
    def alphabet(self) -> Alphabet:
        """That of the automaton returned last."""
        return self._evaluator.alphabet

    def term(self, rule: RuleChoice = None) -> Term:
        if isinstance(rule, Term):
            return rule
        if rule is None:
            if self._product is None:
                if own := [rule for rule in self._scope.definitions if not rule.included]:
                    name = own[-1].name
                    raise own[-1].span.error(
                        "there is nothing to run, as every rule has parameters", f"use one, as in Main = {name}<...>;"
                    )
                raise GrammarError(f"{self.name}: error: the grammar is empty: it has no rule or expression to run")
            return self._product
        definition = self.rules.get(as_characters(rule, self.alphabet.byte_mode))
        if definition is None:
            meant = nearest(rule, self.rules)
            raise GrammarError(
                f"{self.name}: error: there is no rule `{rule}`" + f"; did you mean `{meant}`?" * bool(meant)
            )
        if definition.term is None:
            raise definition.span.error(f"`{rule}` has parameters, so it cannot be used by itself")
        return definition.term

    def automaton(self, rule: RuleChoice = None) -> Automaton:
        """Minimal, with stand-ins for classes."""
        return self._evaluator.value(self.term(rule))

    def symbolic(self, rule: RuleChoice = None) -> Automaton:
        """Minimal, with classes as long symbols: `"[a-z]"`, and `"=[a-z]"` for the same character again."""
        return self._evaluator.symbolic(self.term(rule))

    def program(self, rule: RuleChoice = None, *, named: bool = True) -> Program:
        """Unless `named`, it lacks the rules of its states and the lines of its restart points, which saves time."""
        term = self.term(rule)
        refusals.check_tapes(term)

        def runnable() -> Automaton:
            value = tapes.without_end_marks(self.automaton(term)).minimal()
            refusals.check_symbols(term, value, self._scope.context.names)
            refusals.check_loops(term, value, self._evaluator)
            return value

        with self._evaluator.blaming(term):
            fused = self._fused(term, runnable)
            return lower(fused, self.alphabet, self._provenance(term) if named else None, first_restart(term))

    def tape_program(self, rule: RuleChoice, tape: int) -> Program:
        """One tape of any rule, to be drawn. Characters are read, and long symbols are written."""
        term = self.term(rule)
        if not 0 <= tape < term.tapes:
            raise term.span.error(f"there is no tape {tape}, as the last is {term.tapes - 1}")

        def one_tape() -> Automaton:
            value = tapes.project(self.automaton(term), tape)
            labels = value.table().labels
            return value.relabelled(labels | (labels >= FIRST_LONG_SYMBOL) << TAPE_SHIFT, 2).minimal()

        with self._evaluator.blaming(term):
            return lower(self._fused(term, one_tape), self.alphabet, None, first_restart(term))

    def stages(self, rule: RuleChoice = None) -> list[tuple[Rule, Term]]:
        """The rewrite rules of a cascade in order, each under the rule it is written in; empty for any other rule."""
        stages: list[tuple[Rule, Term]] = []
        pending = [self.term(rule)] * is_cascade(self.term(rule))
        while pending and len(stages) < _MOST_STAGES:
            term = pending.pop()
            if term.operator == "rule" or (term.operator == "@" and all(part.tapes == 2 for part in term.operands)):
                pending += reversed(term.operands)
            else:
                stages.append(
                    (Rule(term.owner.name if term.owner else "-", term.span.source.name, term.span.line), term)
                )
        return [] if pending else stages

    def rules_along(self, rule: RuleChoice, path: Sequence[tuple[int, str]]) -> list[tuple[Rule, ...]]:
        """For each step of a path from the start of `program(rule)`, the rules that it lies in, outermost first.

        A step is the kind of an arc, and the character that it reads or the string that it writes.
        """
        term = self.term(rule)
        self._evaluator.admit(term)
        controls: dict[int, int] = {Kind.ECHO: ECHO, Kind.NOECHO: NOECHO, Kind.RESTART: RESTART}
        stand_ins = {text: self.alphabet.stand_in_for(text) for kind, text in set(path) if kind <= Kind.COPY}
        labels: list[int] = []
        firsts = []
        for kind, text in path:
            firsts.append(len(labels))
            if kind <= Kind.COPY:
                labels += [label(tape, stand_ins[text]) for tape in range(1 + (kind == Kind.COPY))]
            else:
                labels.append(controls.get(kind) or label(1, text))
        found = self._provenance(term).rules_along(labels)
        return [found[first] for first in firsts]

    def unused_rules(self) -> list[Definition]:
        """The grammar's own rules that no rule, example or other statement uses, apart from its product."""
        return [
            rule
            for rule in self._scope.definitions
            if not (rule.users or rule.included or rule.name in (*ALPHABET_RULES, WORD_RULE))
            and (rule.term is None or rule.term is not self._product)
        ]

    def sizes(self) -> list[RuleSize]:
        """Evaluates every rule outside the standard library afresh, in order."""
        evaluator = Evaluator(self.alphabet.byte_mode, self._evaluator.limits, use_disk=False)
        terms = [rule.term for rule in self._scope.definitions if rule.term and not rule.standard]
        evaluator.admit(*terms)
        sizes = []
        for term in terms:
            started = process_time()
            value = evaluator.value(term)
            seconds, (name, grammar, line) = process_time() - started, term.data.rule
            sizes.append(
                RuleSize(name, grammar, line, value.tapes, value.state_count, value.arc_count, seconds, value.is_empty)
            )
        return sizes

    def carry_out(self) -> None:
        """Print and write what the grammar asks for."""
        for action in self._scope.context.actions:
            actions.carry_out(action, self._evaluator)

    def _fused(self, term: Term, evaluate: Callable[[], Automaton]) -> Automaton:
        while True:
            value = evaluate()
            if fused := fuse_copies(value, blocks_in(value, self.alphabet)):
                return fused
            if not self._evaluator.spell_out_small_classes():
                raise refusals.unwritable_class(term, value, self._evaluator)

    def _provenance(self, term: Term) -> Provenance:
        if (term, self.alphabet) not in self._provenances:
            self._provenances[term, self.alphabet] = Provenance(term, self._evaluator)
        return self._provenances[term, self.alphabet]

    def _read(self, source: Source) -> Term | None:
        """The product: the last rule or expression of the file itself, or failing that of a file that it includes."""
        own = included = None
        errors: list[InrkitError] = []
        for step in self._scope.read(source):
            if step.error and not isinstance(step.error, FollowOnError):
                errors.append(step.error)
            elif isinstance(step.statement, Command) and step.statement.word in ("quit", "bye"):
                break
            elif step.term and not step.included:
                own = step.term
            elif step.term and not (step.term.owner and step.term.owner.standard):
                included = step.term
            if len(errors) == ERRORS_SHOWN:
                break
        if errors:
            raise type(errors[0])("\n".join(map(str, errors)))
        return own or included
