"""The years that a quotation's date, or a variant form's centuries, stand for."""

from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from dictionary_markup.entries.parts import Element, plain_text

_DASHES = ("–", "-", "/")


class Date(NamedTuple):
    """Dates sort as the OED files them: by first year, with a1300 before c1300 before 1300."""

    first: int
    certainty: int
    last: int


ANTE, CIRCA, EXACT = range(3)


@lru_cache(maxsize=8192)
def read_date(printed: str) -> Date | None:
    """`1642–7` is 1642 to 1647, and `13..` is 1300 to 1399. None if there is no year."""
    runs = ["".join(run) for _, run in groupby(printed.replace(" ", ""), str.isdecimal)]
    at = next((index for index, run in enumerate(runs) if run.isdecimal()), None)
    if at is None or len(runs[at]) > 4:
        return None
    prefix, (year, after, end) = "".join(runs[:at]).lstrip("?[(").lower(), [*runs[at:], "", ""][:3]
    certainty = ANTE if prefix.startswith("a") else CIRCA if prefix.startswith("c") else EXACT
    if (len(year) == 2 and after.startswith(("..", "‥", "…"))) or (len(year) == 3 and year[0] in "12" and after):
        return Date(int(year.ljust(4, "0")), certainty, int(year.ljust(4, "9")))
    last = int(year[: max(len(year) - len(end), 0)] + end) if after in _DASHES and 0 < len(end) <= 4 else 0
    return Date(int(year), certainty, max(int(year), last))


def quotation_date(quotation: Element) -> Date | None:
    printed = next(quotation.iter("qdat"), None)
    return None if printed is None else read_date(plain_text(printed))


def century_span(printed: str) -> tuple[int | None, int | None]:
    """The years of a variant date: 1 is before 1100, 4 the 1300s, and `7–` the 1600s onwards. None is open."""
    first, dash, last = printed.replace("-", "–").replace(" ", "").partition("–")
    if not dash:
        last = first
    start, end = _CENTURIES.get(first), _CENTURIES.get(last)
    if start is None or (last and end is None):
        return None, None
    return None if first == "1" else start, None if end is None else end + 99


_CENTURIES = {str(digit): 900 + 100 * digit for digit in range(1, 10)} | {"20": 1900, "21": 2000}
