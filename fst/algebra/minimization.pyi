from typing import Any

from numpy.typing import NDArray

def minimal_acceptor(
    first_arc: NDArray[Any],
    labels: NDArray[Any],
    targets: NDArray[Any],
    finals: NDArray[Any],
    label_count: int,
    max_states: int,
    max_arcs: int,
    max_members: int,
) -> tuple[bytes, bytes, bytes, bytes] | None: ...
