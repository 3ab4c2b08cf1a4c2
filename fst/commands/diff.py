"""`inr diff`"""

import sys

import click

from fst.commands.batch_options import encoding_option
from fst.commands.grammar_options import bytes_option, grammar_limits
from fst.commands.shell import FAULTS_FOUND
from fst.commands.tool_options import budget_option, lines_option, tell_notes
from fst.inspection.difference import differences
from fst.inspection.subject import Subject
from fst.syntax.limits import Limits


@click.command("diff", short_help="Find the shortest inputs on which two grammars differ.")
@click.argument("old", type=click.Path())
@click.argument("new", type=click.Path())
@click.option("--rule", metavar="NAME", help="Compare this rule and not the last one.")
@click.option("--new-rule", metavar="NAME", help="The rule of NEW, if it has another name.")
@click.option(
    "-n", "--count", metavar="N", type=click.IntRange(1, 1000), default=5, show_default=True, help="Show at most N."
)
@lines_option
@budget_option
@encoding_option
@bytes_option
@grammar_limits
def command(
    old: str,
    new: str,
    rule: str | None,
    new_rule: str | None,
    count: int,
    lines: bool,
    budget: int,
    encoding: str | None,
    byte_mode: bool,
    limits: Limits,
) -> None:
    """Prove that two grammars give the same output for every input, or show the shortest inputs on which they differ.

    Restart points are not compared. Exit status 1 means that the grammars differ.

    \b
    Example:
      inr diff tagger-old.inr tagger.inr
    """
    before = Subject(old, rule, byte_mode, limits, encoding)
    after = Subject(new, new_rule or rule, byte_mode, limits, encoding)
    found = differences(before, after, count, budget, lines)
    tell_notes(before, after)
    click.echo("\n\n".join(found) or f"{before.name} and {after.name} give the same output for every input")
    sys.exit(FAULTS_FOUND if found else 0)
