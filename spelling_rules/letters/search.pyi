import numpy as np
from numpy.typing import NDArray

from spelling_rules.letters.backoff import NGrams
from spelling_rules.letters.edits import Edits
from spelling_rules.letters.trie import Trie
from spelling_rules.letters.window import Window

class Search:
    edits: Edits
    forward: NGrams
    backward: NGrams
    window: Window
    def __init__(self, edits: Edits, forward: NGrams, backward: NGrams, window: Window, blanks: str) -> None: ...
    def best(self, old: str, within: Trie | None, count: int, width: int, margin: float) -> list[str]:
        """Up to `count` spellings, cheapest first, from a beam of `width` guesses within `margin` of the best."""
    def costs(self, olds: list[str], news: list[str]) -> NDArray[np.float32]:
        """For each pair, along its cheapest alignment: the cost by the forward n-grams, by the backward n-grams,
        by the edits alone and by the letter network, and the network's cost for the worst letter."""
