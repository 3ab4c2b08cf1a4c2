from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

class NGrams:
    """Raises ValueError unless the arrays make a sound automaton. `arrays` holds them by their names here."""

    arrays: dict[str, NDArray[Any]]
    def __init__(
        self, symbols: ArrayLike, first: ArrayLike, shorter: ArrayLike, costs: ArrayLike, backoffs: ArrayLike
    ) -> None: ...
    def word_costs(self, words: list[str]) -> NDArray[np.float32]:
        """The cost of each word, its code points taken as the symbols."""
