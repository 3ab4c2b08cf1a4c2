"""The operators that read a file: `:load`, `:read`, `:readwords`, `:slurp_octets` and `:slurp_utf8`."""

import io
import os

from fst.algebra.automaton import Automaton
from fst.algebra.budget import max_states
from fst.algebra.interchange import read_foreign
from fst.algebra.listing import SAVE_MAGIC, looks_like_pr, parse_pr, parse_save
from fst.algebra.symbolic import classes_named_in
from fst.compiler.terms import Definition, Term, Trait
from fst.errors import FileError
from fst.files.reading import read_text
from fst.files.sources import read_bytes
from fst.files.tables import read_word_list
from fst.syntax.literals import as_characters
from fst.syntax.source import Span

_FILE_BYTES_PER_STATE = 256


def find_file(name: str, span: Span, other_place: str) -> str:
    """The file beside the grammar that names it, or else `other_place`."""
    places = os.path.join(os.path.dirname(span.source.name), name), other_place
    for path in places:
        if os.path.exists(path):
            return os.path.join(".", path) if path == "-" else path
    folder = os.path.dirname(span.source.name) or "the current folder"
    lacks_suffix = any(os.path.isfile(path + ".inr") for path in places)
    hint = f"did you mean '{name}.inr'?" if lacks_suffix else f"looked in {folder}"
    raise FileError(span.message("error", f"there is no file `{name}`", hint))


def load(operator: str, path: str, span: Span, owner: Definition | None, byte_mode: bool) -> Term:
    try:
        if operator == ":readwords":
            words = tuple(as_characters(word, byte_mode) for word in read_word_list(path))
            return Term("words", [], span, owner, data=words)
        data = _read(path, span, unpack=operator != ":slurp_octets")
        if operator == ":slurp_octets":
            return Term("words", [], span, owner, data=(data.decode("latin-1"),))
        if operator == ":slurp_utf8":
            return Term("words", [], span, owner, data=(as_characters(_as_text(data, path), byte_mode),))
        automaton = read_automaton(data, path, byte_mode)
    except FileError as error:
        raise FileError(f"{error}\n{span.message('note', 'the file is read here')}") from None
    traits = Trait.CLASS if classes_named_in(automaton, byte_mode) else Trait.NONE
    return Term("automaton", [], span, owner, automaton.tapes, traits, automaton, content=data)


def read_automaton(data: bytes, name: str, byte_mode: bool = False) -> Automaton:
    """Whichever format the bytes are in."""
    if data.startswith(SAVE_MAGIC):
        return parse_save(data, name, byte_mode)
    if foreign := read_foreign(data, name, byte_mode):
        return foreign
    if looks_like_pr(text := _as_text(data, name)):
        return parse_pr(text, name, byte_mode)
    raise FileError(f"{name}: error: this is not an automaton as :save, :pr, OpenFst or AT&T tools write one")


def _read(path: str, span: Span, unpack: bool) -> bytes:
    data, limit = bytearray(), _FILE_BYTES_PER_STATE * max_states()
    for chunk in read_bytes(path, unpack=unpack):
        data += chunk
        if len(data) > limit:
            raise span.over_limit(f"`{path}` is too large for an automaton of {max_states():,} states", "--max-states")
    return bytes(data)


def _as_text(data: bytes, name: str) -> str:
    file = io.BytesIO(data)
    file.name = name
    return read_text(file, keep_accents=True)
