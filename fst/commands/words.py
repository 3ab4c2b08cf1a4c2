"""`inr words`"""

from itertools import islice

import click

from fst.commands.batch_options import encoding_option
from fst.commands.grammar_options import bytes_option, grammar_limits
from fst.commands.tool_options import (
    lines_option,
    output_option,
    rule_option,
    tell_notes,
)
from fst.files.writing import replacing_text
from fst.inspection.subject import Subject
from fst.inspection.words import format_words, random_words, shortest_words
from fst.syntax.limits import Limits


@click.command("words", short_help="List inputs that a grammar accepts, with their outputs.")
@click.argument("grammar", type=click.Path())
@rule_option
@click.option(
    "-n", "--count", metavar="N", type=click.IntRange(1, 10**9), default=20, show_default=True, help="List at most N."
)
@click.option("--shapes", is_flag=True, help="Let one character stand for all that the grammar treats alike.")
@click.option("--random", is_flag=True, help="Draw them at random, and not the shortest.")
@click.option("--seed", metavar="N", type=int, help="Draw another sample. Implies --random.")
@click.option(
    "--length",
    metavar="N",
    type=click.IntRange(1, 100_000),
    default=40,
    show_default=True,
    help="A random input heads for an end after at most N characters.",
)
@lines_option
@output_option
@encoding_option
@bytes_option
@grammar_limits
def command(
    grammar: str,
    rule: str | None,
    count: int,
    shapes: bool,
    random: bool,
    seed: int | None,
    length: int,
    lines: bool,
    output: str | None,
    encoding: str | None,
    byte_mode: bool,
    limits: Limits,
) -> None:
    """List the shortest inputs that a grammar accepts, or random ones: on each line an input, a tab and its output.

    \b
    Examples:
      inr words tagger.inr --rule Date -n 50
      inr words tagger.inr --random --seed 7
    """
    subject = Subject(grammar, rule, byte_mode, limits, encoding)
    subject.drop_further_tapes()
    if random or seed is not None:
        texts = random_words(subject, seed or 0, length, lines=lines)
    else:
        texts = shortest_words(subject, one_per_set=shapes, lines=lines)
    tell_notes(subject)
    with replacing_text(output) as file:
        file.writelines(f"{row}\n" for row in format_words(subject, islice(texts, count)))
