"""Ids made from an entry's own address, such as `lie.sb.1` and `lie.sb.1-2-b`, so other entries do not affect them.

An id that is already there is kept, so it goes on naming the same sense after a renumbering. Ids are ASCII, which
every XML validator and URL takes. Only what lies within an entry has a hyphen in its id.
"""

import string
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from dictionary_markup.entries.numbering import number_key
from dictionary_markup.entries.parts import Element, heading_parts, headwords, own, plain_text, unaccented

_ID_CHARACTERS = string.ascii_letters + string.digits + "._-"
_LONGEST_STEM = 60


class Names:
    """Hands out names that differ: `mate.n`, `mate.n_2` and so on."""

    def __init__(self) -> None:
        self._uses: dict[str, int] = {}

    def keep(self, name: str) -> bool:
        """Reserve a name, unless it is taken or empty."""
        if not name or name in self._uses:
            return False
        self._uses[name] = 1
        return True

    def fresh(self, stem: str) -> str:
        name = stem
        while not self.keep(name):
            self._uses[stem] += 1
            name = f"{stem}_{self._uses[stem]}"
        return name


class SensePlace(NamedTuple):
    element: Element
    path: tuple[str, ...]
    """The numbers from the top of the entry down, as `number_key` gives them. Unnumbered senses add none."""
    suffix: str
    """What follows the entry's id in the sense's."""


def is_id(text: str) -> bool:
    return bool(text) and not text.strip(_ID_CHARACTERS) and (text[0].isalpha() or text[0] == "_")


def given_id(entry: Element) -> str:
    """The id that an entry came with, or "" if it has none that can be used."""
    given = entry.get("id", "")
    return given if is_id(given) and "-" not in given else ""


def id_stem(headword: str, parts_of_speech: tuple[str, ...], homonym: str) -> str:
    part = _spell("".join(filter(str.isalpha, parts_of_speech[0]))) if parts_of_speech else ""
    stem = ".".join(filter(None, (_spell(headword.rstrip(".")) or "entry", part, _spell(homonym))))
    return f"_{stem}" if stem[0].isdigit() else stem


def entry_id(entry: Element, names: Names) -> str:
    given = given_id(entry)
    return given if names.keep(given) else names.fresh(id_stem(next(iter(headwords(entry)), ""), *heading_parts(entry)))


def sense_places(entry: Element) -> list[SensePlace]:
    """Every sense, in print order."""
    paths = list(sense_paths(entry))
    suffixes = _suffixes([(sense, _path_stem(path, "lit" in sense.attrib)) for sense, path in paths], Names())
    return [SensePlace(sense, path, suffix) for (sense, path), suffix in zip(paths, suffixes, strict=True)]


def sense_paths(parent: Element, path: tuple[str, ...] = ()) -> Iterator[tuple[Element, tuple[str, ...]]]:
    for sense in own(parent, "sen"):
        key = _cached_key(sense.get("lit", ""))
        here = (*path, key) if key else path
        yield sense, here
        yield from sense_paths(sense, here)


def identify(entry: Element, name: str) -> None:
    """Give the entry this id, and ids to its senses; to its quotations too, if it refers to one of them."""
    places = sense_places(entry)
    names = Names()
    for place in places:
        names.keep(place.suffix)
        place.element.set("id", f"{name}-{place.suffix}")
    quotations = list(entry.iter("quot"))
    if not any(reference.get("to") == "quot" for reference in entry.iter("rxra")):
        quotations = [quotation for quotation in quotations if "id" in quotation.attrib]
    stems = [(quotation, "q" + _spell("".join(map(plain_text, quotation.findall("qdat"))))) for quotation in quotations]
    for quotation, suffix in zip(quotations, _suffixes(stems, names), strict=True):
        quotation.set("id", f"{name}-{suffix}")
    entry.set("id", name)


def _suffixes(stems: list[tuple[Element, str]], names: Names) -> list[str]:
    kept = []
    for element, _ in stems:
        given = element.get("id", "")
        suffix = given.partition("-")[2] if is_id(given) else ""
        kept.append(suffix if names.keep(suffix) else "")
    return [suffix or names.fresh(stem) for suffix, (_, stem) in zip(kept, stems, strict=True)]


_cached_key = lru_cache(maxsize=1024)(number_key)


@lru_cache(maxsize=4096)
def _path_stem(path: tuple[str, ...], numbered: bool) -> str:
    steps = [_spell_number(key) for key in path]
    return "-".join(steps if steps and numbered else [*steps, "0"])


def _spell_number(key: str) -> str:
    names = {"(": "_", ")": "", "*": "star"}
    return "".join(
        names.get(character, character) if character.isascii() else _letter_name(character) for character in key
    )


def _letter_name(character: str) -> str:
    return _spell(unicodedata.name(character, "x").split()[-1])


def _spell(word: str) -> str:
    word = unaccented(word)[:_LONGEST_STEM]
    if word.isascii() and word.isalnum():
        return word
    return "".join(
        (character if character.isascii() else f"u{ord(character):04x}") if character.isalnum() else "_"
        for character in word
        if character not in "'’"
    )
