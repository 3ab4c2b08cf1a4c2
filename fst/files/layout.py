"""How a table was saved: its separator, whether it is quoted, and what stands above its data."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import TypeAlias

from fst.errors import FileError
from fst.files.notes import announce
from fst.files.reading import read_lines
from fst.files.sources import Source, plain_suffix, source_name
from fst.files.spreadsheet import FORMULA_STARTS

Row: TypeAlias = tuple[int, list[str]]

_SEPARATORS = {"\t": "a tab", ";": "a semicolon", ",": "a comma", "|": "a bar", " ": "a blank"}
_NO_SEPARATOR = "\n"
_SAMPLE_LINES = 1000
_MOST_TITLE_ROWS = 5
_NUMBER = re.compile(r"[-+]?\d[\d.,'’\s]*([eE][-+]?\d+)?")


class Table:
    """Rows of trimmed cells, each with its line number. An empty line has no cells."""

    def __init__(self, name: str, separator: str, rows: Iterator[Row]) -> None:
        self.name = name
        self.separator_name = _SEPARATORS.get(separator, "a tab")
        self.sample = list(islice(rows, _SAMPLE_LINES))
        self._later_rows = rows
        widths = Counter(_filled_width(cells) for _, cells in self.sample if any(cells))
        self.width = max(widths, key=lambda width: (widths[width], width), default=1)

    @property
    def rows(self) -> Iterator[Row]:
        """The rows below the header. They can be gone through once."""
        return chain(self.sample, self._later_rows)

    def take_header(self, is_header: Callable[[list[str]], bool]) -> list[str] | None:
        """Remove any title rows and the header row from the top, and return the header."""
        filled = [row for row in self.sample if any(row[1])]
        titles = 0
        while titles < min(_MOST_TITLE_ROWS, len(filled) - 1) and self._is_title(filled[titles][1]):
            titles += 1
        # A row that groups the columns may stand above the one that names them.
        places = range(titles, min(len(filled), titles + min(self.width, 2)))
        place = next((place for place in reversed(places) if is_header(filled[place][1])), None)
        header = None if place is None else filled[place][1]
        if passed := filled[: titles if place is None else place + 1]:
            self.sample = [row for row in self.sample if row[0] > passed[-1][0]]
            shown = ", ".join(f"`{' '.join(filter(None, cells))[:40]}`" for _, cells in passed)
            announce(f"{self.name}: note: took {shown} for a heading, not data")
        return header

    def number_columns(self) -> list[int]:
        """The columns that hold numbers, apart from headings and the odd bad cell."""
        columns = ([cell for cell in self._column(index) if cell] for index in range(self.width))
        return [index for index, cells in enumerate(columns) if _are_numbers(cells)]

    def text_columns(self) -> list[int]:
        """The columns that are neither empty nor numbers, such as the row numbers that R and pandas write."""
        numbers = self.number_columns()
        return [index for index in range(self.width) if index not in numbers and any(self._column(index))]

    def _column(self, index: int) -> list[str]:
        rows = (cells for _, cells in self.sample if index < len(cells))
        return [cells[index] for cells in rows if not self._is_title(cells)]

    def _is_title(self, cells: list[str]) -> bool:
        filled = list(filter(None, cells))
        return self.width > 1 and len(filled) == 1 and (len(cells) == 1 or " " in filled[0] or filled[0].istitle())


def read_table(source: Source, encoding: str | None, least_columns: int) -> Table:
    """Open a table that is expected to have at least so many columns."""
    name = source_name(source)
    lines = read_lines(source, encoding)
    sample = list(islice(lines, _SAMPLE_LINES))
    if sample and re.fullmatch("sep=.", sample[0]):
        separator, sample[0] = sample[0][-1], ""
    else:
        separator = _find_separator([line for line in sample if line.strip()], name, least_columns)
    return Table(name, separator, _rows(chain(sample, lines), separator, name))


def _find_separator(lines: list[str], name: str, least_columns: int) -> str:
    """The separator that splits most lines into the same number of cells; a tab if it splits half of them."""
    if 2 * sum("\t" in line for line in lines) >= len(lines):
        return "\t"
    is_csv = plain_suffix(name) == ".csv"
    best, best_share = _NO_SEPARATOR, 0.5 if is_csv or least_columns > 1 else 0.8
    for separator in ";,|":
        rows = [_cells(line, separator) for line in lines]
        # A sorted word list may open with a long run of tokens such as `-1,5` or `,and`.
        widths = Counter(len(row) for row in rows if len(row) > 1 and (is_csv or _has_words_apart(row, least_columns)))
        share = max(widths.values(), default=0) / len(lines)
        titled = len(rows) > 2 and max(widths.values(), default=0) >= len(rows) - 1
        if share > best_share or (titled and best == _NO_SEPARATOR):
            best, best_share = separator, share
    if best == _NO_SEPARATOR and all(_is_blank_separated(line.split(), least_columns) for line in lines):
        return " "
    return best


def _has_words_apart(cells: list[str], least_columns: int) -> bool:
    first_word = cells[1] if cells[0].isdecimal() else cells[0]
    return least_columns > 1 or not any(cells) or any(map(str.isalpha, first_word))


def _is_blank_separated(words: list[str], least_columns: int) -> bool:
    return len(words) == 2 and (least_columns > 1 or words[0].isdecimal() or words[1].isdecimal())


def _rows(lines: Iterable[str], separator: str, name: str) -> Iterator[Row]:
    numbered = enumerate(lines, 1)
    for number, line in numbered:
        if separator in ",;" and _opens_quote(line, separator):
            line = _with_continuation(line, numbered, f"{name}:{number}")
        yield number, _cells(line, separator)


def _opens_quote(line: str, separator: str) -> bool:
    """Whether a quoted cell, such as a note of several lines, is still open at the line's end."""
    return line.count('"') % 2 == 1 and bool(re.search(f'(^|{separator})"(?!{separator}|$)([^"]|"")*$', line))


def _with_continuation(line: str, numbered: Iterator[tuple[int, str]], place: str) -> str:
    for _, following in islice(numbered, _SAMPLE_LINES):
        line += " " + following
        if following.count('"') % 2:
            return line
    raise FileError(f"{place}: error: a quotation mark opens a cell and is never closed")


def _cells(line: str, separator: str) -> list[str]:
    if separator == " ":
        return line.split()
    if '"' not in line and "'" not in line:
        return [cell.strip() for cell in line.split(separator)] if line else []
    if separator in ("\t", _NO_SEPARATOR) or line == f'"{separator}"':
        cells = [_unquoted(cell.strip()) for cell in line.split(separator)]
    else:
        try:
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        except csv.Error:
            cells = line.split(separator)
        # This undoes what `write_csv` does to keep a cell from being run as a formula.
        cells = [cell[1:] if cell.startswith("'") and cell[1:].startswith(FORMULA_STARTS) else cell for cell in cells]
    return [cell.strip() for cell in cells]


def _unquoted(cell: str) -> str:
    """Remove a spreadsheet's quoting. A lone `"`, or one at just one end of a word, is the token itself."""
    inside = cell[1:-1]
    if len(cell) > 1 and cell[0] == cell[-1] == '"' and '"' not in inside.replace('""', ""):
        return inside.replace('""', '"')
    return cell


def _are_numbers(cells: list[str]) -> bool:
    others = sum(not _NUMBER.fullmatch(cell) for cell in cells)
    return others < len(cells) and others <= min(len(cells) // 2, 2 + len(cells) // 100)


def _filled_width(cells: list[str]) -> int:
    return max(index for index, cell in enumerate(cells, 1) if cell)
