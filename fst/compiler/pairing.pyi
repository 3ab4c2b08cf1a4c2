import numpy as np
from numpy.typing import NDArray

_Column = NDArray[np.int32]

class Side:
    def __init__(
        self, first_arc: _Column, rows: _Column, targets: _Column, finals: NDArray[np.uint8], bits: NDArray[np.uint64]
    ) -> None: ...

def pair_arcs(
    left: Side, right: Side, max_steps: int
) -> tuple[_Column, _Column, _Column, _Column, NDArray[np.bool_]] | None: ...
