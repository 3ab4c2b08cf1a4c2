from array import array
from collections.abc import Callable, Sequence

from fst.machine.program import Program
from fst.simulator.settings import Options, Position, Progress, RawFault, Tuning

def instruction_sets() -> list[str]:
    """The inner loops that this processor can run, best first. The last is portable C."""

class Automaton:
    """The kernel's checked copy of a program, which threads may share. ValueError says why a program is unsound."""

    def __init__(self, program: Program) -> None: ...
    def position_after(self, start: Position, text: bytes | memoryview) -> Position: ...

class Simulator:
    """Runs one input at a time, and keeps its cache of states from one to the next. It releases the GIL."""

    def __init__(self, automaton: Automaton, lines: bool, tuning: Tuning) -> None: ...
    def begin(self, options: Options) -> None: ...
    def run_from_guess(
        self, start: Position, head: bytes, warm_up: int, pieces: Sequence[memoryview]
    ) -> list[Progress]:
        """Just after `begin`: run over pieces from the middle of an input that opens with `head`."""
    def feed(self, text: bytes | memoryview, write: Callable[[memoryview], object] | None = None) -> None: ...
    def finish(self) -> None: ...
    def hand_over(self, write: Callable[[memoryview], object], skip: int = 0) -> None:
        """Pass on the output so far, but for `skip` bytes. `write` must keep no part of its view."""
    def take_faults(self) -> list[RawFault]: ...
    def marks(self) -> array[int]:
        """When aligning: an output offset, an input offset and whether it is a copy, for each piece of output."""
    @property
    def progress(self) -> Progress: ...
    @property
    def faults_ready(self) -> int: ...
    @property
    def overlong_from(self) -> int | None:
        """Where a stretch began that has passed `max_stretch`."""
    @property
    def cache_flushes(self) -> int: ...
    @property
    def work(self) -> int:
        """Bytes read in this simulator's life, counting those that recovery reads again."""
