"""Turns an expression into a term: names become rules or symbols, and rules with parameters are expanded."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from fst.algebra import labels
from fst.compiler import loading
from fst.compiler.assembly import Assembler
from fst.compiler.names import Names, nearest
from fst.compiler.operators import ACTIONS, COERCIONS, COMMANDS, OPERATORS
from fst.compiler.terms import Action, Definition, Term
from fst.errors import GrammarError
from fst.syntax.builder import SOURCES
from fst.syntax.limits import Limits
from fst.syntax.source import Span
from fst.syntax.tree import Anchor, Call, CharacterClass, Entries, Name, Node, Operation, Rewrite, Words

ALPHABET_RULES, WORD_RULE = ("_Sigma_", "SIGMA"), "_Word_"
_STATES_PER_EXPANSION = 100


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
    call_site: Span | None = None

    def __post_init__(self) -> None:
        self._make = Assembler(self.owner, self.context.byte_mode, self.context.warnings, self.call_site)

    def resolve(self, node: Node) -> Term:
        match node:
            case Name() if is_rule_name(node, self.arguments, self.rules):
                return self.arguments.get(node.text) or self.rule_term(node.text, node.span)
            case Name():
                tape, name = labels.split_tape(node.text)
                return self._make.symbol(tape or 0, name, node.span)
            case Words():
                return self._make.words(node.words, node.span)
            case Entries():
                return self._make.entries(node.words, node.pairs, node.span)
            case CharacterClass():
                return self._make.character_class(node.ranges, node.span)
            case Anchor():
                return self._make.anchor(node.span)
        assert isinstance(node, Operation)
        operands = [self.resolve(operand) for operand in node.operands]
        if isinstance(node, Call):
            return self._call(node, operands)
        if isinstance(node, Rewrite):
            return self._make.rewrite(node, operands, lambda: self._special_rule([WORD_RULE], node.span))
        if node.operator.startswith(":"):
            return self._colon(node, operands[0]) if operands else self._source(node)
        return self._make.operation(node.operator, operands, node.span)

    def rule_term(self, name: str, span: Span) -> Term:
        if name not in self.rules:
            raise span.error(f"there is no rule `{name}`", self.context.names.advice(name, span, self.owner) or "")
        definition = self._usable(name, span)
        if definition.term is None:
            raise span.error(f"`{name}` needs arguments", f"write {name}<{', '.join(definition.parameters)}>")
        return definition.term

    def _special_rule(self, names: Sequence[str], span: Span) -> Term | None:
        return next((self.rule_term(name, span) for name in names if name in self.rules), None)

    def _usable(self, name: str, span: Span) -> Definition:
        definition = self.rules[name]
        if definition.failed:
            where = definition.span.seen_from(span)
            raise FollowOnError(span.message("error", f"`{name}` cannot be used, as its definition ({where}) failed"))
        definition.users.add(self.owner)
        return definition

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

    def _colon(self, node: Operation, operand: Term) -> Term:
        operator, span = node.operator, node.span
        if operator in (":N", ":(N)"):
            return self._make.power(operator, operand, int(node.argument or 0), span)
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
            if alphabet := self._special_rule(ALPHABET_RULES, span):
                return self._make.apply(operator, [operand, alphabet], span)
            raise span.error("`:comp` needs an alphabet", "define it first, as in _Sigma_ = {a, b}; or use :acomp")
        return operand if operator in COERCIONS else self._make.apply(operator, [operand], span)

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
        loaded = loading.load(node.operator, path, node.span, self.owner, self.context.byte_mode)
        if loaded.data == () or (loaded.operator == "automaton" and not loaded.data.table().finals.any()):
            self.context.warnings.append(node.span.message("warning", f"`{name}` has no words in it"))
        return loaded


def is_rule_name(node: Name, *tables: Mapping[str, object]) -> bool:
    """Back-quotes make a symbol, unless the rule was defined with them too."""
    found = next((table[node.text] for table in tables if node.text in table), None)
    if found is None or not node.back_quoted:
        return found is not None
    return isinstance(found, Definition) and "`" in found.span.text


def unknown_colon_word(node: Operation) -> GrammarError:
    word = node.operator
    if word[1:] in SOURCES:
        return node.span.error(f"`{word}` takes nothing before it", f"write Name = {word} FILE;")
    if word in OPERATORS or word in COERCIONS or word in ACTIONS:
        return node.span.error(f"`{word}` needs an expression before it", f"write A {word};")
    if word[1:] in COMMANDS:
        return node.span.error(f"`{word}` is a statement by itself", "is a semicolon missing before it?")
    others = (f":{other}" for other in (*SOURCES, *COMMANDS, "after", "before", "example", "accepts", "rejects"))
    if node.operands and node.span.source.text[node.span.start - 1].isalnum() and len(word) == 2:
        return node.span.error(f"there is no operator `{word}`", f"to read A and write {word[1]}, write (A, {word[1]})")
    meant = nearest(word, [*OPERATORS, *COERCIONS, *ACTIONS, *others])
    return node.span.error(
        f"there is no operator `{word}`", f"did you mean `{meant}`?" if meant else "for a colon, write ':'"
    )
