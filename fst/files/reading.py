"""The one reader of text: however a file was saved, it comes out as UTF-8 with LF line ends and composed accents.

The bytes are cut only where neither side can change the other: never inside a character or a CR LF, nor before an
accent. Each piece is then surveyed once, in native code, and one that is already clean is passed on as the very
object that was read.
"""

from collections.abc import Iterator

from fst.files import survey
from fst.files.encodings import recognise
from fst.files.sources import CHUNK_SIZE, Source, read_bytes, source_name, split_compression

_CTRL_Z = b"\x1a"
# No pipe delivers this much at once, so the next read will not keep a finished piece waiting.
_FILE_SIZED = 1 << 17
# Unicode's stream-safe text has at most 30 accents on a letter.
_LONGEST_LETTER = 128


def read_text(
    source: Source, encoding: str | None = None, *, keep_line_ends: bool = False, keep_accents: bool = False
) -> str:
    """The whole text of a file."""
    return b"".join(read_chunks(source, encoding, keep_line_ends=keep_line_ends, keep_accents=keep_accents)).decode()


def read_lines(source: Source, encoding: str | None = None, *, keep_accents: bool = False) -> Iterator[str]:
    """The lines of a file as they arrive, without their line ends."""
    unfinished: list[str] = []
    for chunk in read_chunks(source, encoding, keep_accents=keep_accents):
        *lines, rest = chunk.decode().split("\n")
        if lines:
            lines[0] = "".join([*unfinished, lines[0]])
            unfinished.clear()
            yield from lines
        unfinished.append(rest)
    if last := "".join(unfinished):
        yield last


def read_chunks(
    source: Source,
    encoding: str | None = None,
    *,
    keep_line_ends: bool = False,
    keep_accents: bool = False,
    raw: bool = False,
    size: int = CHUNK_SIZE,
) -> Iterator[bytes]:
    """The text of a file as it arrives, in chunks of whole UTF-8 characters.

    Without `encoding` it is detected, and a guess is announced on standard error. With `raw` and no `encoding` the
    bytes are left as they are, and only a file named like a compressed one is unpacked.
    """
    name = source_name(source)
    if raw and not encoding:
        yield from read_bytes(source, size, unpack=bool(split_compression(name)[1]))
        return
    chunks, judge = recognise(read_bytes(source, size), name, encoding)
    line = 1
    for piece in _independent_pieces(chunks):
        found, line_ends = survey.survey(piece)
        if found & survey.NOT_UTF8 or (found & survey.NOT_ASCII and judge.code_page):
            piece = judge.decode(piece, line).encode()
            found, line_ends = survey.survey(piece)
        elif found & survey.NOT_ASCII:
            judge.passed_as_utf8 = True
        if found & survey.CARRIAGE_RETURN and not (keep_line_ends or raw):
            piece = survey.unify_line_ends(piece)
            line_ends = survey.survey(piece)[1]
        if found & survey.MAY_COMPOSE and not (keep_accents or raw):
            piece = _composed(piece)
        line += line_ends
        yield piece


def _composed(piece: bytes) -> bytes:
    from unicodedata import normalize

    # Normalising is slow, and most lines need none.
    lines = piece.split(b"\n")
    return b"\n".join([line if line.isascii() else normalize("NFC", line.decode()).encode() for line in lines])


def _independent_pieces(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Cut the chunks again so that each piece can be cleaned by itself, and drop a final Ctrl-Z."""
    held = b""
    for chunk in chunks:
        if held and chunk[0] < 0x80 and not held.endswith((b"\r", _CTRL_Z)):
            yield held
        elif held:
            cut = _last_safe_cut(held)
            if cut:
                yield held[:cut]
            chunk = held[cut:] + chunk
        # Keeping a big chunk whole until the next has been seen saves copying it.
        cut = 0 if len(chunk) >= _FILE_SIZED else _last_safe_cut(chunk)
        if cut:
            yield chunk[:cut]
        held = chunk[cut:]
    if held := held.rstrip(_CTRL_Z):
        yield held


def _last_safe_cut(data: bytes) -> int:
    """The last offset such that nothing which follows the data can change what lies before it."""
    if data.endswith(b"\n"):
        return len(data)
    end = len(data.rstrip(_CTRL_Z)) if data.endswith(_CTRL_Z) else len(data)
    nearest = range(end - 1, max(0, end - _LONGEST_LETTER) - 1, -1)
    for at in nearest:
        if data[at] == 0x0A:
            return at + 1
        if survey.starts_afresh(data[at : at + 4]):
            return at
    if end <= _LONGEST_LETTER:
        return 0
    return next((at for at in nearest if data[at] & 0xC0 != 0x80), end)
