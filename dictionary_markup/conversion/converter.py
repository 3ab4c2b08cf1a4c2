"""Files in, one dictionary out, with a report."""

import io
import os
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, BinaryIO

import fst
from dictionary_markup.conversion.batches import MAX_ENTRY
from dictionary_markup.conversion.chain import Chain
from dictionary_markup.conversion.own_grammar import OwnGrammar
from dictionary_markup.conversion.sources import SOURCES, load_own_grammar, load_passes
from dictionary_markup.entries.reading import parse_entries
from dictionary_markup.formats.writers import started, write_entries
from dictionary_markup.references.linking import link_entries
from fst.cores import core_count
from fst.errors import InrkitError
from fst.files.progress import progress, total_size
from fst.files.reading import read_chunks
from fst.files.sources import Source, source_name
from fst.reports.saving import fault_as_json
from fst.simulator.settings import MAX_ERRORS

_HEAD = b'<?xml version="1.0" encoding="UTF-8"?>\n<dictionary>\n'
_FOOT = b"</dictionary>\n"
_LONGEST_SKIPPED_TEXT = 4000  # In a report. The entry has all of it.


class Converter:
    """Converts one kind of dictionary text: `icc`, `webster`, or that of the grammar whose path is `source`.

    Making one compiles its grammars or loads them from the cache, so keep it for many files. `labels` and
    `parts_of_speech` extend the ICC lists. An entry longer than `max_entry` bytes raises `LimitError`.
    """

    def __init__(
        self,
        source: str | os.PathLike[str] = "icc",
        *,
        labels: Sequence[str] = (),
        parts_of_speech: Sequence[str] = (),
        max_entry: int = MAX_ENTRY,
    ) -> None:
        shipped = SOURCES.get(source) if isinstance(source, str) else None
        if (labels or parts_of_speech) and not (shipped and shipped.lists):
            raise InrkitError("error: --labels and --parts-of-speech extend the lists of --from icc only")
        self._engine: Chain | OwnGrammar
        if shipped:
            additions = {"Label": labels, "PartOfSpeech": parts_of_speech}
            self._engine = Chain(shipped, load_passes(shipped, additions), max_entry)
        else:
            self._engine = OwnGrammar(load_own_grammar(os.fspath(source)), max_entry)

    @property
    def warnings(self) -> list[str]:
        return [warning for machine in self._engine.machines for warning in machine.warnings]

    @property
    def grammar_files(self) -> list[str]:
        paths = {path for machine in self._engine.machines for path in (machine.name, *machine.included)}
        return sorted(os.path.abspath(path) for path in paths if os.path.isfile(path))

    def convert(
        self,
        inputs: Source | Sequence[Source],
        sink: BinaryIO,
        *,
        to: str = "xml",
        link: bool = False,
        title: str = "Dictionary",
        language: str = "en",
        jobs: int | None = None,
        encoding: str | None = None,
        max_errors: int = MAX_ERRORS,
        on_fault: Callable[[fst.Fault], object] | None = None,
    ) -> fst.Report:
        """Write the entries of paths or binary files as one dictionary: `xml`, `tei` or `jsonl`. It streams.

        Faults are returned, not raised; those past `max_errors` are only counted. `link` resolves cross-references,
        by way of a temporary file. `jobs` is all cores if not given, and does not change the results.
        """
        sources = inputs if isinstance(inputs, Sequence) and not isinstance(inputs, str) else [inputs]
        tally = _Tally(max_errors, on_fault)
        document = self._document(sources, jobs or core_count(), encoding, tally)
        counting = _CountingSink(sink)
        out: BinaryIO = counting  # type: ignore[assignment]
        if link:
            with tempfile.NamedTemporaryFile(prefix="retag-") as unlinked:
                unlinked.writelines(document)
                unlinked.flush()
                write_entries(link_entries(unlinked.name), out, to, title=title, language=language)
        elif to == "xml":
            for part in document:
                out.write(part)
        else:
            write_entries(parse_entries(document, "the converted text"), out, to, title=title, language=language)
        return fst.Report(tally.faults, tally.stats._replace(bytes_out=counting.size))

    def convert_text(self, text: str, **options: Any) -> fst.Result:
        """`convert` for a string, giving `output`, `errors` and `stats`."""
        source, sink = io.BytesIO(text.encode()), io.BytesIO()
        source.name = "<text>"
        report = self.convert(source, sink, **{"jobs": 1, "encoding": "utf-8", **options})
        return fst.Result(sink.getvalue().decode(), *report)

    def _document(self, sources: Sequence[Source], jobs: int, encoding: str | None, tally: "_Tally") -> Iterator[bytes]:
        with progress("Converting", total_size(sources)) as advance:
            parts = (
                converted
                for source in sources
                for converted in self._engine.convert(
                    tally.counted(read_chunks(source, encoding), advance), source_name(source), jobs
                )
            )
            # An unreadable file is refused before anything is written.
            ready = started(parts)
            yield _HEAD
            for converted in ready:
                tally.add(converted.faults, converted.bytes_skipped)
                yield converted.xml
            yield _FOOT


def make_file_converter(
    source: str, settings: tuple[tuple[str, Any], ...], options: tuple[tuple[str, Any], ...]
) -> Callable[[str, BinaryIO], Sequence[Mapping[str, Any]]]:
    """For `fst.batch`, whose workers each convert whole files on one core."""
    converter = Converter(source, **dict(settings))
    return lambda path, sink: list(map(fault_as_json, converter.convert(path, sink, jobs=1, **dict(options)).errors))


class _Tally:
    def __init__(self, max_errors: int, on_fault: Callable[[fst.Fault], object] | None) -> None:
        self.faults: list[fst.Fault] = []
        self.stats = fst.Stats()
        self._max_errors = max_errors
        self._on_fault = on_fault

    def counted(self, chunks: Iterable[bytes], advance: Callable[[int], None]) -> Iterator[bytes]:
        for chunk in chunks:
            self.stats = self.stats.plus(fst.Stats(bytes_in=len(chunk)))
            advance(len(chunk))
            yield chunk

    def add(self, faults: Sequence[fst.Fault], bytes_skipped: int) -> None:
        ambiguities = sum(fault.kind == "ambiguous" for fault in faults)
        self.stats = self.stats.plus(fst.Stats(0, 0, bytes_skipped, len(faults) - ambiguities, ambiguities))
        for fault in faults[: self._max_errors - len(self.faults)]:
            self.faults.append(fault._replace(skipped_text=fault.skipped_text[:_LONGEST_SKIPPED_TEXT]))
            if self._on_fault:
                self._on_fault(self.faults[-1])


class _CountingSink:
    def __init__(self, sink: BinaryIO) -> None:
        self.size = 0
        self._sink = sink

    def write(self, data: bytes) -> int:
        self.size += len(data)
        return self._sink.write(data)
