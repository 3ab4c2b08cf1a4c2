"""`respell rules`: the commonest changes in a set of pairs, as a grammar."""

import click

from fst.commands.batch_options import encoding_option
from fst.commands.shell import tell
from fst.files.writing import replacing_text


@click.command("rules")
@click.argument("pairs", metavar="[PAIRS]...", nargs=-1)
@click.option("-o", "--output", metavar="FILE", help="Write the grammar here instead of to standard output.")
@click.option("--top", type=click.IntRange(min=1), metavar="N", default=50, show_default=True, help="Rules at most.")
@click.option(
    "--min-count",
    type=click.IntRange(min=1),
    metavar="N",
    default=5,
    show_default=True,
    help="Different words that a rule must explain.",
)
@encoding_option
def command(pairs: tuple[str, ...], output: str | None, top: int, min_count: int, encoding: str | None) -> None:
    """Write the commonest changes of spelling in PAIRS as rewrite rules, with their contexts and counts.

    The result is an INR grammar to read, edit and pass back with --rules.

    \b
    Example:
      respell rules pairs.tsv -o learnt.inr
      respell train pairs.tsv --rules learnt.inr -o my.model
    """
    from fst.files.tables import read_pairs
    from spelling_rules.editions.rule_file import format_rules
    from spelling_rules.editions.rules import learn_rules

    found = (pair for path in pairs or ("-",) for sentence in read_pairs(path, encoding) for pair in sentence)
    rules = learn_rules(found, top=top, min_count=min_count)
    with replacing_text(output) as sink:
        sink.write(format_rules(rules))
    if not rules:
        tell(f"warning: no rules, as no change occurs in as many as {min_count} words; try a lower --min-count")
