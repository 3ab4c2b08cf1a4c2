"""`respell tokens`."""

from typing import TYPE_CHECKING

import click

from fst.commands.batch_options import encoding_option
from spelling_rules.commands.corpus_options import corpus_files
from spelling_rules.commands.options import model_options

if TYPE_CHECKING:
    from spelling_rules.model.model import Model


@click.command("tokens")
@click.argument("inputs", metavar="[INPUT]...", nargs=-1)
@model_options
@click.option("--confidence", is_flag=True, help="Add columns for the confidence and for the source, or `review`.")
@click.option("--max-token-length", type=click.IntRange(1), default=1000, metavar="N", show_default=True)
@encoding_option
@click.option("-o", "--output", metavar="FILE", help="Write here instead of to standard output.")
def command(
    inputs: tuple[str, ...],
    model: "Model",
    confidence: bool,
    max_token_length: int,
    encoding: str | None,
    output: str | None,
) -> None:
    """Standardise text that is already cut into tokens, one a line.

    Each line gives "token TAB standard". A blank line ends a sentence and is kept.

    \b
    Example:
      printf 'I\\ndoe\\nloue\\nthee\\n' | respell tokens
    """
    from fst.files.reading import read_lines
    from fst.files.sources import source_name
    from fst.files.writing import replacing_text
    from spelling_rules.model.lines import format_line, standardise_lines

    with replacing_text(output) as sink:
        for path in corpus_files(inputs):
            choices = standardise_lines(model, read_lines(path, encoding), source_name(path), max_token_length)
            sink.writelines(format_line(choice, confidence) for choice in choices)
