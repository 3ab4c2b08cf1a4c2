"""The operators that treat a marked symbol like any other symbol. A result has the most tapes of any operand."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from fst.algebra import openfst
from fst.algebra.arc_table import Arcs, ArcTable, Column, column, distinct, state_mask
from fst.algebra.automaton import Automaton, minimize
from fst.algebra.budget import check_states
from fst.algebra.labels import SYMBOL_MASK, TAPE_SHIFT, label
from fst.algebra.minimization import IS_DOOM, IS_FINAL, IS_SUBTRACTED, IS_VETO

Path = tuple[tuple[int, str | tuple[str]], ...]
"""One word, in stretches: each is a tape, and either characters or the name of one symbol."""


def word(labels: Sequence[int], tapes: int = 1) -> Automaton:
    states = np.arange(len(labels) + 1)
    return Automaton.of(tapes, [Arcs.of(states[:-1], column(labels), states[1:])], states == len(labels))


def one_of(labels: ArrayLike, tapes: int = 1) -> Automaton:
    return Automaton.of(tapes, [Arcs.of(0, column(labels), 1)], state_mask(2, [1]))


def strings(texts: Sequence[str]) -> Automaton:
    """Any one of the texts."""
    return _chains(_characters(texts), list(map(len, texts)), 1)


def paths(listed: Sequence[Path], tapes: int) -> Automaton:
    """Any one of the paths."""
    stretches = [stretch for path in listed for stretch in path]
    lengths = column([len(text) for _, text in stretches])
    labels = _characters([text if isinstance(text, str) else " " for _, text in stretches])
    is_long = np.array([not isinstance(text, str) for _, text in stretches], np.bool_)
    labels[np.repeat(is_long, lengths)] = [label(0, text[0]) for _, text in stretches if not isinstance(text, str)]
    labels |= np.repeat(column([tape for tape, _ in stretches]), lengths) << TAPE_SHIFT
    ends = np.append(0, np.cumsum(lengths))[np.cumsum(column(list(map(len, listed))))]
    return _chains(labels, np.diff(ends, prepend=0), tapes)


def _characters(texts: Sequence[str]) -> Column:
    return np.frombuffer("".join(texts).encode("utf-32-le", "surrogatepass"), np.int32) + 1


def _chains(labels: Column, lengths: ArrayLike, tapes: int) -> Automaton:
    """The labels cut into words of these lengths, each a chain of arcs from the start."""
    lengths = column(lengths)
    ends, sources = np.cumsum(lengths), np.arange(len(labels))
    sources[(ends - lengths)[lengths > 0]] = 0
    finals = state_mask(len(labels) + 1, np.where(lengths > 0, ends, 0))
    return Automaton.of(tapes, [Arcs.of(sources, labels, np.arange(1, len(labels) + 1))], finals)


def union(*choices: Automaton) -> Automaton:
    arcs, starts = _side_by_side(choices, first_state=1)
    finals = np.concatenate([[False], *(choice.table().finals for choice in choices)])
    return Automaton.of(_most_tapes(*choices), [Arcs.of(0, 0, column(starts)), *arcs], finals)


def concatenate(*parts: Automaton) -> Automaton:
    arcs, starts = _side_by_side(parts, first_state=0)
    finals = np.concatenate([part.table().finals for part in parts])
    joints = np.flatnonzero(finals[: starts[-1]])
    finals[joints] = False
    links = Arcs.of(joints, 0, column(starts)[np.searchsorted(starts, joints, side="right")])
    return Automaton.of(_most_tapes(*parts), [*arcs, links], finals)


def plus(part: Automaton) -> Automaton:
    table = part.table()
    return Automaton.of(part.tapes, [table.arcs, Arcs.of(np.flatnonzero(table.finals), 0, 0)], table.finals)


def optional(part: Automaton) -> Automaton:
    return union(part, word([]))


def star(part: Automaton) -> Automaton:
    return optional(plus(part))


def power(part: Automaton, count: int) -> Automaton:
    return concatenate(*[part] * count) if count else word([], part.tapes)


def alternate(left: Automaton, right: Automaton) -> Automaton:
    """One or more words, taken in turn from each side, starting with either."""
    arcs, starts = _side_by_side([left, right], first_state=1)
    finals = np.concatenate([[False], left.table().finals, right.table().finals])
    ends = np.flatnonzero(finals)
    turns = Arcs.of(ends, 0, np.where(ends < starts[1], starts[1], starts[0]))
    return Automaton.of(_most_tapes(left, right), [Arcs.of(0, 0, starts), *arcs, turns], finals)


def intersect(left: Automaton, right: Automaton) -> Automaton:
    """Keeps the tags of the left side."""
    return Automaton(openfst.intersect(left.table(), right.minimal().table()), _most_tapes(left, right))


def difference(left: Automaton, right: Automaton) -> Automaton:
    return Automaton(openfst.difference(left.table(), right.minimal().table()), _most_tapes(left, right))


def excluding(kept: Automaton, removed: Automaton) -> Automaton:
    """`difference`, for when `removed` would be too large if it were made deterministic by itself."""
    arcs, starts = _side_by_side([kept, removed], first_state=1)
    table, alphabet = removed.table(), kept.used_labels()
    loops = (table.sources == table.targets) & np.isin(table.labels, alphabet)
    looped = distinct(table.sources[loops].astype(np.int64) << 32 | table.labels[loops]) >> 32
    takes_all = table.finals & (np.bincount(looped, minlength=removed.state_count) == len(alphabet))
    roles: list[ArrayLike] = [
        [0],
        kept.table().finals * IS_FINAL,
        IS_SUBTRACTED | table.finals * IS_VETO | takes_all * IS_DOOM,
    ]
    both = ArcTable.of([Arcs.of(0, 0, starts), *arcs], table.finals).arcs
    return Automaton(
        minimize(both, np.concatenate(roles).astype(np.uint8)), _most_tapes(kept, removed), is_minimal=True
    )


def symmetric_difference(left: Automaton, right: Automaton) -> Automaton:
    return union(difference(left, right), difference(right, left))


def shuffle(left: Automaton, right: Automaton) -> Automaton:
    height, width = left.state_count, right.state_count
    check_states(height * width, left.arc_count * width + right.arc_count * height)
    one, other = left.table(), right.table()
    columns, rows = np.arange(width)[:, None], np.arange(height)[:, None] * width
    arcs = [
        Arcs.of(one.sources * width + columns, one.labels, one.targets * width + columns, one.tags),
        Arcs.of(rows + other.sources, other.labels, rows + other.targets, other.tags),
    ]
    return Automaton.of(_most_tapes(left, right), arcs, np.outer(one.finals, other.finals).ravel())


def reverse(automaton: Automaton) -> Automaton:
    table = automaton.table()
    backwards = Arcs(table.targets, table.labels, table.sources, table.tags).shifted(1)
    starts = Arcs.of(0, 0, np.flatnonzero(table.finals) + 1)
    return Automaton.of(automaton.tapes, [starts, backwards], state_mask(automaton.state_count + 1, [1]))


def prefixes(automaton: Automaton) -> Automaton:
    table = openfst.trim(automaton.table())
    return Automaton(table._replace(finals=np.full(len(table.finals), table.finals.any())), automaton.tapes)


def suffixes(automaton: Automaton) -> Automaton:
    return reverse(prefixes(reverse(automaton)))


def alphabet(automaton: Automaton) -> Automaton:
    """The symbols that occur in some word, on one tape."""
    return one_of(distinct(automaton.minimal().used_labels() & SYMBOL_MASK))


def complement(automaton: Automaton, symbols_from: Automaton | None = None) -> Automaton:
    """The other words over the automaton's own alphabet, or over that of `symbols_from`."""
    return difference(star(alphabet(symbols_from or automaton)).minimal(), automaton)


def _side_by_side(parts: Sequence[Automaton], first_state: int) -> tuple[list[Arcs], list[int]]:
    """The arcs of all parts with their states numbered apart, and the start of each."""
    check_states(sum(part.state_count for part in parts), sum(part.arc_count for part in parts))
    arcs, starts = [], []
    for part in parts:
        arcs.append(part.table().arcs.shifted(first_state))
        starts.append(first_state)
        first_state += part.state_count
    return arcs, starts


def _most_tapes(*operands: Automaton) -> int:
    return max((operand.tapes for operand in operands), default=1)
