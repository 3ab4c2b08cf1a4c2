"""An entry set as in print: each tag becomes the typography that it stands for.

Only the tags and classes named in this file reach the page. Whatever comes from the entry is escaped.
"""

from collections.abc import Callable
from html import escape

from dictionary_markup.entries.parts import STATUS_MARKS, Element, statuses
from dictionary_markup.proofs.links import anchor, link_to_target

# Elements that need no more than an HTML tag, and a class of their own name for the style sheet.
_PLAIN = {
    **dict.fromkeys(["I", "pos", "lab", "qlab"], "i"),
    **dict.fromkeys(["B", "vf", "qdat"], "b"),
    **dict.fromkeys(["SC", "R", "pron", "vd", "enote", "auth", "pna", "qnot", "sn", "formula", "num", "den"], "span"),
    **dict.fromkeys(["overline", "over", "under"], "span"),
    **dict.fromkeys(["sup", "hom"], "sup"),
    "sub": "sub",
    "snote": "div",
    "table": "table",
    "row": "tr",
}


def set_entry(entry: Element) -> str:
    """The HTML of an entry that has been given its ids and links."""
    kind = "entry minor" if entry.get("xref") else "entry"
    return f'<article class="{kind}"{anchor(entry)}>{_marks(entry)}{_inside(entry)}</article>\n'


def _set(element: Element) -> str:
    name = element.tag
    if not isinstance(name, str):
        return ""
    if tag := _PLAIN.get(name):
        return f'<{tag} class="{name}">{_inside(element)}</{tag}>'
    return _SETTERS.get(name, _inside)(element)


def _inside(element: Element) -> str:
    pieces = [escape(element.text or "")]
    for child in element:
        pieces += (_set(child), escape(child.tail or ""))
    return "".join(pieces)


def _marks(element: Element) -> str:
    marks = "".join(STATUS_MARKS.get(status, "") for status in statuses(element))
    return f'<span class="status">{marks}</span>' if marks else ""


def _classes(element: Element, name: str, **flags: object) -> str:
    flags["added"] = element.get("from") == "supplement"
    return f'class="{" ".join([name, *(flag for flag, is_set in flags.items() if is_set)])}"'


def _as_printed(word: Element) -> str:
    """A headword with the capital that the conversion lowered."""
    html = _inside(word)
    return html[:1].upper() + html[1:] if word.get("down") else html


def _headword(word: Element) -> str:
    return f'{_marks(word)}<b class="hwlem">{_with_light_marks(_as_printed(word))}</b>'


def _with_light_marks(html: str) -> str:
    return html.replace("‧", '<span class="syllable">·</span>') if "<" not in html else html


def _lemma(lemma: Element) -> str:
    return f"<b {_classes(lemma, 'lem', italic=lemma.get('face') == 'I')}>{_with_light_marks(_inside(lemma))}</b>"


def _gothic(text: Element) -> str:
    face = text.get("face")
    return f"<span {_classes(text, 'G', bold=face == 'B', italic=face == 'I')}>{_inside(text)}</span>"


def _sense(sense: Element) -> str:
    number = sense.get("lit", "")
    heading = _marks(sense) + escape(number)
    if heading:
        heading = f'<b class="number{" bracketed" * number.startswith("(")}">{heading}</b> '
    classes = _classes(sense, "sen", para=sense.get("para"), numbered=number)
    return f" <div {classes}{anchor(sense)}>{heading}{_inside(sense)}</div>"


def _quotation_bank(bank: Element) -> str:
    # The OED sets dated quotations as a paragraph. Undated ones run on in the definition unless they ask otherwise.
    return f"<div {_classes(bank, 'qbank', para=bank.find('quot/qdat') is not None)}>{_inside(bank)}</div>"


def _quotation(quotation: Element) -> str:
    classes = _classes(quotation, "quot", para=quotation.get("para"))
    return f"<span {classes}{anchor(quotation)}>{_inside(quotation)}</span>"


def _etymology(etymology: Element) -> str:
    html = _inside(etymology)
    return f'<span class="etym">[{html.strip()}]</span>' + " " * html.endswith(" ")


def _command(command: Element) -> str:
    pending = command.get("status") == "pending"
    reason = f' title="Not carried out: {escape(command.get("reason", ""))}"' if pending else ""
    return f"<span {_classes(command, 'com', pending=pending)}{reason}>{_inside(command)}</span>"


def _glyph(glyph: Element) -> str:
    code = escape(glyph.get("code", ""))
    return f'<span class="glyph" title="A character that the source does not give in Unicode">{code}</span>'


def _cell(cell: Element) -> str:
    align = cell.get("align")
    return f"<td {_classes(cell, 'cell', center=align == 'center', right=align == 'right')}>{_inside(cell)}</td>"


_SETTERS: dict[str, Callable[[Element], str]] = {
    "hwgp": lambda group: _marks(group) + _inside(group),
    "hwlem": _headword,
    "xlem": lambda word: f'<span class="xlem">{_as_printed(word)}</span>',
    "xra": lambda reference: link_to_target(reference, _inside(reference)),
    "rxra": lambda reference: link_to_target(reference, _inside(reference)),
    "lem": _lemma,
    "G": _gothic,
    "etym": _etymology,
    "et": _etymology,
    "sen": _sense,
    "qbank": _quotation_bank,
    "quot": _quotation,
    "com": _command,
    "glyph": _glyph,
    "frac": lambda part: f"<span {_classes(part, 'frac', ruled=part.get('rule') != 'no')}>{_inside(part)}</span>",
    "cell": _cell,
    "br": lambda _: "<br>",
    "unparsed": lambda text: f'<mark class="unparsed" title="The grammar could not read this">{_inside(text)}</mark>',
}
