"""`respell train`."""

import click

from fst.commands.batch_options import encoding_option
from fst.commands.shell import tell
from spelling_rules.commands.corpus_options import corpus_files
from spelling_rules.commands.options import names_option, threshold_option


@click.command("train")
@click.argument("pairs", metavar="PAIRS...", nargs=-1)
@click.option("--lexicon", metavar="FILE", multiple=True, help="Standard words, one a line, with or without counts.")
@click.option("--corpus", metavar="FILE", multiple=True, help="Modern text, plain or TEI, for frequency and context.")
@click.option("--rules", metavar="GRAMMAR", multiple=True, help="Rewrite rules for a lower-case word.")
@names_option
@threshold_option
@encoding_option
@click.option("-o", "--output", metavar="MODEL", required=True, help="The model file to write.")
def command(
    pairs: tuple[str, ...],
    lexicon: tuple[str, ...],
    corpus: tuple[str, ...],
    rules: tuple[str, ...],
    names: tuple[str, ...],
    threshold: float | None,
    encoding: str | None,
    output: str,
) -> None:
    """Learn a model for any language from examples.

    PAIRS has "old TAB standard", a token a line in running order, unchanged tokens too. A blank line ends a sentence.

    \b
    Example:
      respell train letters.tsv --lexicon words.txt -o letters.model
    """
    from spelling_rules.training.files import train_from_files

    tell(
        train_from_files(
            corpus_files(pairs),
            output,
            lexicon,
            corpus_files(corpus) if corpus else (),
            rules,
            names,
            threshold,
            encoding,
        )
    )
