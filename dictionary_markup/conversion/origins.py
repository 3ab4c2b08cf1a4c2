"""Following an offset in a later pass's text back to the file as it was keyed."""

from bisect import bisect_right
from typing import Protocol

import fst

PLACEHOLDER = b"<unparsed/>"
_CONTINUATION_BYTES = range(0x80, 0xC0)


class Origins(Protocol):
    """Where the parts of one text came from, as offsets in the batch."""

    def of_character(self, offset: int) -> int: ...

    def of_boundary(self, offset: int) -> int:
        """The stretches between boundaries cover the batch, so text that a pass dropped belongs to one of them."""


class Keyed:
    def of_character(self, offset: int) -> int:
        return offset

    def of_boundary(self, offset: int) -> int:
        return offset


class Transduced:
    """The output of one pass."""

    def __init__(self, machine: fst.Machine, text: bytes, before: Origins, lines: bool) -> None:
        # No line holds a line break, so one marks each end of skipped text.
        wrap = ("\n", "\n") if lines else ("", "")
        self._alignment = machine.align(text, lines=lines, on_error="copy", wrap_skipped=wrap)
        self._input = text
        self._before = before
        self.output = self._alignment.output

    def of_character(self, offset: int) -> int:
        return self._before.of_character(self._source(offset))

    def of_boundary(self, offset: int) -> int:
        found = self._source(offset)
        if offset == 0:
            found = 0
        elif offset < len(self.output):
            previous = self._source(offset - 1)
            was_copied = self._input[previous : previous + 1] == self.output[offset - 1 : offset]
            found = min(found, previous + was_copied)
        while found < len(self._input) and self._input[found] in _CONTINUATION_BYTES:
            found += 1
        return self._before.of_boundary(found)

    def _source(self, offset: int) -> int:
        """A character that is read and then written comes from where it was read, just as a copied one does."""
        found, byte = self._alignment.source_offset(offset), self.output[offset : offset + 1]
        written_after = byte and self._input[found - 1 : found] == byte and self._input[found : found + 1] != byte
        return found - 1 if written_after else found


class Excerpt:
    """A text from some offset on."""

    def __init__(self, whole: Origins, start: int) -> None:
        self._whole = whole
        self._start = start

    def of_character(self, offset: int) -> int:
        return self._whole.of_character(self._start + offset)

    def of_boundary(self, offset: int) -> int:
        return self._whole.of_boundary(self._start + offset)


class WithPlaceholders:
    """A pass's output, with `<unparsed/>` for each stretch that it skipped."""

    def __init__(self, transduced: Transduced) -> None:
        parts = transduced.output.split(b"\n")
        self.text = PLACEHOLDER.join(parts[::2])
        self._transduced = transduced
        self._starts, self._shifts = [0], [0]
        for kept, skipped in zip(parts[::2], parts[1::2], strict=False):
            self._starts.append(self._starts[-1] + len(kept) + len(PLACEHOLDER))
            self._shifts.append(self._shifts[-1] + len(skipped) + 2 - len(PLACEHOLDER))

    def of_character(self, offset: int) -> int:
        return self._transduced.of_character(self._unshifted(offset))

    def of_boundary(self, offset: int) -> int:
        return self._transduced.of_boundary(self._unshifted(offset))

    def _unshifted(self, offset: int) -> int:
        part = bisect_right(self._starts, offset) - 1
        if part + 1 < len(self._starts):
            offset = min(offset, self._starts[part + 1] - len(PLACEHOLDER))
        return offset + self._shifts[part]
