"""Conditions such as `year=1600..1605` and `author~Shak|Bacon`: a field, a comparison, and alternatives.

A condition holds if any value of the field passes with any alternative. With `!`, it holds if none does.
"""

import operator
from collections.abc import Callable, Sequence
from fnmatch import fnmatchcase
from itertools import takewhile
from typing import Any, NamedTuple

from dictionary_markup.entries.parts import sort_key, unaccented
from dictionary_markup.queries.fields import Field, QueryError, Value, field_named

_Test = Callable[[Any], bool]
_ORDERINGS = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}
_COMPARISONS = ("!=", "!~", "==", *_ORDERINGS, "=", "~")
_SHORTEST_ABBREVIATION = 3


class Condition(NamedTuple):
    field: Field
    tests: tuple[_Test, ...]
    negated: bool

    def holds(self, values: Sequence[Value]) -> bool:
        return any(test(value) for value in values for test in self.tests) != self.negated


def read_condition(text: str) -> Condition:
    rest = text.strip()
    absent = rest.startswith("!")
    rest = rest.removeprefix("!").lstrip()
    name = "".join(takewhile(lambda character: character.isalnum() or character == "_", rest))
    rest = rest[len(name) :].lstrip()
    comparison = next(filter(rest.startswith, _COMPARISONS), None)
    if not name or (rest and not comparison):
        raise QueryError(
            f"error: cannot read the condition `{text}`: write a field, one of = ~ != !~ < <= > >=, and a value, "
            "as in 'etymology~OFris.'"
        )
    field = field_named(name)
    if comparison is None:
        return Condition(field, (bool,), absent)
    alternatives = [_unquoted(each.strip()) for each in _unquoted(rest[len(comparison) :].strip()).split("|")]
    if not all(alternatives):
        raise QueryError(f"error: the condition `{text}` lacks a value; `!{name}` asks for an empty field")
    make_test = _number_test if field.numeric else _text_test
    tests = tuple(make_test(field, comparison.removeprefix("!"), wanted) for wanted in alternatives)
    return Condition(field, tests, absent != comparison.startswith("!"))


def _unquoted(text: str) -> str:
    quoted = len(text) > 1 and text[0] == text[-1] and text[0] in "\"'" and text[0] not in text[1:-1]
    return text[1:-1] if quoted else text


def _number_test(field: Field, comparison: str, wanted: str) -> _Test:
    low, is_range, high = wanted.replace("–", "..").replace("-", "..").partition("..")
    try:
        if comparison in _ORDERINGS:
            bound = int(wanted)
            return lambda value: bool(_ORDERINGS[comparison](value, bound))
        first = int(low) if low or not high else 0
        last = (int(high) if high else float("inf")) if is_range else first
    except ValueError:
        raise QueryError(
            f"error: `{field.name}` is a number: give one, or a range like 1600..1605, not `{wanted}`"
        ) from None
    if last < first:
        raise QueryError(f"error: the range `{wanted}` runs backwards; write both ends in full, the lower first")
    return lambda value: bool(first <= value <= last)


def _text_test(field: Field, comparison: str, wanted: str) -> _Test:
    if comparison in _ORDERINGS:
        if field.name == "date":
            raise QueryError(f"error: `date` is text as printed; compare `year` instead: year{comparison}{wanted}")
        return lambda value: bool(_ORDERINGS[comparison](sort_key(value), sort_key(wanted)))
    if field.name == "date" and wanted.replace("..", "", 1).isdecimal() and len(wanted) > len("13.."):
        raise QueryError(f"error: `date` is text as printed; compare `year` instead: year={wanted}")
    # An accent counts only if it is typed, and so does a capital after `~`: OF. is not the end of "thereof."
    fold: Callable[[str], str] = unaccented if wanted.isascii() else str.casefold
    folded = fold(wanted)
    if comparison == "~":
        if wanted != wanted.lower():
            return lambda value: wanted in value or _is_author(field, value, folded)
        return lambda value: folded in fold(value) or _is_author(field, value, folded)
    if "*" in wanted or "?" in wanted:
        pattern = folded.replace("[", "[[]")
        return lambda value: fnmatchcase(fold(value), pattern)
    return lambda value: fold(value).rstrip(".") == folded.rstrip(".") or _is_author(field, value, folded)


def _is_author(field: Field, printed: str, wanted: str) -> bool:
    """Dictionaries shorten names, so `Shaks.` is Shakespeare and `Ld. Bacon` is Bacon."""
    if field.name != "author":
        return False
    surname = unaccented(printed).replace("[", "").replace("]", "").rstrip(",").rpartition(" ")[2]
    stem = surname.rstrip(".")
    if not surname.endswith(".") or len(stem) < _SHORTEST_ABBREVIATION:
        return stem == wanted.rstrip(".")
    letters = iter(wanted)
    return wanted.startswith(stem[:_SHORTEST_ABBREVIATION]) and all(letter in letters for letter in stem)
