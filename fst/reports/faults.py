"""What a run has to say about its input."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fst.machine.program import Place, Rule


class Fault(NamedTuple):
    """A place where the text does not fit the grammar, or fits it in two ways.

    Offsets count bytes of the text as UTF-8, from 0. Lines and columns count from 1, and columns count characters.
    """

    kind: str  # "no-transition", "unexpected-end" or "ambiguous"
    file: str
    offset: int
    line: int
    column: int
    found: str = ""  # The character that no thread could take, or the text with two readings.
    expected: Sequence[str] = ()  # Ranges such as "a-z", strings, and phrases such as "end of input".
    skipped: tuple[int, int] | None = None  # None for an ambiguity, and where the run stopped.
    skipped_text: str = ""  # Its first MiB.
    restart: Place | None = None  # The RESTART that the run resumed by. None if there was none to be found.
    resumed: tuple[int, int] | None = None  # The line and column after the skipped text.
    readings: Sequence[str] = ()  # The output that was written, and another.
    rules: Sequence[Rule] = ()  # Those that were active.
    context: tuple[str, str] = ("", "")  # The line before the fault and from it on; up to 200 bytes of each.
    details: Mapping[str, str | int] = {}  # What a caller knows besides, such as a headword.


class Stats(NamedTuple):
    """`failures` and `ambiguities` count all faults, also those past the limit on how many are kept."""

    bytes_in: int = 0
    bytes_out: int = 0
    bytes_skipped: int = 0
    failures: int = 0
    ambiguities: int = 0

    def plus(self, other: "Stats") -> "Stats":
        return Stats(*map(int.__add__, self, other))


class Report(NamedTuple):
    errors: Sequence[Fault]
    stats: Stats

    @property
    def unlisted(self) -> int:
        """How many faults were counted but not kept."""
        return max(0, self.stats.failures + self.stats.ambiguities - len(self.errors))

    @property
    def clean(self) -> bool:
        return not self.errors and not self.unlisted
