"""Characters with a meaning of their own inside a token."""

import unicodedata

BLANKS = " _÷"  # Published lists of pairs write a blank inside a token in all three ways.
HYPHENS = "-‐"
APOSTROPHES = "'’"
LOST_LETTER = "•●"
LOST_LETTERS = "…"

_GAPS = frozenset(LOST_LETTER + LOST_LETTERS)
_DIVIDERS = frozenset(BLANKS + HYPHENS + APOSTROPHES)


def has_letter(word: str) -> bool:
    return word.isalpha() or any(map(str.isalpha, word))


def has_gap(word: str) -> bool:
    return not _GAPS.isdisjoint(word)


def split_blanks(word: str) -> list[str]:
    return word.replace("÷", " ").replace("_", " ").split(" ")


def divide(word: str) -> list[str]:
    """Parts and the dividers between them by turns: `weather`, `-`, `cocke`."""
    if _DIVIDERS.isdisjoint(word):
        return [word]
    pieces = [""]
    for letter in word:
        if letter in _DIVIDERS:
            pieces += [letter, ""]
        else:
            pieces[-1] += letter
    return pieces


def bare(word: str) -> str:
    """The word without accents, and with plain letters for forms such as the long s."""
    return word if word.isascii() else word.translate(_BARE_LETTERS)


class _BareLetters(dict[int, str]):
    def __missing__(self, code: int) -> str:
        parts = unicodedata.normalize("NFKD", chr(code))
        self[code] = "".join(part for part in parts if not unicodedata.combining(part))
        return self[code]


_BARE_LETTERS = _BareLetters()
