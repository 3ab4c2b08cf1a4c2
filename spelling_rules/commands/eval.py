"""`respell eval`."""

from typing import TYPE_CHECKING

import click

from fst.commands.batch_options import encoding_option
from spelling_rules.commands.corpus_options import corpus_files
from spelling_rules.commands.options import model_options

if TYPE_CHECKING:
    from spelling_rules.model.model import Model


@click.command("eval")
@click.argument("pairs", metavar="PAIRS...", nargs=-1)
@model_options
@click.option("--top", type=click.IntRange(1), default=3, metavar="N", show_default=True, help="The N of top-N.")
@click.option("--words-only", is_flag=True, help="Score only the tokens that hold a letter.")
@click.option("--mistakes", type=click.IntRange(0), default=0, metavar="N", help="List the N commonest mistakes.")
@encoding_option
@click.option("-o", "--output", metavar="FILE", help="Write here instead of to standard output.")
def command(
    pairs: tuple[str, ...],
    model: "Model",
    top: int,
    words_only: bool,
    mistakes: int,
    encoding: str | None,
    output: str | None,
) -> None:
    """Measure a model against pairs that it was not trained on.

    PAIRS has "old TAB standard", a token a line. Case is ignored. "Seen" words are those of the pairs
    that the model was trained on, or of the built-in model's list of variants.

    \b
    Example:
      respell eval held-out.tsv --model letters.model --mistakes 20
    """
    from fst.files.tables import read_pairs
    from fst.files.writing import replacing_text
    from spelling_rules.training.evaluation import evaluate, format_evaluation

    sentences = (sentence for path in corpus_files(pairs) for sentence in read_pairs(path, encoding))
    with replacing_text(output) as sink:
        print(format_evaluation(evaluate(model, sentences, top=top, words_only=words_only), mistakes), file=sink)
