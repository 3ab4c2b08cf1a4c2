"""Finds where a character of a class is copied, and makes one arc of its reading and its writing.

The simulator cannot hold a character in mind, so a write that stands apart from its read is first moved next to it.
"""

from collections.abc import Sequence

import numpy as np

from fst.algebra import openfst
from fst.algebra.alphabet import Block
from fst.algebra.arc_table import Arcs, column, state_mask
from fst.algebra.automaton import Automaton
from fst.algebra.labels import CONTROLS, ECHO_ON, TAPE_SHIFT, label
from fst.algebra.regular import difference
from fst.algebra.symbolic import abstract


def read_label(block: Block) -> int:
    return label(0, block.stand_ins[0])


def copy_label(block: Block) -> int:
    return label(1, block.stand_ins[1])


def fuse_copies(automaton: Automaton, blocks: Sequence[Block]) -> Automaton | None:
    """The minimal automaton in which a block has only its `read_label` and its `copy_label`, if there is one."""
    if not blocks:
        return automaton
    if fused := _fuse_adjacent(automaton, blocks):
        return fused
    # Where a class is also dropped, a write has an equal read on either side, and only one is its own. Keeping to one
    # order settles which: reversal and inversion put every write first.
    for leading_tapes in ((1,), (0,), (0, 1)):
        if (reordered := _move_together(automaton, blocks, leading_tapes)) and (
            fused := _fuse_adjacent(reordered, blocks)
        ):
            return fused
    return None


def _fuse_adjacent(automaton: Automaton, blocks: Sequence[Block]) -> Automaton | None:
    symbolic = abstract(automaton, blocks)
    if symbolic is None:
        return None
    table = symbolic.table()
    impossible = [label(tape, block.stand_ins[1 - tape]) for block in blocks for tape in (0, 1)]
    if np.isin(table.labels, impossible).any():
        return None
    arcs = [table.arcs.where(~np.isin(table.labels, list(map(copy_label, blocks))))]
    for block in blocks:
        writes = table.arcs.where(table.labels == copy_label(block))
        after_write = np.full(symbolic.state_count, -1)
        after_write[writes.sources] = writes.targets
        arrivals = table.arcs.where(after_write[table.targets] >= 0)
        if (arrivals.labels != read_label(block)).any():
            return None
        arcs.append(Arcs.of(arrivals.sources, copy_label(block), after_write[arrivals.targets]))
    return Automaton.of(2, arcs, table.finals).minimal()


def _move_together(automaton: Automaton, blocks: Sequence[Block], leading_tapes: Sequence[int]) -> Automaton | None:
    """The same relation with each stand-in written right after it is read, or None if some path resists.

    A transducer takes the first of the two away, passes symbols of the other tape, puts down the pair, passes symbols
    of the first tape, and takes the second away. So neither tape's order changes. The first is on one of
    `leading_tapes`.
    """
    stand_ins = [char for block in blocks for char in block.stand_ins]
    used = automaton.used_labels()
    plain = used[~np.isin(used, [label(tape, char) for char in stand_ins for tape in (0, 1)])]
    # With echo on, a read also writes, so nothing may pass it.
    passable = plain[:0] if np.isin(used, ECHO_ON).any() else plain[~np.isin(plain, CONTROLS)]
    on_tape = [passable[passable >> TAPE_SHIFT == tape].tolist() for tape in (0, 1)]
    rows, state = [(0, symbol, symbol, 0) for symbol in plain.tolist()], 1
    for char in stand_ins:
        read, write = pair = label(0, char), label(1, char)
        rows.append((0, read, read, 0))
        for first in leading_tapes:
            held, half, done = state, state + 1, state + 2
            rows += [
                (0, pair[first], 0, held),
                (held, 0, read, half),
                (half, 0, write, done),
                (done, pair[1 - first], 0, 0),
            ]
            rows += [(held, symbol, symbol, held) for symbol in on_tape[1 - first]]
            rows += [(done, symbol, symbol, done) for symbol in on_tape[first]]
            state += 3
    sources, inputs, outputs, targets = map(column, zip(*rows, strict=True))
    mover = Automaton.of(2, [Arcs.of(sources, inputs, targets)], state_mask(state, [0])).table()
    table = automaton.table()
    moved, labels = openfst.compose(
        table, mover, lambda: (openfst.to_fst(table), openfst.to_fst(mover, inputs, outputs))
    )
    taken = Automaton(moved, 2)
    return taken.relabelled(labels).minimal() if difference(automaton, taken).is_empty else None
