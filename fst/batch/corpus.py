"""A run over a corpus: find the files, leave those that are done, convert the rest and keep the journal."""

import os
from collections.abc import Callable, Generator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass, field

from fst.batch.cluster import run_on_cluster
from fst.batch.finding import find_files, mirrored_names
from fst.batch.job import Job, Outcome, Task, convert_file
from fst.batch.journal import open_journal
from fst.batch.local import run_locally
from fst.batch.report import write_report
from fst.cores import core_count
from fst.errors import FileError
from fst.files.progress import progress
from fst.files.writing import PARTIAL_SUFFIX
from fst.reports.text import counted


@dataclass
class Summary:
    """How a run went. Faults are counted over the whole corpus, the files of earlier runs included."""

    files: int
    converted: int = 0
    up_to_date: int = 0
    faults: int = 0
    files_with_faults: int = 0
    failures: dict[str, str] = field(default_factory=dict)

    def __str__(self) -> str:
        parts = {"converted": self.converted, "up to date": self.up_to_date, "failed": len(self.failures)}
        text = f"{counted(self.files, 'file')}: " + ", ".join(f"{n:,} {what}" for what, n in parts.items() if n)
        if self.faults:
            text += f"; {counted(self.faults, 'fault')} in {counted(self.files_with_faults, 'file')}"
        return text


def run_corpus(
    job: Job,
    inputs: Sequence[str],
    folder: str,
    *,
    include: Sequence[str] = (),
    jobs: int | None = None,
    scheduler: str | None = None,
    redo: bool = False,
    report: str | None = None,
    tell: Callable[[str], None] = lambda message: None,
) -> Summary:
    """Convert the files, folders and patterns of `inputs` into a mirrored tree in `folder`.

    `jobs` worker processes do it (one a core by default), or the dask cluster at `scheduler`. A file that fails is
    listed in the summary and does not stop the rest. Outputs that are up to date are left alone unless `redo`.
    `tell` gets each failure and note as it happens. As with `multiprocessing`, a script that calls this with several
    jobs must do so under `if __name__ == "__main__"`.
    """
    tasks = _plan(job, inputs, folder, include)
    # A mistake in the grammar should be told once, and workers should find it compiled in the cache.
    convert = job.make_converter(*job.arguments)
    summary = Summary(len(tasks))
    with open_journal(folder, job.fingerprint()) as journal:
        pending = [task for task in tasks if not journal.is_done(task) or redo]
        summary.up_to_date = len(tasks) - len(pending)
        run = os.urandom(8).hex()
        processes = min(jobs or core_count(), len(pending))
        outcomes: Generator[Outcome, None, None]
        if scheduler and pending:
            outcomes = run_on_cluster(job, run, _largest_first(pending), scheduler, folder, tell)
        elif processes > 1:
            outcomes = run_locally(job, run, _largest_first(pending), processes)
        else:
            outcomes = (convert_file(convert, task) for task in pending)
        try:
            with closing(outcomes), progress("Converting", len(pending), "files") as advance:
                for outcome in outcomes:
                    if outcome.failure:
                        summary.failures[outcome.task.source] = outcome.failure
                    else:
                        journal.add(outcome)
                        summary.converted += 1
                    for message in _messages(outcome):
                        tell(message)
                    advance(1)
        finally:
            _remove_partial_files(pending)
        summary.failures = dict(sorted(summary.failures.items()))
        faulty = [task for task in tasks if task.source not in summary.failures and journal.fault_count(task)]
        summary.files_with_faults = len(faulty)
        summary.faults = sum(map(journal.fault_count, faulty))
        if report:
            faults = ({**fault, "file": task.source} for task in faulty for fault in journal.faults(task))
            totals = {name: value for name, value in vars(summary).items() if isinstance(value, int)}
            write_report(report, faults, summary.failures, totals)
    return summary


def _plan(job: Job, inputs: Sequence[str], folder: str, include: Sequence[str]) -> list[Task]:
    if not inputs:
        raise FileError("error: no input files or folders were given")
    for name in inputs:
        if os.path.isdir(name) and os.path.isdir(folder) and os.path.samefile(name, folder):
            raise FileError(f"{folder}: error: the output folder is also an input; choose another")
    names = mirrored_names(find_files(inputs, include, avoid=folder), job.suffix)
    tasks = [Task(source, name, os.path.join(folder, name)) for source, name in names.items()]
    sources = {os.path.realpath(task.source) for task in tasks}
    for task in tasks:
        if os.path.realpath(task.target) in sources:
            raise FileError(f"{task.target}: error: this input would be overwritten; choose another output folder")
    return tasks


def _largest_first(tasks: Sequence[Task]) -> list[Task]:
    """So that the run does not end with one worker on a big file and the others idle."""
    return sorted(tasks, key=lambda task: -os.path.getsize(task.source) if os.path.isfile(task.source) else 0)


def _messages(outcome: Outcome) -> list[str]:
    if outcome.failure:
        return [*outcome.notes, outcome.failure]
    if not outcome.fault_count:
        return list(outcome.notes)
    line = outcome.faults[0].get("line") if outcome.faults else None
    where = f", {'at' if outcome.fault_count == 1 else 'from'} line {line}" if line else ""
    return [*outcome.notes, f"{outcome.task.source}: {counted(outcome.fault_count, 'fault')}{where}"]


def _remove_partial_files(tasks: Sequence[Task]) -> None:
    """Clear away what workers left when they were killed, in this run or an earlier one."""
    for folder in {os.path.dirname(task.target) for task in tasks}:
        with suppress(OSError):
            for name in os.listdir(folder):
                if name.endswith(PARTIAL_SUFFIX):
                    os.unlink(os.path.join(folder, name))
