"""The same tasks on a dask.distributed cluster whose workers share our file system.

Only paths and faults cross the network. Outputs are replaced atomically, so dask may safely run a task again when the
worker that had it is lost.
"""

import logging
import os
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from importlib import import_module, metadata
from itertools import islice
from typing import Any

from fst.batch.job import Job, Outcome, Task, convert_in_worker
from fst.errors import InrkitError

CONNECT_SECONDS = 10
# Enough to keep a large cluster busy, without handing the scheduler a whole corpus at once.
_TASKS_IN_FLIGHT = 2048


def run_on_cluster(
    job: Job, run: str, tasks: Sequence[Task], address: str, folder: str, tell: Callable[[str], None]
) -> Generator[Outcome, None, None]:
    """The outcome of each task, as they finish."""
    distributed = _import_distributed()
    with _connected(distributed, address) as client:
        _check_workers(client, address, [os.path.abspath(path) for path in (folder, *job.depends_on)], tell)
        waiting = iter(tasks)
        submitted: dict[Any, Task] = {}
        finished = distributed.as_completed(loop=client.loop)

        def submit(count: int) -> None:
            for task in islice(waiting, count):
                anywhere = task._replace(source=os.path.abspath(task.source), target=os.path.abspath(task.target))
                future = client.submit(_Call(job, run, anywhere), key=f"inrkit-{run}-{os.urandom(8).hex()}")
                submitted[future] = task
                finished.add(future)

        try:
            submit(_TASKS_IN_FLIGHT)
            for future in finished:
                task = submitted.pop(future)
                try:
                    outcome = future.result()._replace(task=task)
                except distributed.KilledWorker:
                    outcome = Outcome(task, f"{task.source}: error: it ended each worker that had it (out of memory?)")
                future.release()
                submit(1)
                yield outcome
        except (CancelledError, OSError, distributed.client.ClosedClientError):
            raise InrkitError(f"{address}: error: lost the scheduler; the same command will resume") from None


class _Call:
    """Keeps dask from looking inside the job and the task, as it does with tuples given as arguments."""

    def __init__(self, job: Job, run: str, task: Task) -> None:
        self._arguments = (job, run, task)

    def __call__(self) -> Outcome:
        return convert_in_worker(*self._arguments)


def _import_distributed() -> Any:
    try:
        return import_module("distributed")
    except ImportError:
        raise InrkitError("error: --scheduler needs dask; install it with: pip install 'inrkit[cluster]'") from None


@contextmanager
def _connected(distributed: Any, address: str) -> Iterator[Any]:
    # dask logs a lost connection with pages of traceback, and we have a line for it.
    log = logging.getLogger("distributed.client")
    level = log.level
    log.setLevel(logging.CRITICAL)
    try:
        try:
            client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InrkitError(f"{address}: error: cannot reach a dask scheduler there ({error})") from None
        with client:
            yield client
    finally:
        log.setLevel(level)


def _check_workers(client: Any, address: str, paths: Sequence[str], tell: Callable[[str], None]) -> None:
    if not client.nthreads():
        tell(f"{address}: note: waiting for a worker to join")
        client.wait_for_workers(1)
    # Only functions of the standard library are sent, since a worker may lack inrkit.
    ours = metadata.version("inrkit")
    for worker, version in client.run(metadata.version, "inrkit", on_error="return").items():
        if isinstance(version, str | ImportError) and version != ours:
            raise InrkitError(f"{worker}: error: this worker needs inrkit {ours} installed")
    for path in paths:
        for worker, exists in client.run(os.path.exists, path, on_error="ignore").items():
            if not exists:
                raise InrkitError(f"{worker}: error: this worker cannot see {path}; it must be on a shared file system")
