"""References rewritten so that they still lead where they did.

Before the merge each reference is tied to its target's id, which survives any renumbering. Afterwards, if its printed
address leads elsewhere, as little of the address is changed as will bring it back.
"""

from collections.abc import Collection

from lxml import etree

from dictionary_markup.entries.content import Item, content, set_content, tag_of
from dictionary_markup.entries.numbering import readings
from dictionary_markup.entries.parts import Element, plain_text
from dictionary_markup.integration.heading import add_after
from dictionary_markup.integration.pending import Log
from dictionary_markup.references.addresses import Address, read_addresses
from dictionary_markup.references.index import Listing
from dictionary_markup.references.linking import link
from dictionary_markup.references.matching import match_senses
from dictionary_markup.references.resolving import Resolution, Resolver, cited_word, relative_kind

_Place = tuple[Listing, tuple[str, ...]]


def is_starred(reference: Element) -> bool:
    """A star before a headword sends the reader to the Supplement and not to the dictionary."""
    return _text_before(reference).endswith("*") or plain_text(reference).startswith("*")


def follow(reference: Element, resolver: Resolver, touched: Collection[str], moved: Collection[str], log: Log) -> None:
    """`touched` holds the ids of entries whose address or senses may have changed, `moved` of what was renumbered."""
    wanted = tuple(reference.get("ref", "").split())
    kind = relative_kind(reference)
    if not wanted:
        _link_afresh(reference, resolver, moved, log)
    elif kind in ("prec", "next") or any(name.partition("-")[0] in touched for name in wanted):
        now = resolver.resolve(reference)
        if now != Resolution("resolved", wanted):
            if kind == "quot" or (not kind and _was_lemma(reference, resolver, wanted[0])):
                link(reference, now)
            else:
                _readdress(reference, resolver, wanted, log)


def _link_afresh(reference: Element, resolver: Resolver, moved: Collection[str], log: Log) -> None:
    renumbered = [name for name in reference.get("candidates", "").split() if name in moved]
    is_numbered = next(reference.iter("sn", "hom"), None) is not None
    if renumbered and is_numbered and reference.get("link") == "ambiguous":
        detail = f"the reference to {plain_text(reference)} is ambiguous, and {', '.join(renumbered)} was renumbered"
        log.note("pending", None, detail)
    elif link(reference, resolver.resolve(reference)).outcome == "resolved" and is_starred(reference):
        _remove_star(reference)


def _was_lemma(reference: Element, resolver: Resolver, name: str) -> bool:
    """Whether it led to a phrase within some other word's entry."""
    named = {resolver.index.listings[at].id for at in resolver.index.positions(cited_word(reference))}
    return name.partition("-")[0] not in named and not cited_word(reference).startswith("-")


def _readdress(reference: Element, resolver: Resolver, wanted: tuple[str, ...], log: Log) -> None:
    before = plain_text(reference)
    addresses = read_addresses(reference)
    found = [_place(resolver, name, address) for name, address in zip(wanted, addresses, strict=False)]
    places = [place for place, _ in filter(None, found)]
    if len(places) == len(addresses) == len(wanted):
        wanted = tuple(name for _, name in filter(None, found))
        if relative_kind(reference) in ("prec", "next") and not _leads_into(resolver, reference, places[0][0]):
            _name_headword(reference, places[0][0])
        for in_full in (False, True):
            _renumber(reference, places, in_full=in_full)
            if resolver.resolve(reference) == Resolution("resolved", wanted):
                break
        else:
            _single_out(reference, resolver, places[0][0])
    reference.set("ref", " ".join(wanted))
    if resolver.resolve(reference) != Resolution("resolved", wanted):
        log.note("pending", None, f"the reference to {before} is linked to {' '.join(wanted)}, but reads ambiguously")
    elif plain_text(reference) != before:
        log.note("done", None, f"the reference to {before} now reads {plain_text(reference)}")


def _place(resolver: Resolver, name: str, address: Address) -> tuple[_Place, str] | None:
    """Where an id now is. A reference to `2 a` that led to an undivided sense 2 goes on to its new `a`."""
    if (found := resolver.index.find(name)) is None:
        return None
    listing, sense = found
    path = sense.path if sense else ()
    if address.path and (not path or readings(address.path[-1])[0].level > readings(path[-1])[0].level):
        path += (
            address.path[-1:] if readings(address.path[-1])[0].place == 1 and address.path[-1].lower() != "i" else ()
        )
        name = next((listing.sense_id(each) for each in match_senses(listing.senses, path) if path), name)
    return (listing, path), name


def _leads_into(resolver: Resolver, reference: Element, listing: Listing) -> bool:
    return resolver.resolve_address(reference, Address()).ids == (listing.id,)


def _renumber(reference: Element, places: list[_Place], *, in_full: bool) -> None:
    # From the right, so that the offsets of the earlier addresses hold.
    for address, (listing, path) in reversed(list(zip(read_addresses(reference), places, strict=False))):
        if address.homonym_element is not None and listing.homonym:
            set_content(address.homonym_element, [listing.homonym])
        if (printed := address.printed_path) and path:
            keys = path if in_full else path[-printed.numbers :]
            if keys != address.path[-printed.numbers :]:
                text = plain_text(printed.element)
                set_content(printed.element, [text[: printed.start], " ".join(keys), text[printed.end :]])


def _name_headword(reference: Element, listing: Listing) -> None:
    """`prec.` becomes the headword, since a new entry has come between."""
    items = content(reference)
    start = next((at for at, item in enumerate(items) if tag_of(item) in ("pos", "hom", "sn")), len(items))
    if start == len(items) and plain_text(reference).endswith(".") and _ends_sentence(reference.tail or ""):
        reference.tail = "." + (reference.tail or "")
    reference.tag = "xra"
    reference.attrib.pop("to", "")
    set_content(reference, [_part("xlem", listing.headword), *[" "] * (start < len(items)), *items[start:]])


def _ends_sentence(following: str) -> bool:
    return not following.strip() or following.lstrip()[0].isupper()


def _single_out(reference: Element, resolver: Resolver, listing: Listing) -> None:
    """Add the part of speech, and then the homonym number, now that the headword alone is not enough."""
    for tag, text, space in (("pos", next(iter(listing.pos), ""), [" "]), ("hom", listing.homonym, [])):
        anchors = [*reference.findall("xlem"), *reference.findall("pos")]
        if text and anchors and reference.find(tag) is None and resolver.resolve(reference).outcome != "resolved":
            items: list[Item] = [*space, _part(tag, text)]
            add_after(anchors[-1], items)
            if plain_text(reference).endswith(".") and (reference.tail or "").startswith("."):
                reference.tail = (reference.tail or "")[1:]


def _part(tag: str, text: str) -> Element:
    part = etree.Element(tag)
    part.text = text
    return part


def _text_before(reference: Element) -> str:
    previous, parent = reference.getprevious(), reference.getparent()
    return (previous.tail if previous is not None else None if parent is None else parent.text) or ""


def _remove_star(reference: Element) -> None:
    previous, parent = reference.getprevious(), reference.getparent()
    if previous is not None:
        previous.tail = _text_before(reference).removesuffix("*")
    elif parent is not None:
        parent.text = _text_before(reference).removesuffix("*")
    for part in reference.iter("xra", "xlem"):
        part.text = part.text and part.text.removeprefix("*")
