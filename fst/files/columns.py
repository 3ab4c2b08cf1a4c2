"""How wide text is on a terminal, for putting a caret under it."""

import unicodedata


def width(text: str) -> int:
    return sum(0 if unicodedata.combining(char) else 1 + (unicodedata.east_asian_width(char) in "WF") for char in text)
