"""In INR a misspelt rule silently becomes a symbol. This says when a symbol was probably meant to be a rule."""

import re
from collections.abc import Iterable
from functools import cache

from fst.algebra.labels import split_tape
from fst.compiler.terms import Definition
from fst.files.locations import shipped_grammar
from fst.files.reading import read_text
from fst.syntax.source import Span
from fst.syntax.tree import Assignment, Name, Operation, Statement, nodes_in

STANDARD_LIBRARY = "std.inr"
_CONTROLS = ("ECHO", "NOECHO", "RESTART")
_OTHER_NOTATIONS = {
    **dict.fromkeys(("..", "..."), 'for a range, write "[a-z]"'),
    **dict.fromkeys(("include", "import"), "to read a file, write :include 'file';"),
    **dict.fromkeys(("example", "accepts", "rejects"), "the statements :example, :accepts and :rejects need a colon"),
    "define": "a rule is written Name = A;",
    ".o.": "to compose, write A @ B",
    ".x.": "to read A and write B, write (A, B)",
}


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


class Names:
    """What the files of a grammar define, and which long symbols they use on purpose, wherever they do so."""

    def __init__(self) -> None:
        self._defined: dict[str, Span] = {}
        self._taped: set[str] = set()
        self._marks: set[str] = set()  # The long symbols of the tapes after the second.
        self._plain_symbols: dict[Span, set[str]] = {}  # Of each rule that is made of symbols alone.

    def survey(self, statements: Iterable[Statement]) -> None:
        for statement in statements:
            if isinstance(statement, Assignment):
                self._defined.setdefault(statement.name.text, statement.span)
                self._note_if_plain(statement)
            for node in nodes_in(statement):
                if isinstance(node, Name) and (taped := split_tape(node.text))[0] is not None:
                    self._taped.add(taped[1])
                    if taped[0] > 1 and len(taped[1]) > 1:
                        self._marks.add(taped[1])

    def _note_if_plain(self, rule: Assignment) -> None:
        names = set()
        for node in nodes_in(rule.body):
            if isinstance(node, Name) and node.text not in self._defined:
                names.add(node.text)
            elif not isinstance(node, Operation) or node.operator in ("@", "@@", "tuple"):
                return
        self._plain_symbols[rule.span] = names

    def advice(self, name: str, span: Span, owner: Definition | None) -> str | None:
        """What to do about a name that was used as a rule and is none."""
        if owner and owner.name == name:
            return "a rule cannot use itself; repeat with * or +"
        if place := self._defined.get(name):
            return f"`{name}` is defined later ({place.seen_from(span)}); a rule must come before its use"
        if name in _OTHER_NOTATIONS and (name[0] == "." or owner is None):
            return _OTHER_NOTATIONS[name]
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
        # It may also list marks, such as `Rbold`, that no rule happens to make.
        if name not in self._defined and owner and self._marks & self._plain_symbols.get(owner.span, set()):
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
