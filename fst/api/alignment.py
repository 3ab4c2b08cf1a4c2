"""Which part of the input each part of the output came from."""

from bisect import bisect_right
from collections.abc import Sequence


class Alignment:
    """Places a later pass's faults in the text that an earlier one read. Costs 24 bytes a piece of output."""

    def __init__(self, output: bytes, marks: Sequence[int], input_size: int) -> None:
        self.output = output
        self._outputs, self._inputs, self._copied = marks[0::3], marks[1::3], marks[2::3]
        self._input_size = input_size

    def source_offset(self, output_offset: int) -> int:
        """The input byte that was copied to `output_offset`, or else the one that was next when it was written."""
        if output_offset >= len(self.output):
            return self._input_size
        piece = max(0, bisect_right(self._outputs, output_offset) - 1)
        return self._inputs[piece] + self._copied[piece] * (output_offset - self._outputs[piece])
