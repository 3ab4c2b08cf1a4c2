"""A table of words. Its `original` and `after` columns, read in turn, are the whole text."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from fst.errors import FileError
from fst.files.spreadsheet import FORMULA_STARTS
from spelling_rules.writing.decisions import Decided
from spelling_rules.writing.plain import closing_space

COLUMNS = ("original", "standard", "confidence", "source", "review", "after", "file", "line", "offset", "end")
HEADER = "\t".join(COLUMNS) + "\n"

_ESCAPES = {"\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r", '"': "\\q"}
_ESCAPING = str.maketrans(_ESCAPES)
_UNESCAPING = {escape[1]: character for character, escape in _ESCAPES.items()}


def as_rows(passages: Iterable[Decided], name: str, is_tei: bool) -> str:
    """A row for each word or joined pair, and one with no word for what may stand before the first."""
    name = escape(name)
    # The cells on either side of `after`, which is not complete until the next word is met.
    sides: list[tuple[str, str]] = []
    afters: list[str] = []
    for passage, choices in passages:
        gaps, text = passage.gaps, passage.text
        if afters:
            afters[-1] += gaps[0]
        elif gaps[0]:
            start = passage.runs[0].start
            sides.append(("\t" * 4, f"{passage.line}\t{start}\t{start}"))
            afters.append(gaps[0])
        places = passage.places()
        for index, choice in enumerate(choices):
            if not choice.span:
                continue
            last = index + choice.span - 1
            printed = text[passage.starts[index] : passage.ends[last]]
            line, start, _ = places[index]
            verdict = f"{choice.confidence:.3f}\t{choice.source}\t{'yes' if choice.review else 'no'}"
            sides.append(
                (f"{escape(printed)}\t{escape(choice.standard)}\t{verdict}", f"{line}\t{start}\t{places[last][2]}")
            )
            afters.append(gaps[last + 1])
        if is_tei and afters:
            afters[-1] += closing_space(text, passage.kind)
    rows = zip(sides, afters, strict=True)
    return "".join([f"{word}\t{escape(after)}\t{name}\t{place}\n" for (word, place), after in rows])


def text_of_rows(lines: Iterable[str], name: str) -> Iterator[str]:
    """The text that a table was made from. `lines` are those after the header."""
    for number, line in enumerate(lines, 2):
        cells = line.split("\t")
        if len(cells) != len(COLUMNS):
            raise FileError(f"{name}:{number}: error: the row has {len(cells)} columns and not {len(COLUMNS)}")
        yield unescape(cells[0]) + unescape(cells[COLUMNS.index("after")])


@lru_cache(maxsize=1 << 15)
def escape(text: str) -> str:
    """Text as a cell that no reader of tables takes for a quotation, a formula or the end of the cell."""
    if text == " " or text.isalpha():
        return text
    text = text.translate(_ESCAPING)
    return "\\" + text if text.lstrip().startswith(FORMULA_STARTS) else text


def unescape(cell: str) -> str:
    """The text of a cell."""
    if "\\" not in cell:
        return cell
    text = []
    characters = iter(cell)
    for character in characters:
        if character == "\\":
            character = next(characters, "")
            character = _UNESCAPING.get(character, character)
        text.append(character)
    return "".join(text)
