"""`inr trace`"""

import os
import sys

import click

from fst.commands.batch_options import encoding_option
from fst.commands.grammar_options import bytes_option, grammar_limits
from fst.commands.shell import FAULTS_FOUND, tell
from fst.commands.tool_options import rule_option, tell_notes
from fst.files.sources import source_name
from fst.inspection.subject import Subject
from fst.inspection.tracing import format_trace, text_of_argument, text_of_file, trace
from fst.syntax.limits import Limits


@click.command("trace", short_help="Show which rule read each stretch of a text.")
@click.argument("grammar", type=click.Path())
@click.argument("text", required=False)
@click.option("-f", "--file", metavar="FILE", type=click.Path(), help="Take the text from a file.")
@rule_option
@click.option("--depth", metavar="N", type=click.IntRange(min=1), help="Show only the N outermost levels of rules.")
@encoding_option
@bytes_option
@grammar_limits
def command(
    grammar: str,
    text: str | None,
    file: str | None,
    rule: str | None,
    depth: int | None,
    encoding: str | None,
    byte_mode: bool,
    limits: Limits,
) -> None:
    """Show which rule, at which line of the grammar, read each stretch of TEXT, and what it wrote.

    TEXT is the text itself; without it, standard input is read. Exit status 1 means that the text is rejected or
    ambiguous, and the trace then shows where.

    \b
    Examples:
      inr trace tagger.inr '+I oak +R a tree'
      inr trace tagger.inr --file entry.icc --depth 2
    """
    if text is not None and file is not None:
        raise click.UsageError("give TEXT or --file, not both")
    subject = Subject(grammar, rule, byte_mode, limits)
    subject.drop_further_tapes()
    if text is None or text == "-":
        found = trace(subject, text_of_file(subject, file or "-", encoding), source_name(file or "-"), depth)
    else:
        found = trace(subject, text_of_argument(subject, text), depth=depth)
    tell_notes(subject)
    click.echo(format_trace(subject, found))
    if text and os.path.isfile(text):
        tell(f"note: that is the trace of the name itself; for the file's text, write --file {text}")
    sys.exit(FAULTS_FOUND if found.fault or len(found.readings) > 1 else 0)
