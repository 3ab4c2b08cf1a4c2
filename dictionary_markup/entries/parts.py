"""The parts of an entry as plain values. Any part may be missing, since a user's grammar may have written the entry."""

import unicodedata
from collections.abc import Container, Iterator
from functools import lru_cache
from typing import TypeAlias

from lxml import etree

from dictionary_markup.entries.numbering import readings

Element: TypeAlias = etree._Element

OUTSIDE_DEFINITION = frozenset({"sen", "qbank", "quot", "snote", "com"})
STATUS_MARKS = {"obs": "†", "ali": "‖", "err": "¶", "spu": "["}

_STRESS_AND_SYLLABLE_MARKS = dict.fromkeys(map(ord, '·∶:ˈˌ′″‧*"`'))
_SPELT_OUT = str.maketrans(
    {"æ": "ae", "œ": "oe", "þ": "th", "ð": "th", "ȝ": "y", "ʒ": "y", "ø": "o", "ł": "l", "đ": "d", "ı": "i"}
)
_POS_SYNONYMS = {"sb": "n", "subst": "n", "noun": "n", "adj": "a", "vb": "v", "verb": "v", "interj": "int"}


def plain_text(element: Element, skip: Container[str] = ()) -> str:
    """The text without markup or runs of blanks, leaving out elements named in `skip`. A glyph reads `{+307}`."""
    if not len(element) and element.tag != "glyph":
        return " ".join((element.text or "").split())
    pieces: list[str] = []
    _gather_text(element, skip, pieces)
    return " ".join("".join(pieces).split())


def _gather_text(element: Element, skip: Container[str], pieces: list[str]) -> None:
    pieces.append(f"{{+{element.get('code', '')}}}" if element.tag == "glyph" else element.text or "")
    for child in element:
        if child.tag in skip or child.tag in ("br", "cell"):
            pieces.append(" ")
        if isinstance(child.tag, str) and child.tag not in skip:
            bracketed = child.tag in ("et", "etym")
            pieces.append("[" * bracketed + "/" * (child.tag == "den"))
            _gather_text(child, skip, pieces)
            pieces.append("]" * bracketed)
        pieces.append(child.tail or "")


def own(element: Element, tag: str) -> Iterator[Element]:
    """The `tag` elements within a sense or entry that belong to none of its senses, nor to its quotations."""
    for child in element:
        if child.tag == tag:
            yield child
        elif len(child) and child.tag not in ("sen", "quot"):
            yield from own(child, tag)


def own_texts(element: Element, tag: str) -> list[str]:
    return [plain_text(each) for each in own(element, tag)]


def definition(sense: Element) -> str:
    """A sense's own words, without its notes, quotations and sub-senses."""
    return plain_text(sense, OUTSIDE_DEFINITION)


def statuses(element: Element) -> list[str]:
    return element.get("status", "").split()


def covers_senses(element: Element) -> bool:
    """Whether a status mark holds for the senses within. In `†1. … b. …` it belongs to the unprinted `a` alone."""
    first = next((sense.get("lit", "") for sense in own(element, "sen") if sense.get("lit")), "")
    return element.tag == "entry" or not first or readings(first)[0].place != 2


def headwords(entry: Element) -> list[str]:
    """The headwords as one would type them, without stress marks."""
    return [bare_word(plain_text(lemma)) for lemma in entry.iter("hwlem")]


def bare_word(printed: str) -> str:
    return printed.translate(_STRESS_AND_SYLLABLE_MARKS).strip(" ,;") or printed


def heading_parts(entry: Element) -> tuple[tuple[str, ...], str]:
    """The parts of speech and the homonym number that, with the headword, identify an entry."""
    group = next(entry.iter("hwgp"), entry)
    parts, homonym = [], ""
    for child in group:
        if child.tag == "pos":
            parts.append(plain_text(child))
        elif child.tag == "hom":
            homonym = homonym or plain_text(child)
    return tuple(parts), homonym


def entry_title(entry: Element) -> str:
    """What to call an entry in a message: `lie sb. 1`."""
    return title_of(next(iter(headwords(entry)), ""), *heading_parts(entry))


def title_of(headword: str, parts_of_speech: tuple[str, ...], homonym: str) -> str:
    return " ".join(filter(None, (headword or "(no headword)", " and ".join(parts_of_speech), homonym)))


def unaccented(word: str) -> str:
    """In lower case, with accents dropped and ligatures and old letters spelt out."""
    if word.isascii():
        return word.lower()
    decomposed = unicodedata.normalize("NFKD", word.casefold()).translate(_SPELT_OUT)
    return "".join(character for character in decomposed if not unicodedata.combining(character))


def sort_key(word: str) -> str:
    """Dictionary order: letter by letter, whatever the case, accents, blanks and hyphens."""
    folded = unaccented(word)
    return folded if folded.isalnum() else "".join(filter(str.isalnum, folded))


@lru_cache(maxsize=1024)
def pos_words(printed: str) -> frozenset[str]:
    """A part of speech in a form that compares: `sb. pl.` and `n. pl.` both give n and pl."""
    words = "".join(character if character.isalpha() else " " for character in printed.lower()).split()
    return frozenset(_POS_SYNONYMS.get(word, word) for word in words if word not in ("and", "or"))
