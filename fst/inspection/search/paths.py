"""The arcs that a program follows to read a text and write a given output."""

from bisect import bisect_right
from typing import NamedTuple

from fst.inspection.search.steps import START, after_silent_arc
from fst.machine.program import CharSet, Kind, Program


class Move(NamedTuple):
    kind: int
    read: str
    written: str
    node: int  # Where it leads.


_Trail = tuple[Move, "_Trail"] | None


def find_path(program: Program, text: str, output: str | None) -> list[Move]:
    """With no `output`, some path that reads as much of the text as can be read."""
    layer: dict[tuple[int, int], _Trail] = {(START, 0): None}
    for character in [*text, ""]:
        following: dict[tuple[int, int], _Trail] = {}
        queue = list(layer)
        for node, done in queue:
            if not character and output is not None and done == len(output) and program.finals[node >> 1]:
                return _unwind(layer[node, done])
            for move in _moves(program, node, character):
                if output is None or output.startswith(move.written, done):
                    place = (move.node, 0 if output is None else done + len(move.written))
                    reached = following if move.read else layer
                    if place not in reached:
                        reached[place] = (move, layer[node, done])
                        queue += [] if move.read else [place]
        if not following:
            break
        layer = following
    return _unwind(next(iter(layer.values())))


def _moves(program: Program, node: int, character: str) -> list[Move]:
    moves, echo = [], node & 1
    for kind, value, target in program.arcs(node >> 1):
        if kind > Kind.COPY:
            written = program.strings[value] if kind == Kind.WRITE else ""
            moves.append(Move(kind, "", written, after_silent_arc(node, kind, target)))
        elif character and _holds(program.charsets[value], ord(character)):
            moves.append(Move(kind, character, character * (echo + (kind == Kind.COPY)), target << 1 | echo))
    return moves


def _holds(charset: CharSet, code: int) -> bool:
    index = bisect_right(charset, (code, 0x110000))
    return index > 0 and code <= charset[index - 1][1]


def _unwind(trail: _Trail) -> list[Move]:
    moves = []
    while trail:
        move, trail = trail
        moves.append(move)
    return moves[::-1]
