"""Which entry each entry of a Supplement amends, or where among the entries it is to go."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from dictionary_markup.entries.ids import id_stem, sense_paths
from dictionary_markup.entries.parts import Element, heading_parts, headwords, own, sort_key
from dictionary_markup.integration.amending import defines
from dictionary_markup.integration.renumbering import sense_numbers
from dictionary_markup.integration.wording import announces_first_examples, read_command
from dictionary_markup.references.index import Index, Listing
from dictionary_markup.references.matching import match_entries, match_senses


class Placing(NamedTuple):
    listing: Listing
    """That of the entry amended, or of the new entry."""
    position: int
    """That of the entry amended, or of the entry before which the new one goes."""
    amends: bool
    trouble: str = ""
    """Why an entry that was meant as an amendment is going in as a new one."""


class Placer:
    def __init__(self, index: Index) -> None:
        self._index = index
        keys = [sort_key(listing.headword) for listing in index.listings]
        self._in_order = _longest_ordered_run(keys)
        self._keys = [keys[position] for position in self._in_order]

    def place(self, entry: Element) -> Placing:
        words, (pos, homonym) = headwords(entry), heading_parts(entry)
        word = next(iter(words), "")
        namesakes = self._index.positions(word) if word else []
        fitting = self._fitting(namesakes, pos, homonym)
        trouble = ""
        if _amends(entry, has_original=bool(fitting)):
            fitting = self._having_senses(fitting, entry) if len(fitting) > 1 else fitting
            if len(fitting) == 1:
                return Placing(self._index.listings[fitting[0]], fitting[0], True)
            ids = ", ".join(self._index.listings[position].id for position in fitting or namesakes)
            trouble = "several entries fit it" if fitting else "the dictionary has no such entry"
            trouble += f"; candidates: {ids}" * bool(ids)
        listing = Listing(self._index.names.fresh(id_stem(word, pos, homonym)), tuple(words), pos, homonym, ())
        return Placing(listing, self._position(listing, namesakes), False, trouble)

    def homonyms(self, placings: Sequence[Placing]) -> dict[int, str]:
        """New numbers, by position, for the entries that must make room for numbered newcomers."""
        taken: dict[tuple[int, ...], set[int]] = defaultdict(set)
        for listing, _, amends, trouble in placings:
            if not amends and not trouble and _number(listing):
                taken[tuple(self._same_class(listing))].add(_number(listing))
        renumbered = {}
        for positions, numbers in taken.items():
            number = 0
            for position in sorted(positions, key=lambda each: _number(self._index.listings[each])):
                old = self._index.listings[position]
                number = max(number + 1, _number(old))
                while number in numbers:
                    number += 1
                if str(number) != old.homonym:
                    renumbered[position] = str(number)
        return renumbered

    def _fitting(self, positions: list[int], pos: tuple[str, ...], homonym: str) -> list[int]:
        listings = [self._index.listings[position] for position in positions]
        found = match_entries(listings, next(iter(pos), ""), homonym)
        # A Supplement repeats the original's heading, so of several the one printed alike is meant.
        found = [each for each in found if (each.pos, each.homonym) == (pos, homonym)] or found
        return [position for position, listing in zip(positions, listings, strict=True) if listing in found]

    def _having_senses(self, positions: list[int], entry: Element) -> list[int]:
        cited = [path for sense, path in sense_paths(entry) if path and sense.find("com") is not None]
        senses = {position: self._index.listings[position].senses for position in positions}
        return [each for each in positions if all(match_senses(senses[each], path) for path in cited)] or positions

    def _same_class(self, new: Listing) -> list[int]:
        """The entries that share a new entry's run of homonym numbers."""
        positions = self._index.positions(new.headword)
        found = match_entries([self._index.listings[position] for position in positions], (*new.pos, "sb.")[0], "")
        return [position for position in positions if self._index.listings[position] in found]

    def _position(self, new: Listing, namesakes: list[int]) -> int:
        key = sort_key(new.headword)
        filed_here = {position for position in namesakes if sort_key(self._index.listings[position].headword) == key}
        same_class = [position for position in self._same_class(new) if position in filed_here]
        if _number(new):
            for position in same_class:
                if max(_number(self._index.listings[position]), 1) >= _number(new):
                    return position
        if filed_here:
            return max(same_class or filed_here) + 1
        after = bisect_right(self._keys, key)
        return self._in_order[after] if after < len(self._keys) else len(self._index.listings)


def _number(listing: Listing) -> int:
    return int(listing.homonym) if listing.homonym.isdecimal() and len(listing.homonym) < 9 else 0


def _amends(entry: Element, *, has_original: bool) -> bool:
    """An entry stands on its own if it gives no command and defines its word from the first sense on."""
    commands = [command for command in entry.iter("com") if not announces_first_examples(command)]
    senses = list(own(entry, "sen"))
    opening = senses[0] if senses else None
    numbers = sense_numbers(entry)
    while opening is not None and numbers[opening].place <= 1 and not defines(opening):
        opening = opening.find("sen")
    from_the_start = opening is not None and numbers[opening].place <= 1
    if commands:
        # In a full entry for a new word, a sentence that only looks like a command does not make it an amendment.
        return has_original or not from_the_start or any(map(read_command, commands))
    return not from_the_start and (has_original or any(numbers[sense].place > 1 for sense in senses[:1]))


def _longest_ordered_run(keys: Sequence[str]) -> list[int]:
    """The positions of as many keys as are in order. A dictionary has strays, which would mislead a binary search."""
    ends: list[int] = []
    before = []
    for position, key in enumerate(keys):
        length = bisect_right(ends, key, key=keys.__getitem__)
        before.append(ends[length - 1] if length else -1)
        ends[length : length + 1] = [position]
    run = ends[-1:]
    while run and before[run[-1]] >= 0:
        run.append(before[run[-1]])
    return run[::-1]
