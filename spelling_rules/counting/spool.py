"""Rows of counts, kept in a temporary file until the columns are known, so that memory follows the vocabulary."""

import json
import tempfile
import weakref
from collections.abc import Iterator, Mapping


class RowSpool:
    """Write all the rows, then read them as often as needed."""

    def __init__(self) -> None:
        self._file = tempfile.TemporaryFile()  # noqa: SIM115 - it lives as long as the spool
        weakref.finalize(self, self._file.close)
        self._kept = 0

    def add(self, text: str, part: str, counts: Mapping[str, int]) -> None:
        """Add a row, which stays only if `keep` follows."""
        self._file.write(json.dumps([text, part, counts]).encode() + b"\n")

    def keep(self) -> None:
        """Keep the rows added so far."""
        self._kept = self._file.tell()

    def discard(self) -> None:
        """Drop the rows added since `keep`."""
        self._file.seek(self._kept)

    def __iter__(self) -> Iterator[tuple[str, str, dict[str, int]]]:
        position = 0
        while position < self._kept:
            self._file.seek(position)
            line = self._file.readline()
            position += len(line)
            text, part, counts = json.loads(line)
            yield text, part, counts
