"""What resolving needs to know of every entry: its headwords, address and sense numbers, but none of its text."""

import sys
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple, TypeVar, cast

from dictionary_markup.entries.ids import Names, given_id, id_stem, sense_places
from dictionary_markup.entries.parts import (
    Element,
    bare_word,
    heading_parts,
    headwords,
    plain_text,
    sort_key,
    title_of,
)

_Shared = TypeVar("_Shared")
_SHORTEST_TO_SUGGEST_FOR = 4
_MOST_SUGGESTIONS = 5


class ListedSense(NamedTuple):
    path: tuple[str, ...]
    suffix: str
    numbered: bool
    pos: str
    """The part of speech that the sense opens with, as `A. adj.` does in an entry for an adjective and noun."""


class Listing(NamedTuple):
    id: str
    words: tuple[str, ...]
    pos: tuple[str, ...]
    homonym: str
    senses: tuple[ListedSense, ...]

    @property
    def headword(self) -> str:
        return self.words[0] if self.words else ""

    @property
    def title(self) -> str:
        return title_of(self.headword, self.pos, self.homonym)

    def sense_id(self, sense: ListedSense) -> str:
        return f"{self.id}-{sense.suffix}"


def lookup_key(word: str) -> str:
    """Equal for spellings that differ in case, accents, blanks or inner hyphens. An affix keeps its hyphen."""
    return "-" * word.startswith("-") + (sort_key(word) or word) + "-" * word.endswith("-")


class Index:
    """The entries of a dictionary, in order. It takes some hundreds of bytes an entry."""

    def __init__(self, entries: Iterable[Element]) -> None:
        self.listings: list[Listing] = []
        self.names = Names()
        self._headwords: dict[str, list[int]] = {}
        self._lemmas: dict[str, list[tuple[int, str]]] = {}
        self._variants: dict[str, list[int]] = {}
        self._shared: dict[object, object] = {}
        for entry in entries:
            self._add(entry)
        # Only now, so that a new entry cannot take the id that a later one came with.
        for position, listing in enumerate(self.listings):
            if not listing.id:
                stem = id_stem(listing.headword, listing.pos, listing.homonym)
                self.listings[position] = listing._replace(id=self.names.fresh(stem))

    def _add(self, entry: Element) -> None:
        position, words, given = len(self.listings), headwords(entry), given_id(entry)
        parts_of_speech, homonym = heading_parts(entry)
        places = sense_places(entry)
        senses = tuple(
            ListedSense(place.path, place.suffix, "lit" in place.element.attrib, _opening_pos(place.element))
            for place in places
        )
        self.listings.append(
            Listing(
                given if self.names.keep(given) else "",
                tuple(words),
                self._share(parts_of_speech),
                sys.intern(homonym),
                self._share(senses),
            )
        )
        # In "Bound, -en" the second headword is an ending of the first, and no suffix.
        whole = [word for word in words if not word.startswith("-") or words[0].startswith("-")]
        for key in dict.fromkeys(map(lookup_key, whole)):
            self._headwords.setdefault(key, []).append(position)
        suffixes = {place.element: place.suffix for place in places}
        for form in entry.iter("lem", "vf"):
            key = lookup_key(bare_word(plain_text(form)))
            if form.tag == "vf":
                self._variants.setdefault(key, []).append(position)
            else:
                suffix = next((suffixes[sense] for sense in form.iterancestors("sen") if sense in suffixes), "")
                self._lemmas.setdefault(key, []).append((position, sys.intern(suffix)))

    def _share(self, value: _Shared) -> _Shared:
        """Most entries have the same few parts of speech and sense numbers, which are stored once."""
        return cast(_Shared, self._shared.setdefault(value, value))

    def positions(self, word: str) -> list[int]:
        """The entries for a headword: those spelt just so if there are any, else those with its lookup key."""
        found = self._headwords.get(lookup_key(word), [])
        wanted = _exact_key(word)
        return [at for at in found if wanted in map(_exact_key, self.listings[at].words)] or found

    def lemma_ids(self, word: str) -> list[str]:
        """The senses that define a word which has no entry of its own."""
        places = self._lemmas.get(lookup_key(word), [])
        return list(dict.fromkeys(f"{self.listings[at].id}-{suffix}".rstrip("-") for at, suffix in places))

    def suggestions(self, word: str) -> list[str]:
        """For a word that is no headword: the entries that list it as a variant, else those nearest in spelling."""
        from rapidfuzz import process
        from rapidfuzz.distance import OSA

        key = lookup_key(word)
        found = self._variants.get(key) or [
            at for affix in (key.strip("-"), f"{key}-", f"-{key}") for at in self._headwords.get(affix, [])
        ]
        if not found and len(key) >= _SHORTEST_TO_SUGGEST_FOR:
            pools = (self._by_shape.get((key[0], len(key) + change), []) for change in (0, 1, -1))
            near = [each for pool in pools for each in process.extract(key, pool, scorer=OSA.distance, score_cutoff=1)]
            found = [at for other, _, _ in near for at in self._headwords[other]]
        return [self.listings[at].id for at in dict.fromkeys(found)][:_MOST_SUGGESTIONS]

    def find(self, name: str) -> tuple[Listing, ListedSense | None] | None:
        """The entry that an id lies in, and the sense if it names one."""
        entry, _, suffix = name.partition("-")
        if (listing := self._by_id.get(entry)) is None:
            return None
        return listing, next((sense for sense in listing.senses if sense.suffix == suffix), None)

    @cached_property
    def _by_id(self) -> dict[str, Listing]:
        return {listing.id: listing for listing in self.listings}

    @cached_property
    def _by_shape(self) -> dict[tuple[str, int], list[str]]:
        shapes: dict[tuple[str, int], list[str]] = {}
        for key in self._headwords:
            shapes.setdefault((key[:1], len(key)), []).append(key)
        return shapes


def _exact_key(word: str) -> str:
    return word.casefold().rstrip(".").replace("’", "'")


def _opening_pos(sense: Element) -> str:
    opens_with_pos = len(sense) and sense[0].tag in ("pos", "lab", "I") and not (sense.text or "").strip()
    return plain_text(sense[0]) if opens_with_pos and sense.get("lit", "").isupper() else ""
