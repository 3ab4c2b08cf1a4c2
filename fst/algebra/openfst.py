"""Hands tables to OpenFst and takes them back, as the bytes of its flat `const` format. Tags travel as weights."""

import struct
from collections.abc import Callable
from typing import Any

import numpy as np
import pywrapfst

from fst.algebra.arc_table import ArcTable, Column, column
from fst.algebra.budget import check_states, in_child_process

Fst = Any

_PREFIX = struct.pack("<ii5si8sii", 0x7EB2FDD6, 5, b"const", 8, b"standard", 2, 0)
_COUNTS = struct.Struct("<Qqqq")  # Properties, start, states, arcs.
_STATE = np.dtype([("final", "<f4"), ("first", "<u4"), ("arcs", "<u4"), ("no_input", "<u4"), ("no_output", "<u4")])
_ARC = np.dtype([("input", "<i4"), ("output", "<i4"), ("weight", "<f4"), ("target", "<i4")])
_EXPANDED = 1
_SMALL_PRODUCT = 1_000_000


def to_fst(table: ArcTable, inputs: Column | None = None, outputs: Column | None = None, sort: str = "input") -> Fst:
    """An immutable FST whose arcs have `inputs` and `outputs`, by default the table's labels, sorted by one of them."""
    arcs = np.empty(len(table.labels), _ARC)
    arcs["input"] = table.labels if inputs is None else inputs
    arcs["output"] = table.labels if outputs is None else outputs
    arcs["weight"], arcs["target"] = table.tags, table.targets
    states, first = np.empty(len(table.finals), _STATE), table.first_arcs()
    states["final"] = np.where(table.finals, 0, np.inf)
    states["first"], states["arcs"] = first[:-1], np.diff(first)
    for side in ("input", "output"):
        states[f"no_{side}"] = np.bincount(table.sources[arcs[side] == 0], minlength=len(states))
    order = np.argsort(table.sources.astype(np.int64) << 32 | arcs[sort], kind="stable")
    counts = _COUNTS.pack(_EXPANDED, 0, len(states), len(arcs))
    return pywrapfst.Fst.read_from_string(b"".join([_PREFIX, counts, states.tobytes(), arcs.take(order).tobytes()]))


def from_fst(fst: Fst) -> tuple[ArcTable, Column]:
    """A table whose labels are the inputs, and beside it the outputs."""
    return _from_bytes(_to_bytes(fst))


def compose(left: ArcTable, right: ArcTable, make_operands: Callable[[], tuple[Fst, Fst]]) -> tuple[ArcTable, Column]:
    """The trimmed composition of two FSTs made from these tables. Between matches, the right one moves first."""
    return _product(left, right, lambda: pywrapfst.compose(*make_operands(), compose_filter="alt_sequence"))


def intersect(left: ArcTable, right: ArcTable) -> ArcTable:
    return _product(left, right, lambda: pywrapfst.intersect(to_fst(left), to_fst(right)))[0]


def difference(left: ArcTable, deterministic: ArcTable) -> ArcTable:
    return _product(left, deterministic, lambda: pywrapfst.difference(to_fst(left), to_fst(deterministic)))[0]


def trim(table: ArcTable) -> ArcTable:
    return from_fst(pywrapfst.convert(to_fst(table), "vector").connect())[0]


def has_cycle(table: ArcTable) -> bool:
    return bool(to_fst(table).properties(pywrapfst.CYCLIC, True) == pywrapfst.CYCLIC)


def _product(left: ArcTable, right: ArcTable, operation: Callable[[], Fst]) -> tuple[ArcTable, Column]:
    most_arcs = len(left.labels) * len(right.finals) + len(right.labels) * len(left.finals)
    if most_arcs <= _SMALL_PRODUCT:
        return from_fst(operation())
    return _from_bytes(in_child_process(lambda: _to_bytes(operation())))


def _to_bytes(fst: Fst) -> bytes:
    check_states(fst.num_states())
    return bytes(pywrapfst.convert(fst, "const").write_to_string())


def _from_bytes(data: bytes) -> tuple[ArcTable, Column]:
    _, start, state_count, arc_count = _COUNTS.unpack_from(data, len(_PREFIX))
    if start < 0:
        nothing = column([])
        return ArcTable(nothing, nothing, nothing, nothing, np.zeros(1, np.bool_)), nothing
    check_states(state_count, arc_count)
    offset = len(_PREFIX) + _COUNTS.size
    states = np.frombuffer(data, _STATE, state_count, offset)
    arcs = np.frombuffer(data, _ARC, arc_count, offset + states.nbytes)
    numbers = np.arange(state_count, dtype=np.int32)
    numbers[[0, start]] = start, 0
    sources, finals = np.repeat(numbers, states["arcs"]), np.isfinite(states["final"])[numbers]
    # These are copies, as the arcs in `data` are not aligned.
    inputs, outputs, tags = (arcs[field].astype(np.int32) for field in ("input", "output", "weight"))
    return ArcTable(sources, inputs, numbers[arcs["target"]], tags, finals), outputs
