"""Turns "read `a`, then write `a`" into a copy, and merges the parallel arcs that result.

The compiler spells a copy out for every character that a grammar names, with a state for each. Searches, drawings and
exports are all far smaller with one arc.
"""

from array import array
from functools import cache

from fst.machine.program import CharSet, Kind, Program, merge_ranges


def with_copies_fused(program: Program) -> Program:
    """States keep their numbers, and some can no longer be reached."""
    first_arc, kinds, values, targets = program[:4]
    characters = [chr(s[0][0]) if len(s) == 1 and s[0][0] == s[0][1] else None for s in program.charsets]
    only_writes = {
        state: (program.strings[values[arc]], targets[arc])
        for state, arc in enumerate(first_arc[:-1])
        if first_arc[state + 1] == arc + 1 and kinds[arc] == Kind.WRITE and not program.finals[state]
    }
    charsets: dict[CharSet, int] = {}

    @cache
    def union(parts: tuple[int, ...]) -> int:
        return charsets.setdefault(
            merge_ranges(span for part in parts for span in program.charsets[part]), len(charsets)
        )

    new_first, arcs = array("I", [0]), array("I")
    for state in range(program.state_count):
        reads: dict[tuple[int, int], list[int]] = {}
        for arc in range(first_arc[state], first_arc[state + 1]):
            kind, value, target = kinds[arc], values[arc], targets[arc]
            if kind > Kind.COPY:
                arcs.extend((kind, value, target))
                continue
            if kind == Kind.READ and (write := only_writes.get(target)) and write[0] == characters[value]:
                kind, target = Kind.COPY, write[1]
            reads.setdefault((kind, target), []).append(value)
        for (kind, target), parts in reads.items():
            arcs.extend((kind, union(tuple(parts)), target))
        new_first.append(len(arcs) // 3)
    return program._replace(
        first_arc=new_first, arc_kinds=arcs[::3], arc_values=arcs[1::3], arc_targets=arcs[2::3], charsets=list(charsets)
    )
