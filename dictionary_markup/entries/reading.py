"""A dictionary's entries, one at a time, in flat memory."""

import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import IO, cast

from dictionary_markup.entries.parts import Element
from fst.files.sources import Source, read_bytes, source_name
from fst.files.xml import stream_xml


def read_entries(source: Source, encoding: str | None = None) -> Iterator[Element]:
    """Each `<entry>` of a `<dictionary>`, detached, so that the caller may change or keep it.

    `source` is a path, `-` or a binary file. Anything but a well-formed dictionary raises `FileError`.
    """
    for entry in stream_xml(source, "entry", encoding, root="dictionary"):
        if (parent := entry.getparent()) is not None:
            parent.remove(entry)
        entry.tail = None
        yield entry


def parse_entries(chunks: Iterable[bytes], name: str) -> Iterator[Element]:
    """`read_entries` for a document that comes in pieces, cut anywhere."""
    return read_entries(cast(IO[bytes], _Pieces(chunks, name)), "utf-8")


class Rereadable:
    """A dictionary that is read more than once. Get one from `rereadable`."""

    def __init__(self, path: str, name: str, encoding: str | None) -> None:
        self.path, self.name, self.encoding = path, name, encoding

    def __iter__(self) -> Iterator[Element]:
        return read_entries(cast(IO[bytes], _Pieces(read_bytes(self.path), self.name)), self.encoding)


@contextmanager
def rereadable(source: Source, encoding: str | None = None) -> Iterator[Rereadable]:
    """A file is read in place. A pipe can be read only once, so it is copied to a temporary file."""
    if isinstance(source, str | os.PathLike) and source != "-" and os.path.isfile(source):
        yield Rereadable(os.fspath(source), source_name(source), encoding)
        return
    with tempfile.NamedTemporaryFile(prefix="retag-") as copy:
        copy.writelines(read_bytes(source))
        copy.flush()
        yield Rereadable(copy.name, source_name(source), encoding)


class _Pieces:
    def __init__(self, chunks: Iterable[bytes], name: str) -> None:
        self.name = name
        self._chunks = filter(None, chunks)

    def read(self, size: int) -> bytes:
        return next(self._chunks, b"")
