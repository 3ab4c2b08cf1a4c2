"""`retag convert`."""

import os
from typing import Any

import click

from dictionary_markup.commands.entry_options import output_option
from dictionary_markup.conversion.batches import MAX_ENTRY
from dictionary_markup.conversion.converter import Converter, make_file_converter
from dictionary_markup.conversion.sources import SOURCES
from dictionary_markup.formats.writers import FORMATS
from fst.commands.batch_options import BatchOptions, batch_options, encoding_option
from fst.commands.reporting import max_errors_option, report_option, run_and_report
from fst.commands.shell import tell
from fst.files.tables import read_word_list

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
@report_option
@click.option("--link", is_flag=True, help="Turn cross-references into links, as `retag xrefs` does.")
@click.option("--labels", metavar="FILE", multiple=True, help="More labels, one a line, such as 'Bell-ringing'.")
@click.option("--parts-of-speech", metavar="FILE", multiple=True, help="More parts of speech, one a line.")
@click.option("--title", default="Dictionary", metavar="TEXT", help="The title in the TEI header.")
@click.option("--language", default="en", metavar="TAG", show_default=True, help="The language, for TEI.")
@click.option("-j", "--jobs", metavar="N", type=click.IntRange(1, 1024), help="Use N cores, not all. Same results.")
@encoding_option
@max_errors_option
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

    paths = batch.files(inputs)
    run_and_report(
        lambda sink, show: converter.convert(paths, sink, jobs=jobs, on_fault=show, **options), output, report
    )


def _words(paths: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(word for path in paths for word in read_word_list(path))
