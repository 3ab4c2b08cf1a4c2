"""The syntax tree. Every node knows where it was written; names are not yet told apart from symbols."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from fst.errors import InrkitError
from fst.syntax.source import Span


@dataclass
class Node:
    span: Span


@dataclass
class Name(Node):
    """A rule, a parameter or a symbol, with its tape prefix if it has one."""

    text: str
    back_quoted: bool = False


@dataclass
class Words(Node):
    """Any one of some strings. `'abc'` has one, `^` has the empty one, and `{}` has none."""

    words: list[str]


@dataclass
class Entries(Node):
    """A stretch of a long union, in which each entry is a string or a pair of strings."""

    words: list[str]
    pairs: list[tuple[str, str]]


@dataclass
class CharacterClass(Node):
    """`"[a-z]"`"""

    ranges: tuple[tuple[int, int], ...]


@dataclass
class Anchor(Node):
    """`<edge>`, `<start>` or `<end>`"""


@dataclass
class Operation(Node):
    """An operator, as it is written, on its operands. Concatenation is "concatenate" and `(A, B)` is "tuple".

    A run of one binary operator is one node, so a long union is wide and not deep. `span` is the operator's.
    """

    operator: str
    operands: list[Node]
    argument: str | None = None  # What follows a colon operator: a count, a file or a rule.
    depth: int = 1


@dataclass
class Call(Operation):
    """`Name<A, B>`, where `operator` is the name."""


@dataclass
class Rewrite(Operation):
    """`A ~> B` or `A ~>? B`. The operands are A, B, the left context and the right context."""


@dataclass
class Assignment(Node):
    """`Name = A;` or `Name<X, Y> = A;`. `span` is the name's."""

    name: Name
    parameters: list[str]
    body: Node


@dataclass
class Evaluation(Node):
    """`A;`"""

    body: Node


@dataclass
class Command(Node):
    """`:list;`, `:include 'std.inr';` and the like."""

    word: str
    argument: str | None


@dataclass
class Claim(Node):
    """`:example`, `:accepts` or `:rejects`"""

    kind: str
    subject: Node
    subject_text: str
    texts: list[str]
    outputs: list[str] = field(default_factory=list)


@dataclass
class Broken(Node):
    """A statement that does not parse."""

    error: InrkitError


Statement = Assignment | Evaluation | Command | Claim | Broken


def nodes_in(root: Node) -> Iterator[Node]:
    """The expressions in a statement or an expression, in the order written."""
    pending = [root]
    while pending:
        yield (node := pending.pop())
        match node:
            case Operation(operands=operands):
                pending += reversed(operands)
            case Assignment(body=body) | Evaluation(body=body) | Claim(subject=body):
                pending.append(body)
