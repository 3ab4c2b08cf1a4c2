"""The state budget, which every operator checks before it spends memory.

OpenFst has no budget and does not return on Ctrl-C. So a call that could be large runs in a child process with a cap on
its memory, while this one waits in a way that can be interrupted.
"""

import os
import signal
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import NoReturn

from fst.errors import LimitError
from fst.syntax.limits import DEFAULT_LIMITS

ARCS_PER_STATE = 16
SUBSET_MEMBERS_PER_STATE = 64
_BYTES_PER_STATE, _BYTES_AT_LEAST = 400, 1 << 27

_max_states = ContextVar("max_states", default=DEFAULT_LIMITS.max_states)


class OverBudgetError(LimitError):
    """The compiler adds the rule and its line."""

    def __init__(self) -> None:
        super().__init__(f"an automaton outgrows the limit of {max_states():,} states; --max-states raises the limit")


def max_states() -> int:
    return _max_states.get()


def max_arcs() -> int:
    # A wide alphabet gives even a small automaton many arcs, which a low limit is not meant to forbid.
    return max(ARCS_PER_STATE * max_states(), 1_000_000)


@contextmanager
def state_budget(states: int) -> Iterator[None]:
    token = _max_states.set(min(states, 1 << 30))
    try:
        yield
    finally:
        _max_states.reset(token)


def check_states(states: int, arcs: int = 0) -> None:
    if states > max_states() or arcs > max_arcs():
        raise OverBudgetError


def in_child_process(work: Callable[[], bytes]) -> bytes:
    """What `work` returns, unless it needs more memory than the budget allows."""
    reading, writing = os.pipe()
    try:
        with warnings.catch_warnings():
            # The child takes no lock that another thread could hold.
            warnings.simplefilter("ignore", DeprecationWarning)
            child = os.fork()
    except (OSError, AttributeError):
        os.close(reading)
        os.close(writing)
        return work()
    if child == 0:
        os.close(reading)
        _serve(work, writing)
    try:
        os.close(writing)
        with open(reading, "rb") as pipe:
            size = int.from_bytes(pipe.read(8))
            answer = pipe.read(size)
    except BaseException:
        os.kill(child, signal.SIGKILL)
        raise
    finally:
        with suppress(ChildProcessError):
            os.waitpid(child, 0)
    if not answer or len(answer) < size:
        raise OverBudgetError
    return answer


def _serve(work: Callable[[], bytes], pipe_end: int) -> NoReturn:
    try:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
        _cap_memory(_BYTES_AT_LEAST + _BYTES_PER_STATE * max_states())
        answer = work()
        with open(pipe_end, "wb") as pipe:
            pipe.write(len(answer).to_bytes(8))
            pipe.write(answer)
    finally:
        os._exit(0)


def _cap_memory(more_bytes: int) -> None:
    import resource

    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    # This fails where there is no /proc, or where the user has set a lower cap.
    with suppress(OSError, ValueError), open("/proc/self/statm", "rb") as sizes:
        cap = int(sizes.read().split()[0]) * resource.getpagesize() + more_bytes
        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        resource.setrlimit(resource.RLIMIT_AS, (cap if soft < 0 else min(cap, soft), hard))
