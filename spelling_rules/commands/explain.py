"""`respell explain`."""

from typing import TYPE_CHECKING

import click

from fst.commands.shell import tell
from spelling_rules.commands.options import model_options

if TYPE_CHECKING:
    from spelling_rules.model.model import Model


@click.command("explain")
@click.argument("words", metavar="WORD...", nargs=-1, required=True)
@click.option("--before", metavar="TEXT", default="", help="The words before it, in their old spelling.")
@click.option("--after", metavar="TEXT", default="", help="The words after it.")
@click.option("--top", type=click.IntRange(1), default=10, metavar="N", show_default=True, help="Candidates to show.")
@model_options
def command(words: tuple[str, ...], before: str, after: str, top: int, model: "Model") -> None:
    """Show a word's candidates, each with its sources and score.

    The score is the logarithm of the probability before the neighbouring words are heard. "None of these" is
    the chance that the right word is not shown.

    \b
    Example:
      respell explain then --before 'more foolish' --after 'wise'
    """
    from spelling_rules.model.explanation import explain

    if not all(word.strip() and word.isprintable() for word in words):
        raise click.BadParameter("it is empty, or is not text in this terminal's encoding", param_hint="WORD")
    if any(" " in word for word in words):
        tell("note: a WORD with a blank is taken as one token; give neighbours with --before and --after")
    click.echo("\n\n".join(explain(model, word, before.split(), after.split(), top) for word in words))
