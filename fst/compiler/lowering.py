"""From a minimal automaton to the flat `Program` that the simulator runs. States and their numbers stay as they are."""

from array import array
from collections import defaultdict
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fst.algebra.alphabet import Alphabet
from fst.algebra.arc_table import Arcs, ArcTable, Column, column, distinct
from fst.algebra.automaton import Automaton
from fst.algebra.labels import ECHO_OFF, ECHO_ON, RESTART, label, name_of, tape_of
from fst.compiler.copies import copy_label, read_label
from fst.compiler.provenance import Provenance
from fst.machine.program import CharSet, Kind, Place, Program, Rule, merge_ranges

_CONTROL_KINDS = {RESTART: Kind.RESTART} | dict.fromkeys(ECHO_ON, Kind.ECHO) | dict.fromkeys(ECHO_OFF, Kind.NOECHO)


def lower(fused: Automaton, alphabet: Alphabet, provenance: Provenance | None = None) -> Program:
    """`fused` is minimal, and its classes are as `fuse_copies` leaves them."""
    table, used = fused.table(), fused.used_labels()
    copies = set(map(copy_label, alphabet.blocks))
    kind_of_label = [
        Kind.COPY if symbol in copies else Kind.READ if tape_of(symbol) == 0 else _CONTROL_KINDS.get(symbol, Kind.WRITE)
        for symbol in used.tolist()
    ]
    ranks = np.searchsorted(used, table.labels)
    kinds, is_string = column(kind_of_label)[ranks], column(kind_of_label) == Kind.WRITE
    values = np.where(kinds == Kind.WRITE, np.cumsum(is_string)[ranks] - 1, 0)

    reading = np.flatnonzero(kinds <= Kind.COPY)
    ends = (table.sources[reading].astype(np.int64) << 31 | table.targets[reading]) << 1 | kinds[reading]
    leaders, numbers, label_sets = _group(ends, table.labels[reading])
    values[reading[leaders]] = numbers
    kept = kinds > Kind.COPY
    kept[reading[leaders]] = True

    origins = _Origins(table, kinds, alphabet, provenance)
    values[kinds == Kind.RESTART] = origins.restart_numbers
    return Program(
        first_arc=_flat(ArcTable.of([table.arcs.where(kept)], table.finals).first_arcs()),
        arc_kinds=_flat(kinds[kept]),
        arc_values=_flat(values[kept]),
        arc_targets=_flat(table.targets[kept]),
        finals=table.finals.tobytes(),
        charsets=[_charset(symbols, alphabet) for symbols in label_sets],
        strings=[name_of(symbol) for symbol in used[is_string].tolist()],
        restarts=origins.restarts,
        rules=origins.rules,
        rule_sets=origins.rule_sets,
        state_rules=_flat(origins.state_rules),
        byte_mode=alphabet.byte_mode,
    )


class _Origins:
    """The tables of a program that say where its parts came from."""

    def __init__(self, table: ArcTable, kinds: Column, alphabet: Alphabet, provenance: Provenance | None) -> None:
        self.restarts: list[Place] = []
        self.restart_numbers: list[int] = [0] * int((kinds == Kind.RESTART).sum())
        self.rules: list[Rule] = []
        self.rule_sets: list[list[int]] = [[]]
        self.state_rules = np.zeros(len(table.finals), np.int32)
        if provenance:
            arcs, tags = provenance.tags_of_arcs(*_with_copies_apart(table, alphabet))
            self._find_restarts(np.flatnonzero(kinds == Kind.RESTART), arcs, tags, provenance)
            self._find_rules(table.sources[arcs], tags, provenance)

    def _find_restarts(self, restart_arcs: NDArray[Any], arcs: Column, tags: Column, provenance: Provenance) -> None:
        chosen = np.isin(arcs, restart_arcs)
        candidates = defaultdict(list)
        for arc, tag in zip(arcs[chosen].tolist(), tags[chosen].tolist(), strict=True):
            if place := provenance.restart_of(tag):
                candidates[arc].append(place)
        # Where minimising has merged two restart points, the one written first speaks for both.
        places = [min(candidates[arc] or [provenance.first_restart]) for arc in restart_arcs.tolist()]
        self.restarts = sorted(set(places))
        self.restart_numbers = list(map(self.restarts.index, places))

    def _find_rules(self, states: Column, tags: Column, provenance: Provenance) -> None:
        rule_of_tag = {tag: rule for tag in distinct(tags).tolist() for rule in provenance.telling_rules(tag)}
        self.rules = sorted({*rule_of_tag.values(), *provenance.outermost}, key=lambda rule: (rule.grammar, rule.line))
        numbers = {rule: number for number, rule in enumerate(self.rules)}
        number_of_tag = np.full(tags.max(initial=0) + 1, -1)
        number_of_tag[list(rule_of_tag)] = [numbers[rule] for rule in rule_of_tag.values()]
        pairs = distinct((states.astype(np.int64) << 32 | number_of_tag[tags])[number_of_tag[tags] >= 0])
        leaders, set_numbers, sets = _group(pairs >> 32, column(pairs & 0xFFFFFFFF))
        self.rule_sets = [[numbers[rule] for rule in provenance.outermost], *sets]
        self.state_rules[pairs[leaders] >> 32] = set_numbers + 1


def _with_copies_apart(table: ArcTable, alphabet: Alphabet) -> tuple[ArcTable, Column]:
    """The automaton over one stand-in for each block, and for each of its arcs the number of the arc it was."""
    arcs = table.arcs._replace(tags=column(np.arange(len(table.labels))))
    parts, state_count = [arcs.where(~np.isin(arcs.labels, list(map(copy_label, alphabet.blocks))))], len(table.finals)
    for block in alphabet.blocks:
        sources, _, targets, numbers = arcs.where(arcs.labels == copy_label(block))
        between = state_count + np.arange(len(sources))
        state_count += len(sources)
        parts.append(Arcs.of(sources, read_label(block), between, numbers))
        parts.append(Arcs.of(between, label(1, block.stand_ins[0]), targets, numbers))
    probe = ArcTable.of(parts, np.pad(table.finals, (0, state_count - len(table.finals))))
    return probe._replace(tags=np.zeros_like(probe.tags)), probe.tags


def _group(keys: NDArray[Any], members: Column) -> tuple[NDArray[Any], NDArray[Any], list[list[int]]]:
    """Gather the members that share a key. For each key its first row and the number of its set; and the sets."""
    if not len(keys):
        return column([]), column([]), []
    order = np.argsort(keys, kind="stable")
    starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
    ends = np.append(starts[1:], len(keys))
    # Sets are told apart by a 64-bit sum of their scrambled members, so Python sees each set only once.
    scrambled = members[order].astype(np.uint64) + np.uint64(1)
    for multiplier in (0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB):
        scrambled *= np.uint64(multiplier)
        scrambled ^= scrambled >> np.uint64(31)
    _, samples, numbers = np.unique(np.add.reduceat(scrambled, starts), return_index=True, return_inverse=True)
    return order[starts], numbers, [members[order[starts[i] : ends[i]]].tolist() for i in samples.tolist()]


def _charset(symbols: list[int], alphabet: Alphabet) -> CharSet:
    return merge_ranges(pair for symbol in symbols for pair in alphabet.charset_of(name_of(symbol)))


def _flat(values: NDArray[Any]) -> "array[int]":
    return array("I", values.astype(np.uint32).tobytes())
