"""The record of finished files that lets a run resume.

It is a hidden JSON Lines file in the output folder: a version line, then a line for each output, appended after the
output is in place. A line that is torn or damaged only means that its file is done again.
"""

import errno
import fcntl
import json
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, BinaryIO, NamedTuple

from fst.batch.job import Outcome, Task
from fst.errors import FileError

JOURNAL_NAME = ".inrkit-journal"
_HEADER = b'{"format": "inrkit journal", "version": 1}\n'


class _Record(NamedTuple):
    stamp: str
    output_size: int
    fault_count: int
    offset: int


class Journal:
    """Which outputs are up to date. Their faults stay on disk until a report asks for them."""

    def __init__(self, file: BinaryIO, fingerprint: str) -> None:
        self._file = file
        self._fingerprint = fingerprint
        self._records: dict[str, _Record] = {}
        self._stamps: dict[str, str] = {}
        self._load()

    def is_done(self, task: Task) -> bool:
        """Whether the output is there, and was made by the same job from the input as it is now."""
        try:
            source = os.stat(task.source)
            # Taken before the file is read, so that a change made while it is being converted counts next time.
            stamp = f"{self._fingerprint} {source.st_size} {source.st_mtime_ns} {os.path.basename(task.source)}"
            self._stamps[task.name] = stamp
            record = self._records.get(task.name)
            return record is not None and (record.stamp, record.output_size) == (stamp, os.path.getsize(task.target))
        except OSError:
            return False

    def add(self, outcome: Outcome) -> None:
        """Record an output that has been written."""
        name = outcome.task.name
        stamp, size = self._stamps.get(name, ""), os.path.getsize(outcome.task.target)
        line = {"output": name, "stamp": stamp, "size": size, "count": outcome.fault_count, "faults": outcome.faults}
        self._records[name] = _Record(stamp, size, outcome.fault_count, self._file.seek(0, os.SEEK_END))
        self._file.write(json.dumps(line).encode() + b"\n")
        self._file.flush()

    def fault_count(self, task: Task) -> int:
        """How many faults a finished file had."""
        return self._records[task.name].fault_count

    def faults(self, task: Task) -> list[Mapping[str, Any]]:
        """The faults of a finished file, whichever run converted it."""
        self._file.seek(self._records[task.name].offset)
        return list(json.loads(self._file.readline())["faults"])

    def _load(self) -> None:
        self._file.seek(0)
        end = len(_HEADER) if self._file.readline() == _HEADER else 0
        while end and (line := self._file.readline()).endswith(b"\n"):
            try:
                fields = json.loads(line)
                if isinstance(fields["faults"], list):
                    self._records[fields["output"]] = _Record(
                        fields["stamp"], fields["size"], int(fields["count"]), end
                    )
            except (ValueError, KeyError, TypeError):
                pass
            end += len(line)
        self._file.truncate(end)
        if not end:
            self._file.write(_HEADER)
            self._file.flush()

    def forget_other_jobs(self) -> None:
        """Start afresh if no record is of this job, so that the journal does not grow with each edit of a grammar."""
        if not any(str(record.stamp).startswith(self._fingerprint) for record in self._records.values()):
            self._records.clear()
            self._file.truncate(len(_HEADER))


@contextmanager
def open_journal(folder: str, fingerprint: str) -> Iterator[Journal]:
    """The journal of an output folder, which is made if need be, and locked against a second run."""
    if os.path.exists(folder) and not os.path.isdir(folder):
        raise FileError(f"{folder}: error: this is a file, so it cannot be the output folder")
    os.makedirs(folder, exist_ok=True)
    with open(os.path.join(folder, JOURNAL_NAME), "a+b") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            # Any other error means a network file system without locks, which is no reason to refuse.
            if error.errno == errno.EWOULDBLOCK:
                raise FileError(f"{folder}: error: another run is writing to this folder") from None
        journal = Journal(file, fingerprint)
        journal.forget_other_jobs()
        yield journal
