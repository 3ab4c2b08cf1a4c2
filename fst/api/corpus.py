"""`inr run` as a job for `fst.batch`: what each worker process does with one file."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, BinaryIO

from fst.api.machine import machine_from_bytes
from fst.reports.saving import fault_as_json


def make_converter(
    machines: Sequence[bytes], options: Sequence[tuple[str, Any]]
) -> Callable[[str, BinaryIO], Sequence[Mapping[str, object]]]:
    """The machines come as their files' bytes, so workers compile nothing and need not see the grammars."""
    first, *later = (machine_from_bytes(data, "<machine>") for data in machines)

    def convert(path: str, sink: BinaryIO) -> list[dict[str, object]]:
        return [fault_as_json(fault) for fault in first.stream(path, sink, then=later, **dict(options)).errors]

    return convert
