"""Values that took long to compute, kept on disk so that an edit recompiles only what it touches."""

import json
import os
import unicodedata

import numpy as np

from fst.algebra import labels
from fst.algebra.arc_table import ArcTable, column
from fst.algebra.automaton import Automaton
from fst.files.cache import Shelf, code_digest, digest


class StoredValues:
    """An entry is a line of JSON with the sizes and the long symbols' names, then the columns of the table."""

    def __init__(self, byte_mode: bool) -> None:
        self._shelf = Shelf("rules")
        code = code_digest(os.path.dirname(labels.__file__), os.path.dirname(__file__))
        self._salt = code, unicodedata.unidata_version, byte_mode

    def put(self, key: str, value: Automaton) -> None:
        table, used = value.table(), value.used_labels()
        symbols = [(labels.tape_of(label), labels.name_of(label)) for label in used.tolist()]
        header = json.dumps([value.tapes, value.state_count, value.arc_count, symbols]).encode()
        columns = (table.sources, column(np.searchsorted(used, table.labels)), table.targets, table.finals)
        self._shelf.put(digest(self._salt, key), b"".join([header, b"\n", *(part.tobytes() for part in columns)]))

    def get(self, key: str) -> Automaton | None:
        data = self._shelf.get(digest(self._salt, key))
        if data is None:
            return None
        try:
            return _decode(data)
        except (ValueError, TypeError, IndexError, OverflowError):
            return None


def _decode(data: bytes) -> Automaton:
    header, _, body = data.partition(b"\n")
    tapes, state_count, arc_count, symbols = json.loads(header)
    sources, ranks, targets = np.frombuffer(body, np.int32, 3 * arc_count).reshape(3, -1)
    finals = np.frombuffer(body, np.bool_, state_count, 12 * arc_count)
    if arc_count and not all(0 <= states.min() <= states.max() < len(finals) for states in (sources, targets)):
        raise ValueError
    used = column([labels.label(tape, name) for tape, name in symbols])
    table = ArcTable(sources, used[ranks], targets, np.zeros(arc_count, np.int32), finals)
    # This process may number the long symbols in another order, on which the numbering of states depends.
    return Automaton(table, tapes, is_minimal=bool((np.diff(used) > 0).all())).minimal()
