"""`:deecho`: copying spelled out, so that other operators can see what an echoing grammar writes."""

import numpy as np

from fst.algebra.arc_table import Arcs
from fst.algebra.automaton import Automaton
from fst.algebra.labels import ECHO_OFF, ECHO_ON, END_MARK, TAPE_SHIFT, label


def deecho(automaton: Automaton) -> Automaton:
    """Two layers of the states, echo off and echo on. In the second, a symbol read is also written."""
    table, count = automaton.table(), automaton.state_count
    turns_on, turns_off = np.isin(table.labels, ECHO_ON), np.isin(table.labels, ECHO_OFF)
    if not (turns_on | turns_off).any():
        return automaton
    is_read = (table.labels > 0) & (table.labels >> TAPE_SHIFT == 0) & (table.labels != label(0, END_MARK))
    switches, reads = table.arcs.where(turns_on | turns_off), table.arcs.where(is_read)
    others = table.arcs.where(~(turns_on | turns_off | is_read))
    switched = switches.targets + count * turns_on[turns_on | turns_off]
    between = 2 * count + np.arange(len(reads.labels))
    arcs = [
        reads,
        others,
        others.shifted(count),
        Arcs.of([switches.sources, switches.sources + count], 0, switched),
        Arcs.of(reads.sources + count, reads.labels, between, reads.tags),
        Arcs.of(between, reads.labels | 1 << TAPE_SHIFT, reads.targets + count, reads.tags),
    ]
    return Automaton.of(automaton.tapes, arcs, np.pad(np.tile(table.finals, 2), (0, len(between))))
