"""The kinds of dictionary text that can be converted. Each is a chain of grammars, and a way to cut the file."""

import html
import os
import unicodedata
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import fst
from dictionary_markup.conversion.wording import Codes
from fst.errors import FileError
from fst.files.locations import shipped_grammar
from fst.files.progress import progress


class Source(NamedTuple):
    """The first pass reads any text and writes one entry a line. Each later pass describes one entry, and copies the
    `<unparsed/>` that stands for text an earlier pass skipped. The last writes well-formed XML with flat senses.

    The patterns only cut files and word reports; they decide nothing about the output.
    """

    passes: Sequence[str]  # Shipped grammars.
    entry_start: bytes  # Matches at the start of many entries, and nowhere else.
    codes: Codes | None = None
    page: bytes | None = None  # Matches a mark of the printed page and column, as two groups.
    lists: tuple[str, str] | None = None  # The word lists that users may extend, and the pass's rule that uses them.


SOURCES = {
    "icc": Source(
        passes=[f"icc/{name}.inr" for name in ("normalise", "characters", "marks", "pass1", "pass2", "commands")],
        entry_start=rb"\+100[06]\D|(?<!\+100[06]\s)(?<=\n)\d{10} \d |(?<=\n\n)[A-Za-z][^+\n]*\n?\+P[RS]",
        codes=Codes(
            pattern=r"\+(?:[0-9]+|[A-Z]+[0-9]*)?",
            closers={"+OB": "+EB", "+BL": "+EL", "+IL": "+EL", "+FB": "+FE", "+BC": "+EC", "+SU": "+RB", "+IN": "+RB"},
            checked_by="characters.inr",
            internal=("+PP", "+LL"),
        ),
        page=rb"\+LC,(\d+),([0-9a-z])",
        lists=("icc/lists.inr", "Marks"),
    ),
    "webster": Source(
        passes=[
            f"webster/{name}.inr"
            for name in (
                *("entries", "paragraphs", "characters", "fonts", "labels", "group", "head", "headwords", "variants"),
                *("usage", "origins", "references", "addresses", "quotations", "authorities", "sources"),
                *("senses", "stress", "entry"),
            )
        ],
        entry_start=rb'<p>\s*(?:\|\|)?[A-Z][a-z]*["*][a-z"*`]*(?: \([^()<]*\))?, <i>[a-z]\.',
    ),
}


def load_passes(source: Source, additions: Mapping[str, Sequence[str]]) -> list[fst.Machine]:
    """The source's machines. `additions` holds more words for the list rules that it names."""
    machines = []
    with progress("Compiling the grammars, this once", len(source.passes), "grammars") as advance:
        for name in source.passes:
            machines.append(fst.compile_file(shipped_grammar(name)))
            advance(1)
    if source.lists is None or not any(additions.values()):
        return machines
    lists, product = shipped_grammar(source.lists[0]), source.lists[1]
    return [
        _with_longer_lists(machine.name, product, lists, additions)
        if os.path.realpath(lists) in map(os.path.realpath, machine.included)
        else machine
        for machine in machines
    ]


def load_own_grammar(path: str) -> fst.Machine:
    if not os.path.exists(path):
        raise FileError(f"{path}: error: no such grammar; --from takes {', '.join(SOURCES)} or the path of a grammar")
    return fst.compile_file(path)


def _with_longer_lists(grammar: str, rule: str, lists: str, additions: Mapping[str, Sequence[str]]) -> fst.Machine:
    # A file is included only once, so the grammar finds the lists as they are left here.
    statements = [f":include {_string(lists)};"]
    for name, words in additions.items():
        statements.append(f"{name} = {name} | {{{', '.join(_string(_as_grammars_see(word)) for word in words)}}};")
    return fst.compile("\n".join([*statements, f":include {_string(grammar)};"]), rule=rule, name="<word lists>")


def _as_grammars_see(word: str) -> str:
    return html.escape(unicodedata.normalize("NFD", " ".join(word.split())), quote=False).replace("+", "&#43;")


def _string(text: str) -> str:
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'"
