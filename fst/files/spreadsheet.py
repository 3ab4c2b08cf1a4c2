"""CSV that opens as meant in Excel, LibreOffice, R and pandas."""

import codecs
import csv
from collections.abc import Iterable, Sequence
from typing import BinaryIO, TypeAlias

Cell: TypeAlias = str | int | float | None

FORMULA_STARTS = ("=", "+", "-", "@")


def write_csv(file: BinaryIO, header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> None:
    """Write the rows as they come, in the form of RFC 4180.

    The byte-order mark is what makes Excel read UTF-8. Text that a spreadsheet would run as a formula gets an
    apostrophe before it; numbers are written as they are.
    """
    file.write(codecs.BOM_UTF8)
    writer = csv.writer(codecs.getwriter("utf-8")(file, "replace"))
    writer.writerow(map(_as_text, header))
    writer.writerows(map(_as_text, row) for row in rows)


def _as_text(cell: Cell) -> Cell:
    if isinstance(cell, str) and (cell.startswith(("\t", "\r")) or cell.lstrip().startswith(FORMULA_STARTS)):
        return "'" + cell
    return cell
