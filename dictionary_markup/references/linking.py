"""Ids for entries and senses, and links for references, in two passes: one to index, one to resolve."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, cast

from dictionary_markup.entries.ids import identify
from dictionary_markup.entries.parts import Element, plain_text
from dictionary_markup.entries.reading import Rereadable, rereadable
from dictionary_markup.references.index import Index
from dictionary_markup.references.resolving import Outcome, Resolution, Resolver
from fst.errors import FileError
from fst.files.progress import progress
from fst.files.sources import Source

_CANDIDATES_IN_A_MESSAGE = 12


class Reference(NamedTuple):
    """One cross-reference and where it leads."""

    outcome: Outcome
    file: str
    line: int | None
    entry: str
    id: str
    """The sense that the reference stands in, or else its entry."""
    text: str
    reason: str
    targets: tuple[str, ...]
    candidates: tuple[str, ...]

    def message(self) -> str:
        """One line, with file and line first as a compiler would have them."""
        ids = self.targets or self.candidates
        listed = ", ".join(ids[:_CANDIDATES_IN_A_MESSAGE]) + ", …" * (len(ids) > _CANDIDATES_IN_A_MESSAGE)
        ending = listed if self.targets else self.reason + f"; candidates: {listed}" * bool(ids)
        return f"{self.file}:{self.line}: {self.outcome}: {self.entry} → {self.text}: {ending}"


def link_entries(
    source: Source, on_reference: Callable[[Reference], None] | None = None, *, encoding: str | None = None
) -> Iterator[Element]:
    """A dictionary's entries with ids and links. `on_reference` hears of every reference, resolved or not.

    A resolved `<xra>` or `<rxra>` gets `ref`; any other gets `link` and `candidates`. Only an index stays in memory.
    """
    with rereadable(source, encoding) as entries:
        index = read_index(entries)
        for position, entry in numbered_entries(entries, index, "Linking"):
            resolver = Resolver.at(index, entry, position)
            for reference in entry.iter("xra", "rxra"):
                resolution = link(reference, resolver.resolve(reference))
                if on_reference:
                    on_reference(_describe(reference, resolution, resolver, entries.name))
            yield entry


def read_index(entries: Rereadable) -> Index:
    def counted() -> Iterator[Element]:
        with progress("Indexing", unit="entries") as advance:
            for entry in entries:
                yield entry
                advance(1)

    return Index(counted())


def numbered_entries(entries: Rereadable, index: Index, activity: str) -> Iterator[tuple[int, Element]]:
    """The entries again, each with its position, and with the ids that the index has for it."""
    with progress(activity, len(index.listings), unit="entries") as advance:
        for position, entry in enumerate(entries):
            if position == len(index.listings):
                raise FileError(f"{entries.name}: error: the file changed while it was being read")
            identify(entry, index.listings[position].id)
            yield position, entry
            advance(1)


def link(reference: Element, resolution: Resolution) -> Resolution:
    """Write a resolution into a reference. A `ref` that an editor chose among the candidates stands."""
    chosen = tuple(reference.get("ref", "").split())
    if chosen and resolution.outcome != "resolved" and set(chosen) <= set(resolution.ids):
        resolution = Resolution("resolved", chosen)
    for name in ("ref", "link", "candidates"):
        reference.attrib.pop(name, "")
    if resolution.outcome == "resolved":
        reference.set("ref", " ".join(resolution.ids))
    else:
        reference.set("link", resolution.outcome)
        if resolution.ids:
            reference.set("candidates", " ".join(resolution.ids))
    return resolution


def _describe(reference: Element, resolution: Resolution, resolver: Resolver, file: str) -> Reference:
    holder = next(reference.iterancestors("sen"), resolver.entry)
    resolved = resolution.outcome == "resolved"
    return Reference(
        resolution.outcome,
        file,
        cast("int | None", reference.sourceline),
        resolver.listing.title,
        holder.get("id", ""),
        plain_text(reference),
        resolution.reason,
        resolution.ids if resolved else (),
        () if resolved else resolution.ids,
    )
