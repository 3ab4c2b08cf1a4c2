"""Cuts a grammar into statements and parses each by itself, so that one bad statement does not hide the rest."""

import re
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from functools import cache
from importlib.resources import files
from typing import Any, cast

from lark import Lark, UnexpectedInput

from fst.errors import InrkitError
from fst.syntax.builder import Builder
from fst.syntax.limits import DEFAULT_LIMITS, Limits
from fst.syntax.mistakes import QUOTED, explain, runaway_quote
from fst.syntax.source import Source, Span
from fst.syntax.tree import Broken, Statement

_BETWEEN_STATEMENTS = re.compile(r"(?:[\s;]+|#[^\n]*)*+")
_STATEMENT = re.compile(rf"(?:[^;'`\"#]+|#[^\n]*|{QUOTED}|\")*+(?P<end>;)?")

_builder: ContextVar[Builder] = ContextVar("builder")


class _CurrentBuilder:
    """The parser is slow to make and takes its callbacks once, so they look up the builder of the moment."""

    def __getattr__(self, alias: str) -> Callable[[list[Any]], Any]:
        if alias.startswith("_") or not hasattr(Builder, alias):
            raise AttributeError(alias)
        method = getattr(Builder, alias)
        return lambda children: method(_builder.get(), *children)


@cache
def _parser() -> Lark:
    grammar = files("fst.syntax").joinpath("inr.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", start="statement", transformer=_CurrentBuilder())


def parse(source: Source, byte_mode: bool = False, limits: Limits = DEFAULT_LIMITS) -> Iterator[Statement]:
    position = 0
    while (start := _next_start(source.text, position)) < len(source.text):
        position = _statement_at(source.text, start).end()
        if source.text[position : position + 1] in ("'", "`") and source.text[position - 1] != ";":
            position = len(source.text)
        span = Span(source, start, max(position, start + 1))
        token = _builder.set(Builder(span, byte_mode, limits))
        try:
            outcome = cast(Statement, _parser().parse(span.text))
        except UnexpectedInput as failure:
            outcome = Broken(span, explain(failure, span))
            if quote := runaway_quote(span):
                position = source.text.find("\n", quote.start) + 1 or len(source.text)
        except InrkitError as error:
            outcome = Broken(span, error)
        finally:
            _builder.reset(token)
        position = max(position, start + 1)
        yield outcome


def is_blank(text: str) -> bool:
    return _next_start(text, 0) == len(text)


def is_complete(text: str) -> bool:
    """Whether the text ends between two statements, so that a prompt need not ask for more."""
    position = 0
    while (start := _next_start(text, position)) < len(text):
        statement = _statement_at(text, start)
        if not statement["end"]:
            return False
        position = statement.end()
    return True


def _next_start(text: str, position: int) -> int:
    return cast(re.Match[str], _BETWEEN_STATEMENTS.match(text, position)).end()


def _statement_at(text: str, start: int) -> re.Match[str]:
    return cast(re.Match[str], _STATEMENT.match(text, start))
