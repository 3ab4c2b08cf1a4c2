"""Running text as TEI phrase-level markup.

Whatever has no better counterpart where it stands becomes a `<seg>`, which Lex-0 allows in all running text and which
may hold any phrase. So the result is valid whatever the input, and no text is dropped.
"""

from collections.abc import Iterable

from dictionary_markup.entries.content import Item, content
from dictionary_markup.entries.dates import ANTE, CIRCA, read_date
from dictionary_markup.entries.ids import is_id
from dictionary_markup.entries.parts import Element, plain_text
from dictionary_markup.formats.labels import label_kind

_RENDITIONS = {
    "I": "italic",
    "B": "bold",
    "SC": "smallcaps",
    "G": "gothic",
    "R": "roman",
    "sup": "superscript",
    "sub": "subscript",
    "overline": "overline",
}
_LABELS = {"pos": "pos", "hom": "homNum", "sn": "sense", "qlab": "quotations"}
_NOTES = {"snote": None, "enote": None, "qnot": "editorial", "com": "instruction"}
_SEGMENTS = {"et": "etymology", "br": "paragraphBreak"}
_IN_SOURCE = {"auth": "author", "I": "title", "pna": "citedRange"}


def escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def tag(name: str, inside: str, **attributes: str | None) -> str:
    """An element around markup. Empty attributes are left out; `id` and `lang` are those of the XML namespace."""
    written = ""
    for key, value in attributes.items():
        if value:
            quoted = escape(value).replace('"', "&quot;")
            written += f' {"xml:" * (key in ("id", "lang"))}{key}="{quoted}"'
    return f"<{name}{written}>{inside}</{name}>" if inside else f"<{name}{written}/>"


def items(element: Element) -> list[Item]:
    """An element's text and children in order, without comments."""
    return [item for item in content(element) if isinstance(item, str) or isinstance(item.tag, str)]


def prose(inside: Iterable[Item]) -> str:
    written = ""
    for item in inside:
        written += escape(item) if isinstance(item, str) else phrase(item)
    return written


def inner(element: Element) -> str:
    return prose(items(element)) if len(element) else escape(element.text or "")


def phrase(element: Element) -> str:
    name, inside = element.tag, inner(element)
    if name in _RENDITIONS:
        return tag("hi", inside, rend=_RENDITIONS[name])
    if name in ("xra", "rxra"):
        return tag("xr", _ref(element, inside), type="related")
    if name == "xlem":
        return inside
    if name == "lem":
        return tag("term", inside)
    if name == "lab":
        return tag("lbl", inside, type="usage", subtype=label_kind(plain_text(element)))
    if name == "sn" and any(reference.get("to") == "quot" for reference in element.iterancestors("rxra")):
        return tag("lbl", inside, type="date")
    if name in _LABELS:
        return tag("lbl", inside, type=_LABELS[name])
    if name in _NOTES:
        pending = "pending" if name == "com" and element.get("status") == "pending" else None
        return tag("note", inside, type=_NOTES[name], subtype=pending, n=element.get("reason"))
    if name == "glyph" and not inside:
        return tag("g", "", type="icc", n=element.get("code"))
    detail = element.get("code") or element.get("type") or element.get("col") or element.get("lit")
    return tag("seg", inside, type=_SEGMENTS.get(name) or name.rpartition("}")[2], n=detail)


def source(inside: Iterable[Item]) -> str:
    """The inside of a `<bibl>`."""
    written = []
    for item in inside:
        if isinstance(item, str):
            written.append(escape(item))
        elif item.tag == "srce":
            written.append(source(items(item)))
        elif item.tag == "qdat":
            written.append(_date(item))
        elif item.tag in _IN_SOURCE:
            written.append(tag(_IN_SOURCE[item.tag], inner(item)))
        else:
            written.append(_without_xr(item))
    return "".join(written)


def pointers(ids: str) -> str:
    return " ".join(f"#{name}" for name in ids.split() if is_id(name))


def _ref(reference: Element, inside: str) -> str:
    target = pointers(reference.get("ref", ""))
    kind = {"sense": "sense", "quot": "quotation"}.get(reference.get("to", ""), "entry")
    if kind == "entry" and ("-" in target or reference.find("sn") is not None):
        kind = "sense"
    link = reference.get("link") if reference.get("link") in ("ambiguous", "dangling") else None
    return tag("ref", inside, type=kind, subtype=link, target=target, corresp=pointers(reference.get("candidates", "")))


def _without_xr(item: Item) -> str:
    """For `<bibl>` and `<date>`, the two places where an `<xr>` needs something around it."""
    if isinstance(item, str):
        return escape(item)
    return tag("seg", phrase(item)) if item.tag in ("xra", "rxra", "xlem") else phrase(item)


def _date(printed: Element) -> str:
    inside = "".join(map(_without_xr, items(printed)))
    date = read_date(plain_text(printed))
    if date is None or not date.first:
        return tag("date", inside)
    first, last = f"{date.first:04}", f"{date.last:04}"
    precision = "low" if date.certainty == CIRCA else None
    if date.certainty == ANTE:
        return tag("date", inside, notAfter=last)
    if first == last:
        return tag("date", inside, when=first, precision=precision)
    return tag("date", inside, notBefore=first, notAfter=last, precision=precision)
