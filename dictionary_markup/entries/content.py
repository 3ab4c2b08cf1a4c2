"""An element's content as one list of text and children, which is easier to cut and join than lxml's tails."""

from collections.abc import Iterable
from typing import TypeAlias

from dictionary_markup.entries.parts import Element, plain_text

Item: TypeAlias = str | Element


def content(element: Element) -> list[Item]:
    items: list[Item] = [element.text] if element.text else []
    for child in element:
        items.append(child)
        if child.tail:
            items.append(child.tail)
    return items


def set_content(element: Element, items: Iterable[Item]) -> None:
    """Children that stood elsewhere are moved here."""
    items = list(items)
    element.text = None
    del element[:]
    last: Element | None = None
    for item in items:
        if not isinstance(item, str):
            item.tail = None
            element.append(item)
            last = item
        elif last is None:
            element.text = (element.text or "") + item
        else:
            last.tail = (last.tail or "") + item


def remove(element: Element) -> None:
    """Take an element out, and leave the text that follows it."""
    if (parent := element.getparent()) is not None:
        set_content(parent, [item for item in content(parent) if item is not element])


def tag_of(item: Item) -> str:
    """The tag of an element; "" for text and comments."""
    return "" if isinstance(item, str) or not isinstance(item.tag, str) else item.tag


def text_of(items: Iterable[Item]) -> str:
    texts = [item if isinstance(item, str) else plain_text(item) if tag_of(item) else "" for item in items]
    return " ".join("".join(texts).split())


def is_punctuation(item: Item) -> bool:
    return isinstance(item, str) and not any(map(str.isalnum, item))
