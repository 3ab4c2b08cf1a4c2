"""`inr run`"""

import sys
from typing import Any

import click

from fst.api.compiling import compile_file
from fst.api.machine import Machine
from fst.commands.batch_options import BatchOptions, batch_options, encoding_option
from fst.commands.grammar_options import grammar_limits
from fst.commands.shell import FAULTS_FOUND, tell
from fst.files.writing import replacing
from fst.machine import storage
from fst.reports.faults import Fault, Report, Stats
from fst.simulator.settings import LARGEST_MAX_STRETCH, MAX_ERRORS, MAX_STRETCH, ON_ERROR
from fst.syntax.limits import Limits

FAULTS_PRINTED = 20


@click.command("run", short_help="Run a grammar or a compiled machine over text.")
@click.argument("grammar", metavar="GRAMMAR_OR_MACHINE", type=click.Path())
@click.argument("inputs", metavar="[INPUT]...", nargs=-1, type=click.Path())
@click.option("-o", "--output", metavar="FILE", type=click.Path(), help="Write here, once complete.")
@click.option("--rule", metavar="NAME", help="Run this rule and not the last one.")
@click.option("--then", metavar="GRAMMAR", multiple=True, type=click.Path(), help="Run this over the output.")
@click.option("--lines", is_flag=True, help="Run the grammar on each line by itself.")
@click.option(
    "--on-error",
    type=click.Choice(ON_ERROR),
    default="skip",
    show_default=True,
    help="Skip or copy the text up to the next restart point, or stop.",
)
@click.option("--report", metavar="FILE", type=click.Path(), help="List the errors in a .json, .html or text file.")
@click.option("--stats", is_flag=True, help="Print the run's statistics even if it is clean.")
@click.option("-j", "--jobs", metavar="N", type=click.IntRange(1, 1024), help="Use N cores. The results are the same.")
@encoding_option
@click.option("--verbatim", is_flag=True, help="Leave line ends and decomposed accents as they are.")
@click.option("--bytes", "byte_mode", is_flag=True, help="A character is a byte, as in INR 2.1.")
@click.option(
    "--max-errors",
    metavar="N",
    type=click.IntRange(0, sys.maxsize),
    default=MAX_ERRORS,
    show_default=True,
    help="Keep this many errors for the report, and only count the rest.",
)
@click.option(
    "--max-stretch",
    metavar="BYTES",
    type=click.IntRange(1, LARGEST_MAX_STRETCH),
    default=MAX_STRETCH,
    show_default=True,
    help="The most text to hold between restart points, or as lookahead.",
)
@grammar_limits
@batch_options
def command(
    grammar: str,
    inputs: tuple[str, ...],
    output: str | None,
    rule: str | None,
    then: tuple[str, ...],
    report: str | None,
    stats: bool,
    jobs: int | None,
    byte_mode: bool,
    limits: Limits,
    batch: BatchOptions,
    **options: Any,
) -> None:
    """Run a grammar or a compiled machine over text. Exit status 1 means that the text has errors.

    \b
    Examples:
      inr run tagger.inr text.icc -o text.xml --report errors.html
      inr run pass1.inr --then pass2.inr --jobs 2 big.icc.gz
      inr run soundex.inr --lines < names.txt
    """
    machines = [
        compile_file(path, rule=None if number else rule, byte_mode=byte_mode, limits=limits)
        for number, path in enumerate((grammar, *then))
    ]
    for machine in machines:
        for warning in machine.warnings:
            tell(warning)
    if batch.wanted(inputs, output):
        from fst.api.corpus import make_converter
        from fst.batch import Job

        arguments = (tuple(storage.dump(machine.program) for machine in machines), tuple(sorted(options.items())))
        batch.run(Job(make_converter, arguments), inputs, output, jobs=jobs, report=report)

    if report is None:
        outcome = _run_files(machines, batch.files(inputs), output, jobs or 1, options)
    else:
        from fst.reports.saving import render_for

        # Opened first, so that a long run cannot end in a report that has nowhere to go.
        with replacing(report) as file:
            outcome = _run_files(machines, batch.files(inputs), output, jobs or 1, options)
            file.write(render_for(report, outcome))
    if stats or not outcome.clean:
        from fst.reports.text import summary

        if len(outcome.errors) > FAULTS_PRINTED:
            tell(f"The first {FAULTS_PRINTED} are shown; {report or '--report FILE'} lists the others too.")
        tell(summary(outcome))
    sys.exit(0 if outcome.clean else FAULTS_FOUND)


def _run_files(
    machines: list[Machine], paths: list[str], output: str | None, jobs: int, options: dict[str, Any]
) -> Report:
    faults: list[Fault] = []
    totals = Stats()

    def note(fault: Fault) -> None:
        faults.append(fault)
        if len(faults) <= FAULTS_PRINTED:
            from fst.reports.text import format_fault

            # On a shared terminal, the output may have stopped in the middle of a line.
            tell("\n" * (output is None and sys.stdout.isatty()) + format_fault(fault) + "\n")

    with replacing(output) as sink:
        for path in paths:
            room = {"max_errors": max(0, options["max_errors"] - len(faults))}
            report = machines[0].stream(path, sink, then=machines[1:], jobs=jobs, on_fault=note, **options | room)
            totals = totals.plus(report.stats)
            if options["on_error"] == "stop" and totals.failures:
                break
    return Report(faults, totals)
