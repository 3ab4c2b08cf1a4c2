"""OpenFst's binary files, whose labels are UTF-8 bytes (pynini's default), code points, or numbers in a symbol table.

Files are read here and not by OpenFst, which trusts the sizes in a damaged one.
"""

import math
import struct
from collections import defaultdict
from collections.abc import Mapping
from typing import Any, Literal

import pynini

from fst.algebra.interchange import utf8
from fst.algebra.interchange.att import ALIASES, character_of
from fst.algebra.interchange.pairs import Pair, Transducer, require_room
from fst.errors import FileError
from fst.syntax.character_classes import size_of

TokenType = Literal["byte", "utf8"]
WEIGHT_FORMATS = {"standard": "f", "log": "f", "log64": "d"}
HAS_SYMBOL_TABLE = (1, 2)  # The header's flags, for input and output.


def build_fst(transducer: Transducer, max_arcs: int) -> Any:
    """A `pynini.Fst`. NUL cannot be read or written, since label 0 is the empty move."""
    require_room(len(transducer.pairs) + sum(size_of(arc.charset) for arc in transducer.set_arcs), max_arcs)
    result = pynini.Fst()
    result.add_states(next(transducer.fresh_states()))
    result.set_start(0)
    one = pynini.Weight.one(result.weight_type())
    for source, target, read, written in transducer.pairs:
        if read != "\0":
            result.add_arc(source, pynini.Arc(ord(read or "\0"), ord(written or "\0"), one, target))
    for source, target, charset, copies in transducer.set_arcs:
        for first, last in charset:
            for code in range(max(first, 1), last + 1):
                result.add_arc(source, pynini.Arc(code, code * copies, one, target))
    for state in transducer.finals:
        result.set_final(state)
    return result.connect().arcsort("ilabel")


class _Cursor:
    def __init__(self, data: bytes) -> None:
        self.data, self.position = data, 0

    def skip(self, size: int) -> bytes:
        if not 0 <= size <= len(self.data) - self.position:
            raise ValueError("it is cut short")
        self.position += size
        return self.data[self.position - size : self.position]

    def take(self, layout: str) -> tuple[Any, ...]:
        return struct.unpack(f"<{layout}", self.skip(struct.calcsize(f"<{layout}")))

    def string(self) -> str:
        return self.skip(self.take("i")[0]).decode(errors="replace")

    def symbol_table(self) -> dict[int, str]:
        self.take("i")
        self.string()
        _, size = self.take("qq")
        entries = [(self.string(), self.take("q")[0]) for _ in range(size)]
        return {number: ALIASES.get(symbol, symbol) for symbol, number in entries}


def read_fst(
    data: bytes,
    name: str,
    token_type: TokenType | None,
    *,
    keep_bytes: bool = False,
    named: Mapping[int, str] | None = None,
) -> Transducer:
    """Weights are dropped. With no `token_type`, labels are bytes if every path spells UTF-8.

    `named` gives the long symbols of a file that has no symbol table.
    """
    try:
        arcs, finals, tables = _parse(_Cursor(data), name)
    except ValueError as cause:
        raise FileError(f"{name}: error: this OpenFst file is damaged: {cause}") from None

    def symbol(number: int, table: Mapping[int, str] | None) -> str:
        symbols = table or named or {}
        return symbols[number] if number and number in symbols else character_of(number, name)

    pairs = [
        Pair(here, there, symbol(read, tables[0]), symbol(written, tables[1])) for here, there, read, written in arcs
    ]
    transducer = _trimmed(pairs, finals)
    codes = [ord(symbol) for pair in transducer.pairs for symbol in pair[2:] if len(symbol) == 1]
    are_characters = token_type == "utf8" or any(tables) or max(codes, default=0) > 0xFF
    if keep_bytes:
        return utf8.encoded(transducer) if are_characters else transducer
    decoded = None if are_characters else utf8.decoded(transducer)
    if decoded is None and token_type == "byte" and not any(tables):
        raise FileError(f"{name}: error: the labels are not the bytes of UTF-8 text")
    return decoded or transducer


def _parse(
    cursor: _Cursor, name: str
) -> tuple[list[tuple[int, int, int, int]], list[int], list[dict[int, str] | None]]:
    cursor.take("i")
    layout, arc_type = cursor.string(), cursor.string()
    _, flags, _, start, state_count, _ = cursor.take("iiQqqq")
    if layout != "vector" or arc_type not in WEIGHT_FORMATS:
        raise FileError(
            f"{name}: error: only vector FSTs with standard or log arcs can be loaded, and this is {layout[:20]!r} "
            f"with {arc_type[:20]!r} arcs; `fstconvert --fst_type=vector` converts it"
        )
    tables = [cursor.symbol_table() if flags & flag else None for flag in HAS_SYMBOL_TABLE]
    weight = WEIGHT_FORMATS[arc_type]
    arc_layout = struct.Struct(f"<ii{weight}i")
    swapped = {start: 0, 0: start}
    arcs, finals, state = [], [], 0
    # A file written to a pipe has no count of its states.
    while state < state_count or (state_count < 0 and cursor.position < len(cursor.data)):
        final_weight, arc_count = cursor.take(f"{weight}q")
        source = swapped.get(state, state)
        finals += [source] * (final_weight != math.inf)
        for read, written, cost, target in arc_layout.iter_unpack(cursor.skip(arc_count * arc_layout.size)):
            if cost != math.inf:
                arcs.append((source, swapped.get(target, target), read, written))
        state += 1
    if start < 0:
        return [], [], tables
    if start >= state or any(not 0 <= arc[1] < state for arc in arcs):
        raise ValueError("an arc leads to a state that is not there")
    return arcs, finals, tables


def _trimmed(pairs: list[Pair], finals: list[int]) -> Transducer:
    sources = defaultdict(set)
    for pair in pairs:
        sources[pair.target].add(pair.source)
    queue, live = list(finals), set(finals)
    for state in queue:
        queue += sources[state] - live
        live |= sources[state]
    return Transducer([pair for pair in pairs if pair.target in live], [], finals)
