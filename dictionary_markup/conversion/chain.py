"""Converting with a shipped chain of grammars.

Each pass runs over a whole batch in the kernel, with no Python step for an entry unless one of the passes fails in it.
Batches are independent, so worker processes take them in turn.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

import fst
from dictionary_markup.conversion.batches import Batch, cut_batches
from dictionary_markup.conversion.finishing import Converted, finish
from dictionary_markup.conversion.origins import Excerpt, Keyed, Transduced
from dictionary_markup.conversion.repair import in_file, repair
from dictionary_markup.conversion.sources import Source
from fst.batch.in_order import map_in_order


class Chain:
    def __init__(self, source: Source, machines: Sequence[fst.Machine], max_entry: int) -> None:
        self.machines = machines
        self._source = source
        self._max_entry = max_entry

    def convert(self, chunks: Iterable[bytes], file: str, jobs: int) -> Iterator[Converted]:
        batches = cut_batches(chunks, file, self._source, self._max_entry)
        return map_in_order(self._convert_batch, batches, jobs)

    def _convert_batch(self, batch: Batch) -> Converted:
        first, second, *others = self.machines
        run = first.start(on_error="copy", max_errors=None)
        lines = run.feed(batch.text) + run.finish()
        faults = [in_file(fault, batch) for fault in run.take_faults()]
        run = second.start(then=others, lines=True, max_errors=None)
        xml = run.feed(lines) + run.finish()
        failed = sorted({fault.line - 1 for fault in run.take_faults()})
        if not failed:
            return Converted(finish(xml), faults, 0)

        origins = Transduced(first, batch.text, Keyed(), lines=False)
        inputs, entries, skipped = lines.split(b"\n"), xml.split(b"\n"), 0
        starts = [0, *accumulate(len(line) + 1 for line in inputs)]
        for number in failed:
            if not inputs[number].strip():
                entries[number] = b""
                continue
            excerpt = Excerpt(origins, starts[number])
            repaired = repair(inputs[number], excerpt, batch, self.machines[1:], self._source.codes)
            entries[number] = repaired.xml
            faults += repaired.faults
            skipped += repaired.bytes_skipped
        return Converted(finish(b"".join(entry + b"\n" for entry in entries if entry)), faults, skipped)
