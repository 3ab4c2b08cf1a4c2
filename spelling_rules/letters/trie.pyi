from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

LONGEST_WORD: int

class Trie:
    """Words of up to LONGEST_WORD letters; longer ones are left out."""

    words: list[str]
    def __init__(self, words: Iterable[str]) -> None: ...
    def near(self, word: str, distance: int, any_letter: str = "", any_letters: str = "") -> list[tuple[str, int]]:
        """Each word within `distance` (0 to 3) edits, with its distance, in sorted order.

        A character of `any_letter` matches one letter for nothing, and one of `any_letters` any run of them.
        """
    def coverage(self, words: list[str]) -> NDArray[np.float32]:
        """For each word: the letters left after the longest path, the letters left after the longest whole word,
        and the shorter part's length if it is two words written as one."""
