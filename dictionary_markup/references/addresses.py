"""The addresses that a reference holds: `keel sb.1 and 2` has two, and so has `senses 2 b, c`."""

from collections.abc import Iterator
from typing import NamedTuple

from dictionary_markup.entries.numbering import Level, number_key, read_numbers, readings, split_numbers
from dictionary_markup.entries.parts import Element, plain_text


class PrintedPath(NamedTuple):
    """Where in an `<sn>` the numbers of one address stand, so that they can be rewritten."""

    element: Element
    start: int
    end: int
    numbers: int


class Address(NamedTuple):
    pos: str = ""
    homonym: str = ""
    path: tuple[str, ...] = ()
    homonym_element: Element | None = None
    printed_path: PrintedPath | None = None


def read_addresses(reference: Element) -> list[Address]:
    """A part that comes a second time starts a new address, which keeps the parts above it. There is at least one."""
    addresses = [Address()]
    for part in reference.iter("pos", "hom", "sn"):
        last = addresses[-1]
        if part.tag == "pos":
            address = Address(plain_text(part)) if last.pos or last.path else last._replace(pos=plain_text(part))
            _put(addresses, address, as_new=bool(last.pos or last.path))
        elif part.tag == "hom":
            address = Address(last.pos, plain_text(part), homonym_element=part)
            _put(addresses, address, as_new=bool(last.homonym or last.path))
        else:
            for keys, printed in _paths(part):
                last = addresses[-1]
                address = last._replace(path=_continued(last.path, keys), printed_path=printed)
                _put(addresses, address, as_new=bool(last.path))
    return addresses


def _put(addresses: list[Address], address: Address, *, as_new: bool) -> None:
    if as_new:
        addresses.append(address)
    else:
        addresses[-1] = address


def _paths(element: Element) -> Iterator[tuple[tuple[str, ...], PrintedPath]]:
    """The paths in one `<sn>`. A number that is no deeper than the one before starts another, as in `1–3`."""
    text = plain_text(element)
    printed = [number.rstrip(".") for number in split_numbers(text)]
    printed = [number for number in printed if readings(number)[0].place]
    keys: list[str] = []
    start = end = 0
    level = Level.UNNUMBERED
    for each, number in zip(printed, read_numbers(printed), strict=True):
        at = max(text.find(each, end), end)
        if keys and number.level <= level:
            yield tuple(keys), PrintedPath(element, start, end, len(keys))
            keys = []
        if not keys:
            start = at
        keys.append(number_key(each))
        end, level = at + len(each), number.level
    if keys:
        yield tuple(keys), PrintedPath(element, start, end, len(keys))


def _continued(previous: tuple[str, ...], keys: tuple[str, ...]) -> tuple[str, ...]:
    """After `2 b`, a bare `c` is `2 c`."""
    level = readings(keys[0])[0].level
    above = tuple(key for key in previous if readings(key)[0].level < level)
    return above + keys if len(above) < len(previous) else keys
