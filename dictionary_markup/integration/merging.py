"""A Supplement merged into a dictionary, with no more in memory than indexes of their headwords.

The dictionary is indexed, and each entry of the Supplement is given its place. The two are then merged into a temporary
file, with every reference tied to its target. That file is read back with its own index, to bring the printed addresses
into line.
"""

import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import IO, BinaryIO, cast

from lxml import etree

from dictionary_markup.entries.content import content, set_content
from dictionary_markup.entries.ids import identify, sense_paths
from dictionary_markup.entries.parts import Element, sort_key
from dictionary_markup.entries.reading import Rereadable, read_entries, rereadable
from dictionary_markup.formats.writers import write_entries
from dictionary_markup.integration.actions import Original
from dictionary_markup.integration.amending import Amendment, defines, settle_commands
from dictionary_markup.integration.changes import Change
from dictionary_markup.integration.following import follow, is_starred
from dictionary_markup.integration.heading import set_homonym
from dictionary_markup.integration.pending import Log, stand_in_command
from dictionary_markup.integration.placing import Placer, Placing
from dictionary_markup.integration.wording import tag_further_commands
from dictionary_markup.references.addresses import read_addresses
from dictionary_markup.references.index import Index
from dictionary_markup.references.linking import link, numbered_entries, read_index
from dictionary_markup.references.resolving import Resolver, relative_kind
from fst.files.sources import Source


def integrate(
    dictionary: Source,
    supplement: Source,
    on_change: Callable[[Change], None] | None = None,
    *,
    encoding: str | None = None,
) -> Iterator[Element]:
    """The entries of the merged dictionary, with ids and links. `on_change` hears of all that is done or left pending.

    Entries and senses keep the ids that they have in the dictionary, whatever their numbers become.
    """
    report = on_change or (lambda change: None)
    with tempfile.NamedTemporaryFile(prefix="retag-") as file:
        touched, moved = _merge(dictionary, supplement, cast(BinaryIO, file), report, encoding)
        merged = Rereadable(file.name, "the merged dictionary", "utf-8")
        index = read_index(merged)
        for position, entry in numbered_entries(merged, index, "Linking"):
            resolver = Resolver.at(index, entry, position)
            for reference in list(entry.iter("xra", "rxra")):
                follow(reference, resolver, touched, moved, Log(resolver.listing, report))
            yield entry


def _merge(
    dictionary: Source, supplement: Source, sink: BinaryIO, report: Callable[[Change], None], encoding: str | None
) -> tuple[set[str], set[str]]:
    """Returns only what `follow` needs, so that the old index is freed before the new one is built."""
    with rereadable(dictionary, encoding) as originals, tempfile.TemporaryFile() as shelf:
        merger = _Merger(read_index(originals), shelf, report)
        merger.shelve(read_entries(supplement, encoding))
        write_entries(merger.merge(originals), sink)
    sink.flush()
    return merger.touched, merger.moved


class _Merger:
    def __init__(self, index: Index, shelf: IO[bytes], report: Callable[[Change], None]) -> None:
        self._index, self._shelf, self._report = index, shelf, report
        self._placer = Placer(index)
        self._placings: list[Placing] = []
        self._offsets = [0]
        self.touched: set[str] = set()
        self.moved: set[str] = set()

    def shelve(self, supplement: Iterable[Element]) -> None:
        """Place the Supplement's entries, and put them by in a file until their turn comes."""
        for entry in supplement:
            # Ids and links made for the Supplement alone mean nothing in the merged dictionary.
            etree.strip_attributes(entry, "id", "ref", "link", "candidates")
            tag_further_commands(entry)
            self._placings.append(self._placer.place(entry))
            self._offsets.append(self._offsets[-1] + self._shelf.write(etree.tostring(entry, encoding="utf-8")))

    def merge(self, originals: Rereadable) -> Iterator[Element]:
        homonyms = self._placer.homonyms(self._placings)
        due: dict[tuple[int, bool], list[int]] = defaultdict(list)
        for number, placing in enumerate(self._placings):
            due[placing.position, placing.amends].append(number)
        for position, entry in numbered_entries(originals, self._index, "Merging"):
            yield from self._new_entries(due.pop((position, False), []))
            resolver = Resolver.at(self._index, entry, position)
            for reference in entry.iter("xra", "rxra"):
                link(reference, resolver.resolve(reference))
            if numbers := due.pop((position, True), None):
                self._amend(Original(entry, resolver.listing), numbers)
            if position in homonyms:
                set_homonym(entry, homonyms[position])
                self.moved.update([resolver.listing.id, *(sense.get("id", "") for sense in entry.iter("sen"))])
                Log(resolver.listing, self._report).note("done", None, f"now homonym {homonyms[position]}")
            yield entry
        yield from self._new_entries(due.pop((len(self._index.listings), False), []))

    def _amend(self, original: Original, numbers: list[int]) -> None:
        entry, listing = original.entry, original.listing
        paths = dict(sense_paths(entry))
        for number in numbers:
            Amendment(original, self._fetch(number), Log(listing, self._report)).apply()
        identify(entry, listing.id)
        self.touched.add(listing.id)
        self.moved.update(sense.get("id", "") for sense, path in sense_paths(entry) if paths.get(sense, path) != path)

    def _new_entries(self, numbers: list[int]) -> Iterator[Element]:
        for number in sorted(numbers, key=lambda each: sort_key(self._placings[each].listing.headword)):
            listing, _, _, trouble = self._placings[number]
            entry, log = self._fetch(number), Log(listing, self._report)
            identify(entry, listing.id)
            entry.set("from", "supplement")
            self._touch_namesakes(listing.words)
            if trouble:
                _leave_whole(entry, log, trouble)
            else:
                log.note("done", None, "new entry")
                settle_commands(list(entry.iter("com")), log)
            yield entry

    def _touch_namesakes(self, words: tuple[str, ...]) -> None:
        for word in words:
            self.touched.update(self._index.listings[position].id for position in self._index.positions(word))
            self.touched.update(name.partition("-")[0] for name in self._index.lemma_ids(word))

    def _fetch(self, number: int) -> Element:
        """An entry of the Supplement, with its references tied to what they meant before the merge."""
        self._shelf.seek(self._offsets[number])
        entry = etree.fromstring(self._shelf.read(self._offsets[number + 1] - self._offsets[number]))
        placing = self._placings[number]
        before = self._placings[number - 1].listing if number else None
        after = self._placings[number + 1].listing if number + 1 < len(self._placings) else None
        resolver = Resolver(self._index, entry, placing.listing, before, after)
        new_paths = [path for sense, path in sense_paths(entry) if path and defines(sense)]
        for reference in entry.iter("xra", "rxra"):
            kind = relative_kind(reference)
            cited = [address.path for address in read_addresses(reference)]
            to_new_sense = kind == "sense" and any(path[-len(each) :] == each for path in new_paths for each in cited)
            if kind != "quot" and not to_new_sense and not is_starred(reference):
                resolution = resolver.resolve(reference)
                if resolution.outcome == "resolved":
                    link(reference, resolution)
        return entry


def _leave_whole(entry: Element, log: Log, reason: str) -> None:
    """An amendment with nothing to amend stays an entry of its own."""
    if next(entry.iter("com"), None) is None:
        holder = next(entry.iter("sen"), entry)
        set_content(holder, [stand_in_command(), " ", *content(holder)])
    for command in entry.iter("com"):
        log.leave(command, reason)
    entry.set("pending", "t")
