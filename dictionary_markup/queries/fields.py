"""The fields that a query can test and show. Each belongs to an entry, a sense or a quotation."""

from collections.abc import Callable
from difflib import get_close_matches
from enum import IntEnum
from typing import NamedTuple, TypeAlias

from dictionary_markup.entries.dates import quotation_date
from dictionary_markup.entries.parts import (
    Element,
    bare_word,
    covers_senses,
    definition,
    heading_parts,
    headwords,
    own,
    own_texts,
    plain_text,
    statuses,
)
from fst.errors import InrkitError

Value: TypeAlias = str | int


class QueryError(InrkitError):
    """A query is not well put."""


class Unit(IntEnum):
    ENTRY = 0
    SENSE = 1
    QUOTATION = 2


class Field(NamedTuple):
    name: str
    unit: Unit
    meaning: str
    read: Callable[[Element], list[str] | list[int]]
    """The field's values in an element of its unit; often there are none, or several."""
    numeric: bool = False


def _all(*tags: str) -> Callable[[Element], list[str]]:
    return lambda element: [plain_text(each) for each in element.iter(*tags)]


def _own(tag: str) -> Callable[[Element], list[str]]:
    return lambda element: own_texts(element, tag)


def _attribute(name: str) -> Callable[[Element], list[str]]:
    return lambda element: [element.get(name, "")]


def _years(element: Element) -> list[int]:
    return [date.first for quotation in element.iter("quot") if (date := quotation_date(quotation))]


def _lineage(sense: Element) -> list[Element]:
    return [*sense.iterancestors("entry", "sen")][::-1] + [sense] * (sense.tag == "sen")


def _number(sense: Element) -> list[str]:
    return [" ".join(filter(None, (each.get("lit", "").rstrip(".") for each in _lineage(sense))))]


def _labels(sense: Element) -> list[str]:
    return [label for each in _lineage(sense) or [sense] for label in own_texts(each, "lab")]


def _statuses(sense: Element) -> list[str]:
    holders = [*filter(covers_senses, _lineage(sense)), sense]
    return list(dict.fromkeys(status for each in holders for status in statuses(each)))


def _references(entry: Element) -> list[str]:
    return [bare_word(word) for word in _all("xlem")(entry)]


def _titles(quotation: Element) -> list[str]:
    return [plain_text(title) for title in quotation.iterfind("srce/I")][:1]


def _source(quotation: Element) -> list[str]:
    return [plain_text(quotation, ("qdat", "qtxt")).strip(" ,")]


def _whole(element: Element) -> list[str]:
    return [plain_text(element)]


_ENTRY, _SENSE, _QUOTATION = Unit
FIELDS = {
    field.name: field
    for field in (
        Field("id", _ENTRY, "the entry's id", _attribute("id")),
        Field("serial", _ENTRY, "its serial number", _attribute("serial")),
        Field("headword", _ENTRY, "its headwords, without stress marks", headwords),
        Field("pos", _ENTRY, "its parts of speech", lambda entry: list(heading_parts(entry)[0])),
        Field("homonym", _ENTRY, "its homonym number", lambda entry: [heading_parts(entry)[1]]),
        Field("pronunciation", _ENTRY, "its pronunciations", _own("pron")),
        Field("variant", _ENTRY, "its variant forms", _all("vf")),
        Field("etymology", _ENTRY, "its etymologies, those within senses too", _all("etym", "et")),
        Field("reference", _ENTRY, "the headwords that it refers to", _references),
        Field("unparsed", _ENTRY, "text that could not be converted", _all("unparsed")),
        Field("entry", _ENTRY, "all its text", _whole),
        Field("senses", _ENTRY, "how many senses it has", lambda entry: [len(list(entry.iter("sen")))], True),
        Field("quotations", _ENTRY, "how many quotations", lambda entry: [len(list(entry.iter("quot")))], True),
        Field("first_year", _ENTRY, "the year of its earliest quotation", lambda e: sorted(_years(e))[:1], True),
        Field("last_year", _ENTRY, "the year of its latest quotation", lambda e: sorted(_years(e))[-1:], True),
        Field("sense", _SENSE, "the sense's full number, such as II 3 b", _number),
        Field("sense_id", _SENSE, "its id", _attribute("id")),
        Field("definition", _SENSE, "its own words", lambda sense: [definition(sense)]),
        Field("label", _SENSE, "its labels, and those of the senses and entry above it", _labels),
        Field("status", _SENSE, "obs, ali, err or spu, likewise inherited", _statuses),
        Field("lemma", _SENSE, "words defined within it", lambda s: [bare_word(plain_text(x)) for x in own(s, "lem")]),
        Field("note", _SENSE, "its notes", _own("snote")),
        Field("command", _SENSE, "Supplement commands in it", _own("com")),
        Field("date", _QUOTATION, "the quotation's date as printed", _own("qdat")),
        Field("year", _QUOTATION, "its year; the first, if it has a range", _years, True),
        Field("author", _QUOTATION, "its authors", _own("auth")),
        Field("title", _QUOTATION, "the title of its work", _titles),
        Field("source", _QUOTATION, "author, title and place", _source),
        Field("quotation", _QUOTATION, "the words quoted", _own("qtxt")),
    )
}
TAG_NAMES = {
    "hwlem": "headword",
    "hom": "homonym",
    "pron": "pronunciation",
    "vf": "variant",
    "etym": "etymology",
    "xlem": "reference",
    "lab": "label",
    "lem": "lemma",
    "qdat": "date",
    "auth": "author",
    "srce": "source",
    "qtxt": "quotation",
}


def field_named(name: str) -> Field:
    """A field by its own name or by that of its XML tag."""
    key = name.strip().lower()
    if field := FIELDS.get(TAG_NAMES.get(key, key)):
        return field
    near = get_close_matches(key, FIELDS, 1) or [other for other in FIELDS if key and other.startswith(key)]
    hint = f"Did you mean `{near[0]}`? " if near else ""
    raise QueryError(f"error: there is no field `{name.strip()}`. {hint}The fields are {', '.join(FIELDS)}")
