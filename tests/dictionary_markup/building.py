"""Small dictionaries for tests, written as briefly as they can be."""

import io

from lxml import etree

from dictionary_markup.entries.nesting import nest_senses
from dictionary_markup.entries.parts import definition, statuses


def entry(heading, *senses, more="", attributes=""):
    """`heading` is "keel", "keel|sb." or "keel|sb.|2". The senses are flat."""
    word, pos, homonym = [*heading.split("|"), "", ""][:3]
    group = f"<hwlem>{word}</hwlem>" + f", <pos>{pos}</pos>" * bool(pos) + f"<hom>{homonym}</hom>" * bool(homonym)
    return f"<entry {attributes}><hwsec><hwgp>{group} </hwgp>{more}</hwsec><signif>{''.join(senses)}</signif></entry>"


def sense(number, text="", *years):
    """`number` may start with a dagger, or with `~` if the sense runs on. A year may be followed by an author."""
    attributes = ' para="t"' * ("~" not in number) + ' status="obs"' * ("†" in number)
    attributes += f' lit="{number.lstrip("†~")}"' * bool(number.lstrip("†~"))
    return f"<sen{attributes}>{text}{bank(*years) if years else ''}</sen>"


def bank(*years):
    quotations = []
    for year in years:
        date, _, author = str(year).partition(" ")
        source = f"<auth>{author}</auth> " * bool(author) + "<I>Works</I> "
        quotations.append(f"<quot><qdat>{date}</qdat> <srce>{source}</srce><qtxt>Said in {date}. </qtxt></quot>")
    return f"<qbank>{''.join(quotations)}</qbank>"


def xra(address):
    """ "keel", "keel|sb.", "keel|sb.|2" or "keel|sb.|2|3 b"; any part but the first may be empty."""
    word, pos, homonym, number = [*address.split("|"), "", "", ""][:4]
    parts = f" <pos>{pos}</pos>" * bool(pos) + f"<hom>{homonym}</hom>" * bool(homonym)
    return f"<xra><xlem>{word}</xlem>{parts}{f' <sn>{number}</sn>' * bool(number)}</xra>"


def rxra(words, *numbers):
    kind = words.rstrip("s.")
    return f'<rxra to="{kind}">{words}{",".join(f" <sn>{number}</sn>" for number in numbers)}</rxra>'


def com(wording):
    return f"<com>{wording}</com> "


def dictionary(*entries):
    return io.BytesIO(nest_senses("\n".join(["<dictionary>", *entries, "</dictionary>"]).encode()))


def parsed(*entries):
    return list(etree.parse(dictionary(*entries)).getroot())


def outline(element):
    """The senses in brief: `†1. A ship. {1600 1700} [b. Its crew.]`."""
    parts = []
    for each in element.xpath("sen | signif/sen"):
        dates = " ".join(each.xpath("qbank/quot/qdat/text()"))
        pending = "".join(f"?{command.text}?" for command in each.findall("com"))
        number = "†" * ("obs" in statuses(each)) + each.get("lit", "")
        pieces = (number, pending, definition(each), dates and f"{{{dates}}}", outline(each) and f"[{outline(each)}]")
        parts.append(" ".join(filter(None, pieces)))
    return " | ".join(parts)
