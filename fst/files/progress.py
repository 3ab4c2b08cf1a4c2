"""A progress bar for long jobs, on a terminal only. rich is imported only when the bar first shows."""

import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager

from fst.files.sources import Source, split_compression

_SECONDS_BEFORE_SHOWING = 0.5
_SECONDS_BETWEEN_DRAWINGS = 0.1


@contextmanager
def progress(description: str, total: int | None = None, unit: str = "bytes") -> Iterator[Callable[[int], None]]:
    """Gives a function to call with each amount done. The bar is wiped when the block ends."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield lambda amount: None
        return
    due = time.monotonic() + _SECONDS_BEFORE_SHOWING
    done = 0
    show: Callable[[int], None] | None = None
    with ExitStack() as stack:

        def advance(amount: int) -> None:
            nonlocal done, show
            done += amount
            if show is None and time.monotonic() >= due:
                show = stack.enter_context(_bar(description, total, unit))
            if show:
                show(done)

        yield advance


def tracked(chunks: Iterable[bytes], description: str, total: int | None = None) -> Iterator[bytes]:
    """The same chunks, with a bar that follows them."""
    with progress(description, total) as advance:
        for chunk in chunks:
            yield chunk
            advance(len(chunk))


def total_size(sources: Iterable[Source]) -> int | None:
    """How many bytes there are to read, or None if one source is a stream or is compressed."""
    total = 0
    for source in sources:
        if not isinstance(source, str | os.PathLike) or source == "-" or not os.path.isfile(source):
            return None
        if split_compression(os.fspath(source))[1]:
            return None
        total += os.path.getsize(source)
    return total


@contextmanager
def _bar(description: str, total: int | None, unit: str) -> Iterator[Callable[[int], None]]:
    from rich import progress as bars
    from rich.console import Console

    amount = [bars.DownloadColumn()] if unit == "bytes" else [bars.MofNCompleteColumn(), bars.TextColumn(unit)]
    title = bars.TextColumn("{task.description}", markup=False)
    columns = [title, bars.BarColumn(), *amount, bars.TimeRemainingColumn()]
    # No thread redraws it: a worker forked while that held a lock would hang.
    bar = bars.Progress(
        *columns, console=Console(stderr=True), auto_refresh=False, transient=True, redirect_stdout=False
    )
    task = bar.add_task(description, total=total)
    due = 0.0

    def show(done: int) -> None:
        nonlocal due
        bar.update(task, completed=done)
        if (now := time.monotonic()) >= due:
            bar.refresh()
            due = now + _SECONDS_BETWEEN_DRAWINGS

    with bar:
        yield show
