"""Where one reference leads.

It is resolved when each of its addresses picks exactly one place. It is ambiguous when the headword is there but the
address picks several places, or none of them; and dangling when there is no such headword. Nothing is guessed.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Literal, NamedTuple

from dictionary_markup.entries.dates import quotation_date, read_date
from dictionary_markup.entries.ids import sense_paths
from dictionary_markup.entries.parts import Element, bare_word, own, own_texts, plain_text
from dictionary_markup.references.addresses import Address, read_addresses
from dictionary_markup.references.index import Index, Listing
from dictionary_markup.references.matching import match_entries, match_senses

Outcome = Literal["resolved", "ambiguous", "dangling"]
_LONGEST_REPLACED_ENDING = 4


class Resolution(NamedTuple):
    outcome: Outcome
    ids: tuple[str, ...]
    """The target of each address in turn if resolved, else the candidates."""
    reason: str = ""


class Resolver:
    """Resolves the references of one entry, which has been through `identify`."""

    def __init__(
        self, index: Index, entry: Element, listing: Listing, before: Listing | None, after: Listing | None
    ) -> None:
        self.index, self.entry, self.listing = index, entry, listing
        self._neighbours = {"prec": before, "next": after}

    @classmethod
    def at(cls, index: Index, entry: Element, position: int) -> "Resolver":
        before = index.listings[position - 1] if position else None
        after = index.listings[position + 1] if position + 1 < len(index.listings) else None
        return cls(index, entry, index.listings[position], before, after)

    def resolve(self, reference: Element) -> Resolution:
        kind = relative_kind(reference)
        if kind == "quot" and _cited_before(reference) is None:
            return _combined([self._quotations(reference, date) for date in own_texts(reference, "sn") or [""]])
        addresses = [Address()] if kind == "quot" else read_addresses(reference)
        return _combined([self.resolve_address(reference, address) for address in addresses])

    def resolve_address(self, reference: Element, address: Address) -> Resolution:
        kind = relative_kind(reference)
        if kind in self._neighbours:
            if (neighbour := self._neighbours[kind]) is None:
                return Resolution("dangling", (), f"no entry comes {'after' if kind == 'next' else 'before'} this one")
            return _senses_of([neighbour], address)
        if not kind:
            return self._headword(reference, address)
        if (cited := _cited_before(reference)) is not None:
            return self._headword(cited, read_addresses(cited)[-1]._replace(path=address.path))
        near = next((self._paths[sense] for sense in reference.iterancestors("sen") if sense in self._paths), ())
        if not address.path:
            return Resolution("dangling", (), "it gives no sense number")
        if senses := match_senses(self.listing.senses, address.path, near=near):
            return _one_of([self.listing.sense_id(sense) for sense in senses], "several senses have that number")
        return Resolution("dangling", (self.listing.id,), f"this entry has no sense {' '.join(address.path)}")

    @cached_property
    def _paths(self) -> dict[Element, tuple[str, ...]]:
        return dict(sense_paths(self.entry))

    def _headword(self, reference: Element, address: Address) -> Resolution:
        word = self._cited_word(reference)
        listings = [self.index.listings[at] for at in self.index.positions(word)]
        if not listings:
            if lemmas := self.index.lemma_ids(word):
                return _one_of(lemmas, "it is no headword, and several senses define it")
            others = tuple(name for name in self.index.suggestions(word) if name != self.listing.id)
            return Resolution("dangling", others, "no such headword")
        found = match_entries(listings, address.pos, address.homonym)
        if not found:
            wanted = " ".join(filter(None, (address.pos, address.homonym and f"homonym {address.homonym}")))
            return Resolution("ambiguous", tuple(each.id for each in listings), f"no entry for it is {wanted}")
        if not address.path:
            # An entry does not send its reader to itself.
            found = [each for each in found if each.id != self.listing.id] or found
        return _senses_of(found, address)

    def _cited_word(self, reference: Element) -> str:
        """The headword, completed if it is only an ending of the one before: `Bound, -en`."""
        word = cited_word(reference)
        previous = _adjoining_reference(reference)
        if word.startswith("-") and previous is not None and (previous.tail or "").strip() == ",":
            while cited_word(previous).startswith("-") and (earlier := _adjoining_reference(previous)) is not None:
                previous = earlier
            stem = cited_word(previous)
            cuts = range(min(_LONGEST_REPLACED_ENDING + 1, len(stem) - 1)) if not stem.startswith("-") else ()
            completed = (stem[: len(stem) - cut] + word[1:] for cut in cuts)
            # Elsewhere it may be a suffix after all, but a cross-reference entry never cites one so.
            otherwise = stem + word[1:] if cuts and self.entry.get("xref") else word
            return next(filter(self.index.positions, completed), otherwise)
        return word

    def _quotations(self, reference: Element, printed: str) -> Resolution:
        """Those of that date, or all if none is given, in the nearest enclosing sense that has any."""
        date = read_date(printed)
        for scope in [*reference.iterancestors("sen"), self.entry]:
            near = list(own(scope, "quot")) if scope is not self.entry else []
            for found in (near, list(scope.iter("quot"))):
                if printed:
                    dated = [(each, quotation_date(each)) for each in found]
                    found = [each for each, its in dated if date and its == date] or [
                        each for each, its in dated if date and its and its.first == date.first
                    ]
                if ids := [each.get("id", "") for each in found]:
                    if plain_text(reference).lower().startswith("quots"):
                        return Resolution("resolved", tuple(ids))
                    return _one_of(ids, "several quotations fit")
        return Resolution("dangling", (), f"this entry has no quotation{f' of {printed}' * bool(printed)}")


def relative_kind(reference: Element) -> str:
    """`next`, `prec`, `sense` or `quot`; "" for a reference that names its headword."""
    return reference.get("to", "sense") if reference.tag == "rxra" else ""


def cited_word(reference: Element) -> str:
    return bare_word(next(iter(own_texts(reference, "xlem")), ""))


def _adjoining_reference(reference: Element) -> Element | None:
    previous = reference.getprevious()
    adjoins = previous is not None and previous.tag == "xra" and not (previous.tail or "").strip(" ,\n")
    return previous if adjoins else None


def _cited_before(reference: Element) -> Element | None:
    """In `see Keel, sense 2`, the sense is one of Keel's."""
    previous = _adjoining_reference(reference)
    return previous if previous is not None and previous.find("sn") is None else None


def _senses_of(listings: Sequence[Listing], address: Address) -> Resolution:
    if not address.path:
        return _one_of([listing.id for listing in listings], "several entries fit")
    ids = [
        listing.sense_id(sense)
        for listing in listings
        for sense in match_senses(listing.senses, address.path, pos=address.pos)
    ]
    if ids:
        return _one_of(ids, "several senses fit")
    nearest = _senses_of(listings, address._replace(path=address.path[:-1]))
    return Resolution("ambiguous", nearest.ids, f"it has no sense {' '.join(address.path)}")


def _one_of(ids: Sequence[str], reason: str) -> Resolution:
    return Resolution("resolved", tuple(ids)) if len(ids) == 1 else Resolution("ambiguous", tuple(ids), reason)


def _combined(parts: Sequence[Resolution]) -> Resolution:
    ids = tuple(name for part in parts for name in part.ids)
    failed = next((part for part in parts if part.outcome != "resolved"), None)
    return failed._replace(ids=tuple(dict.fromkeys(ids))) if failed else Resolution("resolved", ids)
