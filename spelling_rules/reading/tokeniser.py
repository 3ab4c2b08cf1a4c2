"""The one tokeniser: text is cut into words and the gaps between them, and nothing is dropped.

What a word is, is said by grammars/spelling/words.inr.
"""

import unicodedata
from functools import cache

import fst
from fst.files.locations import shipped_grammar

MAX_TOKEN_LENGTH = 1000

_FENCE = "\0"
_BREAK_MARKS = "∣¦\xad"


def cut(text: str) -> list[str]:
    """Gap, word, gap ... gap. Joined, the pieces are the text; a gap may be empty."""
    if _FENCE not in text:
        return _machine().transduce(text).output.split(_FENCE)
    pieces, *others = map(cut, text.split(_FENCE))
    for gap, *rest in others:
        pieces[-1] += _FENCE + gap
        pieces += rest
    return pieces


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
        is_hyphen = character in "-¬" and printed[at + 1 : at + 2].isspace()
        in_break = is_hyphen or character.isspace() or character in _BREAK_MARKS
        if in_break == bool(len(parts) % 2):
            parts.append("")
        parts[-1] += character
    return parts


@cache
def _machine() -> "fst.Machine":
    return fst.compile_file(shipped_grammar("spelling/words.inr"))
