"""What each TEI element means for the running text. An element not named here is inline: it may stand inside a word."""

from collections.abc import Mapping
from typing import Literal

from spelling_rules.reading.passage import Kind

Role = Literal["division", "speech", "block", "line", "aside", "inline", "gap", "hyphen", "hidden", "ignored"]

ASSUMED_LANGUAGE = "en"
WHOLE_TEXTS = {"TEI", "TEI.2", "teiCorpus", "text", "body"}
KINDS: dict[str, Kind] = {"speaker": "speaker", "stage": "stage", "head": "head"}
# Not the author's text: the header, and an editor's description of a picture.
UNREAD = {"teiHeader", "facsimile", "standOff", "figDesc", "desc", "formula", "binaryObject"}
# The editor's side of a <choice>.
EDITORIAL = {"reg", "corr", "expan"}
# These already say how their words are to be read.
SEALED = {"choice", "orig", "reg", "sic", "abbr", "am", "ex", "c"}
WORDS = {"w", "orig"}

_NAMES: dict[Role, str] = {
    "division": "front body back div div0 div1 div2 div3 div4 div5 div6 div7",
    "speech": "sp u",
    "block": "TEI TEI.2 teiCorpus text group floatingText p ab lg head speaker stage list item table row castList "
    "castItem castGroup opener closer trailer argument epigraph byline dateline salute signed postscript titlePage "
    "docTitle titlePart docImprint imprimatur entry",
    "line": "l lb cell label addrLine",
    "aside": "note fw figure",
    "gap": "gap",
    "hidden": " ".join(UNREAD),
}
_ROLES = {name: role for role, names in _NAMES.items() for name in names.split()}
_LINE_END_HYPHENS = {"char:EOLhyphen", "char:EOLunhyphen"}
_THREE_LETTER_CODES = {"eng": "en", "enm": "en", "lat": "la", "ger": "de", "deu": "de", "spa": "es", "por": "pt"}
_MOST_LOST_LETTERS = 20


def role_of(name: str, attributes: Mapping[str, str]) -> Role:
    """How an element cuts, hides or joins the text."""
    if attributes.get("ref") in _LINE_END_HYPHENS or (name in ("lb", "pb", "cb") and attributes.get("break") == "no"):
        return "hyphen"
    return _ROLES.get(name, "inline")


def gap_text(attributes: Mapping[str, str], description: str) -> str:
    """What stands for a <gap>: a bullet for each lost letter, `•…` for some letters, `〈…〉` for anything longer."""
    description = description.strip()
    if description.startswith(("•", "〈")):
        return description
    extent = f"{attributes.get('extent') or attributes.get('quantity', '')} {attributes.get('unit', '')}"
    if "letter" not in extent and "char" not in extent:
        return "〈…〉"
    count = extent.split()[0]
    return "•" * int(count) if count.isdecimal() and len(count) < 3 and 0 < int(count) <= _MOST_LOST_LETTERS else "•…"


def primary_language(tag: str) -> str:
    """`en` for `en-GB` and `eng`."""
    code = tag.partition("-")[0].lower()
    return _THREE_LETTER_CODES.get(code, code)
