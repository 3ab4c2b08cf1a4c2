"""What a printed sense number means: its level among the OED's eight, and its place in its series.

Most numbers show their level by their shape. `I.`, `V.` and `C.` may be letters or numerals, `(i)` may be first or
ninth, and asterisks stand at two levels; these are settled by their neighbours.
"""

from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple


class Level(IntEnum):
    UNNUMBERED = 0
    CAPITAL = 1
    ROMAN = 2
    UPPER_STARS = 3
    ARABIC = 4
    LOWER_STARS = 5
    LETTER = 6
    BRACKETED = 7


class Number(NamedTuple):
    """One reading of a printed number. `place` counts from 1, and is 0 where the shape is unknown."""

    level: Level
    place: int
    series: str
    """The first number of its series, such as `a`, `α` or `i`."""


UNNUMBERED = Number(Level.UNNUMBERED, 0, "")
_GREEK = "αβγδεζηθικλμνξοπρστυφχψω"
_LATIN = "abcdefghijklmnopqrstuvwxyz"
_TENS = ("", "x", "xx", "xxx", "xl", "l", "lx", "lxx", "lxxx", "xc")
_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_NUMERALS = [hundred + ten + unit for hundred in ("", "c") for ten in _TENS for unit in _UNITS]
_NUMERAL_VALUES = {numeral: value for value, numeral in enumerate(_NUMERALS) if value}
_LONGEST_NUMBER = 9


def split_numbers(printed: str) -> list[str]:
    """The numbers in an address as printed: `II. 3b (a)` gives `II.`, `3`, `b` and `(a)`."""
    numbers: list[str] = []
    previous = " "
    for character in printed:
        if character in ".)" and numbers:
            numbers[-1] += character
        elif character.isalnum() or character in "*(":
            if previous == "(" or (character != "(" and _shape(character) == _shape(previous)):
                numbers[-1] += character
            else:
                numbers.append(character)
        previous = character
    return [number for number in numbers if number_key(number)]


def number_key(printed: str) -> str:
    """A number without its punctuation, for comparing. Brackets stay, since `(a)` is not `a`."""
    bare = "".join(character for character in printed if character.isalnum() or character == "*")
    return f"({bare})" if bare and ("(" in printed or ")" in printed) else bare


@lru_cache(maxsize=4096)
def readings(printed: str) -> tuple[Number, ...]:
    """What one number can mean when its neighbours are unknown, likeliest first."""
    key = number_key(printed)
    bare = key.strip("()")
    if not bare:
        return (UNNUMBERED,)
    if not bare.strip("*"):
        return Number(Level.UPPER_STARS, len(bare), "*"), Number(Level.LOWER_STARS, len(bare), "*")
    if bare.isdecimal() and len(bare) <= _LONGEST_NUMBER:
        return (Number(Level.ARABIC if key == bare else Level.BRACKETED, int(bare), "1"),)
    if key != bare:
        letter_level = numeral_level = Level.BRACKETED
    elif bare.isupper():
        letter_level, numeral_level = Level.CAPITAL, Level.ROMAN
    else:
        letter_level, numeral_level = Level.LETTER, Level.BRACKETED
    found = []
    small, cased = bare.lower(), str.upper if bare.isupper() else str.lower
    for alphabet in (_LATIN, _GREEK):
        # After z come aa, bb and so on.
        if small[0] in alphabet and len(small) <= 2 and not small.strip(small[0]):
            place = alphabet.index(small[0]) + 1 + len(alphabet) * (len(small) - 1)
            found.append(Number(letter_level, place, cased(alphabet[0])))
    if value := _NUMERAL_VALUES.get(small):
        numeral_first = len(small) > 1 or (small in "ivx" and letter_level != Level.LETTER)
        found.insert(0 if numeral_first else len(found), Number(numeral_level, value, cased("i")))
    return tuple(found) or (Number(Level.ARABIC, 0, ""),)


def read_numbers(printed: Sequence[str]) -> list[Number]:
    """Read an entry's numbers, given in print order. Of two readings, the one that more neighbours agree with wins."""
    choices = [readings(number) for number in printed]
    numbers: list[Number] = []
    reached: dict[tuple[Level, str], int] = {}
    for options, later in zip(choices, later_numbers(choices), strict=True):
        number = options[0]
        if number.series == "*":
            number = options[_stars_stand_below_arabic(number, reached, later)]
        elif len(options) > 1:
            number = max(options, key=lambda option: _agreement(option, options, reached, later))
        numbers.append(number)
        if number.level:
            reached = {series: place for series, place in reached.items() if series[0] <= number.level}
            reached[number.level, number.series] = number.place
    return numbers


def print_number(number: Number) -> str:
    """The inverse of reading: `Number(Level.LETTER, 2, "a")` is `b.`."""
    series = number.series.lower()
    if series == "*":
        return "*" * number.place
    if series == "i" and number.place < len(_NUMERALS):
        bare = _NUMERALS[number.place]
    elif series in ("a", "α"):
        alphabet = _LATIN if series == "a" else _GREEK
        rounds, index = divmod(number.place - 1, len(alphabet))
        bare = alphabet[index] * (rounds + 1)
    else:
        bare = str(number.place)
    bare = bare.upper() if number.series.isupper() else bare
    return f"({bare})" if number.level == Level.BRACKETED else f"{bare}."


def _shape(character: str) -> tuple[bool, bool, bool, bool]:
    return character.isdigit(), character.isupper(), character.isalnum(), character == "*"


Later = dict[Level, tuple[Number, ...]]


def later_numbers(choices: Sequence[tuple[Number, ...]]) -> list[Later]:
    """For each number and each level, the readings of the next number that may stand at that level or above."""
    later: Later = {}
    found = []
    for options in reversed(choices):
        found.append(later)
        if options[0].level and options[0].series != "*":
            highest = min(option.level for option in options)
            later = later | {level: options for level in Level if level >= highest}
    return found[::-1]


def _agreement(
    option: Number, rivals: tuple[Number, ...], reached: dict[tuple[Level, str], int], later: Later
) -> tuple[int, bool]:
    follows = reached.get((option.level, option.series), 0) + 1 == option.place
    deepest = max(rival.level for rival in rivals)
    leads = any(option._replace(place=option.place + 1) in later.get(level, ()) for level in (option.level, deepest))
    # A series of one is unlikely, so after H. a last I. is the letter.
    return follows + leads, (follows and option.place > 1) or leads


def _stars_stand_below_arabic(stars: Number, reached: dict[tuple[Level, str], int], later: Later) -> bool:
    if not any(level == Level.ARABIC for level, _ in reached):
        return False
    if reached.get((Level.LOWER_STARS, "*")) == stars.place - 1:
        return True
    following = later.get(Level.BRACKETED)
    if following is None:
        return reached.get((Level.UPPER_STARS, "*")) != stars.place - 1
    return following[0].level != Level.ARABIC
