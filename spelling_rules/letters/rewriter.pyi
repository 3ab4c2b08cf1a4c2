from typing import Any

from numpy.typing import ArrayLike, NDArray

from spelling_rules.letters.trie import Trie

class Rewriter:
    """Raises ValueError or KeyError unless the arrays make a sound automaton."""

    arrays: dict[str, NDArray[Any]]
    def __init__(self, arrays: dict[str, ArrayLike]) -> None: ...
    def readings(self, word: str, within: Trie | None, limit: int) -> list[str]:
        """Up to `limit` outputs, only words of `within` if given. The walk gives up after 32,768 steps."""
