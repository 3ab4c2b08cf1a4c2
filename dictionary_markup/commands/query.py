"""`retag query`."""

from itertools import chain, islice

import click

from dictionary_markup import Query, read_entries
from dictionary_markup.commands.entry_options import output_option
from dictionary_markup.queries.fields import FIELDS, Unit
from dictionary_markup.queries.results import RESULT_FORMATS, write_rows
from fst.commands.batch_options import encoding_option
from fst.files.sources import plain_suffix
from fst.files.writing import replacing

_FIELD_LIST = "\n\n".join(
    f"\b\nFields of each {unit.name.lower()}:\n"
    + "\n".join(f"  {field.name:<15}{field.meaning}" for field in FIELDS.values() if field.unit == unit)
    for unit in Unit
)


@click.command("query", epilog=_FIELD_LIST)
@click.argument("xml", nargs=-1)
@click.option("-w", "--where", multiple=True, metavar="CONDITION", help="Keep what meets this. All must hold.")
@click.option("-s", "--select", multiple=True, metavar="FIELD,...", help="The fields to show.")
@click.option(
    "--each",
    type=click.Choice([unit.name.lower() for unit in Unit]),
    help="What a row is. By default, the smallest thing that a named field belongs to.",
)
@click.option("--earliest", "pick", flag_value="earliest", help="Only the earliest chosen quotation of each entry.")
@click.option("--latest", "pick", flag_value="latest", help="Only the latest.")
@click.option("--xpath", metavar="XPATH", help="A row for each result in each entry, with the field `match`.")
@click.option("--limit", type=click.IntRange(min=0), metavar="N", help="Stop after N rows.")
@click.option("--count", is_flag=True, help="Print only how many rows there are.")
@click.option("--to", type=click.Choice(RESULT_FORMATS), help="The output format: that of -o's suffix, or else csv.")
@encoding_option
@output_option
def command(
    xml: tuple[str, ...],
    where: tuple[str, ...],
    select: tuple[str, ...],
    each: str | None,
    pick: str | None,
    xpath: str | None,
    limit: int | None,
    count: bool,
    to: str | None,
    encoding: str | None,
    output: str | None,
) -> None:
    """Choose entries, senses or quotations by condition.

    \b
    Conditions:
      FIELD~TEXT      contains; case counts only if TEXT has a capital
      FIELD=TEXT      is, in any case; * and ? are wildcards
      FIELD=A..B      a number from A to B; also < <= > >=
      FIELD           is not empty
      A|B             either value
      != !~ !FIELD    the opposites

    \b
    Examples:
      retag query oed.xml --where etymology~OFris. --earliest
      retag query oed.xml -w year=1600..1605 -w 'author=Shakespeare|Bacon'
      retag query oed.xml -w 'headword=*ology' -s headword,first_year --to jsonl
      retag query oed.xml --xpath '//sen[count(qbank/quot) > 20]/@lit'
    """
    query = Query(where, select, each=each, pick=pick or None, xpath=xpath)
    rows = islice(query.rows(chain.from_iterable(read_entries(path, encoding) for path in xml or ["-"])), limit)
    suffix = plain_suffix(output or "").lstrip(".")
    with replacing(output) as sink:
        if count:
            sink.write(b"%d\n" % sum(1 for _ in rows))
        else:
            write_rows(query, rows, sink, to or (suffix if suffix in RESULT_FORMATS else "csv"))
