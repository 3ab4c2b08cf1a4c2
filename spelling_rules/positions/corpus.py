"""A corpus as one array of numbers, four bytes a token, so that everything after reading is array arithmetic.

Tokens are lower-case words and punctuation marks. `EDGE` stands between passages, and context never crosses it.
"""

import os
from array import array
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property
from itertools import chain
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from spelling_rules.reading.passage import Passage
from spelling_rules.reading.reader import read_passages
from spelling_rules.words.marks import has_letter

Integers: TypeAlias = NDArray[np.integer]
Floats: TypeAlias = NDArray[np.floating]
Flags: TypeAlias = NDArray[np.bool_]

EDGE = 0
# A word that the corpus lacks, or a place beyond an edge. It is never counted, so it is evidence of nothing.
NOTHING = 1
_RESERVED = ("<edge>", "<nothing>")


def plain_form(word: str) -> str:
    """A word as it is counted: in lower case, with a straight apostrophe."""
    return word.lower().replace("’", "'")


def tokens_of(piece: str) -> list[str]:
    """The tokens in a word, in a standard form of several words, or in the gap between two words."""
    return plain_form(piece).split() if any(map(str.isalnum, piece)) else list("".join(piece.split()))


class Corpus:
    """`ids` holds the tokens in order, with an edge at each end; `types[i]` is the text of number `i`."""

    def __init__(self, types: list[str], ids: Integers) -> None:
        self.types = types
        self.ids = ids

    @classmethod
    def of(cls, passages: Iterable[Iterable[str]]) -> "Corpus":
        """Number passages, each given as its words with or without the punctuation between them."""
        numbers = {token: number for number, token in enumerate(_RESERVED)}

        @cache
        def encode(piece: str) -> list[int]:
            return [numbers.setdefault(token, len(numbers)) for token in tokens_of(piece)]

        ids = array("i", [EDGE])
        for pieces in passages:
            ids.extend(chain.from_iterable(map(encode, pieces)))
            if ids[-1] != EDGE:
                ids.append(EDGE)
        return cls(list(numbers), np.frombuffer(ids, np.intc))

    @classmethod
    def read(cls, paths: Iterable[str | os.PathLike[str]], encoding: str | None = None) -> "Corpus":
        """Read plain or TEI files."""
        return cls.of(pieces for path in paths for pieces in read_pieces(path, encoding))

    @cached_property
    def numbers(self) -> dict[str, int]:
        """The number of each type."""
        return {token: number for number, token in enumerate(self.types)}

    @cached_property
    def frequencies(self) -> Integers:
        """How often each type occurs."""
        return np.bincount(self.ids, minlength=len(self.types))

    @cached_property
    def is_word(self) -> Flags:
        """Which types hold a letter."""
        flags = np.fromiter(map(has_letter, self.types), bool, len(self.types))
        flags[: len(_RESERVED)] = False
        return flags

    @cached_property
    def ranked(self) -> Integers:
        """The types that occur, commonest first; ties go to the one met first."""
        return np.argsort(-self.frequencies, kind="stable")[: np.count_nonzero(self.frequencies)]

    def encode(self, tokens: Iterable[str]) -> Integers:
        """The numbers of these tokens."""
        return np.array([self.numbers.get(token, NOTHING) for token in tokens], np.intc)

    def part(self, kept: Flags) -> "Corpus":
        """The tokens at the flagged places, in the same numbering, with an edge wherever some were taken out."""
        ids = np.where(kept, self.ids, EDGE)
        return Corpus(self.types, ids[np.append(True, (ids[1:] != EDGE) | (ids[:-1] != EDGE))])

    @cached_property
    def _is_mark(self) -> Flags:
        return np.array([not any(map(str.isalnum, token)) for token in self.types])

    @cached_property
    def unpunctuated(self) -> "Corpus":
        """The same text and numbering, without punctuation marks."""
        return Corpus(self.types, self.ids[~self._is_mark[self.ids]])

    @cached_property
    def unpunctuated_places(self) -> Integers:
        """Where each word stands in `unpunctuated`."""
        return np.cumsum(~self._is_mark[self.ids], dtype=np.intc) - 1

    def places_of(self, token: str) -> Integers:
        """Where a token occurs."""
        if token not in self.numbers:
            return np.empty(0, np.intp)
        order, ends = self._index
        number = self.numbers[token]
        return order[ends[number] - self.frequencies[number] : ends[number]]

    @cached_property
    def _index(self) -> tuple[Integers, Integers]:
        return np.argsort(self.ids, kind="stable"), np.cumsum(self.frequencies)

    def around(self, places: Integers, offsets: Sequence[int]) -> Integers:
        """The neighbours of each place, a column for each offset. Beyond an edge there is `NOTHING`."""
        columns = {}
        for side in (-1, 1):
            inside = np.ones(len(places), bool)
            for distance in range(1, max(side * offset for offset in offsets) + 1):
                found = self.ids.take(places + side * distance, mode="clip")
                columns[side * distance] = np.where(inside, found, NOTHING)
                inside &= found != EDGE
        return np.column_stack([columns[offset] for offset in offsets])


def read_pieces(path: str | os.PathLike[str], encoding: str | None = None) -> Iterator[list[str]]:
    """Each passage of a file as gaps and words, without the speakers' names that TEI marks."""
    return (pieces_of(passage) for passage in read_passages(path, encoding) if passage.kind != "speaker")


def pieces_of(passage: Passage) -> list[str]:
    """Gap, word, gap ... gap, with any standard forms that the file supplies."""
    pieces = list(passage.pieces)
    pieces[1::2] = passage.words
    for index, form in passage.given.items():
        pieces[2 * index + 1] = form
    return pieces
