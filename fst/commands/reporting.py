"""How the commands that run grammars over text report on it."""

import sys
from collections.abc import Callable
from contextlib import ExitStack
from itertools import count
from typing import BinaryIO, NoReturn

import click

from fst.commands.shell import FAULTS_FOUND, tell
from fst.files.writing import replacing
from fst.reports import text
from fst.reports.faults import Fault, Report
from fst.reports.saving import render_for
from fst.simulator.settings import MAX_ERRORS

FAULTS_PRINTED = 20

report_option = click.option(
    "--report", metavar="FILE", type=click.Path(), help="List the errors in a .json, .html or text file."
)
max_errors_option = click.option(
    "--max-errors",
    metavar="N",
    type=click.IntRange(0, sys.maxsize),
    default=MAX_ERRORS,
    show_default=True,
    help="Keep this many errors for the report, and only count the rest.",
)

Work = Callable[[BinaryIO, Callable[[Fault], None]], Report]


def run_and_report(work: Work, output: str | None, report: str | None, stats: bool = False) -> NoReturn:
    """Call `work` with the output and a function to show each fault with, then sum up and exit."""
    numbers = count(1)

    def show(fault: Fault) -> None:
        if next(numbers) <= FAULTS_PRINTED:
            # On a shared terminal, the output may have stopped in the middle of a line.
            tell("\n" * (output is None and sys.stdout.isatty()) + text.format_fault(fault) + "\n")

    with ExitStack() as stack:
        # Opened first, so that a long run cannot end in a report that has nowhere to go.
        report_file = stack.enter_context(replacing(report)) if report else None
        outcome = work(stack.enter_context(replacing(output)), show)
        if report and report_file:
            report_file.write(render_for(report, outcome))
    if len(outcome.errors) > FAULTS_PRINTED:
        tell(f"The first {FAULTS_PRINTED} are shown; {report or '--report FILE'} lists the others too.")
    if stats or not outcome.clean:
        tell(text.summary(outcome))
    sys.exit(0 if outcome.clean else FAULTS_FOUND)
