"""In INR a misspelt rule silently becomes a symbol. This says when a symbol was probably meant to be a rule."""

import re
from collections.abc import Iterable
from functools import cache

from fst.algebra.labels import split_tape
from fst.compiler.terms import Definition
from fst.files.locations import shipped_grammar
from fst.files.reading import read_text
from fst.syntax.source import Span
from fst.syntax.tree import Assignment, Name, Node, Operation, Statement, nodes_in

STANDARD_LIBRARY = "std.inr"
_BARE_CLASS = re.compile(r"\[\^?(\w-\w)+[\w.]*\]")
_CONTROLS = ("ECHO", "NOECHO", "RESTART")


def nearest(name: str, candidates: Iterable[str]) -> str | None:
    """The candidate that is a slip or two away, if any. Short names may differ in case only."""
    from rapidfuzz.distance import OSA

    allowed = 0 if len(name) < 4 else 1 if len(name) < 8 else 2
    distances = (
        (OSA.distance(name.lower(), other.lower(), score_cutoff=allowed), OSA.distance(name, other), other)
        for other in candidates
        if other != name
    )
    distance, _, best = min(distances, default=(allowed + 1, 0, ""))
    return best if distance <= allowed else None


@cache
def _standard_names() -> frozenset[str]:
    return frozenset(re.findall(r"^(\w+)(?:<.*>)? *=", read_text(shipped_grammar(STANDARD_LIBRARY)), re.MULTILINE))


def regex_habit(node: Node) -> str | None:
    """A warning about what is good INR, but was surely meant as a regular expression."""
    text, start = node.span.source.text, node.span.start
    if isinstance(node, Name) and text.startswith((".*", ".+"), start):
        return node.span.message("warning", "`.` is a full stop", "any character is ~{}; write '.' for a full stop")
    if isinstance(node, Operation) and node.operator == "tuple" and (found := _BARE_CLASS.match(text, start)):
        span = node.span._replace(end=found.end())
        return span.message(
            "warning", f"`{found[0]}` writes a difference on tape 1", f'for a class, write "{found[0]}"'
        )
    return None


class Names:
    """What the files of a grammar define, and which long symbols they use on purpose, wherever they do so."""

    def __init__(self) -> None:
        self._defined: dict[str, Span] = {}
        self._taped: set[str] = set()

    def survey(self, statements: Iterable[Statement]) -> None:
        for statement in statements:
            if isinstance(statement, Assignment):
                self._defined.setdefault(statement.name.text, statement.span)
            for node in nodes_in(statement):
                if isinstance(node, Name) and (taped := split_tape(node.text))[0] is not None:
                    self._taped.add(taped[1])

    def advice(self, name: str, span: Span, owner: Definition | None) -> str | None:
        """What to do about a name that was used as a rule and is none."""
        if owner and owner.name == name:
            return "a rule cannot use itself; repeat with * or +"
        if place := self._defined.get(name):
            return f"`{name}` is defined later ({place.seen_from(span)}); a rule must come before its use"
        if name in ("..", "..."):
            return 'for a range, write "[a-z]"'
        if re.fullmatch(r"[0-9]\.", name):
            return "a tape number goes with one symbol; to write a string, use ['text']"
        if name in _CONTROLS:
            return f"did you mean `1.{name}`?"
        others = (other for other in self._defined if not owner or other != owner.name)
        if other := nearest(name, [*others, *(owner.parameters if owner else [])]):
            where = f" ({self._defined[other].seen_from(span)})" if other in self._defined else ""
            return f"did you mean `{other}`{where}?"
        if name in _standard_names():
            return f"`{name}` is in the standard library; begin with :include '{STANDARD_LIBRARY}';"
        return None

    def warning(self, symbol: Name, owner: Definition | None) -> str | None:
        tape, name = split_tape(symbol.text)
        if tape is not None:
            return self._warning_on_tape(symbol, tape, name)
        # `Wbold` in a font grammar answers to `2.Wbold` elsewhere, however near it is to the rule `Bold`.
        if name not in self._defined and (len(name) == 1 or name in self._taped or name in _CONTROLS):
            return None
        advice = self.advice(name, symbol.span, owner)
        when = " yet" if name in self._defined else ""
        cause = f"`{name}` is not a rule{when}, so it is read as one symbol"
        return symbol.span.message("warning", cause, advice) if advice else None

    def _warning_on_tape(self, symbol: Name, tape: int, name: str) -> str | None:
        if tape != 1 or len(name) == 1 or name in _CONTROLS:
            return None
        cause = f"`{symbol.text}` writes the text `{name}`"
        if control := nearest(name, _CONTROLS):
            return symbol.span.message("warning", cause, f"did you mean `1.{control}`?")
        if name in self._defined:
            return symbol.span.message("warning", cause, f"to write the words of the rule `{name}`, use [{name}]")
        return None
