"""`inr test`"""

import sys

import click

from fst.commands.batch_options import encoding_option
from fst.commands.grammar_options import bytes_option, grammar_limits
from fst.commands.shell import COULD_NOT_RUN, FAULTS_FOUND, tell
from fst.errors import InrkitError
from fst.inspection.examples import ExampleRunner, grammar_files
from fst.inspection.subject import Subject
from fst.reports.text import counted
from fst.syntax.limits import Limits


@click.command("test", short_help="Run the examples written in grammars.")
@click.argument("grammars", metavar="GRAMMAR...", nargs=-1, required=True, type=click.Path())
@encoding_option
@bytes_option
@grammar_limits
def command(grammars: tuple[str, ...], encoding: str | None, byte_mode: bool, limits: Limits) -> None:
    """Run the :example, :accepts and :rejects statements of grammars, and of the files that they include.

    A folder stands for the .inr files in it. Exit status 1 means that an example failed.

    \b
    Example, where plural.inr holds  Plural = ('y', 'ies');  :example Plural 'y' ~> 'ies';
      inr test plural.inr
    """
    runner, passed, failed, broken = ExampleRunner(), 0, 0, 0
    for path in grammar_files(grammars):
        try:
            for _, failure in runner.run(Subject(path, None, byte_mode, limits, encoding)):
                passed, failed = passed + (not failure), failed + bool(failure)
                if failure:
                    click.echo(failure + "\n")
        except InrkitError as error:
            broken += 1
            tell(str(error))
    if passed or failed:
        unread = f"; {counted(broken, 'grammar')} could not be run" if broken else ""
        click.echo(f"{counted(passed, 'example')} passed" + (f", {failed:,} failed" if failed else "") + unread)
    elif not broken:
        click.echo("There are no examples. Write one as  :example Rule 'input' ~> 'output';")
    sys.exit(COULD_NOT_RUN if broken else FAULTS_FOUND if failed else 0)
