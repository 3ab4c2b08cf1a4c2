"""The options that `inr run`, `retag convert` and `respell text` share: encodings, and corpora of many files.

`fst.batch` is imported only when a corpus is really given, so a run on one file starts no slower.
"""

import os
from collections.abc import Callable, Sequence
from functools import wraps
from typing import TYPE_CHECKING, Any, NoReturn

import click

from fst.commands.shell import COULD_NOT_RUN, FAULTS_FOUND, tell
from fst.errors import FileError
from fst.files.encodings import canonical_encoding

if TYPE_CHECKING:
    from fst.batch import Job


def _check_encoding(context: click.Context, option: click.Parameter, value: str | None) -> str | None:
    try:
        return value and canonical_encoding(value)
    except FileError as error:
        raise click.BadParameter(str(error).removeprefix("error: ")) from None


encoding_option = click.option(
    "--encoding",
    metavar="NAME",
    callback=_check_encoding,
    help="The input's encoding, such as utf-8, latin-1 or cp437. Detected if not given.",
)


class BatchOptions:
    """What the user asked for with the corpus options."""

    def __init__(self, output_dir: str | None, include: Sequence[str], scheduler: str | None, redo: bool) -> None:
        self.output_dir = output_dir
        self.include = include
        self.scheduler = scheduler
        self.redo = redo

    def wanted(self, inputs: Sequence[str], output: str | os.PathLike[str] | None) -> bool:
        """Whether each input is to get an output of its own, in a folder."""
        if self.output_dir and output:
            raise click.UsageError("give -o for one output file or --output-dir for a folder of them, not both")
        if self.output_dir or (output and (os.path.isdir(output) or os.fspath(output).endswith(os.sep))):
            if not inputs or "-" in inputs:
                raise click.UsageError("standard input has no name for a file in the output folder; use -o FILE")
            return True
        if self.scheduler or self.redo:
            raise click.UsageError(f"{'--scheduler' if self.scheduler else '--redo'} needs --output-dir")
        return False

    def files(self, inputs: Sequence[str]) -> list[str]:
        """The files that folders and patterns stand for, for a run with one output."""
        if all(path == "-" or os.path.isfile(path) for path in inputs):
            return list(inputs) or ["-"]
        from fst.batch.finding import find_files

        return [found.path for found in find_files(inputs, self.include)]

    def run(
        self,
        job: "Job",
        inputs: Sequence[str],
        output: str | os.PathLike[str] | None,
        *,
        jobs: int | None = None,
        report: str | None = None,
    ) -> NoReturn:
        """Run the job on the corpus, print what went wrong and a summary, and exit."""
        from fst.batch import run_corpus

        summary = run_corpus(
            job,
            inputs,
            self.output_dir or os.fspath(output or ""),
            include=self.include,
            jobs=jobs,
            scheduler=self.scheduler,
            redo=self.redo,
            report=report,
            tell=tell,
        )
        tell(str(summary))
        status = COULD_NOT_RUN if len(summary.failures) == summary.files else FAULTS_FOUND
        raise click.exceptions.Exit(status if summary.failures or summary.faults else 0)


def batch_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Add the corpus options to a command, which gets them as its argument `batch`."""

    @click.option("--output-dir", metavar="DIR", help="Write one output for each input file, in a mirrored tree.")
    @click.option("--include", metavar="GLOB", multiple=True, help="From folders, take only files like '*.xml'.")
    @click.option("--redo", is_flag=True, help="With --output-dir, do again the files that are up to date.")
    @click.option("--scheduler", metavar="ADDRESS", help="With --output-dir, run on this dask.distributed cluster.")
    @wraps(command)
    def with_batch(
        *arguments: Any, output_dir: str | None, include: Sequence[str], scheduler: str | None, redo: bool, **rest: Any
    ) -> Any:
        return command(*arguments, batch=BatchOptions(output_dir, include, scheduler, redo), **rest)

    return with_batch
