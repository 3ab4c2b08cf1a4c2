"""Changes to the words of a definition, an etymology or a variant list."""

from lxml import etree

from dictionary_markup.entries.content import Item, content, is_punctuation, remove, set_content, tag_of, text_of
from dictionary_markup.entries.parts import Element, bare_word, own, plain_text
from dictionary_markup.integration.changes import CannotDoError

_AFTER_THE_WORDS = ("qbank", "sen", "snote", "enote")
_HEADING_ORDER = ("hwgp", "labs", "vfl", "etym")


def is_blank(items: list[Item]) -> bool:
    return all(isinstance(item, str) and not item.strip(" \n\t.,;:") for item in items)


def says_already(element: Element, items: list[Item]) -> bool:
    """Whether the items only repeat words of the element, as a Supplement does to point at a sense."""
    repeated = _words(text_of(items))
    return is_blank(items) or (bool(repeated.strip()) and repeated in _words(plain_text(element, ("sen", "qbank"))))


def _words(text: str) -> str:
    joined = bare_word(text).casefold()
    return f" {' '.join(''.join(character if character.isalnum() else ' ' for character in joined).split())} "


def add_words(element: Element, items: list[Item]) -> None:
    """Add to the end of an element's own words, before its notes, quotations and sub-senses."""
    words, rest = _split(element)
    set_content(element, [*_spaced(words), *_spaced(items), *rest])


def substitute_words(element: Element, items: list[Item]) -> str:
    """Replace an element's own words, and return them. Labels that open it stay, unless the new words bring theirs."""
    words, rest = _split(element)
    kept = 0 if _opening_labels(items) else _opening_labels(words)
    old = text_of(words[kept:])
    set_content(element, [*_spaced(words[:kept]), *_spaced(items), *rest])
    remember(element, old)
    return old


def remember(element: Element, old: str) -> None:
    """Keep what a command took away, in the `was` attribute."""
    if old:
        element.set("was", " | ".join(filter(None, (element.get("was"), old))))


def correct_words(scopes: list[Element], old: str, new: str) -> None:
    """Replace words that occur exactly once in the first scope that has them."""
    for scope in scopes:
        places = [
            (node, field, at)
            for node in scope.iter()
            for field in (("text", "tail") if node is not scope else ("text",))
            for at in _occurrences(getattr(node, field) or "", old)
        ]
        in_words = [place for place in places if not _in_quotation(place[0], place[1])]
        places = in_words or places
        if len(places) > 1:
            raise CannotDoError(f"‘{old}’ occurs {len(places)} times")
        for node, field, at in places:
            text = getattr(node, field)
            before, after = text[:at], text[at + len(old) :]
            if not new and (not before or before.endswith(" ")):
                after = after.removeprefix(" ")
            setattr(node, field, before + new + after)
            _unlink(node if field == "text" else node.getparent())
            remember(scope, old)
            return
    raise CannotDoError(f"‘{old}’ is not there, or not all in one face")


def _unlink(node: Element | None) -> None:
    """A corrected reference must be resolved anew."""
    for reference in [] if node is None else [node, *node.iterancestors("xra", "rxra")]:
        reference.attrib.pop("ref", "")


def _in_quotation(node: Element, field: str) -> bool:
    return next(node.iterancestors("qbank"), None) is not None or (node.tag == "qbank" and field == "text")


def _occurrences(text: str, words: str) -> list[int]:
    found = []
    at = text.find(words)
    while at >= 0:
        end = at + len(words)
        if not (text[at - 1 : at] + words[0]).isalnum() or at == 0:
            found += [at] * (end == len(text) or not (words[-1] + text[end]).isalnum())
        at = text.find(words, at + 1)
    return found


def remove_label(element: Element, label: str) -> bool:
    """Remove a label of a sense or entry. False if it has none that reads so."""
    found = [each for each in own(element, "lab") if plain_text(each).rstrip(".").lower() == label.lower()]
    for each in found:
        remember(element, plain_text(each))
        parent = each.getparent()
        each.tail = (each.tail or "").lstrip(" .,")
        remove(each)
        if parent is not None and parent.tag == "labs" and is_blank(content(parent)):
            remove(parent)
    return bool(found)


def heading_part(entry: Element, tag: str) -> Element:
    """The entry's label list, variant list or etymology, made in its proper place if there is none."""
    if (part := next(own(entry, tag), None)) is not None:
        return part
    section = next(entry.iter("hwsec"), entry)
    earlier = [at for at, child in enumerate(section) if child.tag in _HEADING_ORDER[: _HEADING_ORDER.index(tag)]]
    part = etree.Element(tag)
    section.insert(earlier[-1] + 1 if earlier else 0, part)
    if (previous := part.getprevious()) is not None and not "".join(map(str, previous.itertext())).endswith(" "):
        previous.tail = previous.tail or " "
    return part


def _split(element: Element) -> tuple[list[Item], list[Item]]:
    items = content(element)
    end = next((at for at, item in enumerate(items) if tag_of(item) in _AFTER_THE_WORDS), len(items))
    return items[:end], items[end:]


def _opening_labels(items: list[Item]) -> int:
    count = 0
    for at, item in enumerate(items):
        if tag_of(item) in ("lab", "pos", "et"):
            count = at + 1
        elif not is_punctuation(item):
            break
    return count


def _spaced(items: list[Item]) -> list[Item]:
    """Without blanks before, and with one after."""
    items = list(items)
    if items and isinstance(items[0], str):
        items[0] = items[0].lstrip()
    if items and isinstance(items[-1], str):
        items[-1] = items[-1].rstrip()
    return [*items, " "] if any(not isinstance(item, str) or item for item in items) else []
