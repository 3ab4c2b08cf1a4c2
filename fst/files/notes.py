"""Guesses made while reading a file, which the user should hear of."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_collecting = threading.local()


def announce(note: str) -> None:
    """Print a note on standard error, unless this thread is collecting them."""
    notes: list[str] | None = getattr(_collecting, "notes", None)
    if notes is not None:
        notes.append(note)
    elif sys.stderr:
        sys.stderr.write(note + "\n")


@contextmanager
def collected_notes() -> Iterator[list[str]]:
    """Gather this thread's notes in a list instead of printing them."""
    outer = getattr(_collecting, "notes", None)
    _collecting.notes = []
    try:
        yield _collecting.notes
    finally:
        _collecting.notes = outer
