"""Bytes from a path, standard input or an open file, unpacked if compressed.

Each read returns what is there, so a pipe's text is passed on as it comes.
"""

import io
import os
import sys
from collections.abc import Iterator
from importlib import import_module
from typing import IO, Any, TypeAlias

from fst.errors import FileError

Source: TypeAlias = str | os.PathLike[str] | IO[bytes]

# Small enough to stay in the processor's cache between the read, the survey and the kernel.
CHUNK_SIZE = 1 << 18
COMPRESSORS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}

_SIGNATURES = {
    b"\x1f\x8b\x08": "gzip",
    b"\xfd7zXZ\x00": "lzma",
    **{b"BZh%d%s" % (level, block): "bz2" for level in range(1, 10) for block in (b"1AY&SY", b"\x17rE8P\x90")},
}


def source_name(source: Source) -> str:
    """What to call a source in messages."""
    if isinstance(source, str | os.PathLike):
        return "<stdin>" if source == "-" else os.fspath(source)
    name = getattr(source, "name", None)
    return name if isinstance(name, str) else "<input>"


def split_compression(path: str) -> tuple[str, str]:
    """`a.xml.gz` as `a.xml` and `.gz`; the second is empty for a plain file."""
    stem, suffix = os.path.splitext(path)
    return (stem, suffix) if suffix.lower() in COMPRESSORS else (path, "")


def plain_suffix(path: str | os.PathLike[str]) -> str:
    """The suffix that says what a file holds: `.xml` for `a.XML.gz`."""
    return os.path.splitext(split_compression(os.fspath(path))[0])[1].lower()


def read_bytes(source: Source, size: int = CHUNK_SIZE, *, unpack: bool = True) -> Iterator[bytes]:
    """The bytes of a source, in chunks that are never empty. Compression is known by content, not by name."""
    chunks = _stored_bytes(source, size)
    head = b""
    for chunk in chunks:
        head += chunk
        if not any(signature.startswith(head) for signature in _SIGNATURES):
            break
    if head:
        chunks = prepend(head, chunks)
    module = next((module for signature, module in _SIGNATURES.items() if head.startswith(signature)), None)
    yield from _unpacked(chunks, module, source_name(source), size) if module and unpack else chunks


def prepend(head: bytes, chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Put back what was read to see what kind of file this is."""
    if head:
        yield head
    yield from chunks


def _stored_bytes(source: Source, size: int) -> Iterator[bytes]:
    name = source_name(source)
    try:
        if not isinstance(source, str | os.PathLike):
            yield from _reads(source, size)
        elif source != "-":
            with open(source, "rb", buffering=0) as file:
                yield from _reads(file, size)
        elif sys.stdin is None:
            raise FileError(f"{name}: error: standard input is closed")
        else:
            yield from _reads(sys.stdin.buffer, size)
    except FileNotFoundError:
        raise FileError(f"{name}: error: no such file") from None
    except IsADirectoryError:
        raise FileError(f"{name}: error: this is a folder, not a file") from None
    except OSError as error:
        raise FileError(f"{name}: error: cannot read it: {error.strerror or error}") from None


def _reads(file: IO[bytes], size: int) -> Iterator[bytes]:
    read = getattr(file, "read1", file.read)
    while chunk := read(size):
        if isinstance(chunk, str):
            raise TypeError("expected a file opened in binary mode")
        yield chunk


def _unpacked(chunks: Iterator[bytes], module: str, name: str, size: int) -> Iterator[bytes]:
    library = import_module(module)
    damage = import_module("zlib").error if module == "gzip" else getattr(library, "LZMAError", OSError)
    try:
        with library.open(_ChunkFile(chunks), "rb") as file:
            yield from _reads(file, size)
    except EOFError:
        raise FileError(f"{name}: error: the compressed file is cut short") from None
    except (OSError, damage) as error:
        raise FileError(f"{name}: error: the compressed file is damaged ({error})") from None


class _ChunkFile(io.RawIOBase):
    """Chunks as a file, which is what the decompressors read."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = chunks
        self._rest = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        # gzip takes a short read of its header for a damaged file, so fill the buffer.
        filled = 0
        while filled < len(buffer) and (rest := self._rest or memoryview(next(self._chunks, b""))):
            count = min(len(buffer) - filled, len(rest))
            buffer[filled : filled + count] = rest[:count]
            self._rest = rest[count:]
            filled += count
        return filled
