"""Anchors and links. A link is written as if the dictionary were one page, and redirected if it is split."""

import re
from collections.abc import Mapping
from html import escape

from dictionary_markup.entries.parts import Element

# Quotation marks in the entries' own text are escaped, so this matches our links alone. It captures the entry's id.
_LINK = re.compile(r'href="#([^"-]*)')
_CANDIDATES_SHOWN = 8


def anchor(element: Element) -> str:
    """An `id` attribute, if the element has an id."""
    name = element.get("id")
    return f' id="{escape(name)}"' if name else ""


def link_to_target(reference: Element, html: str) -> str:
    """A cross-reference's HTML as a link. An ambiguous one leads to its first candidate, a dangling one nowhere."""
    targets, candidates = reference.get("ref", "").split(), reference.get("candidates", "").split()
    if targets:
        return f'<a class="link" href="#{escape(targets[0])}">{html}</a>'
    listed = escape(", ".join(candidates[:_CANDIDATES_SHOWN]) + ", …" * (len(candidates) > _CANDIDATES_SHOWN))
    if reference.get("link") == "ambiguous" and candidates:
        return f'<a class="link ambiguous" href="#{escape(candidates[0])}" title="Ambiguous: {listed}">{html}</a>'
    return f'<span class="dangling" title="Not in this dictionary{listed and "; perhaps "}{listed}">{html}</span>'


def redirect(html: str, page_of_entry: Mapping[str, str], this_page: str) -> str:
    """Put the page's file name into each link that leaves this page."""

    def redirected(link: re.Match[str]) -> str:
        page = page_of_entry.get(link[1], this_page)
        return link[0] if page == this_page else f'href="{page}#{link[1]}'

    return _LINK.sub(redirected, html)
