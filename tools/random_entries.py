"""Entries made at random from the dictionary XML's tags, orderly or not, for checking what must hold of any entry."""

import random

from lxml import etree

from dictionary_markup.entries.content import Item, set_content
from dictionary_markup.entries.parts import Element

_PROSE = (
    "I B SC G lab pos hom lem et snote xra rxra com glyph unparsed sup sub formula frac over overline table br mark"
)
_CHILDREN = {
    "entry": "hwsec signif",
    "hwsec": "hwgp labs vfl etym unparsed",
    "hwgp": "hwlem hwlem hom pron pos unparsed",
    "labs": "lab I",
    "vfl": "vd vf pron pos et xra",
    "etym": f"enote {_PROSE}",
    "signif": "sen sen sen qbank unparsed",
    "sen": f"{'sen qbank ' * 5}{_PROSE}",
    "qbank": "qlab quot quot quot unparsed",
    "quot": "qdat srce qtxt unparsed",
    "srce": "auth I pna qnot xra",
    "xra": "xlem pos hom sn",
    "rxra": "sn",
    "frac": "num den",
    "table": "row",
    "row": "cell",
    "glyph": "",
}
_ALL = " ".join([*_CHILDREN.values(), "stranger"]).split()
_TEXTS = (
    "",
    " ",
    ", ",
    ". ",
    "keel",
    "ȝe·ar",
    "<script>",
    "a & b",
    "]]>",
    "1642–7",
    "a1300",
    "13..",
    "0",
    "4–",
    "Obs.",
)
_ATTRIBUTES: dict[str, dict[str, tuple[str, ...]]] = {
    "entry": {"serial": ("1", "1", "a b"), "status": ("obs", "ali err", "?"), "xref": ("t",), "id": ("x", "1 <")},
    "sen": {"lit": ("1.", "1.", "b.", "(i)", "α", "*", "I.", '"'), "status": ("obs",), "id": ("x-1", "#")},
    "qbank": {"senses": ("a. b.",)},
    "quot": {"id": ("x-1", "%")},
    "xra": {"ref": ("x", "% #"), "link": ("dangling", "so so")},
    "rxra": {"to": ("next", "prec", "sense", "quot", "up")},
    "glyph": {"code": ("307", "?")},
    "com": {"status": ("pending",), "reason": ("a < b",)},
}


def random_entry(chance: random.Random, disorder: float = 0.1) -> Element:
    """`disorder` is how often a child is any tag at all, and not one that belongs there."""
    return _element("entry", chance, disorder, 0)


def _element(tag: str, chance: random.Random, disorder: float, depth: int) -> Element:
    element = etree.Element(tag)
    for name, values in _ATTRIBUTES.get(tag, {}).items():
        if chance.random() < 0.6:
            element.set(name, chance.choice(values))
    usual = _CHILDREN.get(tag, _PROSE).split()
    items: list[Item] = [chance.choice(_TEXTS)] if usual else []
    for _ in range(chance.randrange(5 if tag in _CHILDREN else 2) if usual and depth < 7 else 0):
        child = chance.choice(_ALL if chance.random() < disorder else usual)
        items += [_element(child, chance, disorder, depth + 1), chance.choice(_TEXTS)]
    set_content(element, items)
    return element
