"""`inr exec`"""

import sys

import click

from fst.commands.batch_options import encoding_option
from fst.commands.grammar_options import bytes_option, grammar_limits
from fst.commands.shell import FAULTS_FOUND, tell
from fst.files.reading import read_text
from fst.files.sources import source_name
from fst.syntax.limits import Limits


@click.command("exec")
@click.argument("files", nargs=-1, metavar="[FILE]...")
@click.option("-e", "texts", multiple=True, metavar="TEXT", help="Statements to run after the files.")
@click.option("-i", "--interactive", is_flag=True, help="Go on at the prompt afterwards.")
@bytes_option
@encoding_option
@grammar_limits
def command(
    files: tuple[str, ...],
    texts: tuple[str, ...],
    interactive: bool,
    byte_mode: bool,
    encoding: str | None,
    limits: Limits,
) -> None:
    """Run statements as INR does, or open a prompt.

    Prints each expression, and carries out :pr and :save. A bad statement is reported and passed over, and makes the
    exit status 1.

    \b
    Example:
      inr exec -e "{a, b} c? :;"
    """
    from fst.compiler.prompt import converse
    from fst.compiler.session import Session

    if not files and not texts:
        interactive = interactive or sys.stdin.isatty()
        files = () if interactive else ("-",)
    scripts = [(read_text(file, encoding), source_name(file)) for file in files]
    session = Session(tell, byte_mode, limits)
    for text, name in [*scripts, *((text, "<-e>") for text in texts)]:
        if not session.has_quit:
            session.run_file(text, name)
    if interactive:
        converse(session, tell)
    elif session.failures:
        sys.exit(FAULTS_FOUND)
