"""A function applied to a stream of items on several cores, with the results in order and few items in flight."""

import multiprocessing
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from itertools import islice
from typing import Any, TypeVar

from fst.cores import core_count
from fst.errors import InrkitError

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

# Short inputs never pay for workers, and the workers of long ones inherit warm caches.
_DONE_ALONE = 4
_IN_FLIGHT_PER_WORKER = 3

_function: Callable[[Any], Any]


def map_in_order(function: Callable[[Item], Outcome], items: Iterable[Item], jobs: int | None) -> Iterator[Outcome]:
    """As `map`. With `jobs` None, every core is used."""
    jobs = jobs or core_count()
    items = iter(items)
    yield from map(function, islice(items, _DONE_ALONE if jobs > 1 else None))
    context = multiprocessing.get_context("fork" if "fork" in multiprocessing.get_all_start_methods() else "spawn")
    pending: deque[Future[Outcome]] = deque()
    pool = None
    try:
        for item in items:
            pool = pool or ProcessPoolExecutor(jobs, context, _adopt, (function,))
            pending.append(pool.submit(_apply, item))
            if len(pending) >= jobs * _IN_FLIGHT_PER_WORKER:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    except BrokenProcessPool:
        raise InrkitError("error: a worker process died (out of memory?); try fewer --jobs") from None
    finally:
        if pool:
            pool.shutdown(cancel_futures=True)


def _adopt(function: Callable[[Any], Any]) -> None:
    global _function
    _function = function
    # Ctrl-C reaches the whole process group, and is the main process's to answer.
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _apply(item: object) -> Any:
    return _function(item)
