"""`respell text`: running text in standard spelling."""

from typing import TYPE_CHECKING

import click

from fst.commands.batch_options import BatchOptions, batch_options, encoding_option
from fst.files.writing import replacing
from spelling_rules.commands.options import ModelRequest, model_request_options
from spelling_rules.reading.tokeniser import MAX_TOKEN_LENGTH

if TYPE_CHECKING:
    from spelling_rules.writing.documents import Format


@click.command("text")
@click.argument("inputs", metavar="[INPUT]...", nargs=-1)
@click.option("--to", type=click.Choice(["text", "tsv", "tei"]), help="The output's format. By default, the input's.")
@click.option("-o", "--output", metavar="FILE", help="Write here instead of to standard output.")
@click.option("--mark-doubtful", is_flag=True, help="In plain text, write a word left for review as [word?].")
@click.option("--restore", is_flag=True, help="Give back the original of a TEI file or table that this command wrote.")
@click.option("-j", "--jobs", type=click.IntRange(min=1), metavar="N", help="Processes to use. By default, every core.")
@click.option(
    "--max-token-length",
    type=click.IntRange(min=1),
    metavar="N",
    default=MAX_TOKEN_LENGTH,
    show_default=True,
    help="Refuse a file that has a longer word.",
)
@model_request_options
@encoding_option
@batch_options
def command(
    inputs: tuple[str, ...],
    to: "Format | None",
    output: str | None,
    mark_doubtful: bool,
    restore: bool,
    jobs: int | None,
    max_token_length: int,
    request: ModelRequest,
    encoding: str | None,
    batch: BatchOptions,
) -> None:
    """Standardise the spelling of plain text or TEI XML.

    Only words change. TEI output keeps each original in <choice><orig>, and a table gives it with its offsets and a
    confidence; its column `after` holds the spacing and punctuation, in a row of its own where no word comes before.

    An INPUT may be a file, a folder or a pattern. Every file of a folder is taken, unless --include says which.

    \b
    Examples:
      respell text play.txt -o modern.txt
      respell text book.xml --to tsv
      respell text corpus/ --output-dir standard/
    """
    from spelling_rules.writing import documents

    settings = documents.Settings(to, encoding, mark_doubtful, max_token_length)
    if restore and (to or batch.wanted(inputs, output)):
        raise click.UsageError("--restore writes one output in the original's format; leave out --to and --output-dir")
    if batch.wanted(inputs, output):
        batch.run(documents.corpus_job(request.load(), settings), inputs, output, jobs=jobs)
    paths = batch.files(inputs)
    with replacing(output) as sink:
        if restore:
            sink.writelines(documents.restore(path, encoding).encode() for path in paths)
        else:
            documents.standardise_files(paths, sink, request.load(), settings, jobs)
