"""Turns one statement's expression into a term: names become rules or symbols, and rules with parameters are expanded.

Tape counts are known at this point, so a mistake in them is reported even in a rule that is never evaluated.
"""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from itertools import groupby
from operator import or_

from fst.algebra import labels
from fst.compiler import loading
from fst.compiler.names import Names, nearest
from fst.compiler.operators import ACTIONS, COERCIONS, COMMANDS, OPERATORS
from fst.compiler.terms import Action, Definition, Term, Trait
from fst.errors import GrammarError
from fst.machine.program import CharSet, merge_ranges
from fst.syntax.builder import SOURCES
from fst.syntax.character_classes import any_character, unicode_property
from fst.syntax.limits import Limits
from fst.syntax.source import Span
from fst.syntax.tree import Anchor, Call, CharacterClass, Name, Node, Operation, Rewrite, Words

ALPHABET_RULES, WORD_RULE = ("_Sigma_", "SIGMA"), "_Word_"
_STATES_PER_EXPANSION = 100
_SYMBOL_TRAITS = {labels.RESTART: Trait.RESTART} | dict.fromkeys(labels.ECHO_ON + labels.ECHO_OFF, Trait.ECHO)
_ANCHOR_TRAITS = {"<edge>": Trait.EDGE, "<start>": Trait.START, "<end>": Trait.END}


class FollowOnError(GrammarError):
    """A rule is used whose own definition failed."""


@dataclass
class Context:
    """What all the statements of a grammar share."""

    byte_mode: bool
    limits: Limits
    names: Names = field(default_factory=Names)
    warnings: list[str] = field(default_factory=list)
    dependencies: list[str] = field(default_factory=list)
    actions: list[Action] = field(default_factory=list)  # Not yet carried out.
    expansions: dict[tuple[Definition, tuple[Term, ...]], Term] = field(default_factory=dict)


@dataclass
class Resolver:
    context: Context
    rules: Mapping[str, Definition]
    owner: Definition | None
    arguments: Mapping[str, Term] = field(default_factory=dict)
    depth: int = 0
    call_site: Span | None = None  # Inside the standard library, where the user's grammar called it.

    def resolve(self, node: Node) -> Term:
        match node:
            case Name():
                return self._name(node)
            case Words():
                return self._words(node.words, node.span)
            case CharacterClass():
                return self._class(node.ranges, node.span)
            case Anchor():
                return self._leaf("symbol", (0, node.span.text), node.span, traits=_ANCHOR_TRAITS[node.span.text])
        assert isinstance(node, Operation)
        operands = [self.resolve(operand) for operand in node.operands]
        if isinstance(node, Call):
            return self._call(node, operands)
        if isinstance(node, Rewrite):
            return self._rewrite(node, operands)
        if node.operator.startswith(":"):
            return self._colon(node, operands[0]) if operands else self._source(node)
        return self._operation(node.operator, operands, node.span)

    def rule_term(self, name: str, span: Span) -> Term:
        if name not in self.rules:
            raise span.error(f"there is no rule `{name}`", self.context.names.advice(name, span, self.owner) or "")
        definition = self._usable(name, span)
        if definition.term is None:
            raise span.error(f"`{name}` needs arguments", f"write {name}<{', '.join(definition.parameters)}>")
        return definition.term

    def _usable(self, name: str, span: Span) -> Definition:
        definition = self.rules[name]
        if definition.failed:
            where = definition.span.seen_from(span)
            raise FollowOnError(span.message("error", f"`{name}` cannot be used, as its definition ({where}) failed"))
        definition.users.add(self.owner)
        return definition

    def _name(self, node: Name) -> Term:
        if is_rule_name(node, self.rules, self.arguments):
            return self.arguments.get(node.text) or self.rule_term(node.text, node.span)
        tape, name = labels.split_tape(node.text)
        if not tape and len(name) == 1:
            return self._words([name], node.span)
        traits = _SYMBOL_TRAITS.get(labels.label(tape or 0, name), Trait.NONE)
        return self._leaf("symbol", (tape or 0, name), node.span, 1 + (tape or 0), traits)

    def _call(self, node: Call, arguments: list[Term]) -> Term:
        name = node.operator
        if name not in self.rules:
            return self.rule_term(name, node.span)
        called, limits = self._usable(name, node.span), self.context.limits
        if called.body is None:
            raise node.span.error(f"`{name}` has no parameters", "for the character, write '<'")
        if len(arguments) != len(called.parameters):
            wanted = f"write {name}<{', '.join(called.parameters)}> ({called.span.seen_from(node.span)})"
            raise node.span.error(f"`{name}` takes {len(called.parameters)}, not {len(arguments)}, arguments", wanted)
        key, depth = (called, tuple(arguments)), self.depth + getattr(called.body, "depth", 1)
        if depth > limits.max_depth:
            raise node.span.over_limit(
                f"rules with parameters are nested more than {limits.max_depth} deep", "--max-depth"
            )
        if len(self.context.expansions) > max(1000, limits.max_states // _STATES_PER_EXPANSION):
            raise node.span.over_limit("rules with parameters are expanded too many times", "--max-states")
        if key not in self.context.expansions:
            inside = replace(
                self,
                rules=called.visible,
                arguments=dict(zip(called.parameters, arguments, strict=True)),
                depth=depth,
                call_site=(self.call_site or node.span) if called.standard else None,
            )
            self.context.expansions[key] = inside.resolve(called.body)
        return self.context.expansions[key]

    def _operation(self, operator: str, operands: list[Term], span: Span) -> Term:
        if operator in ("|", "{}"):
            words = [word for operand in operands if operand.operator == "words" for word in operand.data]
            others = [operand for operand in operands if operand.operator != "words"]
            operands = [self._words(words, span), *others] if words or not others else others
            return self._apply("|", operands, span) if len(operands) > 1 else operands[0]
        if operator == "concatenate":
            parts: list[Term] = []
            for is_string, run in groupby(operands, lambda part: part.operator == "words" and len(part.data) == 1):
                parts += [self._words(["".join(part.data[0] for part in run)], span)] if is_string else run
            return self._apply(operator, parts, span) if len(parts) > 1 else parts[0]
        if operator == "~":
            return self._apply("~", [*operands, self._class(any_character(self.context.byte_mode), span)], span)
        if operator in ("||", "tuple") or len(operands) == 1:
            return self._apply(operator, operands, span)
        if operator == "@" and len(operands) > 3 and all(map(is_cascade, operands)):
            # Composition is associative. In halves, a long cascade builds few large automata, and an edit spoils few.
            middle = len(operands) // 2
            operands = [self._operation("@", half, span) for half in (operands[:middle], operands[middle:])]
        return reduce(lambda left, right: self._binary(operator, left, right, span), operands)

    def _binary(self, operator: str, left: Term, right: Term, span: Span) -> Term:
        if operator in ("&", "-", "!") and max(left.tapes, right.tapes) > 1:
            cause = f"on several tapes `{operator}` compares words symbol by symbol, so the order of reads and writes matters"
            self._warn(span, cause, "to restrict what a rule reads, write Allowed @@ Rule")
        if (
            operator in ("@", "@@")
            and left.tapes == 2
            and left.traits & (Trait.ECHO | Trait.RESTART)
            and is_cascade(right)
        ):
            cause = "a rewrite rule does not read 1.ECHO, 1.NOECHO or 1.RESTART, so paths that write them are lost"
            self._warn(span, cause, "apply :deecho to the left side, or run the two as passes with --then")
        return self._apply(operator, [left, right], span)

    def _rewrite(self, node: Rewrite, operands: list[Term]) -> Term:
        parts = ("what is replaced", "the replacement", "the context :after", "the context :before")
        allowed = (Trait.NONE, Trait.NONE, Trait.EDGE | Trait.START, Trait.EDGE | Trait.END)
        for term, written, part, anchors in zip(operands, node.operands, parts, allowed, strict=True):
            if term.tapes > (2 if part == "the replacement" else 1):
                raise written.span.error(f"{part} cannot have {term.tapes} tapes", "take one with (A $ 0)")
            if misplaced := term.traits & Trait.ANCHOR & ~anchors:
                anchor = next(text for text, trait in _ANCHOR_TRAITS.items() if trait in misplaced)
                side = ":before" if anchor == "<end>" else ":after" if anchor == "<start>" else ":after or :before"
                raise written.span.error(f"`{anchor}` cannot stand in {part}", f"put it in a context, with {side}")
        byte_mode, in_words = self.context.byte_mode, self._words([], node.span)
        if Trait.EDGE in operands[2].traits | operands[3].traits:
            in_words = (
                self.rule_term(WORD_RULE, node.span)
                if WORD_RULE in self.rules
                else self._class(_word_characters(byte_mode), node.span)
            )
        term = self._apply(
            node.operator, [*operands, self._class(any_character(byte_mode), node.span), in_words], node.span
        )
        term.traits &= ~(Trait.ANCHOR | Trait.ECHO)
        return term

    def _colon(self, node: Operation, operand: Term) -> Term:
        operator, span = node.operator, node.span
        if operator in (":N", ":(N)"):
            count = int(node.argument or 0)
            tapes = operand.tapes if operator == ":N" else _tapes_of_power(operand.tapes, count)
            return self._apply(operator, [operand], span, count, tapes)
        if operator in ACTIONS:
            self.context.actions.append(Action(operator, operand, node.argument, span))
            return operand
        if operator not in OPERATORS and operator not in COERCIONS:
            raise unknown_colon_word(node)
        if node.argument is not None:
            raise span.error(
                f"`{operator}` applies to all before it, and ends the expression", f"write (A {operator}) B"
            )
        if operator == ":comp":
            name = next((name for name in ALPHABET_RULES if name in self.rules), None)
            if name is None:
                raise span.error("`:comp` needs an alphabet", "define it first, as in _Sigma_ = {a, b}; or use :acomp")
            return self._apply(operator, [operand, self.rule_term(name, span)], span)
        return operand if operator in COERCIONS else self._apply(operator, [operand], span)

    def _source(self, node: Operation) -> Term:
        if node.operator[1:] not in SOURCES:
            raise unknown_colon_word(node)
        name = node.argument if node.argument is not None or not self.owner else self.owner.name
        if not name or "\0" in name:
            raise node.span.error(f"`{node.operator}` needs a name after it")
        if node.operator == ":get":
            return self.rule_term(name, node.span)
        if node.operator in (":load", ":read"):
            # The grammar may load what it has just saved, whether or not that is carried out.
            for action in reversed(self.context.actions):
                if action.operator in (":save", ":pr") and action.argument == name:
                    return action.term
        path = loading.find_file(name, node.span, name)
        self.context.dependencies.append(os.path.abspath(path))
        return loading.load(node.operator, path, node.span, self.owner, self.context.byte_mode)

    def _apply(
        self, operator: str, operands: Sequence[Term], span: Span, count: int | None = None, tapes: int = 0
    ) -> Term:
        span, row, counts = self.call_site or span, OPERATORS[operator], [operand.tapes for operand in operands]
        if row.needs_tapes and (wrong := next((count for count in counts if count != row.needs_tapes), None)):
            wanted = "one tape" if row.needs_tapes == 1 else "two tapes"
            raise span.error(f"`{operator}` works on {wanted}, and this has {wrong}")
        if (tapes := tapes or row.tapes(counts)) > labels.MAX_TAPES:
            raise span.error(f"this would have {tapes} tapes, and {labels.MAX_TAPES} is the most")
        traits = reduce(or_, (operand.traits for operand in operands))
        if operator == ":deecho" or tapes == 1:
            traits &= ~Trait.ECHO
        return Term(operator, operands, span, self.owner, tapes, traits, count)

    def _words(self, words: Sequence[str], span: Span) -> Term:
        return self._leaf("words", tuple(words), span)

    def _class(self, charset: CharSet, span: Span) -> Term:
        return self._leaf("class", charset, span, traits=Trait.CLASS)

    def _leaf(self, kind: str, data: object, span: Span, tapes: int = 1, traits: Trait = Trait.NONE) -> Term:
        return Term(kind, [], self.call_site or span, self.owner, tapes, traits, data)

    def _warn(self, span: Span, cause: str, hint: str) -> None:
        message = (self.call_site or span).message("warning", cause, hint)
        if message not in self.context.warnings:
            self.context.warnings.append(message)


def is_rule_name(node: Name, *tables: Mapping[str, object]) -> bool:
    """Back-quotes make a symbol, unless the rule was defined with them too."""
    found = next((table[node.text] for table in tables if node.text in table), None)
    if found is None or not node.back_quoted:
        return found is not None
    return isinstance(found, Definition) and "`" in found.span.text


def is_cascade(term: Term) -> bool:
    """Whether the term is a rewrite rule, or a composition that begins and ends with one."""
    first = last = term
    while first.operator in ("rule", "@"):
        first = first.operands[0]
    while last.operator in ("rule", "@"):
        last = last.operands[-1]
    return term.tapes == 2 and first.operator.startswith("~>") and last.operator.startswith("~>")


def unknown_colon_word(node: Operation) -> GrammarError:
    word = node.operator
    if word[1:] in SOURCES:
        return node.span.error(f"`{word}` takes nothing before it", f"write Name = {word} FILE;")
    if word in OPERATORS or word in COERCIONS or word in ACTIONS:
        return node.span.error(f"`{word}` needs an expression before it", f"write A {word};")
    if word[1:] in COMMANDS:
        return node.span.error(f"`{word}` is a statement by itself", "is a semicolon missing before it?")
    others = (f":{other}" for other in (*SOURCES, *COMMANDS, "after", "before", "example", "accepts", "rejects"))
    meant = nearest(word, [*OPERATORS, *COERCIONS, *ACTIONS, *others])
    return node.span.error(
        f"there is no operator `{word}`", f"did you mean `{meant}`?" if meant else "for a colon, write ':'"
    )


def _tapes_of_power(tapes: int, count: int) -> int:
    return 2 if count == 0 else max(1, count * (tapes - 2) + 2)


def _word_characters(byte_mode: bool) -> CharSet:
    ranges = [pair for category in "LMN" for pair in unicode_property(category, byte_mode) or ()]
    return merge_ranges([*ranges, (128, 255)] if byte_mode else ranges)
