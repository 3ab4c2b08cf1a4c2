"""`retag proof`."""

import click

from dictionary_markup.proofs.pages import STYLES, write_proof
from fst.commands.batch_options import encoding_option
from fst.commands.shell import tell


@click.command("proof")
@click.argument("xml", default="-")
@click.option("-o", "--output", metavar="PAGE.html", help="Write here instead of to standard output.")
@click.option(
    "--style",
    type=click.Choice(list(STYLES)),
    default="content",
    show_default=True,
    help="Set as a dictionary page, or shown as indented tags.",
)
@click.option("--title", metavar="TEXT", help="The heading. The default is the file's name.")
@click.option("--language", metavar="CODE", default="en", show_default=True, help="The language, for hyphenation.")
@click.option(
    "--entries-per-page",
    type=click.IntRange(min=0),
    metavar="N",
    help="Split after every N entries, or with 0 never. The default goes by the amount of text.",
)
@encoding_option
def command(
    xml: str,
    output: str | None,
    style: str,
    title: str | None,
    language: str,
    entries_per_page: int | None,
    encoding: str | None,
) -> None:
    """Make HTML proofs of a converted dictionary.

    The pages work from disk, with linked cross-references and a headword search. Text that the grammar could not read
    is highlighted. A large dictionary is split: PAGE.html is then the index, and the pages are in PAGE-pages/.

    \b
    Examples:
      retag proof letter-a.xml -o letter-a.html
      retag convert letter-a.icc | retag proof --style structure -o tags.html
    """
    pages = write_proof(
        xml, output, style=style, title=title, language=language, entries_per_page=entries_per_page, encoding=encoding
    )
    if pages:
        tell(f"{output} is the index of {len(pages)} pages, {pages[0]} and on")
