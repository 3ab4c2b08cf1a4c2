"""Entries gathered into leaves, and leaves into pages.

A leaf is about a screenful, with guide words and columns of its own, so that the reader never scrolls back up to the
next column. A page is one HTML file. The leaves wait in a temporary file until every entry's page is known.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import IO, NamedTuple

from dictionary_markup.entries.parts import Element, entry_title, headwords

_LEAF_CHARACTERS = 4500
# Beyond this much text a browser takes more than a moment to set the columns.
PAGE_CHARACTERS = 600_000


class Listing(NamedTuple):
    """What the search knows of an entry."""

    id: str
    title: str
    headwords: list[str]


@dataclass
class Leaf:
    first: str
    last: str
    offset: int
    size: int = 0
    characters: int = 0


@dataclass
class Page:
    number: int
    leaves: list[Leaf] = field(default_factory=list)
    listings: list[Listing] = field(default_factory=list)
    characters: int = 0
    troubles: int = 0

    @property
    def name(self) -> str:
        return f"{self.number:04}.html"

    @property
    def range(self) -> str:
        return f"{self.leaves[0].first} – {self.leaves[-1].last}" if self.leaves else ""


def paginate(
    entries: Iterable[Element], render: Callable[[Element], str], spool: IO[bytes], is_full: Callable[[Page], bool]
) -> list[Page]:
    """Render the entries into `spool`, and say where each leaf lies in it. There is always at least one page."""
    pages = [Page(1)]
    for entry in entries:
        if is_full(pages[-1]):
            pages.append(Page(len(pages) + 1))
        page = pages[-1]
        words = headwords(entry)
        word = words[0] if words else ""
        if not page.leaves or page.leaves[-1].characters >= _LEAF_CHARACTERS:
            page.leaves.append(Leaf(word, word, spool.tell()))
        leaf = page.leaves[-1]
        characters = sum(map(len, entry.itertext()))
        leaf.first, leaf.last = leaf.first or word, word or leaf.last
        leaf.size += spool.write(render(entry).encode())
        leaf.characters += characters
        page.characters += characters
        page.troubles += sum(map(_needs_attention, entry.iter("unparsed", "com")))
        page.listings.append(Listing(entry.get("id", ""), entry_title(entry), words))
    return pages


def read_leaves(page: Page, spool: IO[bytes]) -> Iterator[tuple[Leaf, str]]:
    """Each leaf of a page with its HTML."""
    for leaf in page.leaves:
        spool.seek(leaf.offset)
        yield leaf, spool.read(leaf.size).decode()


def _needs_attention(element: Element) -> bool:
    return element.tag == "unparsed" or element.get("status") == "pending"
