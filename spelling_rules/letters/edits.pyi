from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

LONGEST_OUTPUT: int

class Edits:
    """Edits with their counts. Edit number n turns `olds[n - 1]` into `news[n - 1]`."""

    olds: list[str]
    news: list[str]
    counts: NDArray[np.float32]
    def __init__(self, counts: Mapping[tuple[str, str], float]) -> None: ...
    def align(self, old: str, new: str) -> tuple[str, ...] | None:
        """What each old letter becomes on the cheapest path; None if a word is too long for there to be one."""
