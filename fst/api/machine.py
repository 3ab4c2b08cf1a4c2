"""A compiled grammar, and the ways to run it."""

import io
import os
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, BinaryIO, NamedTuple, TypedDict, Unpack

from fst.api.runs import Run, Stage
from fst.errors import GrammarError
from fst.files.reading import read_chunks
from fst.files.sources import Source, read_bytes, source_name
from fst.files.writing import replacing
from fst.machine import forms, storage
from fst.machine.program import Program
from fst.reports.describe import Describer
from fst.reports.faults import Fault, Report, Stats
from fst.simulator.passes import Engine, Pass, Write
from fst.simulator.settings import OnError, Options

if TYPE_CHECKING:
    from fst.api.alignment import Alignment
    from fst.simulator.readings import Readings


class RunOptions(TypedDict, total=False):
    on_error: OnError  # "skip" (the default) or "copy" the text up to the next restart point, or "stop".
    lines: bool  # Run the grammar on each line by itself.
    wrap_skipped: tuple[str, str]  # Written around skipped text that is copied.
    max_errors: int | None  # Faults past this many are only counted.
    max_stretch: int  # Bytes that may pass without a restart point or a decision between readings.


class Result(NamedTuple):
    output: str
    errors: Sequence[Fault]
    stats: Stats


class Machine:
    """Get one from `compile`, `compile_file` or `load`. Any number of threads may use it at once.

    Running is linear in the text and releases the GIL. Each run under way has a bounded cache, which the next one
    inherits, so keep the machine rather than loading it again. Faults in the text are returned, not raised.
    """

    def __init__(
        self, program: Program, name: str = "<machine>", warnings: Sequence[str] = (), included: Sequence[str] = ()
    ) -> None:
        self.program = program
        self.name = name
        self.warnings = warnings
        self.included = included  # The other files that its grammar read.
        try:
            self._stage = Stage(Engine(program), Describer(program))
        except (ValueError, OverflowError) as error:
            raise GrammarError(f"{name}: error: this machine cannot be run: {error}") from None
        self._readings: dict[int, Readings] = {}

    def transduce(
        self, text: str, *, then: Sequence["Machine"] = (), name: str = "<text>", **options: Unpack[RunOptions]
    ) -> Result:
        """Run over a string, exactly as it is. `then` are further passes."""
        run = self.start(then=then, name=name, **options)
        output = run.feed(text.encode(errors="surrogatepass")) + run.finish()
        return Result(output.decode(errors="replace"), run.take_faults(), run.stats)

    def stream(
        self,
        source: Source,
        sink: BinaryIO,
        *,
        then: Sequence["Machine"] = (),
        jobs: int = 1,
        encoding: str | None = None,
        verbatim: bool = False,
        on_fault: Callable[[Fault], object] | None = None,
        **options: Unpack[RunOptions],
    ) -> Report:
        """Run over a path or a binary file of any size, writing UTF-8. The results do not depend on `jobs`.

        The encoding is detected. Line ends become LF and accents are composed, unless the grammar itself reads the
        other forms or `verbatim` is set.
        """
        run = Run(self._stages(then), Options(**options), source_name(source), jobs, _writer(sink))
        faults: list[Fault] = []

        def pass_on() -> None:
            sink.flush()
            for fault in run.take_faults():
                faults.append(fault)
                if on_fault:
                    on_fault(fault)

        keep_line_ends, keep_accents = (verbatim or named for named in self._named_forms)
        for chunk in read_chunks(
            source, encoding, keep_line_ends=keep_line_ends, keep_accents=keep_accents, raw=self.program.byte_mode
        ):
            run.feed(chunk)
            pass_on()
            if run.stopped:
                break
        run.finish()
        pass_on()
        return Report(faults, run.stats)

    def start(self, *, then: Sequence["Machine"] = (), name: str = "<text>", **options: Unpack[RunOptions]) -> Run:
        """Begin a run that is fed UTF-8 piece by piece."""
        return Run(self._stages(then), Options(**options), name)

    def align(self, text: bytes, **options: Unpack[RunOptions]) -> "Alignment":
        """Run over UTF-8, and remember where each part of the output came from."""
        from fst.api.alignment import Alignment

        output = bytearray()
        aligning = Pass(self._stage.engine, Options(**options, aligning=True), output.extend, "<text>")
        aligning.feed(text)
        aligning.finish()
        return Alignment(bytes(output), aligning.marks, len(text))

    def readings(self, text: str, limit: int = 50) -> list[str]:
        """The outputs of a word or a line, shortest first and then in code-point order; none if it is rejected."""
        if limit not in self._readings:
            from fst.simulator.readings import Readings

            self._readings[limit] = Readings(self.program, limit)
        if not self.program.byte_mode:
            return self._readings[limit].of(text)
        found = self._readings[limit].of(text.encode().decode("latin-1"))
        return [reading.encode("latin-1").decode(errors="replace") for reading in found]

    def save(self, path: str | os.PathLike[str]) -> None:
        with replacing(path) as file:
            file.write(storage.dump(self.program))

    def __reduce__(self) -> tuple[object, ...]:
        # For multiprocessing, which cannot send the native parts.
        return Machine, (self.program, self.name, self.warnings, self.included)

    def __repr__(self) -> str:
        return f"<Machine {self.name}: {self.program.state_count:,} states, {len(self.program.arc_kinds):,} arcs>"

    def _stages(self, then: Sequence["Machine"]) -> list[Stage]:
        return [machine._stage for machine in (self, *then)]

    @cached_property
    def _named_forms(self) -> tuple[bool, bool]:
        return forms.names_carriage_return(self.program), forms.names_floating_accents(self.program)


def load(path: str | os.PathLike[str]) -> Machine:
    """Open a machine that `Machine.save` or `inr compile` wrote. This needs neither pynini nor lark."""
    return machine_from_bytes(b"".join(read_bytes(path)), os.fspath(path))


def machine_from_bytes(data: bytes, name: str) -> Machine:
    return Machine(storage.parse(data, name)[0], name)


def _writer(sink: BinaryIO) -> Write:
    """The kernel's own buffer is shown only to files that are known not to keep it."""
    is_trusted = type(sink) in (io.BufferedWriter, io.BytesIO, io.FileIO)

    def write(view: memoryview) -> None:
        data = view if is_trusted else bytes(view)
        # An unbuffered file may take only part.
        while data and (written := sink.write(data)):
            data = data[written:]

    return write
