"""A grammar with its names resolved: a graph of terms, in which a rule used twice is one node.

A term's digest depends on what it means and not on where it was written. So a value computed once, in this run or an
earlier one, is found again after the grammar around it has been edited.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import Flag, auto
from typing import Any, NamedTuple

from fst.files.cache import digest
from fst.machine.program import Rule
from fst.syntax.source import Span
from fst.syntax.tree import Node


class Trait(Flag):
    """What a term has somewhere inside it."""

    NONE = 0
    CLASS = auto()
    RESTART = auto()
    ECHO = auto()
    READS_CONTROL = auto()  # ECHO or RESTART on tape 0, as on the right of a composition.
    EDGE = auto()
    START = auto()
    END = auto()
    ANCHOR = EDGE | START | END


class Term:
    """An operator on operands, or one of the leaves below. `owner` is the rule in whose definition it was made.

    words: `data` is a tuple of strings.     paths: a tuple of Paths.            symbol: a tape and a name.
    class: a CharSet.                        automaton: a loaded Automaton.      rule: the operand's Definition.
    plan: the Paths to the right of `$`, whose digits are no characters of the text.
    """

    __slots__ = ("data", "digest", "operands", "operator", "owner", "span", "tapes", "traits")

    def __init__(
        self,
        operator: str,
        operands: Sequence["Term"],
        span: Span,
        owner: "Definition | None",
        tapes: int = 1,
        traits: Trait = Trait.NONE,
        data: Any = None,
        content: object = None,
    ) -> None:
        """`content` identifies `data` where its repr does not."""
        self.operator, self.operands, self.data = operator, tuple(operands), data
        self.span, self.owner, self.tapes, self.traits = span, owner, tapes, traits
        self.digest: str = (
            operands[0].digest
            if operator == "rule"
            else digest(operator, data if content is None else content, *(operand.digest for operand in operands))
        )


@dataclass(eq=False)
class Definition:
    """A rule. One with parameters has no term of its own, but its body and the rules that the body can see."""

    name: str
    span: Span
    included: bool = False
    standard: bool = False  # It comes from std.inr.
    parameters: list[str] = field(default_factory=list)
    term: Term | None = None
    body: Node | None = None
    visible: dict[str, "Definition"] = field(default_factory=dict)
    users: set["Definition | None"] = field(default_factory=set)  # None is a statement that defines no rule.
    failed: bool = False

    @property
    def rule(self) -> Rule:
        return Rule(self.name, self.span.source.name, self.span.line)


class Example(NamedTuple):
    """One text of an `:example`, `:accepts` or `:rejects` statement."""

    kind: str
    subject: Term
    subject_text: str
    text: str
    outputs: list[str]
    span: Span


class Action(NamedTuple):
    """A colon operator that prints or writes its operand."""

    operator: str
    term: Term
    argument: str | None
    span: Span


def operands_first(root: Term, is_done: Callable[[Term], bool] = lambda _: False) -> Iterator[Term]:
    """Each term under `root` once, after its operands, passing over those that are done. Depth is no obstacle."""
    seen: set[Term] = set()
    pending = [(root, False)]
    while pending:
        term, opened = pending.pop()
        if opened:
            yield term
        elif term not in seen and not is_done(term):
            seen.add(term)
            pending.append((term, True))
            pending += ((operand, False) for operand in reversed(term.operands))
