"""What is to be done to each file, and doing it to one. This is the part that runs in the workers."""

import hashlib
import os
import threading
from collections.abc import Callable, Mapping, Sequence
from importlib import metadata
from typing import Any, BinaryIO, NamedTuple, TypeAlias

from fst.errors import InrkitError
from fst.files.notes import collected_notes
from fst.files.sources import read_bytes
from fst.files.writing import replacing

Converter: TypeAlias = Callable[[str, BinaryIO], Sequence[Mapping[str, Any]] | int]

_this_thread = threading.local()


class Job(NamedTuple):
    """A conversion that can be sent to other processes.

    Each worker calls `make_converter(*arguments)` once. The converter is then given a file's path and a sink, and
    returns the faults that it found, or their number; it raises `InrkitError` for a file that it cannot convert.
    `make_converter` must be a module-level function and the arguments plain values, since their `repr` and the content
    of the files in `depends_on` tell whether an earlier run's outputs are still good.
    """

    make_converter: Callable[..., Converter]
    arguments: tuple[Any, ...] = ()
    suffix: str | None = None
    depends_on: Sequence[str] = ()

    def fingerprint(self) -> str:
        """A digest of everything but the input that an output depends on."""
        function = f"{self.make_converter.__module__}.{self.make_converter.__qualname__}"
        digest = hashlib.sha256(repr((metadata.version("inrkit"), function, self.arguments)).encode())
        for path in self.depends_on:
            for chunk in read_bytes(path, unpack=False):
                digest.update(chunk)
            digest.update(b"\0")
        return digest.hexdigest()[:32]


class Task(NamedTuple):
    """One file: its path as the user named it, its output's name within the output folder, and that output's path."""

    source: str
    name: str
    target: str


class Outcome(NamedTuple):
    """What came of a task. `failure` is a message if no output was written."""

    task: Task
    failure: str | None = None
    fault_count: int = 0
    faults: Sequence[Mapping[str, Any]] = ()
    notes: Sequence[str] = ()


def converter_for(job: Job, run: str) -> Converter:
    """The job's converter, made once for each run and thread: a cluster's workers outlive runs and have threads."""
    if getattr(_this_thread, "run", None) != run:
        _this_thread.converter = job.make_converter(*job.arguments)
        _this_thread.run = run
    converter: Converter = _this_thread.converter
    return converter


def convert_file(convert: Converter, task: Task) -> Outcome:
    """Convert one file. Whatever goes wrong is that file's failure and not the run's."""
    with collected_notes() as notes:
        try:
            os.makedirs(os.path.dirname(task.target), exist_ok=True)
            with replacing(task.target) as sink:
                found = convert(task.source, sink)
        except InrkitError as error:
            failure = str(error) if task.source in str(error) else f"{task.source}: {error}"
        except MemoryError:
            failure = f"{task.source}: error: out of memory"
        except OSError as error:
            failure = f"{task.source}: error: {error.strerror or error}: {error.filename or task.target}"
        except Exception as error:
            failure = f"{task.source}: internal error: {error!r}"
        else:
            faults = [] if isinstance(found, int) else list(map(dict, found))
            return Outcome(task, None, found if isinstance(found, int) else len(faults), faults, notes)
    return Outcome(task, failure, notes=notes)


def convert_in_worker(job: Job, run: str, task: Task) -> Outcome:
    """`convert_file` where there may be no converter yet. The notes of making one were shown by the main process."""
    with collected_notes():
        convert = converter_for(job, run)
    return convert_file(convert, task)
