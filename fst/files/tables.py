"""Pairs and word lists, whether a program wrote them or a spreadsheet saved them.

Tokens such as `"` and `,` are real data, so the layout is judged from the file as a whole and never from one row.
Whatever is passed over (a title, a header, other columns) is announced.
"""

from collections.abc import Iterator

from fst.errors import FileError
from fst.files.layout import Row, Table, read_table
from fst.files.notes import announce
from fst.files.sources import Source
from fst.files.spreadsheet import write_csv

__all__ = ["read_pairs", "read_word_counts", "read_word_list", "write_csv"]

_OLD = {"old", "original", "orig", "variant", "historical", "historic", "source", "input", "from", "early", "raw"}
_STANDARD = {
    *("standard", "standardised", "standardized", "modern", "modernised", "modernized", "normalised", "normalized"),
    *("normal", "norm", "regularised", "regularized", "reg", "new", "target", "output", "gold", "correct", "to"),
}
_WORD = {"word", "words", "wordform", "form", "token", "type", "spelling", "headword", "lemma", "term", "entry"}
_COUNT = {"count", "counts", "frequency", "freq", "n", "occurrences"}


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
    return [word for word, _ in _words(source, encoding)]


def read_word_counts(source: Source, encoding: str | None = None) -> dict[str, int]:
    """The words of a list with the numbers of its count column; without one, each row counts once."""
    counts: dict[str, int] = {}
    for word, count in _words(source, encoding):
        counts[word] = counts.get(word, 0) + count
    return counts


def _words(source: Source, encoding: str | None) -> Iterator[tuple[str, int]]:
    table = read_table(source, encoding, least_columns=1)
    header = table.take_header(lambda cells: _is_word_header(cells, table)) or []
    named = _column_named(header, _WORD)
    column = named if named is not None else next(iter(table.text_columns()), 0)
    counted = _column_named(header, _COUNT)
    if counted is None and not header:
        counted = next((index for index in table.number_columns() if index > column), None)
    _announce_columns(table, [column] if counted is None else [column, counted])
    for _, cells in table.rows:
        if len(cells) > column and cells[column]:
            count = cells[counted] if counted is not None and counted < len(cells) else ""
            digits = "".join(filter(str.isdecimal, count))
            yield cells[column], int(digits[:18]) if digits else 1


def _is_word_header(cells: list[str], table: Table) -> bool:
    if table.width == 1:
        # In a single column `word` may be the list's first word, but `Word` above lower-case words is its heading.
        below = [row[0] for _, row in table.sample[1:] if row]
        return cells[0].lower() in _WORD and cells[0][0].isupper() and 2 * sum(map(str.islower, below)) > len(below)
    numbers = table.number_columns()
    if numbers:
        return all(index < len(cells) and cells[index][:1].isalpha() for index in numbers)
    return _column_named(cells, _WORD) is not None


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
