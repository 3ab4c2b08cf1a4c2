"""Output that replaces a file only once it is complete.

The text goes to a hidden file beside the target, which is renamed over it at the end. After an error, a full disk or
Ctrl-C, the hidden file is removed and the target is as it was.
"""

import io
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import BinaryIO, TextIO, TypeAlias, cast

from fst.errors import FileError
from fst.files.sources import COMPRESSORS, split_compression

Target: TypeAlias = str | os.PathLike[str] | None

PARTIAL_SUFFIX = ".inrkit-partial"


@contextmanager
def replacing(target: Target) -> Iterator[BinaryIO]:
    """A binary file that becomes `target` if the block ends well. None and `-` are standard output.

    A name that ends in .gz, .bz2 or .xz is compressed. An existing file keeps its permissions, and a symbolic link
    stays a link. A device or a named pipe cannot be replaced, so it is written to directly.
    """
    if target is None or target in ("-", "/dev/stdout"):
        sys.stdout.flush()
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    path = os.fspath(target)
    try:
        with _opened(path) as file, _compressed(file, split_compression(path)[1].lower()) as packed:
            yield packed
    except OSError as error:
        # A failed write names no file. An error that names one is about some other file of the caller's.
        if error.filename is None and error.errno and not isinstance(error, BrokenPipeError):
            raise _cannot_write(path, error) from None
        raise


@contextmanager
def replacing_text(target: Target) -> Iterator[TextIO]:
    """`replacing` for text, as UTF-8 with LF line ends whatever the locale."""
    with replacing(target) as file:
        text = io.TextIOWrapper(_LeftOpen(file), encoding="utf-8", errors="replace", newline="\n")
        text.reconfigure(line_buffering=file.isatty())
        try:
            yield text
        except BaseException:
            with suppress(OSError):
                text.close()
            raise
        text.close()


class _LeftOpen(io.RawIOBase):
    """Keeps a text wrapper, which closes what it wraps, from closing standard output or an unfinished file."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self.name = getattr(file, "name", "")

    def writable(self) -> bool:
        return True

    def write(self, data: object) -> int:
        return self._file.write(cast(bytes, data))

    def flush(self) -> None:
        self._file.flush()


@contextmanager
def _opened(path: str) -> Iterator[BinaryIO]:
    existing = _existing(path)
    if existing and not stat.S_ISREG(existing.st_mode):
        with _create(path, "wb", path) as device:
            yield device
        return
    final = os.path.realpath(path)
    folder, name = os.path.split(final)
    partial = os.path.join(folder, f".{name[:40]}.{os.urandom(6).hex()}{PARTIAL_SUFFIX}")
    try:
        with _create(partial, "xb", path) as file:
            if existing:
                _copy_permissions(existing, partial)
            yield file
        try:
            os.replace(partial, final)
        except OSError as error:
            raise _cannot_write(path, error) from None
    except BaseException:
        with suppress(OSError):
            os.unlink(partial)
        raise


def _existing(path: str) -> os.stat_result | None:
    if not path:
        raise FileError("error: the output file's name is empty")
    if os.path.isdir(path) or path.endswith(os.sep):
        raise FileError(f"{path}: error: this is a folder; name a file to write")
    try:
        existing = os.stat(path)
    except FileNotFoundError:
        return None
    except OSError as error:
        raise _cannot_write(path, error) from None
    if not os.access(path, os.W_OK):
        raise FileError(f"{path}: error: cannot write it: the file is read-only")
    return existing


def _create(path: str, mode: str, target: str) -> BinaryIO:
    try:
        return cast(BinaryIO, open(path, mode))
    except FileNotFoundError:
        raise FileError(f"{target}: error: cannot write it: its folder does not exist") from None
    except OSError as error:
        raise _cannot_write(target, error) from None


def _copy_permissions(existing: os.stat_result, path: str) -> None:
    # Only root may give a file away, and some file systems have no permissions at all.
    for owner in (existing.st_uid, -1):
        with suppress(OSError, AttributeError):
            os.chown(path, owner, existing.st_gid)
            break
    with suppress(OSError):
        os.chmod(path, stat.S_IMODE(existing.st_mode))


@contextmanager
def _compressed(file: BinaryIO, suffix: str) -> Iterator[BinaryIO]:
    if not suffix:
        yield file
        return
    library = import_module(COMPRESSORS[suffix])
    # With no name or time in its header, the same text gives the same gzip file.
    with library.GzipFile("", "wb", 6, file, mtime=0) if suffix == ".gz" else library.open(file, "wb") as packed:
        yield packed


def _cannot_write(path: str, error: OSError) -> FileError:
    return FileError(f"{path}: error: cannot write it: {error.strerror or error}")
