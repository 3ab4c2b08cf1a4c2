"""The heading of an amending entry. Mostly it repeats the original's, to identify it; the rest must not be lost."""

from collections.abc import Iterator

from lxml import etree

from dictionary_markup.entries.content import Item, content, set_content, tag_of
from dictionary_markup.entries.parts import Element, heading_parts, own, plain_text, pos_words
from dictionary_markup.integration.pending import Log
from dictionary_markup.integration.prose import add_words, heading_part, says_already

_IN_PROSE = {"hwlem": "B", "etym": "et"}


def outside_senses(element: Element) -> Iterator[Item]:
    for item in content(element):
        if not isinstance(item, str) and item.tag in ("hwsec", "hwgp", "signif"):
            yield from outside_senses(item)
        elif tag_of(item) != "sen":
            yield item


def merge_heading(entry: Element, items: list[Item], log: Log) -> list[Item]:
    """Add labels and forms, and a pronunciation or etymology where there is none. Return what is left, as prose."""
    section = next(entry.iter("hwsec"), entry)
    left: list[Item] = []
    for item in items:
        if says_already(section, [item]) or _identifies(entry, item):
            continue
        if isinstance(item, str):
            left += [item.strip(), " "]
        elif item.tag in ("labs", "vfl") or (item.tag in ("etym", "pron") and not list(own(entry, item.tag))):
            log.note("done", None, f"added to the heading: {plain_text(item)}")
            if item.tag == "pron":
                add_after(next(entry.iter("hwlem")), [" ", item])
            else:
                add_words(heading_part(entry, item.tag), content(item))
        else:
            item.tag = _IN_PROSE.get(item.tag, item.tag)
            left += [*content(item), " "] if item.tag == "pron" else [item, " "]
    return left


def set_homonym(entry: Element, homonym: str) -> None:
    group = next(entry.iter("hwgp"), entry)
    number = group.find("hom")
    if number is None:
        number = etree.Element("hom")
        add_after((group.findall("pos") or list(entry.iter("hwlem")))[-1], [number])
    set_content(number, [homonym])


def add_after(anchor: Element, items: list[Item]) -> None:
    """Put items directly after an element, before the text that follows it."""
    if (parent := anchor.getparent()) is not None:
        set_content(parent, [new for item in content(parent) for new in ([item, *items] if item is anchor else [item])])


def _identifies(entry: Element, item: Item) -> bool:
    if isinstance(item, str) or item.tag != "pos":
        return tag_of(item) == "hom"
    known = pos_words(" ".join(heading_parts(entry)[0]) or "sb.")
    return not known.isdisjoint(pos_words(plain_text(item)))
