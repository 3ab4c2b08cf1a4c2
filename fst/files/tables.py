"""Pairs and word lists, whether a program wrote them or a spreadsheet saved them.

Tokens such as `"` and `,` are real data, so the layout is judged from the file as a whole and never from one row.
Whatever is passed over (a title, a header, other columns) is announced.
"""

import re
from collections.abc import Iterator
from decimal import Decimal

from fst.errors import FileError
from fst.files.layout import Row, Table, read_table
from fst.files.notes import announce
from fst.files.sources import Source, source_name
from fst.files.spreadsheet import write_csv

__all__ = ["read_pairs", "read_word_counts", "read_word_list", "write_csv"]

_OLD = {"old", "original", "orig", "variant", "historical", "historic", "source", "input", "from", "early", "raw"}
_STANDARD = {
    *("standard", "standardised", "standardized", "modern", "modernised", "modernized", "normalised", "normalized"),
    *("normal", "norm", "regularised", "regularized", "reg", "new", "target", "output", "gold", "correct", "to"),
}
_WORD = {"word", "words", "wordform", "form", "token", "type", "spelling", "headword", "lemma", "term", "entry"}
_COUNT = {"count", "counts", "frequency", "freq", "n", "occurrences"}
_TOTAL = {"Total", "TOTAL", "Grand Total", "Sum"}
_COUNT_AS_WRITTEN = re.compile(
    r"\+?(?P<whole>[1-9]\d{0,2}([.,'’\s]\d{3}){1,5}(?![\deE])|\d{1,18})"
    r"([.,](?P<fraction>\d*))?([eE](?P<exponent>[-+]?\d{1,2}))?"
)


def read_pairs(source: Source, encoding: str | None = None) -> Iterator[list[tuple[str, str]]]:
    """The (old, standard) pairs of each sentence. An empty row ends a sentence."""
    table = read_table(source, encoding, least_columns=2)
    header = table.take_header(lambda cells: _pair_columns(cells) is not None)
    columns = (header and _pair_columns(header)) or table.text_columns()[:2]
    if len(columns) < 2:
        columns = [0, 1]
    _announce_columns(table, columns)
    old, standard = columns
    sentence: list[tuple[str, str]] = []
    found = False
    for line, cells in table.rows:
        if len(cells) > max(columns) and cells[old] and cells[standard]:
            sentence.append((cells[old], cells[standard]))
            found = True
        elif any(cells):
            _pass_over_half_pair(table, (line, cells), columns)
        elif sentence:
            yield sentence
            sentence = []
    if not found:
        raise FileError(
            f"{table.name}: error: no pairs in it; each line needs an old spelling, a tab and a standard one"
        )
    if sentence:
        yield sentence


def read_word_list(source: Source, encoding: str | None = None) -> list[str]:
    """The words of a list, one a line or in one column of a table, in the file's order."""
    return [word for _, word, _ in _words(source, encoding)]


def read_word_counts(source: Source, encoding: str | None = None) -> dict[str, int]:
    """The words of a list with the numbers of its count column; a row without a number counts once."""
    counts: dict[str, int] = {}
    for line, word, cell in _words(source, encoding):
        count = _count(cell)
        if count is None:
            raise FileError(f"{source_name(source)}:{line}: error: the count of `{word}` is `{cell}`, not a number")
        if word in _TOTAL and cell and count == sum(counts.values()):
            announce(f"{source_name(source)}:{line}: note: took `{word}` for the sum of the counts, not a word")
        else:
            counts[word] = counts.get(word, 0) + count
    return counts


def _words(source: Source, encoding: str | None) -> Iterator[tuple[int, str, str]]:
    """Each row's line, word and count."""
    table = read_table(source, encoding, least_columns=1)
    header = table.take_header(lambda cells: _is_word_header(cells, table)) or []
    named = _column_named(header, _WORD)
    column = named if named is not None else next(iter(table.text_columns()), 0)
    counted = _column_named(header, _COUNT)
    if counted is None and named is None:
        counted = next((index for index in table.number_columns() if index > column), None)
    _announce_columns(table, [column] if counted is None else [column, counted])
    found = False
    for line, cells in table.rows:
        if len(cells) > column and cells[column]:
            found = True
            yield line, cells[column], cells[counted] if counted is not None and counted < len(cells) else ""
    if not found:
        announce(f"{table.name}: note: there are no words in it")


def _count(cell: str) -> int | None:
    """Counts are whole, so `1.200` and `1,200` are both twelve hundred, while `12.0` and `12,00` are twelve."""
    if not cell:
        return 1
    found = _COUNT_AS_WRITTEN.fullmatch(cell)
    if not found:
        return None
    whole = "".join(filter(str.isdecimal, found["whole"]))
    return round(Decimal(f"{whole}.{found['fraction'] or 0}e{found['exponent'] or 0}"))


def _is_word_header(cells: list[str], table: Table) -> bool:
    if table.width == 1:
        # In a single column `word` may be the list's first word, but `Word` above lower-case words is its heading.
        below = [row[0] for _, row in table.sample[1:] if row]
        return cells[0].lower() in _WORD and cells[0][0].isupper() and 2 * sum(map(str.islower, below)) > len(below)
    numbers = [cells[index] if index < len(cells) else "" for index in table.number_columns()]
    is_first = cells is next((row for _, row in table.sample if len(list(filter(None, row))) > 1), None)
    if numbers and is_first and all(cell[:1].isalpha() for cell in numbers):
        return True
    is_named = _column_named(cells, _WORD) is not None and not any(cell[:1].isdigit() for cell in numbers)
    return is_named and (is_first or bool(numbers))


def _pair_columns(header: list[str]) -> list[int] | None:
    """Where a header puts the old and the standard spelling; None if the row is not such a header."""
    standard = _column_named(header, _STANDARD)
    others = ["" if index == standard else cell for index, cell in enumerate(header)]
    old = _column_named(others, _OLD)
    old = _column_named(others, _WORD) if old is None else old
    return None if old is None or standard is None else [old, standard]


def _column_named(header: list[str], names: set[str]) -> int | None:
    words = ("".join(letter if letter.isalpha() else " " for letter in cell.lower()).split() for cell in header)
    return next((index for index, heading in enumerate(words) if names.intersection(heading)), None)


def _announce_columns(table: Table, used: list[int]) -> None:
    if table.width > len(used):
        numbers = " and ".join(str(index + 1) for index in used)
        announce(f"{table.name}: note: of {table.width} columns, only {numbers} read")


def _pass_over_half_pair(table: Table, row: Row, columns: list[int]) -> None:
    line, cells = row
    shown = next(filter(None, cells))[:40]
    if len(cells) <= max(columns):
        raise FileError(
            f"{table.name}:{line}: error: expected an old and a standard spelling with {table.separator_name} "
            f"between them, but found only `{shown}`"
        )
    announce(f"{table.name}:{line}: note: left out `{shown}`, since one of its two spellings is empty")
