"""An entry as TEI Lex-0.

Lex-0 allows no loose text in an entry, sense or citation. There, punctuation between fields becomes `<pc>`, and words
become a definition or a label. The text keeps its printed order.
"""

from collections.abc import Iterable, Iterator
from itertools import groupby

from dictionary_markup.entries.content import Item, is_punctuation, tag_of
from dictionary_markup.entries.dates import century_span
from dictionary_markup.entries.numbering import number_key, split_numbers
from dictionary_markup.entries.parts import STATUS_MARKS, Element, bare_word, plain_text, statuses
from dictionary_markup.formats.labels import grammatical_kind, label_kind, universal_pos
from dictionary_markup.formats.tei_prose import escape, inner, items, phrase, pointers, prose, source, tag

TEI_FOOT = "</body></text>\n</TEI>\n"

_WRAPPERS = frozenset({"hwsec", "hwgp", "labs", "signif", "qbank"})
_BLOCKS = frozenset({"sen", "quot", "qlab", "etym", "vfl", "snote", "com"})
_FIELDS = frozenset({"lab", "pos", "et"})
_STATUSES = {
    "obs": ("temporal", "obsolete"),
    "ali": ("normativity", "not naturalised"),
    "err": ("normativity", "erroneous"),
    "spu": ("normativity", "spurious"),
}


def tei_head(title: str, language: str) -> str:
    """All that comes before the first entry. The publisher and terms are left for the user to fill in."""
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0" type="lex-0">
<teiHeader>
  <fileDesc>
    <titleStmt>{tag("title", escape(title))}</titleStmt>
    <publicationStmt><publisher/><availability status="unknown"><p/></availability></publicationStmt>
  </fileDesc>
  <profileDesc><langUsage>{tag("language", "", ident=language, role="objectLanguage")}</langUsage></profileDesc>
</teiHeader>
<text><body>
"""


def tei_entry(entry: Element, language: str = "en") -> str:
    """One `<entry>`, in the namespace that `tei_head` declares. The entry must have been through `identify`."""
    parts = [*_status(entry), *_entry_parts(list(_unwrapped(entry)))] or [tag("dictScrap", "")]
    return tag(
        "entry",
        _lines(parts, 1),
        id=entry.get("id"),
        lang=language,
        type="crossReference" if entry.get("xref") else "mainEntry",
        n=entry.get("serial"),
    )


def _lines(parts: Iterable[str], depth: int) -> str:
    indent = "\n" + "  " * depth
    written = "".join([indent + part for part in parts])
    return written and written + indent[:-2]


def _unwrapped(element: Element) -> Iterator[Item]:
    for item in items(element):
        if not isinstance(item, str) and item.tag in _WRAPPERS:
            yield from _unwrapped(item)
        else:
            yield item


def _punctuation(content: Iterable[Item]) -> list[str]:
    marks = prose(content).strip()
    return [tag("pc", marks)] if marks else []


def _status(element: Element) -> Iterator[str]:
    for status in statuses(element):
        kind, meaning = _STATUSES.get(status, ("hint", status))
        yield tag("usg", STATUS_MARKS.get(status, ""), type=kind, norm=meaning)


def _entry_parts(content: list[Item]) -> Iterator[str]:
    at = 0
    while at < len(content):
        item, end = content[at], at + 1
        if tag_of(item) in ("hwlem", "pron"):
            end = _end_of_form(content, at)
            yield tag("form", "".join(map(_form_part, content[at:end])), type="lemma")
        elif isinstance(item, str) and is_punctuation(item):
            yield from _punctuation([item])
        elif isinstance(item, str):
            yield tag("lbl", escape(item.strip()))
        elif item.tag in _BLOCKS or item.tag in _FIELDS:
            yield _block(item, 1)
        elif item.tag in ("hom", "xra", "rxra"):
            yield phrase(item)
        else:
            yield tag("dictScrap", phrase(item))
        at = end


def _end_of_form(content: list[Item], start: int) -> int:
    """A form runs from a headword to its last homonym number or pronunciation."""
    end = start + 1
    for at in range(start + 1, len(content)):
        if tag_of(content[at]) in ("hom", "pron"):
            end = at + 1
        elif not is_punctuation(content[at]):
            break
    return end


def _form_part(item: Item, years: tuple[int | None, int | None] = (None, None)) -> str:
    if isinstance(item, str):
        return escape(item)
    if item.tag in ("hwlem", "vf", "lem"):
        printed = plain_text(item)
        bare = bare_word(printed)
        first, last = (str(year) if year else None for year in years)
        return tag("orth", inner(item), norm=bare if bare != printed else None, notBefore=first, notAfter=last)
    if item.tag == "pron":
        return tag("pron", inner(item))
    if item.tag == "vd":
        return tag("usg", inner(item), type="temporal")
    return _block(item, 0) if item.tag in ("lab", "pos") else phrase(item)


def _variants(variant_list: Element) -> str:
    written = []
    years: tuple[int | None, int | None] = (None, None)
    for item in items(variant_list):
        if not isinstance(item, str) and item.tag == "vd":
            years = century_span(plain_text(item))
        written.append(_form_part(item, years))
    kind = "variant" if variant_list.find("pos") is None else "inflected"
    return tag("form", "".join(written).strip(), type=kind)


def _block(element: Element, depth: int) -> str:
    """A field that may stand directly in an entry or a sense."""
    match element.tag:
        case "sen":
            parts = [*_status(element), *_sense_parts(element, depth + 1)]
            return tag("sense", _lines(parts, depth + 1), id=element.get("id"), n=element.get("lit"))
        case "quot":
            return _citation(element)
        case "etym" | "et":
            return tag("etym", inner(element).strip())
        case "vfl":
            return _variants(element)
        case "lem":
            return tag("form", _form_part(element), type="phrase")
        case "pos":
            return tag("gramGrp", tag("gram", inner(element), type="pos", norm=universal_pos(plain_text(element))))
        case "lab" if kind := grammatical_kind(plain_text(element)):
            return tag("gramGrp", tag("gram", inner(element), type=kind))
        case "lab":
            return tag("usg", inner(element), type=label_kind(plain_text(element)))
    return phrase(element)


def _sense_parts(sense: Element, depth: int) -> Iterator[str]:
    for is_block, run in groupby(_unwrapped(sense), lambda item: tag_of(item) in _BLOCKS):
        if is_block:
            yield from (_block(item, depth) for item in run if not isinstance(item, str))
        else:
            yield from _definition(list(run))


def _definition(run: list[Item]) -> Iterator[str]:
    """Labels and the like before and after the defining words become fields; those among the words stay there."""
    start, end = 0, len(run)
    for at, item in enumerate(run):
        if tag_of(item) in _FIELDS or tag_of(item) == "lem":
            start = at + 1
        elif not is_punctuation(item):
            break
    for at in range(len(run) - 1, start - 1, -1):
        if tag_of(run[at]) == "lab":
            end = at
        elif not is_punctuation(run[at]):
            break
    head, words, tail = run[:start], run[start:end], run[end:]
    if head and words and isinstance(first := words[0], str):
        words[0] = first.lstrip(" ,.:;)]")
        head.append(first[: len(first) - len(first.lstrip(" ,.:;)]"))])
    if tail and words and isinstance(last := words[-1], str):
        words[-1] = last.rstrip(" ([")
        tail.insert(0, last[len(last.rstrip(" ([")) :])
    yield from _fields(head)
    if all(map(is_punctuation, words)):
        yield from _punctuation(words)
    elif all(is_punctuation(item) or tag_of(item) == "unparsed" for item in words):
        yield from (part for item in words for part in _fields([item]))
    else:
        yield tag("def", prose(words).strip())
    yield from _fields(tail)


def _fields(content: list[Item]) -> Iterator[str]:
    for item in content:
        if isinstance(item, str):
            yield from _punctuation([item])
        else:
            yield _block(item, 0)


def _citation(quotation: Element) -> str:
    parts = []
    for is_text, run in groupby(items(quotation), lambda item: tag_of(item) == "qtxt"):
        if is_text:
            parts += [tag("quote", inner(item).strip()) for item in run if not isinstance(item, str)]
        elif written := source(run).strip():
            parts.append(tag("bibl", written))
    content = " ".join(parts) or tag("quote", "")
    return tag("cit", content, type="example", id=quotation.get("id"), corresp=_illustrated_senses(quotation))


def _illustrated_senses(quotation: Element) -> str:
    """The senses that share the quotation's bank, if several do."""
    bank = quotation.getparent()
    holder = None if bank is None else bank.getparent()
    if bank is None or holder is None or not bank.get("senses"):
        return ""
    keys = {number_key(number) for number in split_numbers(bank.get("senses", ""))}
    nearby = [holder, *holder.itersiblings("sen", preceding=True)][::-1] if holder.find("sen") is None else holder
    ids = [sense.get("id", "") for sense in nearby if number_key(sense.get("lit", "")) in keys]
    return pointers(" ".join(ids))
