"""One pass of a program over one input, on the native kernel."""

from collections.abc import Callable, Sequence

from fst.errors import LimitError
from fst.machine.program import Kind, Program
from fst.simulator.kernel import Automaton, Simulator
from fst.simulator.settings import LARGEST_MAX_STRETCH, ON_ERROR, Counts, Options, RawFault, Tuning, cache_size_for

Write = Callable[[memoryview], object]


class Engine:
    """A program made ready to run. It lends out simulators, whose caches stay warm, so threads can share it."""

    def __init__(self, program: Program, tuning: Tuning | None = None) -> None:
        self.automaton = Automaton(program)
        self.tuning = tuning or Tuning(cache_size=cache_size_for(program.state_count))
        self.has_restarts = bool(program.restarts) and Kind.RESTART in program.arc_kinds
        self._idle: dict[bool, list[Simulator]] = {False: [], True: []}

    def borrow(self, options: Options) -> Simulator:
        try:
            simulator = self._idle[options.lines].pop()
        except IndexError:
            simulator = Simulator(self.automaton, options.lines, self.tuning)
        simulator.begin(options)
        return simulator

    def give_back(self, simulator: Simulator, options: Options) -> None:
        self._idle[options.lines].append(simulator)


class Pass:
    """Feed it text and it calls `write`, which must keep no part of its view. `name` is the input's, for messages."""

    def __init__(self, engine: Engine, options: Options, write: Write, name: str) -> None:
        _check(options)
        self.engine, self.options, self.write, self.name = engine, options, write, name
        self.simulator = engine.borrow(options)
        self.bytes_in = 0
        self.stopped_at: int | None = None
        self.finished = False
        self.marks: Sequence[int] = ()
        self._counts = Counts()
        self._faults: list[RawFault] = []
        self._faults_kept = 0
        # Without a restart point, a later failure kills every path, and with them any ambiguity.
        self._all_or_nothing = not (engine.has_restarts or options.lines)

    def feed(self, text: bytes | memoryview) -> None:
        self._refuse_if_finished()
        self.bytes_in += len(text)
        self.simulator.feed(text, self.write)
        self._collect()

    def finish(self) -> None:
        self._refuse_if_finished()
        self.simulator.finish()
        self.simulator.hand_over(self.write)
        self._collect()
        self._counts = self._counts_so_far()
        if self.stopped_at is not None and self._all_or_nothing:
            del self._faults[:-1]
            self._counts = self._counts._replace(ambiguities=0)
        self.finished = True
        if self.options.aligning:
            self.marks = self.simulator.marks()
        self.engine.give_back(self.simulator, self.options)

    def take_faults(self) -> list[RawFault]:
        if self._all_or_nothing and not self.finished:
            return []
        faults, self._faults = self._faults, []
        return faults

    @property
    def counts(self) -> Counts:
        return self._counts if self.finished else self._counts_so_far()

    def _counts_so_far(self) -> Counts:
        return Counts(*map(int.__add__, self._counts, self.simulator.progress.counts))

    def _refuse_if_finished(self) -> None:
        if self.finished:
            raise ValueError("this run has finished")

    def _collect(self, skip: int = 0) -> None:
        simulator, most = self.simulator, self.options.max_errors
        if simulator.faults_ready:
            for fault in simulator.take_faults()[skip:]:
                if fault.span is None:
                    self.stopped_at = fault.position.offset
                if most is None or self._faults_kept < most or fault.span is None:
                    self._faults.append(fault)
                    self._faults_kept += 1
        if (start := simulator.overlong_from) is not None:
            raise LimitError(
                f"{self.name}: error: from byte {start:,} on, more than {self.options.max_stretch:,} bytes pass with "
                "no restart point or no decision between readings; add a 1.RESTART or raise --max-stretch"
            )


def _check(options: Options) -> None:
    if options.on_error not in ON_ERROR:
        raise ValueError(f"on_error must be one of {', '.join(ON_ERROR)}, not {options.on_error!r}")
    if not 0 < options.max_stretch <= LARGEST_MAX_STRETCH:
        raise ValueError(f"max_stretch must be from 1 to {LARGEST_MAX_STRETCH}")
    if options.max_errors is not None and options.max_errors < 0:
        raise ValueError("max_errors must not be negative")
