"""Places in a grammar, and the messages that point at them."""

import re
from bisect import bisect_right
from functools import cached_property
from typing import NamedTuple

from fst.errors import GrammarError, LimitError
from fst.files.columns import width

_SHOWN_BEFORE, _SHOWN_WIDTH = 70, 110


class Source:
    """The text of one grammar file."""

    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self.text = text

    @cached_property
    def line_starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer("\n", self.text))]


class Span(NamedTuple):
    """The characters of a source from `start` up to `end`."""

    source: Source
    start: int
    end: int

    @property
    def text(self) -> str:
        return self.source.text[self.start : self.end]

    @property
    def line(self) -> int:
        return bisect_right(self.source.line_starts, self.start)

    @property
    def column(self) -> int:
        return self.start - self.source.line_starts[self.line - 1] + 1

    def through(self, last: "Span") -> "Span":
        return Span(self.source, self.start, last.end)

    def seen_from(self, other: "Span") -> str:
        """`line 3`, with the file if it is not that of `other`."""
        return f"line {self.line}" + ("" if self.source is other.source else f" of {self.source.name}")

    def message(self, severity: str, cause: str, hint: str = "") -> str:
        """Place and cause, then the line with carets under the span."""
        text, line_start = self.source.text, self.source.line_starts[self.line - 1]
        line_end = len(text) if (found := text.find("\n", self.start)) < 0 else found
        first = line_start if line_end - line_start <= _SHOWN_WIDTH else max(line_start, self.start - _SHOWN_BEFORE)
        last = min(line_end, first + _SHOWN_WIDTH)
        before = ("..." if first > line_start else "") + _visible(text[first : self.start])
        after = _visible(text[self.start : last]) + ("..." if last < line_end else "")
        carets = "^" * max(1, width(_visible(text[self.start : min(self.end, last)])))
        return (
            f"{self.source.name}:{self.line}:{self.column}: {severity}: {cause}\n"
            f"{self.line:5} | {before}{after}\n"
            f"      | {' ' * width(before)}{carets} {hint}"
        ).rstrip()

    def error(self, cause: str, hint: str = "") -> GrammarError:
        return GrammarError(self.message("error", cause, hint))

    def over_limit(self, cause: str, option: str) -> LimitError:
        return LimitError(self.message("error", cause, f"{option} raises the limit"))


def _visible(text: str) -> str:
    return "".join(char if char.isprintable() else " " if char.isspace() else "\ufffd" for char in text)
