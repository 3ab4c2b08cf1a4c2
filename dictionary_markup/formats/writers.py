"""A whole dictionary in one of the output formats, written as its entries come."""

import json
from collections.abc import Iterable, Mapping
from itertools import chain, islice
from typing import BinaryIO, TypeVar

from lxml import etree

from dictionary_markup.entries.ids import Names, entry_id, identify
from dictionary_markup.entries.parts import Element
from dictionary_markup.formats.records import entry_record
from dictionary_markup.formats.tei import TEI_FOOT, tei_entry, tei_head
from fst.errors import InrkitError
from fst.files.xml import xml_safe

FORMATS = ("xml", "tei", "jsonl")
_Item = TypeVar("_Item")


def write_entries(
    entries: Iterable[Element], sink: BinaryIO, to: str = "xml", *, title: str = "Dictionary", language: str = "en"
) -> None:
    """Write entries as dictionary XML, TEI Lex-0 or JSON Lines. `title` and `language` go in the TEI header.

    For TEI and JSON Lines, entries and senses that lack ids are given them, and those ids are all that stays in memory.
    """
    if to not in FORMATS:
        raise InrkitError(f"error: unknown format `{to}`; choose from {', '.join(FORMATS)}")
    if not _is_language_tag(language):
        raise InrkitError(f"error: `{language}` is not a language tag such as en, enm or de-CH")
    if to == "xml":
        write_elements("dictionary", entries, sink)
        return
    entries, names = started(entries), Names()
    if to == "tei":
        sink.write(tei_head(xml_safe(title), language).encode())
    for entry in entries:
        identify(entry, entry_id(entry, names))
        sink.write(f"{tei_entry(entry, language)}\n".encode() if to == "tei" else json_line(entry_record(entry)))
    if to == "tei":
        sink.write(TEI_FOOT.encode())


def write_elements(root: str, elements: Iterable[Element], sink: BinaryIO) -> None:
    """An XML document with one element a line."""
    elements = started(elements)
    sink.write(f'<?xml version="1.0" encoding="UTF-8"?>\n<{root}>\n'.encode())
    for element in elements:
        sink.write(etree.tostring(element, encoding="utf-8", with_tail=False) + b"\n")
    sink.write(f"</{root}>\n".encode())


def json_line(record: Mapping[str, object]) -> bytes:
    return f"{json.dumps(record, ensure_ascii=False)}\n".encode()


def started(items: Iterable[_Item]) -> Iterable[_Item]:
    """Fetch the first item now, so that an unreadable input is refused before anything is written."""
    rest = iter(items)
    return chain(list(islice(rest, 1)), rest)


def _is_language_tag(language: str) -> bool:
    subtags = language.split("-")
    return subtags[0].isalpha() and all(part.isascii() and part.isalnum() and len(part) <= 8 for part in subtags)
