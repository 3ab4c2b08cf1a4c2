"""Warnings about what is good INR, but was surely meant as a regular expression or another tool's notation."""

import re
from collections.abc import Container, Iterator

from fst.syntax.character_classes import SHORTHANDS
from fst.syntax.literals import ESCAPE
from fst.syntax.source import Span
from fst.syntax.tree import Name, Node, Operation, Rewrite, Words, nodes_in

_BARE_CLASS = re.compile(r"\[\^?(\w-\w)+[\w.]*\]")
_COUNT = re.compile(r'(?<=[\w")}])\{([1-9][0-9]*|[0-9]+,[0-9]*)\}')
_BINARY_PLUS = re.compile(r"(?<=\S )\+(?= [\w'\"])")
_ESCAPE = re.compile(rf"\\u[0-9a-fA-F]{{4}}|{ESCAPE}")

Habit = tuple[Span, str, str]
"""The place, what it means in INR, and how to write what was meant."""


def habit_warnings(body: Node, rules: Container[str]) -> list[str]:
    warnings = []
    bracketed: set[int] = set()  # `[a-z]` gets one warning, and none for its `a-z`.
    for node in nodes_in(body):
        if id(node) in bracketed:
            continue
        for span, cause, hint in _habits(node, rules):
            warnings.append(span.message("warning", cause, hint))
            if isinstance(node, Operation) and node.operator == "tuple":
                bracketed.update(map(id, nodes_in(node)))
    return warnings


def _habits(node: Node, rules: Container[str]) -> Iterator[Habit]:
    text, start = node.span.source.text, node.span.start
    match node:
        case Name() if text.startswith((".*", ".+"), start):
            yield node.span, "`.` is a full stop", "any character is ~{}; write '.' for a full stop"
        case Words() if "\\" in node.span.text:
            yield from _idle_escapes(node.span)
        case Rewrite(operands=[_, Operation(operator="/" | "||") as replacement, *_]):
            if any(isinstance(part, Name) and part.span.text == "_" for part in nodes_in(replacement)):
                cause = f"`{replacement.operator}` does not begin a context, and `_` is an underscore"
                yield replacement.span, cause, "write A ~> B :after Left :before Right"
        case Operation(operator="tuple") if found := _BARE_CLASS.match(text, start):
            span = node.span._replace(end=found.end())
            yield span, f"`{found[0]}` writes a difference on tape 1", f'for a class, write "{found[0]}"'
        case Operation(operator="-", operands=[left, right]):
            first, last = _character(left, rules), _character(right, rules)
            if first and first < last:
                span = left.span.through(right.span)
                yield span, f"`-` is a difference, so this is only `{first}`", f'for a range, write "[{first}-{last}]"'
        case Operation(operator="{}") if found := _COUNT.match(text, start):
            least = found[1].partition(",")[0]
            hint = f"for {least} times, write (A :{least})" + ", and then A? or A* for more" * ("," in found[1])
            yield node.span._replace(end=found.end()), f"`{found[0]}` is a set of symbols, not a count", hint
        case Operation(operator="+") if _BINARY_PLUS.match(text, start):
            yield node.span, "`+` repeats what stands before it", "to join two things write A B; to repeat, A+"


def _character(node: Node, rules: Container[str]) -> str:
    """The one letter or digit that a node stands for, or else nothing."""
    match node:
        case Name(text=text) if text not in rules:
            return text if len(text) == 1 and text.isalnum() else ""
        case Words(words=[text]):
            return text if len(text) == 1 and text.isalnum() else ""
    return ""


def _idle_escapes(string: Span) -> Iterator[Habit]:
    for found in _ESCAPE.finditer(string.source.text, string.start, string.end):
        written, letter = found[0], found[0][1]
        if letter == "u" and len(written) == 6 and "{" not in written:
            hint = f"write \\u{{{written[2:]}}}"
        elif len(written) > 2 or not letter.isalnum() or letter in "ntr":
            continue
        elif letter in SHORTHANDS:
            hint = f'for the class, write "[{SHORTHANDS[letter]}]"'
        else:
            hint = "for a backslash write \\\\, and for a character's code \\xHH or \\u{HHHH}"
        yield Span(string.source, *found.span()), f"`{written}` is just `{written[1:]}`", hint
