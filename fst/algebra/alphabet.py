"""How a class of a million characters costs three arcs.

A grammar can tell apart only the characters that it names, and the blocks into which its classes cut the rest. Within
a block any character would do as well as another, so a few real ones stand in for all. Every operator then works on
plain symbols and needs no case for classes. Two stand-ins tell "the same character" from "another one", and the third
keeps that true when two transducers that each write another one are composed.
"""

from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

import numpy as np

from fst.algebra.arc_table import Column, column
from fst.machine.partition import partition
from fst.machine.program import CharSet, merge_ranges
from fst.syntax.character_classes import size_of, subtract

STAND_INS = 3
SMALL_BLOCK = 300  # A block up to this size is spelled out where stand-ins will not do.


class Block(NamedTuple):
    charset: CharSet
    stand_ins: str


class Alphabet:
    """With `ordered`, each block's first character is split off, for operators that choose by alphabetical order."""

    def __init__(
        self, named: Iterable[str] = (), classes: Iterable[CharSet] = (), ordered: bool = False, byte_mode: bool = False
    ) -> None:
        self.named, self.classes = frozenset(named), frozenset(classes)
        self.ordered, self.byte_mode = ordered, byte_mode
        self.blocks: list[Block] = []
        codes = set(map(ord, self.named))
        named_ranges = merge_ranges((code, code) for code in codes)
        for part in _partition(self.classes):
            charset = subtract(part, named_ranges)
            if ordered and charset:
                codes.add(first := charset[0][0])
                charset = subtract(charset, ((first, first),))
            if size_of(charset) <= STAND_INS:
                codes.update(map(ord, characters_of(charset)))
            else:
                self.blocks.append(Block(charset, _choose_stand_ins(charset)))
        self._pairs: dict[tuple[int, int], tuple[int, int]] = {}
        self._ranges: dict[str, Column] = {}
        for block in self.blocks:
            self._ranges |= dict.fromkeys(block.stand_ins, column(block.charset))
        self._codes = column(sorted(codes.union(map(ord, self._ranges))))

    def extended(self, named: Iterable[str], classes: Iterable[CharSet] = (), ordered: bool = False) -> "Alphabet":
        wanted = self.named.union(named), self.classes.union(classes), self.ordered or ordered
        return self if wanted == (self.named, self.classes, self.ordered) else Alphabet(*wanted, self.byte_mode)

    def with_small_blocks_named(self) -> "Alphabet":
        small = (block.charset for block in self.blocks if size_of(block.charset) <= SMALL_BLOCK)
        return self.extended(char for charset in small for char in characters_of(charset))

    def symbols_in(self, charset: CharSet) -> Column:
        """The labels, on tape 0, of the named characters and stand-ins of a class."""
        edges = [edge for first, last in charset for edge in (first, last + 1)]
        return column(self._codes[np.searchsorted(edges, self._codes, side="right") % 2 == 1] + 1)

    def characters_in_classes(self) -> list[int]:
        """With the blocks, all about the alphabet that the value of a class depends on."""
        return list(self.symbols_in(merge_ranges(pair for charset in self.classes for pair in charset)).tolist())

    def charset_of(self, chars: Iterable[str]) -> CharSet:
        """All that some characters of an automaton stand for."""
        chars = set(chars)
        named = column([(ord(char), ord(char)) for char in chars if char not in self._ranges]).reshape(-1, 2)
        blocks = {id(self._ranges[char]): self._ranges[char] for char in chars if char in self._ranges}
        firsts, lasts = np.sort(np.concatenate([named, *blocks.values()]), axis=0).T
        gaps = np.flatnonzero(firsts[1:] > lasts[:-1] + 1)
        firsts, lasts = np.append(firsts[:1], firsts[gaps + 1]), np.append(lasts[gaps], lasts[-1:])
        # Hundreds of sets may each hold the hundreds of ranges of the letters, so they share them.
        return tuple(self._pairs.setdefault(pair, pair) for pair in zip(firsts.tolist(), lasts.tolist(), strict=True))

    def stand_in_for(self, char: str) -> str:
        code = ord(char)
        found = (block for block in self.blocks if any(first <= code <= last for first, last in block.charset))
        return next((block.stand_ins[0] for block in found), char)


def characters_of(charset: CharSet) -> Iterable[str]:
    return (chr(code) for first, last in charset for code in range(first, last + 1))


def _partition(classes: Iterable[CharSet]) -> list[CharSet]:
    """The characters of the classes, grouped by which of them they are in."""
    return [merge_ranges(ranges) for owners, ranges in partition(classes).items() if owners]


def _choose_stand_ins(charset: CharSet) -> str:
    # The first show up in messages, so they are visible ones. The last lies far from them, so that an operator which
    # depends on the order of a block's characters treats the stand-ins unequally, and is found out.
    *early, _ = islice(characters_of(charset), 200)
    early.sort(key=lambda char: not char.isprintable() or char.isspace())
    return "".join(early[: STAND_INS - 1]) + chr(charset[-1][1])
