from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from spelling_rules.letters.edits import Edits

class Window:
    """Starts from seeded random weights unless given some. Raises ValueError if they do not fit the edits."""

    arrays: dict[str, NDArray[Any]]
    def __init__(self, edits: Edits, inputs: ArrayLike | None = None, outputs: ArrayLike | None = None) -> None: ...
    def learn(self, olds: list[str], wanted: NDArray[np.uint32], epochs: int, rate: float) -> None:
        """Stochastic gradient descent towards `wanted`, the number of the edit of each letter of each word."""
