"""The one tokeniser: text is cut into words and the gaps between them, and nothing is dropped."""

import re
import unicodedata

_LETTER = r"[^\W_][\u0300-\u036f~]*"
_BREAK = r"(?:[-¬=]\n[ \t]*(?=[a-zſ])|[∣¦\xad](?:\n[ \t]*)?)"
_RUN = rf"(?:•…?)*{_LETTER}(?:{_LETTER}|•…?)*"
_WORD = re.compile(rf"({_RUN}(?:(?:['’-]|{_BREAK}){_RUN})*)")
_BREAK_MARKS = "∣¦\xad"


def cut(text: str) -> list[str]:
    """Gap, word, gap ... gap. Joined, the pieces are the text; a gap may be empty."""
    return _WORD.split(text)


def words_of(text: str) -> list[str]:
    """The words of a text, as read."""
    return as_read(cut(text)[1::2])


def as_read(printed: list[str]) -> list[str]:
    """Words without their line-end breaks, and with accents composed."""
    together = "".join(printed)
    if "\n" in together or any(mark in together for mark in _BREAK_MARKS):
        printed = [word if word.isalpha() else "".join(broken_parts(word)[::2]) for word in printed]
    if unicodedata.is_normalized("NFC", together):
        return printed
    return [unicodedata.normalize("NFC", word) for word in printed]


def broken_parts(printed: str) -> list[str]:
    """Part, break, part ... part of a word that runs over line ends: `gene`, `-\\n`, `ration`."""
    parts = [""]
    for at, character in enumerate(printed):
        in_break = character.isspace() or character in _BREAK_MARKS or printed[at + 1 : at + 2] == "\n"
        if in_break == bool(len(parts) % 2):
            parts.append("")
        parts[-1] += character
    return parts
