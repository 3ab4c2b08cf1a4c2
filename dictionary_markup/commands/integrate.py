"""`retag integrate`."""

import click

from dictionary_markup import Change, integrate, write_entries
from dictionary_markup.commands.entry_options import entry_options, findings
from fst.commands.shell import Updatable
from fst.files.writing import replacing


@click.command("integrate")
@click.argument("dictionary", cls=Updatable)
@click.argument("supplement")
@entry_options
def command(
    dictionary: str,
    supplement: str,
    to: str,
    title: str,
    language: str,
    report: str | None,
    encoding: str | None,
    output: str | None,
) -> None:
    """Merge a Supplement into a dictionary.

    Both are XML from `retag convert`; either may be - for standard input. New entries are sorted in, commands such as
    "Add to def.:" are carried out, and references follow whatever is renumbered. A command that cannot be carried out
    stays in the entry, marked as pending, and makes the exit status 1. The report lists every change.

    \b
    Example:
      retag integrate oed.xml supplement.xml -o merged.xml --report changes.csv
    """
    if dictionary == supplement == "-":
        raise click.UsageError("only one of DICTIONARY and SUPPLEMENT can be standard input")
    with (
        findings(report, "changes", Change._fields, good="done", faults=("pending",), report_good=True) as note,
        replacing(output) as sink,
    ):
        entries = integrate(dictionary, supplement, note, encoding=encoding)
        write_entries(entries, sink, to, title=title, language=language)
