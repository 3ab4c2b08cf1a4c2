"""The jobs that Python's `re` can express, as a filter: `python -m tools.speed.with_re JOB`."""

import re
import sys
from collections.abc import Callable

CHARACTER_CODES = {"1": "\u0304", "2": "\u0308", "6": "\u0306", "10": "…", "13": "—", "14": "–", "15": "[", "16": "]"}
CHARACTER_CODES |= {"21": "ə", "22": "+", "23": "æ", "27": "þ", "31": "†", "32": "‖", "52": "ˈ"}

FONT = re.compile(r"\+(R|I|B|SC) ((?:[^+\n]+|\+(?!(?:R|I|B|SC) )[A-Z0-9]+ )*)")
NUMERAL = re.compile(r"\d+\.? ?")
CODE = re.compile(rf"\+({'|'.join(CHARACTER_CODES)}) ")
START, END, CONSONANT = r"(?<![^\W_])", r"(?![^\W_])", "[b-df-hj-np-tv-z]"
SPELLING = [
    ("vv", "w"),
    (f"{START}v(?={CONSONANT})", "u"),
    ("(?<=[aeiou])u(?=[aeiou])", "v"),
    (f"ynge{END}", "ing"),
    (f"nesse{END}", "ness"),
    (f"cion{END}", "tion"),
    (f"(?<={CONSONANT})ie{END}", "y"),
    (f"(?<=fu)ll{END}", "l"),
]


def tag_font(stretch: re.Match[str]) -> str:
    name = "n" if stretch[1] == "R" and NUMERAL.fullmatch(stretch[2]) else stretch[1].lower()
    return f"<{name}>{stretch[2]}</{name}>"


def respell(text: str) -> str:
    for pattern, replacement in SPELLING:
        text = re.sub(pattern, replacement, text)
    return text


FILTERS: dict[str, Callable[[str], str]] = {
    "fonts": lambda text: FONT.sub(tag_font, text),
    "codes": lambda text: CODE.sub(lambda code: CHARACTER_CODES[code[1]], text),
    "spelling": respell,
    "lookahead": lambda text: re.sub(r"(?m)^[ab]*!$", lambda line: line[0].upper(), text),
}

if __name__ == "__main__":
    while lines := sys.stdin.buffer.readlines(1 << 16):
        sys.stdout.buffer.write(FILTERS[sys.argv[1]](b"".join(lines).decode()).encode())
