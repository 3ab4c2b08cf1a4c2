"""`retag xrefs`."""

import click

from dictionary_markup import Reference, link_entries, write_entries
from dictionary_markup.commands.entry_options import entry_options, findings
from fst.commands.shell import Updatable
from fst.files.writing import replacing


@click.command("xrefs")
@click.argument("xml", default="-", cls=Updatable)
@click.option("--check", is_flag=True, help="Only report; write no dictionary.")
@click.option("--all", "report_all", is_flag=True, help="List resolved references in the --report too.")
@entry_options
def command(
    xml: str,
    check: bool,
    report_all: bool,
    to: str,
    title: str,
    language: str,
    report: str | None,
    encoding: str | None,
    output: str | None,
) -> None:
    """Turn cross-references into links, and report the faulty ones.

    Writes the dictionary with an id on every entry and sense, and a link on every reference that picks out one of them.
    Ambiguous and dangling references are listed with their candidates, and make the exit status 1.

    \b
    Examples:
      retag xrefs oed.xml -o linked.xml --report faults.csv
      retag xrefs oed.xml --to tei -o oed.tei.xml
      retag xrefs oed.xml --check
    """
    if check and output:
        raise click.UsageError("--check writes no dictionary, so -o has no use; --report FILE saves the findings")
    faults = ("ambiguous", "dangling")
    with findings(
        report, "references", Reference._fields, good="resolved", faults=faults, report_good=report_all
    ) as note:
        entries = link_entries(xml, note, encoding=encoding)
        if check:
            for _ in entries:
                pass
        else:
            with replacing(output) as sink:
                write_entries(entries, sink, to, title=title, language=language)
