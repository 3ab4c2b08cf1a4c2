"""A run under way: text goes in piece by piece, through one machine or a chain of them."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from fst.reports.describe import Describer
from fst.reports.faults import Fault, Stats
from fst.simulator.passes import Engine, Pass, Write
from fst.simulator.settings import Options


class Stage(NamedTuple):
    engine: Engine
    describer: Describer


class Run:
    """For text that arrives in pieces, which may end anywhere.

    Output comes once no later text can change it, and the rest of its line, or 200 bytes of that, has arrived.
    A run belongs to one thread. With `write`, output goes there and the methods return none of it.
    """

    def __init__(
        self, stages: Sequence[Stage], options: Options, name: str, jobs: int = 1, write: Write | None = None
    ) -> None:
        if jobs < 1:
            raise ValueError("jobs must be at least 1")
        self._stages = stages
        self._output: list[bytes] = []
        self._passes: list[Pass] = []
        self._room = options.max_errors
        write = write or _copying_to(self._output.append)
        for number in reversed(range(len(stages))):
            # A later pass reads what the one before it wrote, so that is what its lines and offsets are of.
            text = f"{name} (after pass {number})" if number else name
            self._passes.insert(0, _start_pass(stages[number].engine, options, write, text, jobs))
            write = self._passes[0].feed

    def feed(self, text: bytes | memoryview) -> bytes:
        self._passes[0].feed(text)
        return self._take_output()

    def finish(self) -> bytes:
        for each in self._passes:
            each.finish()
        return self._take_output()

    def take_faults(self) -> list[Fault]:
        """Those found since the last call. A chain gives them pass by pass, the later passes' after `finish`."""
        faults = []
        for stage, each in zip(self._stages, self._passes, strict=True):
            for raw in each.take_faults():
                if self._room is None or self._room > 0 or raw.span is None:
                    faults.append(stage.describer.describe(raw, each.name, each.options.lines))
                    self._room = self._room and self._room - 1
            if not each.finished:
                break
        return faults

    @property
    def stopped(self) -> bool:
        """Whether an error has ended the run, so that more text would be ignored."""
        return self._passes[0].stopped_at is not None

    @property
    def stats(self) -> Stats:
        counts = [each.counts for each in self._passes]
        first = self._passes[0]
        return Stats(
            first.bytes_in if first.stopped_at is None else first.stopped_at,
            counts[-1].bytes_out,
            sum(count.bytes_skipped for count in counts),
            sum(count.failures for count in counts),
            sum(count.ambiguities for count in counts),
        )

    def _take_output(self) -> bytes:
        output = b"".join(self._output)
        self._output.clear()
        return output


def _copying_to(append: Callable[[bytes], None]) -> Write:
    return lambda view: append(bytes(view))


def _start_pass(engine: Engine, options: Options, write: Write, name: str, jobs: int) -> Pass:
    if jobs == 1:
        return Pass(engine, options, write, name)
    from fst.simulator.parallel import ParallelPass

    return ParallelPass(engine, options, write, name, jobs)
