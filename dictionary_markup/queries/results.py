"""A query's rows as CSV, JSON Lines or XML, written as they come."""

import copy
from collections.abc import Iterable, Iterator
from typing import BinaryIO

from lxml import etree

from dictionary_markup.entries.parts import Element, entry_title
from dictionary_markup.formats.writers import json_line, started, write_elements
from dictionary_markup.queries.fields import Unit
from dictionary_markup.queries.query import Query, Row
from fst.files.spreadsheet import write_csv

RESULT_FORMATS = ("csv", "jsonl", "xml")


def write_rows(query: Query, rows: Iterable[Row], sink: BinaryIO, to: str = "csv") -> None:
    """XML holds the selected fields, or else the elements themselves. Whole entries make a `<dictionary>` again."""
    if to == "csv":
        write_csv(sink, query.fields, (list(row.values.values()) for row in started(rows)))
    elif to == "jsonl":
        sink.writelines(json_line(row.values) for row in rows)
    elif query.unit == Unit.ENTRY and not query.selects and not query.by_xpath:
        write_elements("dictionary", (row.entry for row in rows), sink)
    else:
        write_elements("results", _results(rows, as_fields=query.selects), sink)


def _results(rows: Iterable[Row], *, as_fields: bool) -> Iterator[Element]:
    for row in rows:
        result = etree.Element("result", entry=entry_title(row.entry))
        if as_fields:
            for name, value in row.values.items():
                etree.SubElement(result, name).text = None if value is None else str(value)
        elif row.element is None:
            result.text = str(row.values["match"])
        else:
            result.append(copy.copy(row.element))
            result[0].tail = None
        yield result
