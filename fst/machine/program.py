"""A two-tape automaton in the flat form that the simulator runs and machine files store.

A program is the minimal automaton of a grammar's product, with parallel reading arcs merged into one arc over a set
of characters. State 0 is the start, every state lies on a path to a final one, and no loop writes without reading.
A grammar that accepts nothing is one state with no arcs.
"""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple

CharSet = tuple[tuple[int, int], ...]
"""Sorted, disjoint, inclusive ranges of code points."""


class Kind(IntEnum):
    """What an arc does, and what its value means."""

    READ = 0  # Read one character of `charsets[value]`.
    COPY = 1  # The same, and write it, whatever the echo flag adds.
    WRITE = 2  # Write `strings[value]`, which is never empty.
    ECHO = 3
    NOECHO = 4
    RESTART = 5  # A restart point, written at `restarts[value]`.


class Arc(NamedTuple):
    kind: int
    value: int
    target: int


class Place(NamedTuple):
    """A line of a grammar file."""

    grammar: str
    line: int


class Rule(NamedTuple):
    """A rule and where it is defined."""

    name: str
    grammar: str
    line: int


class Program(NamedTuple):
    """The arcs of state `s` are numbered from `first_arc[s]` up to `first_arc[s + 1]`. All arrays have type code "I".

    With `byte_mode`, a character is a byte, and `strings` hold bytes as the code points 0 to 255.
    The rules that may read or write next in state `s` are `rules[i] for i in rule_sets[state_rules[s]]`.
    """

    first_arc: "array[int]"
    arc_kinds: "array[int]"
    arc_values: "array[int]"
    arc_targets: "array[int]"
    finals: bytes  # One byte a state, 0 or 1.
    charsets: Sequence[CharSet]
    strings: Sequence[str]
    restarts: Sequence[Place]
    rules: Sequence[Rule]
    rule_sets: Sequence[Sequence[int]]
    state_rules: "array[int]"
    byte_mode: bool = False
    # A RESTART arc's value, an arc after it, and the index in `restarts` that taking that arc shows it to stand for.
    restart_clues: Sequence[tuple[int, int, int]] = ()

    @property
    def state_count(self) -> int:
        return len(self.finals)

    def arc_numbers(self, state: int) -> range:
        return range(self.first_arc[state], self.first_arc[state + 1])

    def arcs(self, state: int) -> Iterator[Arc]:
        for number in self.arc_numbers(state):
            yield Arc(self.arc_kinds[number], self.arc_values[number], self.arc_targets[number])

    def active_rules(self, states: Iterable[int]) -> list[Rule]:
        numbers = {number for state in states for number in self.rule_sets[self.state_rules[state]]}
        return [self.rules[number] for number in sorted(numbers)]


def contains(charset: CharSet, code_point: int) -> bool:
    return any(first <= code_point <= last for first, last in charset)


def merge_ranges(ranges: Iterable[tuple[int, int]]) -> CharSet:
    merged: list[tuple[int, int]] = []
    for first, last in sorted(ranges):
        if merged and first <= merged[-1][1] + 1:
            merged[-1] = (merged[-1][0], max(last, merged[-1][1]))
        else:
            merged.append((first, last))
    return tuple(merged)
