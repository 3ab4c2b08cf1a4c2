"""A file cut between entries into batches, each of which knows its place in the file and in the printed book."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from dictionary_markup.conversion.sources import Source
from fst.errors import LimitError

BATCH_SIZE = 256 << 10
MAX_ENTRY = 16 << 20
_LONGEST_ENTRY_START = 1024


class Place(NamedTuple):
    offset: int = 0
    line: int = 1
    column: int = 1


class Page(NamedTuple):
    number: str
    column: str


class Batch:
    """Whole entries, as keyed. The methods take offsets within `text`, and build their indexes only when asked."""

    def __init__(self, text: bytes, file: str, start: Place, page: Page | None, page_mark: bytes | None) -> None:
        self.text = text
        self.file = file
        self.start = start
        self._first_page = page
        self._page_mark = page_mark

    def place(self, offset: int) -> Place:
        line = bisect_right(self._line_starts, offset) - 1
        return self._place(offset, line, self._line_starts[line])

    def page(self, offset: int) -> Page | None:
        offsets, pages = self._page_index
        return pages[bisect_right(offsets, offset)]

    def context(self, offset: int, reach: int = 200) -> tuple[str, str]:
        """The line before an offset, and from it on."""
        before = self.text[max(0, offset - reach) : offset].rpartition(b"\n")[2]
        after = self.text[offset : offset + reach].partition(b"\n")[0]
        return before.decode(errors="ignore"), after.decode(errors="ignore")

    def followed_by(self, text: bytes) -> "Batch":
        end = self._place(len(self.text), self.text.count(b"\n"), self.text.rfind(b"\n") + 1)
        return Batch(text, self.file, end, self.page(len(self.text)), self._page_mark)

    def _place(self, offset: int, line: int, line_start: int) -> Place:
        before = offset - line_start if self._is_ascii else len(self.text[line_start:offset].decode(errors="ignore"))
        return Place(self.start.offset + offset, self.start.line + line, before + (1 if line else self.start.column))

    @cached_property
    def _is_ascii(self) -> bool:
        return self.text.isascii()

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in self.text.split(b"\n")[:-1])]

    @cached_property
    def _page_index(self) -> tuple[list[int], list[Page | None]]:
        marks = list(re.finditer(self._page_mark, self.text)) if self._page_mark else []
        pages = [Page(mark[1].decode(), mark[2].decode()) for mark in marks]
        return [mark.start() for mark in marks], [self._first_page, *pages]


def cut_batches(
    chunks: Iterable[bytes], file: str, source: Source, max_entry: int = MAX_ENTRY, size: int = BATCH_SIZE
) -> Iterator[Batch]:
    """Each batch ends at the first entry start past `size` bytes, however the chunks happen to fall."""
    entry_start = re.compile(source.entry_start)
    batch = Batch(b"", file, Place(), None, source.page)
    held, search_from = bytearray(), size
    for chunk in chunks:
        held += chunk
        while cut := _first_match(entry_start, held, search_from):
            yield (batch := batch.followed_by(bytes(held[:cut])))
            del held[:cut]
            search_from = size
        search_from = max(size, len(held) - _LONGEST_ENTRY_START)
        if len(held) > size + max_entry:
            line = batch.followed_by(bytes(held[:size])).place(size).line
            raise LimitError(
                f"{file}:{line}: error: no entry starts in the next {max_entry:,} bytes; "
                "check --from, or raise the limit with --max-entry"
            )
    if held:
        yield batch.followed_by(bytes(held))


def _first_match(pattern: re.Pattern[bytes], text: bytearray, start: int) -> int | None:
    match = pattern.search(text, start)
    return match.start() if match else None
