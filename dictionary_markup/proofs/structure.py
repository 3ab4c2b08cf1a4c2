"""An entry as indented tags. Structural tags stay tags, while those that only choose a face are shown as that face."""

from html import escape

from dictionary_markup.entries.parts import Element
from dictionary_markup.proofs.links import anchor, link_to_target

_ON_OWN_LINE = frozenset(
    {"entry", "hwsec", "hwgp", "labs", "vfl", "etym", "enote", "signif", "sen", "snote", "qbank", "qlab", "quot"}
    | {"qdat", "srce", "qtxt", "table", "row"}
)
_FACES = {"I": "i", "B": "b", "SC": "span", "R": "span", "sup": "sup", "sub": "sub"}
_HIGHLIGHTED = {"hwlem": "b", "pron": "span", "com": "span", "unparsed": "mark"}
# Linking adds these, and the links themselves show them.
_ADDED_ATTRIBUTES = frozenset({"id", "ref", "link", "candidates"})


def show_entry(entry: Element) -> str:
    """The HTML of an entry that has been given its ids and links."""
    return f'<article class="entry"{anchor(entry)}>{_tagged(entry)}</article>\n'


def _show(element: Element) -> str:
    name = element.tag
    if not isinstance(name, str):
        return ""
    if tag := _FACES.get(name):
        return f'<{tag} class="{name}">{_inside(element)}</{tag}>'
    if name in _ON_OWN_LINE:
        return f'<div class="line"{anchor(element)}>{_tagged(element)}</div>'
    if name in ("xra", "rxra"):
        return link_to_target(element, _tagged(element))
    if tag := _HIGHLIGHTED.get(name):
        return f'<{tag} class="{name}{" pending" * (element.get("status") == "pending")}">{_tagged(element)}</{tag}>'
    return _tagged(element)


def _tagged(element: Element) -> str:
    name = escape(element.tag)
    attributes = "".join(
        f" {escape(str(key))}=&quot;<var>{escape(str(value))}</var>&quot;"
        for key, value in element.items()
        if key not in _ADDED_ATTRIBUTES
    )
    if not (element.text or len(element)):
        return f"<code>&lt;{name}{attributes}/&gt;</code>"
    return f"<code>&lt;{name}{attributes}&gt;</code>{_inside(element)}<code>&lt;/{name}&gt;</code>"


def _inside(element: Element) -> str:
    pieces = [escape(element.text or "")]
    for child in element:
        pieces += (_show(child), escape(child.tail or ""))
    return "".join(pieces)
