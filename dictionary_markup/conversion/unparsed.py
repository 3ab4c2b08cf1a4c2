"""Entries that hold text which the grammar could not read."""

import html
import re

from lxml import etree

from fst.files.xml import xml_safe

_LONGEST_HEADWORD = 40
# Recovery closes what is open and opens what the next field needs, which can leave tags with nothing in them.
_EMPTY = re.compile(rb' (?:lit|serial)=""|<(?!unparsed)(\w+)></\1>')


def unparsed(text: bytes) -> bytes:
    escaped = html.escape(xml_safe(text.decode(errors="replace")), quote=False).encode()
    words = escaped.strip()
    return b"%s<unparsed>%s</unparsed>%s" % (b" " * escaped[:1].isspace(), words, b" " * escaped[-1:].isspace())


def unparsed_entry(text: bytes, start_tag: bytes = b"<entry>") -> bytes:
    return start_tag + unparsed(text.strip()) + b"</entry>"


def without_empty_tags(xml: bytes) -> bytes:
    removed = 1
    while removed:
        xml, removed = _EMPTY.subn(b"", xml)
    return xml


def parse_entry(xml: bytes) -> "etree._Element":
    """Raises `ValueError` with the cause, unless this is one well-formed entry."""
    try:
        entry = etree.fromstring(xml, etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True))
    except etree.XMLSyntaxError as error:
        raise ValueError(re.sub(r",? line \d+(, column \d+)?", "", str(error.msg))) from None
    if entry.tag != "entry" or not xml.startswith(b"<entry"):
        raise ValueError("it is not an <entry>")
    return entry


def identify(entry: "etree._Element", code: str | None = None) -> dict[str, str | int]:
    """What a report says of an entry: its headword as printed, or else its first words, and its serial number."""
    if (lemma := entry.find(".//hwlem")) is not None:
        words = "".join(map(str, lemma.itertext()))
        words = words[:1].upper() + words[1:] if lemma.get("down") else words
    else:
        words = (entry.findtext(".//unparsed") or "").partition("\n")[0]
        words = re.sub(rf"^\S* ?\d+ \d |(?:{code}) ?", "", words) if code else words
    details: dict[str, str | int] = {"headword": " ".join(words.split())[:_LONGEST_HEADWORD]}
    if serial := entry.get("serial"):
        details["serial"] = serial
    return details
