"""What a run can be asked for, and what it gives back."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

OnError = Literal["skip", "copy", "stop"]
ON_ERROR: tuple[OnError, ...] = ("skip", "copy", "stop")
FAULT_KINDS = ("no-transition", "unexpected-end", "ambiguous")

MAX_ERRORS = 10_000
MAX_STRETCH = 256 << 20
LARGEST_MAX_STRETCH = 900 << 20  # The kernel holds up to twice the stretch, in an array of under 2 GiB.
LEAST_CACHE, CACHE_A_STATE, LARGEST_CACHE = 64 << 20, 1024, 1 << 30


class Options(NamedTuple):
    on_error: OnError = "skip"
    lines: bool = False
    wrap_skipped: tuple[str, str] = ("", "")
    max_errors: int | None = MAX_ERRORS
    max_stretch: int = MAX_STRETCH
    aligning: bool = False


class Tuning(NamedTuple):
    """Sizes and instruction sets. Only `context` shows in the results; tests shrink the rest to reach rare paths."""

    cache_size: int = LEAST_CACHE
    context: int = 200  # Bytes of the line that a fault keeps on each side.
    vector_rank: int = 0  # An index of `kernel.instruction_sets()`.
    narrow_lanes: bool = False
    segment_size: int = 1 << 20  # What one of several jobs takes at a time.
    warm_up: int = 1024  # Bytes that a job spends on guessing its state. At least `context`.
    handover_step: int = 1024  # Bytes between the places where a job may take over.


class Position(NamedTuple):
    offset: int
    line: int
    column: int


class Counts(NamedTuple):
    bytes_out: int = 0
    bytes_skipped: int = 0
    failures: int = 0
    ambiguities: int = 0


class Progress(NamedTuple):
    signature: tuple[int, int] | None  # Runs fed to the same offset that have the same one go on alike.
    counts: Counts
    faults_ready: int


class RawFault(NamedTuple):
    """A fault in the program's own terms. `fst.reports` puts it in the user's."""

    kind: str
    position: Position
    before: bytes
    after: bytes
    waiting: Sequence[int]
    can_end: bool
    span: tuple[int, int] | None  # Skipped, or read in two ways. None if the run stopped here.
    span_text: bytes
    readings: tuple[bytes, ...]
    resume_arc: int | None
    resumed: Position | None
    resumed_text: bytes


def cache_size_for(states: int) -> int:
    """The bound on a run's cache. A large lexicon needs a row for each of its states, or it would never be warm."""
    return min(max(LEAST_CACHE, states * CACHE_A_STATE), LARGEST_CACHE)
