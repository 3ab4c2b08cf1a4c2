"""`retag convert`."""

import os
import sys
from contextlib import ExitStack
from itertools import count
from typing import Any

import click

from dictionary_markup.commands.entry_options import output_option, refuse_overwriting
from dictionary_markup.conversion.batches import MAX_ENTRY
from dictionary_markup.conversion.converter import Converter, make_file_converter
from dictionary_markup.conversion.sources import SOURCES
from dictionary_markup.formats.writers import FORMATS
from fst import Fault
from fst.commands.batch_options import BatchOptions, batch_options, encoding_option
from fst.commands.shell import FAULTS_FOUND, tell
from fst.files.tables import read_word_list
from fst.files.writing import replacing
from fst.reports.saving import render_for
from fst.reports.text import format_fault, summary
from fst.simulator.settings import MAX_ERRORS

FAULTS_PRINTED = 20
SUFFIXES = {"xml": ".xml", "tei": ".tei.xml", "jsonl": ".jsonl"}


@click.command("convert", short_help="Turn a dictionary's typographic markup into structure.")
@click.argument("inputs", metavar="[INPUT]...", nargs=-1, type=click.Path())
@click.option(
    "--from",
    "source",
    metavar=f"{'|'.join(SOURCES)}|GRAMMAR",
    default="icc",
    show_default=True,
    help="The kind of text, or your own grammar for it.",
)
@click.option("--to", type=click.Choice(FORMATS), default="xml", show_default=True, help="The output format.")
@output_option
@click.option("--report", metavar="FILE", type=click.Path(), help="List the errors in a .json, .html or text file.")
@click.option("--link", is_flag=True, help="Turn cross-references into links, as `retag xrefs` does.")
@click.option("--labels", metavar="FILE", multiple=True, help="More labels, one a line, such as 'Bell-ringing'.")
@click.option("--parts-of-speech", metavar="FILE", multiple=True, help="More parts of speech, one a line.")
@click.option("--title", default="Dictionary", metavar="TEXT", help="The title in the TEI header.")
@click.option("--language", default="en", metavar="TAG", show_default=True, help="The language, for TEI.")
@click.option("-j", "--jobs", metavar="N", type=click.IntRange(1, 1024), help="Use N cores, not all. Same results.")
@encoding_option
@click.option(
    "--max-errors",
    metavar="N",
    type=click.IntRange(0, sys.maxsize),
    default=MAX_ERRORS,
    show_default=True,
    help="Keep this many errors for the report, and only count the rest.",
)
@click.option(
    "--max-entry",
    metavar="BYTES",
    type=click.IntRange(1, 256 << 20),
    default=MAX_ENTRY,
    show_default=True,
    help="The longest entry to hold in memory.",
)
@batch_options
def command(
    inputs: tuple[str, ...],
    source: str,
    output: str | None,
    report: str | None,
    labels: tuple[str, ...],
    parts_of_speech: tuple[str, ...],
    jobs: int | None,
    max_entry: int,
    batch: BatchOptions,
    **options: Any,
) -> None:
    """Turn a dictionary's typographic markup into structured XML, TEI Lex-0 or JSON Lines.

    Text that cannot be read stays in its entry, inside <unparsed>. It is reported with its line, column and headword,
    and makes the exit status 1.

    \b
    Examples:
      retag convert letter-a.icc -o letter-a.xml --report errors.html
      retag convert --to tei --link a.icc b.icc -o dictionary.tei.xml
      retag convert --from my.inr keyed/ --output-dir converted/
    """
    refuse_overwriting(report, output, *inputs)
    if output and os.path.isfile(output) and any(os.path.isfile(p) and os.path.samefile(p, output) for p in inputs):
        raise click.UsageError(f"-o {output} would overwrite the keyed text; give the output a file of its own")
    settings: dict[str, Any] = {"labels": _words(labels), "parts_of_speech": _words(parts_of_speech)}
    settings["max_entry"] = max_entry
    converter = Converter(source, **settings)
    for warning in converter.warnings:
        tell(warning)
    if batch.wanted(inputs, output):
        from fst.batch import Job

        portable = source if source in SOURCES else os.path.abspath(source)
        arguments = (portable, tuple(settings.items()), tuple(sorted(options.items())))
        job = Job(make_file_converter, arguments, SUFFIXES[options["to"]], converter.grammar_files)
        batch.run(job, inputs, output, jobs=jobs, report=report)

    numbers = count(1)

    def show(fault: Fault) -> None:
        if next(numbers) <= FAULTS_PRINTED:
            tell(format_fault(fault) + "\n")

    with ExitStack() as stack:
        # Opened first, so that a long run cannot end in a report that has nowhere to go.
        report_file = stack.enter_context(replacing(report)) if report else None
        sink = stack.enter_context(replacing(output))
        outcome = converter.convert(batch.files(inputs), sink, jobs=jobs, on_fault=show, **options)
        if report and report_file:
            report_file.write(render_for(report, outcome))
    if not outcome.clean:
        if len(outcome.errors) > FAULTS_PRINTED:
            tell(f"The first {FAULTS_PRINTED} are shown; {report or '--report FILE'} lists the others too.")
        tell(summary(outcome))
        sys.exit(FAULTS_FOUND)


def _words(paths: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(word for path in paths for word in read_word_list(path))
