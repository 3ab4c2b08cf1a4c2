"""From a minimal automaton to the flat `Program` that the simulator runs. States and their numbers stay as they are."""

from array import array
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fst.algebra.alphabet import Alphabet
from fst.algebra.arc_table import Arcs, ArcTable, Column, column, distinct, gather
from fst.algebra.automaton import Automaton
from fst.algebra.labels import ECHO_OFF, ECHO_ON, RESTART, TAPE_SHIFT, label, name_of, tape_of
from fst.compiler.copies import copy_label
from fst.compiler.provenance import Provenance
from fst.compiler.restarts import with_restarts
from fst.compiler.symbol_sets import Product
from fst.machine.program import Kind, Place, Program, Rule

_CONTROL_KINDS = {RESTART: Kind.RESTART} | dict.fromkeys(ECHO_ON, Kind.ECHO) | dict.fromkeys(ECHO_OFF, Kind.NOECHO)


def lower(fused: Automaton, alphabet: Alphabet, provenance: Provenance | None, first_restart: Place) -> Program:
    """`fused` is minimal, and its classes are as `fuse_copies` leaves them."""
    table, used = fused.table(), fused.used_labels()
    copies = set(map(copy_label, alphabet.blocks))
    kind_of_label = column(
        [
            Kind.COPY if symbol in copies else _CONTROL_KINDS.get(symbol, Kind.WRITE if tape_of(symbol) else Kind.READ)
            for symbol in used.tolist()
        ]
    )
    ranks = np.searchsorted(used, table.labels)
    kinds, is_string = kind_of_label[ranks], kind_of_label == Kind.WRITE
    values = np.where(kinds == Kind.WRITE, np.cumsum(is_string)[ranks] - 1, 0)

    reading = np.flatnonzero(kinds <= Kind.COPY)
    ends = (table.sources[reading].astype(np.int64) << 31 | table.targets[reading]) << 1 | kinds[reading]
    leaders, numbers, label_sets = gather(table.labels[reading], ends)
    values[reading[leaders]] = numbers
    kept = kinds > Kind.COPY
    kept[reading[leaders]] = True
    table, kinds, values = ArcTable.of([table.arcs.where(kept)], table.finals), kinds[kept], values[kept]
    characters = [list(map(name_of, symbols)) for symbols in label_sets]

    program = Program(
        first_arc=_flat(table.first_arcs()),
        arc_kinds=_flat(kinds),
        arc_values=_flat(values),
        arc_targets=_flat(table.targets),
        finals=table.finals.tobytes(),
        charsets=list(map(alphabet.charset_of, characters)),
        strings=[name_of(symbol) for symbol in used[is_string].tolist()],
        restarts=[first_restart] * (RESTART in used),
        rules=[],
        rule_sets=[[]],
        state_rules=_flat(np.zeros(len(table.finals))),
        byte_mode=alphabet.byte_mode,
    )
    if provenance is None:
        return program
    set_symbols = [provenance.sets.symbol(tuple(label(0, char) for char in chars)) for chars in characters]
    labels = table.labels.copy()
    labels[kinds <= Kind.COPY] = column(set_symbols)[values[kinds <= Kind.COPY]]
    product = provenance.match(_with_copies_apart(table._replace(labels=labels), kinds == Kind.COPY))
    return _with_rules(with_restarts(program, product, provenance), table.sources, product, provenance)


def _with_copies_apart(table: ArcTable, is_copy: NDArray[np.bool_]) -> ArcTable:
    """Each arc tagged with its number plus one, and a copy split into its read and its write."""
    arcs = table.arcs._replace(tags=column(np.arange(1, len(table.labels) + 1)))
    sources, labels, targets, tags = arcs.where(is_copy)
    between = len(table.finals) + np.arange(len(sources))
    reads, writes = Arcs.of(sources, labels, between, tags), Arcs.of(between, labels | 1 << TAPE_SHIFT, targets, tags)
    return ArcTable.of([arcs.where(~is_copy), reads, writes], np.pad(table.finals, (0, len(between))))


def _with_rules(program: Program, sources: Column, product: Product, provenance: Provenance) -> Program:
    moves = product.left_tags > 0
    states, tags = sources[product.left_tags[moves] - 1], product.right_tags[moves]
    rule_of_tag = {tag: rule for tag in distinct(tags).tolist() if (rule := provenance.telling_rule(tag))}
    rules: list[Rule] = sorted({*rule_of_tag.values(), *provenance.outermost}, key=lambda rule: (*rule[1:], rule.name))
    numbers = {rule: number for number, rule in enumerate(rules)}
    number_of_tag = np.full(tags.max(initial=0) + 1, -1)
    number_of_tag[list(rule_of_tag)] = [numbers[rule] for rule in rule_of_tag.values()]
    pairs = distinct((states.astype(np.int64) << 32 | number_of_tag[tags])[number_of_tag[tags] >= 0])
    leaders, set_numbers, sets = gather(column(pairs & 0xFFFFFFFF), pairs >> 32)
    state_rules = np.zeros(program.state_count)
    state_rules[pairs[leaders] >> 32] = set_numbers + 1
    fallback = [numbers[rule] for rule in provenance.outermost]
    return program._replace(rules=rules, rule_sets=[fallback, *sets], state_rules=_flat(state_rules))


def _flat(values: NDArray[Any]) -> "array[int]":
    return array("I", values.astype(np.uint32).tobytes())
