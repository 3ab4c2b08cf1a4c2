"""The changes that turn one spelling into another, each with the letters beside it."""

from collections.abc import Iterator
from itertools import groupby
from typing import Literal, NamedTuple

from rapidfuzz.distance import Levenshtein

# Stands for the edge of the word, in place of a neighbouring letter.
EDGE = "\n"


class Change(NamedTuple):
    """`old` becomes `new` between the old letters `before` and `after`."""

    old: str
    new: str
    before: str
    after: str

    @property
    def place(self) -> Literal["start", "middle", "end"]:
        """Where in the word it lies."""
        return "end" if self.after == EDGE else "start" if self.before == EDGE else "middle"


def changes_between(old: str, new: str) -> Iterator[Change]:
    """The fewest edits, with neighbouring ones taken together: `ie` to `y` is one change."""
    padded = EDGE + old + EDGE
    for same, group in groupby(Levenshtein.opcodes(old, new), lambda step: step.tag == "equal"):
        if not same:
            steps = list(group)
            start, end = steps[0].src_start, steps[-1].src_end
            yield Change(old[start:end], new[steps[0].dest_start : steps[-1].dest_end], padded[start], padded[end + 1])
