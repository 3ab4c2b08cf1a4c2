"""Which encoding a file is in, and its text as UTF-8.

The start of a file tells a byte-order mark, UTF-16 and binary data. It cannot tell UTF-8 from a code page, since the
first accent may come after a gigabyte of ASCII, so `Utf8Judge` decides that as the text goes by.
"""

import codecs
from collections.abc import Iterator
from functools import cache

from fst.errors import FileError
from fst.files.notes import announce
from fst.files.sources import prepend

MIXED = "mixed"

# UTF-32's marks come first, as one of them starts with a mark of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_OTHER_FORMATS = {
    b"PK\x03\x04": "a zip archive, workbook or word-processor file; save its content as plain text or CSV",
    b"\xd0\xcf\x11\xe0": "an Excel or Word file; save its content as plain text or CSV",
    b"%PDF-": "a PDF file; extract its text first",
}
_CONTROLS = bytes([*range(0x09), *range(0x0E, 0x1A), *range(0x1C, 0x20)])
_ASCII = bytes(range(0x80))
_SAMPLE_SIZE = 4096
# Code-page text holds a valid UTF-8 sequence by chance far more rarely than once in this many accents.
_STRAYS_PER_CHANCE_SEQUENCE = 4


def canonical_encoding(encoding: str) -> str:
    """Python's own name for a text encoding."""
    if encoding.lower() == MIXED:
        return MIXED
    try:
        "".join(codecs.iterdecode([b""], encoding))
        "a".encode(encoding)
    except (LookupError, ValueError, TypeError, AssertionError):
        raise FileError(f"error: unknown encoding `{encoding}`; try utf-8, utf-16, windows-1252 or latin-1") from None
    name = codecs.lookup(encoding).name
    return "utf-8" if name == "utf-8-sig" else name


def recognise(chunks: Iterator[bytes], name: str, encoding: str | None) -> tuple[Iterator[bytes], "Utf8Judge"]:
    """The chunks without a byte-order mark and in UTF-8, as far as their start can tell; and a judge for the rest."""
    encoding = canonical_encoding(encoding) if encoding else None
    head = b""
    for chunk in chunks:
        head += chunk
        if not _undecided(head):
            break
    mark = next((mark for mark in _MARKS if head.startswith(mark)), b"")
    if mark and (encoding is None or _MARKS[mark].startswith(encoding) or mark == codecs.BOM_UTF8):
        head = head[len(mark) :]
        encoding = encoding if encoding == MIXED else _MARKS[mark]
    elif encoding is None:
        encoding = _unmarked_encoding(head[:_SAMPLE_SIZE], name)
        if encoding is None and head.startswith(b"<") and _decoded(head, "utf-8") is None:
            # Text in a code page of several bytes a character could pass for damaged UTF-8.
            encoding = _declared_code_page(head[:_SAMPLE_SIZE])
    elif encoding in ("utf-16", "utf-32"):
        encoding += "-be" if head.startswith(b"\0") else "-le"
    chunks = prepend(head, chunks)
    if encoding in (None, "utf-8", MIXED):
        return chunks, Utf8Judge(name, encoding, head[:_SAMPLE_SIZE])
    return _transcoded(chunks, name, str(encoding)), Utf8Judge(name, "utf-8", b"")


def _undecided(head: bytes) -> bool:
    """Whether to wait for more. A short line typed at a terminal must not be kept waiting."""
    if any(signature.startswith(head) for signature in (*_MARKS, *_OTHER_FORMATS)):
        return True
    return head != b"\n" and (len(head) < 2 or (b"\0" in head and len(head) < 64))


def _unmarked_encoding(sample: bytes, name: str) -> str | None:
    for signature, kind in _OTHER_FORMATS.items():
        if sample.startswith(signature):
            raise FileError(f"{name}: error: this is not text but {kind}")
    controls = len(sample) - len(sample.translate(None, _CONTROLS))
    many_controls = controls > max(1, len(sample) // 20)
    has_zero = b"\0" in sample
    # Any two of the three signs will do: text may hold a stray zero, or control codes as markup, or be in a code page.
    if many_controls + has_zero + (controls > 0 and _decoded(sample, "utf-8") is None) < 2:
        return None
    readings = {wide: _decoded(sample, wide) or "" for wide in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")}
    likely = [wide for wide, text in readings.items() if _reads_as_text(text)]
    if not likely:
        raise FileError(f"{name}: error: this is a binary file, not text (if it is text, name its --encoding)")
    announce(
        f"{name}: note: read as {likely[0].upper().replace('-LE', 'LE').replace('-BE', 'BE')} (--encoding overrides)"
    )
    return likely[0]


def _decoded(sample: bytes, encoding: str) -> str | None:
    try:
        return codecs.getincrementaldecoder(encoding)().decode(sample)
    except UnicodeDecodeError:
        return None


def _reads_as_text(text: str) -> bool:
    plain = text.encode("ascii", "ignore")
    spaces = sum(map(plain.count, b" \t\n\r"))
    has_controls = len(plain.translate(None, _CONTROLS)) < len(plain)
    return not has_controls and (2 * len(plain) > len(text) or 50 * spaces > len(text))


def _transcoded(chunks: Iterator[bytes], name: str, encoding: str) -> Iterator[bytes]:
    decoder = codecs.getincrementaldecoder(encoding)()
    line = 1
    try:
        for chunk in chunks:
            if text := decoder.decode(chunk):
                line += text.count("\n")
                yield text.encode()
        if text := decoder.decode(b"", True):
            yield text.encode()
    except UnicodeDecodeError as error:
        line += error.object[: error.start].decode(encoding, "replace").count("\n")
        found = error.object[error.start : error.end].hex(" ").upper()
        raise FileError(f"{name}:{line}: error: {found} is not valid {encoding} ({error.reason})") from None
    except UnicodeError as error:
        raise FileError(f"{name}:{line}: error: not valid {encoding} ({error})") from None


class Utf8Judge:
    """Decides whether bytes that are not UTF-8 mean a code page or damage.

    They mean a code page if real UTF-8 sequences are absent, or rare enough to be chance. Otherwise either reading
    would garble some of the text, so the user is asked.
    """

    def __init__(self, name: str, encoding: str | None, head: bytes) -> None:
        self.code_page: str | None = None
        self.passed_as_utf8 = False
        self._name = name
        self._encoding = encoding
        self._head = head
        self._strays = 0
        self._sequences = 0
        self._first_stray = ""

    def decode(self, piece: bytes, line: int) -> str:
        """The text of a piece that is not UTF-8, or of any piece once a code page is chosen. `line` is its first."""
        if self._encoding == MIXED:
            codecs.register_error("inrkit-windows-1252", _read_stray)
            return piece.decode("utf-8", "inrkit-windows-1252")
        self._weigh(piece, line)
        looks_like_utf8 = self.passed_as_utf8 or self._sequences * _STRAYS_PER_CHANCE_SEQUENCE >= self._strays
        if self._encoding or looks_like_utf8:
            raise FileError(
                f"{self._first_stray} is not UTF-8{', though other text in the file is' if looks_like_utf8 else ''}; "
                f"mend it, or give the right --encoding (`{MIXED}` reads such bytes as Windows-1252)"
            )
        if self.code_page is None:
            self.code_page = _declared_code_page(self._head) or "cp1252"
            if self.code_page == "cp1252":
                announce(f"{self._name}: note: not UTF-8, so read as Windows-1252 (--encoding overrides)")
        if self.code_page == "cp1252":
            return _windows_1252(piece)
        return b"".join(_transcoded(iter([piece]), self._name, self.code_page)).decode()

    def _weigh(self, piece: bytes, line: int) -> None:
        valid = piece.decode("utf-8", "ignore")
        self._strays += len(piece) - len(valid.encode())
        self._sequences += len(valid) - (len(piece) - len(piece.translate(None, _ASCII)))
        if not self._first_stray:
            try:
                piece.decode()
            except UnicodeDecodeError as error:
                line += len((piece[: error.start] + b".").splitlines()) - 1
                self._first_stray = f"{self._name}:{line}: error: byte 0x{piece[error.start]:02X}"


def _declared_code_page(head: bytes) -> str | None:
    """The encoding that an XML declaration or an HTML page names, if it is not one that we would guess anyway."""
    import re

    found = re.search(rb"""(?i)<(?:\?xml[^>]*encoding|meta[^>]*charset)\s*=\s*["']?([\w-]+)""", head)
    try:
        declared = canonical_encoding(found[1].decode()) if found else MIXED
    except FileError:
        return None
    return None if declared.startswith(("utf", "ascii", MIXED)) or declared in ("cp1252", "iso8859-1") else declared


def _windows_1252(data: bytes) -> str:
    return codecs.charmap_decode(data, "strict", _windows_1252_table())[0]


@cache
def _windows_1252_table() -> str:
    # As in browsers, the five bytes that Windows-1252 leaves undefined keep their Latin-1 meaning.
    return "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))


def _read_stray(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return _windows_1252(error.object[error.start : error.end]), error.end
