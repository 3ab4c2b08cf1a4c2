"""`inr check`"""

import sys
from collections import Counter

import click

from fst.commands.batch_options import encoding_option
from fst.commands.grammar_options import bytes_option, grammar_limits
from fst.commands.shell import FAULTS_FOUND
from fst.commands.tool_options import budget_option, lines_option, rule_option
from fst.inspection.checks import check, format_sizes
from fst.inspection.subject import Subject
from fst.reports.text import counted
from fst.syntax.limits import Limits


@click.command("check", short_help="Prove that no input has two outputs, and find slips.")
@click.argument("grammar", type=click.Path())
@rule_option
@click.option("--then", metavar="GRAMMAR", multiple=True, type=click.Path(), help="Check a further pass too.")
@lines_option
@click.option(
    "-n", "--count", metavar="N", type=click.IntRange(1, 100), default=1, help="Show up to N different ambiguities."
)
@click.option("--sizes", is_flag=True, help="First list the states, arcs and compile time of each rule.")
@click.option("--strict", is_flag=True, help="Let warnings, such as an unused rule, fail the check.")
@budget_option
@encoding_option
@bytes_option
@grammar_limits
def command(
    grammar: str,
    rule: str | None,
    then: tuple[str, ...],
    lines: bool,
    count: int,
    sizes: bool,
    strict: bool,
    budget: int,
    encoding: str | None,
    byte_mode: bool,
    limits: Limits,
) -> None:
    """Decide whether any input has two outputs, and show a shortest one that has.

    Also finds empty and unused rules, misspelt names, loops that write without reading and, with --then, output of
    one pass that the next would reject. Exit status 1 means that the grammar has an error.

    \b
    Examples:
      inr check tagger.inr
      inr check pass1.inr --then pass2.inr
    """
    passes = [Subject(grammar, rule, byte_mode, limits, encoding)]
    passes += [Subject(path, None, byte_mode, limits, encoding) for path in then]
    for subject in passes if sizes else ():
        click.echo(format_sizes(subject) + "\n")
    totals = Counter[str]()
    for severity, message in check(passes, budget=budget, wanted=count, lines=lines):
        totals[severity] += 1
        click.echo(message + "\n")
    proved = "no input has two outputs" + (", and each pass accepts all that it can be given" if then else "")
    verdicts = [proved] * (not totals["error"]) + [counted(totals[severity], severity) for severity in sorted(totals)]
    click.echo(f"{', '.join(subject.name for subject in passes)}: {'; '.join(verdicts)}")
    sys.exit(FAULTS_FOUND if totals["error"] or (strict and totals) else 0)
