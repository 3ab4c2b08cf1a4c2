"""Plain text as passages: a paragraph each, with the blank lines after it, so that together they are the file."""

import unicodedata
from collections.abc import Iterable, Iterator

from spelling_rules.reading.passage import Passage, Run, Stretch

STRETCH_BYTES = 1 << 16
# Short runs keep the step from a character to its byte offset cheap.
_RUN_CHARACTERS = 512


def plain_stretches(chunks: Iterable[bytes]) -> Iterator[Stretch]:
    """Stretches of clean UTF-8 text. Where they are cut depends on the text alone, not on how it arrived."""
    offset, line = 0, 1
    for source in _cut_evenly(chunks):
        composed = unicodedata.normalize("NFC", source.decode())
        source = composed.encode()
        passages = []
        start = offset
        for paragraph in _paragraphs(composed):
            runs = []
            for at in range(0, len(paragraph), _RUN_CHARACTERS):
                text = paragraph[at : at + _RUN_CHARACTERS]
                end = start + len(text.encode())
                runs.append(Run(at, text, start, end, line))
                start, line = end, line + text.count("\n")
            passages.append(Passage(runs))
        yield Stretch(source, offset, passages)
        offset += len(source)


def _cut_evenly(chunks: Iterable[bytes]) -> Iterator[bytes]:
    held = b""
    for chunk in chunks:
        held += chunk
        start = 0
        while len(held) - start > STRETCH_BYTES:
            end = _best_cut(held, start, start + STRETCH_BYTES)
            yield held[start:end]
            start = end
        held = held[start:]
    if held:
        yield held


def _best_cut(text: bytes, start: int, end: int) -> int:
    for place in (b"\n\n", b".\n", b". ", b",\n", b", "):
        if (found := text.rfind(place, start, end)) >= 0:
            return found + len(place)
    # Blanks after a line end may be inside a hyphenated word, and so may a line end after anything but a letter.
    for at in range(end - 1, start, -1):
        if text[at] in b" \t\n" and text[at - 1 : at].isalnum():
            return at + 1
    if (found := max(text.rfind(b" ", start, end), text.rfind(b"\n", start, end))) >= 0:
        return found + 1
    while text[end] & 0xC0 == 0x80:
        end -= 1
    return end


def _paragraphs(text: str) -> Iterator[str]:
    lines: list[str] = []
    ended = False
    for line in text.splitlines(keepends=True):
        if ended and not line.isspace():
            yield "".join(lines)
            lines = []
        ended = line.isspace()
        lines.append(line)
    yield "".join(lines)
