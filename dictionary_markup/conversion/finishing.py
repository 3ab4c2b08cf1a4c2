"""What is done to the entries that any grammar wrote: composing accents, nesting senses and breaking lines."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import fst
from dictionary_markup.entries.nesting import nest_senses

# U+0300 to U+037F. Looking for these is many times faster than normalising all the text.
_ACCENTS = re.compile(rb"([\xcc\xcd].(?:[\xcc\xcd].)*)")
_COMMON_ACCENTS = re.compile(rb"(\xcc.(?:\xcc.)*)")  # Faster again, as it starts with one fixed byte.
_LINE_STARTS = (b"<vfl>", b"<etym>", b"<sen", b"<qbank>")


class Converted(NamedTuple):
    """A run of whole entries, with the faults in them."""

    xml: bytes
    faults: Sequence[fst.Fault]
    bytes_skipped: int


def finish(entries: bytes) -> bytes:
    xml = nest_senses(_compose_accents(entries))
    for tag in _LINE_STARTS:
        xml = xml.replace(tag, b"\n" + tag)
    return xml.replace(b"</quot><quot>", b"</quot>\n<quot>")


def _compose_accents(xml: bytes) -> bytes:
    parts = (_ACCENTS if b"\xcd" in xml else _COMMON_ACCENTS).split(xml)
    for index in range(1, len(parts), 2):
        before = parts[index - 1]
        parts[index - 1], parts[index] = before[:-3], _composed(before[-3:] + parts[index])
    return b"".join(parts)


@lru_cache(maxsize=1 << 14)
def _composed(ending: bytes) -> bytes:
    """The bytes may start in the middle of a character. An accent after a tag must not be joined to its `>`."""
    before, bracket, after = ending.decode(errors="surrogateescape").rpartition(">")
    return (before + bracket + unicodedata.normalize("NFC", after)).encode(errors="surrogateescape")
