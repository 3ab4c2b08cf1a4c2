"""Worker processes on this machine.

Each has a pipe of its own and one file at a time. So when a worker dies, of a crash or for lack of memory, we know
which file it had and start another, where a standard process pool would give up the whole run.
"""

import multiprocessing
import signal
from collections import deque
from collections.abc import Generator, Sequence
from contextlib import suppress
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection, wait

from fst.batch.job import Job, Outcome, Task, convert_in_worker
from fst.errors import InrkitError

_TRIES = 2


def run_locally(job: Job, run: str, tasks: Sequence[Task], processes: int) -> Generator[Outcome, None, None]:
    """The outcome of each task, as they finish."""
    waiting = deque((task, 1) for task in tasks)
    workers: dict[Connection, _Worker] = {}
    try:
        while waiting or workers:
            while waiting and len(workers) < processes:
                worker = _Worker(job, run)
                workers[worker.pipe] = worker
                worker.give(*waiting.popleft())
            ready = wait(list(workers))
            for worker in [worker for worker in workers.values() if worker.pipe in ready]:
                task, attempt = worker.task, worker.attempt
                outcome = worker.receive()
                if outcome and waiting:
                    worker.give(*waiting.popleft())
                else:
                    workers.pop(worker.pipe).stop()
                if outcome is None and attempt < _TRIES:
                    waiting.append((task, attempt + 1))
                else:
                    yield outcome or Outcome(task, f"{task.source}: error: it ended its worker twice (out of memory?)")
    finally:
        for worker in workers.values():
            worker.stop()


class _Worker:
    task: Task
    attempt: int

    def __init__(self, job: Job, run: str) -> None:
        # A forked worker would inherit locks held by the caller's other threads.
        context = multiprocessing.get_context("spawn")
        self.pipe, far_end = context.Pipe()
        self._process = context.Process(target=_serve, args=(far_end, job, run), daemon=True)
        # Ctrl-C reaches the whole process group. A worker inherits deafness to it, and is stopped by us instead.
        resource_tracker.ensure_running()
        heard = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            self._process.start()
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, heard)
        far_end.close()

    def give(self, task: Task, attempt: int) -> None:
        self.task, self.attempt = task, attempt
        with suppress(ConnectionError):
            self.pipe.send(task)

    def receive(self) -> Outcome | None:
        """None if the worker has died."""
        try:
            answer: Outcome | InrkitError = self.pipe.recv()
        except (EOFError, OSError):
            return None
        if isinstance(answer, InrkitError):
            raise answer
        return answer

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.pipe.close()


def _serve(pipe: Connection, job: Job, run: str) -> None:
    with suppress(EOFError, ConnectionError):
        while True:
            task = pipe.recv()
            try:
                pipe.send(convert_in_worker(job, run, task))
            except InrkitError as error:
                pipe.send(error)
