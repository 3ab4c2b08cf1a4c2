"""What the commands that read a converted dictionary share: where their entries and their findings go."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import Any, TypeVar

import click

from dictionary_markup.formats.findings import Finding, report_file, summary
from dictionary_markup.formats.writers import FORMATS
from fst.commands.batch_options import encoding_option
from fst.commands.shell import FAULTS_FOUND, tell

_Command = TypeVar("_Command", bound=Callable[..., Any])

output_option = click.option("-o", "--output", metavar="FILE", help="Write here, not to standard output.")


def entry_options(command: _Command) -> _Command:
    """Adds `to`, `title`, `language`, `report`, `encoding` and `output`."""
    options = [
        click.option("--to", type=click.Choice(FORMATS), default="xml", show_default=True, help="The output format."),
        click.option("--title", default="Dictionary", metavar="TEXT", help="The title in the TEI header."),
        click.option("--language", default="en", metavar="TAG", show_default=True, help="The language, for TEI."),
        click.option("--report", metavar="FILE", help="Write the report here: .json, .jsonl, .csv, .html or text."),
        encoding_option,
        output_option,
    ]
    for option in reversed(options):
        command = option(command)
    return command


@contextmanager
def findings(
    report: str | None, name: str, fields: Sequence[str], *, good: str, faults: Sequence[str], report_good: bool
) -> Iterator[Callable[[Finding], None]]:
    """Gives a function to call with each finding, then prints the counts and sets the exit status.

    Faults go to the report if there is one, and else to standard error.
    """
    counts = Counter(dict.fromkeys([good, *faults], 0))
    with ExitStack() as stack:
        add = stack.enter_context(report_file(report, name, fields, counts)) if report else None

        def note(finding: Finding) -> None:
            counts[finding.outcome] += 1
            if add and (report_good or finding.outcome != good):
                add(finding)
            elif finding.outcome != good:
                tell(finding.message())

        yield note
    tell(f"{name}: {summary(counts)}")
    if any(counts[fault] for fault in faults):
        click.get_current_context().exit(FAULTS_FOUND)
