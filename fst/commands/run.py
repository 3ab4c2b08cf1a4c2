"""`inr run`"""

from collections.abc import Callable
from typing import Any, BinaryIO

import click

from fst.api.compiling import compile_file
from fst.commands.batch_options import BatchOptions, batch_options, encoding_option
from fst.commands.grammar_options import bytes_option, grammar_limits
from fst.commands.reporting import max_errors_option, report_option, run_and_report
from fst.commands.shell import tell
from fst.machine import storage
from fst.reports.faults import Fault, Report, Stats
from fst.simulator.settings import LARGEST_MAX_STRETCH, MAX_STRETCH, ON_ERROR
from fst.syntax.limits import Limits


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
@report_option
@click.option("--stats", is_flag=True, help="Print the run's statistics even if it is clean.")
@click.option("-j", "--jobs", metavar="N", type=click.IntRange(1, 1024), help="Use N cores. The results are the same.")
@encoding_option
@click.option("--verbatim", is_flag=True, help="Leave line ends and decomposed accents as they are.")
@bytes_option
@max_errors_option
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

    paths = batch.files(inputs)

    def work(sink: BinaryIO, show: Callable[[Fault], None]) -> Report:
        faults: list[Fault] = []
        totals = Stats()
        for path in paths:
            room = {"max_errors": max(0, options["max_errors"] - len(faults))}
            outcome = machines[0].stream(path, sink, then=machines[1:], jobs=jobs or 1, on_fault=show, **options | room)
            faults += outcome.errors
            totals = totals.plus(outcome.stats)
            if options["on_error"] == "stop" and totals.failures:
                break
        return Report(faults, totals)

    run_and_report(work, output, report, stats)
