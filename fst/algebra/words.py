"""The words of an automaton: the shortest, the first, all in order, and how many. Length counts every tape."""

from collections.abc import Callable, Iterator

import numpy as np

from fst.algebra import openfst
from fst.algebra.arc_table import Column, column
from fst.algebra.automaton import Automaton
from fst.algebra.labels import alphabetical


def only_word(automaton: Automaton) -> list[int] | None:
    """The labels of the one word, or None if there are more or none."""
    table = automaton.minimal().table()
    is_chain = len(table.labels) == len(table.finals) - 1 and table.finals.sum() == 1
    return list(table.labels.tolist()) if is_chain else None


def shortest_length(automaton: Automaton) -> int | None:
    minimal = automaton.minimal()
    return None if minimal.is_empty else int(_depths(minimal)[minimal.table().finals].min())


def shortest_words(automaton: Automaton) -> Automaton:
    minimal = automaton.minimal()
    table, depths = minimal.table(), _depths(minimal)
    onward = table.arcs.where(depths[table.targets] == depths[table.sources] + 1)
    return Automaton.of(automaton.tapes, [onward], table.finals & (depths == shortest_length(minimal)))


def first_word(automaton: Automaton) -> Automaton:
    """Of the shortest words, the first by tape and then by code point."""
    for labels in in_order(shortest_words(automaton)):
        return Automaton.from_arcs(automaton.tapes, ((i, x, i + 1) for i, x in enumerate(labels)), [len(labels)])
    return automaton


def in_order(automaton: Automaton) -> Iterator[list[int]]:
    """Every word, shortest first and then alphabetically."""
    table = automaton.minimal().table()
    transitions = [sorted(arcs.items(), key=lambda arc: alphabetical(arc[0])) for arcs in automaton.transitions()]
    by_target = np.argsort(table.targets, kind="stable")
    predecessors = np.split(
        table.sources[by_target], np.searchsorted(table.targets[by_target], range(1, len(transitions)))
    )
    can_end_in = [automaton.final_states()]  # By number of steps, the states that many before an end.
    while can_end_in[-1]:
        pending = [(0, 0, 0)] if 0 in can_end_in[-1] else []
        labels: list[int] = []
        while pending:
            length, label, state = pending.pop()
            labels[length:] = [label]
            if length + 1 == len(can_end_in):
                yield labels[1:]
                continue
            viable = can_end_in[-2 - length]
            pending += [(length + 1, *arc) for arc in reversed(transitions[state]) if arc[1] in viable]
        can_end_in.append({source for state in can_end_in[-1] for source in predecessors[state].tolist()})


def count_words(automaton: Automaton, weight: Callable[[int], int]) -> int | None:
    """None if there is no end to them. An arc counts as `weight(label)` arcs."""
    table = automaton.minimal().table()
    if openfst.has_cycle(table):
        return None
    transitions, waiting = automaton.transitions(), np.bincount(table.targets, minlength=len(table.finals)).tolist()
    paths, ready = [1] + [0] * (len(transitions) - 1), [0]
    for state in ready:
        for label, target in transitions[state].items():
            paths[target] += paths[state] * weight(label)
            waiting[target] -= 1
            if not waiting[target]:
                ready.append(target)
    return sum(paths[state] for state in automaton.final_states())


def _depths(minimal: Automaton) -> Column:
    # States are numbered breadth first, so the first arc into a state comes from its nearest predecessor.
    table, depths = minimal.table(), [0]
    reached, first_arcs = np.unique(table.targets, return_index=True)
    for parent in table.sources[first_arcs[reached > 0]].tolist():
        depths.append(depths[parent] + 1)
    return column(depths)
