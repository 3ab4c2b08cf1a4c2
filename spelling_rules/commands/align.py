"""`respell align`: training pairs from two editions of one text."""

import click

from fst.commands.batch_options import encoding_option
from fst.commands.shell import FAULTS_FOUND, tell
from fst.files.writing import replacing_text


@click.command("align")
@click.argument("old")
@click.argument("modern")
@click.option("-o", "--output", metavar="FILE", help="Write the pairs here instead of to standard output.")
@click.option("--rejected", metavar="FILE", help="List here the pairs left out as different readings, with counts.")
@encoding_option
def command(old: str, modern: str, output: str | None, rejected: str | None, encoding: str | None) -> None:
    """Harvest pairs for `respell train` from an OLD and a MODERN edition of one text, plain or TEI.

    Passages that only one edition has, and places where the editions have different words, are left out.

    \b
    Example:
      respell align folio.txt modern.txt -o pairs.tsv
    """
    from spelling_rules.editions.harvest import align_editions

    harvest = align_editions(old, modern, encoding)
    with replacing_text(output) as sink:
        sink.writelines(harvest.pair_lines())
    if rejected:
        with replacing_text(rejected) as sink:
            sink.writelines(harvest.rejected_lines())
    tell(str(harvest))
    if harvest.is_suspect:
        tell(f"warning: {old} and {modern} do not look like editions of one text; read the pairs before using them")
        raise click.exceptions.Exit(FAULTS_FOUND)
