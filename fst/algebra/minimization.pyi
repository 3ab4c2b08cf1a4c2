import numpy as np
from numpy.typing import NDArray

IS_FINAL: int
IS_SUBTRACTED: int
IS_VETO: int
IS_DOOM: int

def minimal_acceptor(
    sources: NDArray[np.int32],
    labels: NDArray[np.int32],
    targets: NDArray[np.int32],
    roles: NDArray[np.uint8],
    max_states: int,
    max_arcs: int,
    max_members: int,
) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.int32], NDArray[np.uint8]] | None: ...
