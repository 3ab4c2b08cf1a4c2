"""Builds the syntax tree as the parser reduces. Each public method is named after an alias in inr.lark."""

import re

from lark import Token

from fst.syntax.character_classes import read_class
from fst.syntax.limits import Limits
from fst.syntax.literals import as_characters, unquote
from fst.syntax.source import Span
from fst.syntax.tree import (
    Anchor,
    Assignment,
    Call,
    CharacterClass,
    Claim,
    Command,
    Entries,
    Evaluation,
    Name,
    Node,
    Operation,
    Rewrite,
    Statement,
    Words,
)

SOURCES = frozenset({"load", "read", "readwords", "slurp_octets", "slurp_utf8", "get"})
_ENTRY = re.compile(r"(\()[^']*'([^']*)'[^']*'([^']*)'|'([^']*)'")


class Builder:
    """`statement` is the stretch being parsed, from whose start the tokens count."""

    def __init__(self, statement: Span, byte_mode: bool, limits: Limits) -> None:
        self._statement = statement
        self._byte_mode = byte_mode
        self._limits = limits

    def evaluation(self, body: Node) -> Statement:
        if isinstance(body, Operation) and not body.operands and body.operator[1:] not in SOURCES:
            return Command(body.span, body.operator[1:], body.argument)
        return Evaluation(self._statement, body)

    def enumeration(self, body: Node) -> Statement:
        return Evaluation(self._statement, self._checked(Operation(body.span, ":enum", [body])))

    def assignment(self, left: Node, body: Node) -> Statement:
        if isinstance(left, Name):
            return Assignment(left.span, left, [], body)
        if not isinstance(left, Call):
            raise left.span.error("only a name can stand before `=`", "a name is letters, digits, `.` and `_`")
        parameters: list[str] = []
        for parameter in left.operands:
            if not isinstance(parameter, Name):
                raise parameter.span.error("a parameter must be a name")
            if parameter.text in parameters:
                raise parameter.span.error(f"there are two parameters called `{parameter.text}`")
            parameters.append(parameter.text)
        return Assignment(left.span, Name(left.span, left.operator), parameters, body)

    def claim(self, word: Token, subject: Node, texts: list[Token], *arrow_and_outputs: list[Token]) -> Statement:
        written = Span(self._statement.source, self._span(word).end, self._span(texts[0]).start).text.strip()
        outputs = list(map(self._unquote, arrow_and_outputs[1])) if arrow_and_outputs else []
        return Claim(self._statement, word[1:].strip(), subject, written, list(map(self._unquote, texts)), outputs)

    def texts(self, *strings: Token) -> list[Token]:
        return list(strings)

    def source(self, word: Token, argument: Token | None) -> Node:
        return Operation(self._span(word), ":" + word[1:].strip(), [], self._argument(argument))

    def colon(self, operand: Node, word: Token, argument: Token | None) -> Node:
        name = word[1:].strip()
        if not (name.isascii() and name.isdigit()):
            return self._checked(Operation(self._span(word), ":" + name, [operand], self._argument(argument)))
        if argument is not None:
            raise self._span(argument).error(
                f"`:{name}` applies to all before it, and ends the expression", f"write (A :{name}) {argument}"
            )
        return self._checked(Operation(self._span(word), ":N", [operand], self._count(name, word)))

    def composition_power(self, operand: Node, power: Token) -> Node:
        count = self._count("".join(filter(str.isdigit, power)), power)
        return self._checked(Operation(self._span(power), ":(N)", [operand], count))

    def rewrite(self, target: Node, arrow: Token, replacement: Node, *contexts: Token | Node) -> Node:
        sides: dict[str, Node] = {}
        for word, context in zip(contexts[::2], contexts[1::2], strict=True):
            assert isinstance(word, Token) and isinstance(context, Node)
            if sides.setdefault(side := word[1:].strip(), context) is not context:
                raise self._span(word).error(f"the rule has `:{side}` twice", "join the two contexts with `|`")
        anywhere = Words(self._span(arrow), [""])
        operands = [target, replacement, sides.get("after", anywhere), sides.get("before", anywhere)]
        return self._checked(Rewrite(self._span(arrow), str(arrow), operands))

    def binary(self, left: Node, operator: Token, right: Node) -> Node:
        return self._extend(left, str(operator), self._span(operator), right)

    def concatenation(self, left: Node, right: Node) -> Node:
        return self._extend(left, "concatenate", left.span, right)

    def more_entries(self, left: Node, entries: Token) -> Node:
        return self._extend(left, "|", self._span(entries), self._entries(entries))

    def postfix(self, operand: Node, operator: Token) -> Node:
        return self._checked(Operation(self._span(operator), str(operator), [operand]))

    def name(self, token: Token) -> Node:
        if token.type == "NAME":
            return Name(self._span(token), as_characters(str(token), self._byte_mode))
        prefix, quote, rest = token.partition("`")
        if not (text := unquote(quote + rest, self._span(token), self._byte_mode)):
            raise self._span(token).error("a symbol needs a name", "the empty word is ^")
        return Name(self._span(token), prefix + text, back_quoted=True)

    def string(self, token: Token) -> Node:
        return Words(self._span(token), [self._unquote(token)])

    def character_class(self, token: Token) -> Node:
        return CharacterClass(self._span(token), read_class(token, self._span(token), self._byte_mode))

    def anchor(self, token: Token) -> Node:
        return Anchor(self._span(token))

    def empty_word(self, token: Token) -> Node:
        return Words(self._span(token), [""])

    def any_except(self, tilde: Token, operand: Node) -> Node:
        return self._checked(Operation(self._span(tilde), "~", [operand]))

    def set(self, opening: Token, *members: Node | Token | None) -> Node:
        nodes = [self._entries(member) if isinstance(member, Token) else member for member in members if member]
        return self._checked(Operation(self._span(opening), "{}", nodes)) if nodes else Words(self._span(opening), [])

    def tuple(self, opening: Token, *parts: Node | None) -> Node:
        nodes = [part or self.empty_word(opening) for part in parts]
        return nodes[0] if len(nodes) == 1 else self._checked(Operation(self._span(opening), "tuple", nodes))

    def shift(self, opening: Token, operand: Node) -> Node:
        return self.tuple(opening, None, operand)

    def call(self, opening: Token, *arguments: Node) -> Node:
        name, start = opening[:-1].rstrip(), self._span(opening).start
        span = Span(self._statement.source, start, start + len(name))
        return self._checked(Call(span, as_characters(name, self._byte_mode), list(arguments)))

    def _extend(self, left: Node, operator: str, span: Span, right: Node) -> Node:
        if type(left) is not Operation or left.operator != operator:
            return self._checked(Operation(span, operator, [left, right]))
        left.operands.append(right)
        return self._checked(left, [right])

    def _checked(self, node: Operation, new_operands: list[Node] | None = None) -> Operation:
        for operand in new_operands or node.operands:
            if isinstance(operand, Operation):
                node.depth = max(node.depth, operand.depth + 1)
        if node.depth > self._limits.max_depth:
            raise node.span.over_limit(f"expressions are nested more than {self._limits.max_depth} deep", "--max-depth")
        return node

    def _count(self, digits: str, token: Token) -> str:
        digits = digits.lstrip("0") or "0"
        if len(digits) > 18 or int(digits) > self._limits.max_repeat:
            raise self._span(token).over_limit(f"more than {self._limits.max_repeat:,} repetitions", "--max-repeat")
        return digits

    def _entries(self, token: Token) -> Entries:
        found = _ENTRY.findall(as_characters(token, self._byte_mode))
        pairs = [(read, written) for opening, read, written, _ in found if opening]
        return Entries(self._span(token), [word for opening, _, _, word in found if not opening], pairs)

    def _argument(self, token: Token | None) -> str | None:
        if token is None:
            return None
        return str(token) if token[0] not in "'`" else unquote(token, self._span(token), byte_mode=False)

    def _unquote(self, token: Token) -> str:
        return unquote(token, self._span(token), self._byte_mode)

    def _span(self, token: Token) -> Span:
        start = self._statement.start + (token.start_pos or 0)
        return Span(self._statement.source, start, start + len(token))
