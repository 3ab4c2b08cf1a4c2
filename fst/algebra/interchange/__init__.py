"""Transducers to and from other toolkits: AT&T text for foma and HFST, and OpenFst for pynini."""

import io

from fst.algebra.automaton import Automaton
from fst.algebra.interchange import utf8
from fst.algebra.interchange.att import read_att
from fst.algebra.interchange.pairs import to_automaton
from fst.errors import FileError
from fst.files.reading import read_text
from fst.machine.foreign import FAR_MAGICS, OPENFST_MAGIC, looks_like_att


def read_foreign(data: bytes, name: str, byte_mode: bool = False) -> Automaton | None:
    """The automaton of an AT&T or OpenFst file, or None if the data is neither."""
    if data.startswith(FAR_MAGICS):
        raise FileError(f"{name}: error: this is an archive of FSTs; `farextract` takes them out one to a file")
    if data.startswith(OPENFST_MAGIC):
        from fst.algebra.interchange.binary import read_fst

        return to_automaton(read_fst(data, name, None, keep_bytes=byte_mode), 2, byte_mode)
    if not looks_like_att(data, name):
        return None
    file = io.BytesIO(data)
    file.name = name
    transducer, tapes = read_att(read_text(file, keep_accents=True), name)
    return to_automaton(utf8.encoded(transducer) if byte_mode else transducer, tapes, byte_mode)
