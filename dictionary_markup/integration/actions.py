"""One action of a command, carried out on an entry."""

from typing import NamedTuple

from lxml import etree

from dictionary_markup.entries.content import Item, content, is_punctuation, tag_of
from dictionary_markup.entries.parts import STATUS_MARKS, Element, own
from dictionary_markup.integration.changes import CannotDoError
from dictionary_markup.integration.marks import remove_mark, restrict_mark
from dictionary_markup.integration.prose import (
    add_words,
    correct_words,
    heading_part,
    is_blank,
    remove_label,
    substitute_words,
)
from dictionary_markup.integration.wording import Action
from dictionary_markup.references.addresses import read_addresses
from dictionary_markup.references.index import Listing
from dictionary_markup.references.matching import match_senses

_TAGS = {"etymology": "etym", "forms": "vfl"}


class Original:
    """An entry whose senses are found by the numbers they had before any was added, as the Supplement cites them."""

    def __init__(self, entry: Element, listing: Listing) -> None:
        self.entry, self.listing = entry, listing
        self._senses = {sense.get("id"): sense for sense in entry.iter("sen")}
        self._tops = list(own(entry, "sen"))

    def senses(self, path: tuple[str, ...]) -> list[Element]:
        return [self._senses[self.listing.sense_id(sense)] for sense in match_senses(self.listing.senses, path)]

    def sense(self, path: tuple[str, ...]) -> Element:
        found = self.senses(path)
        if len(found) != 1:
            raise CannotDoError(f"the entry has {len(found) or 'no'} sense{'s' * bool(found)} {' '.join(path)}")
        return found[0]

    def only_sense(self) -> Element:
        """The sense meant by a command that names none."""
        if not self._tops:
            self._tops.append(etree.SubElement(self.signification(), "sen"))
        first = self._tops[0]
        is_heading = first.find("qbank") is None and any(sense.get("lit") for sense in first.findall("sen"))
        if is_heading or (first.get("lit") and any(sense.get("lit") for sense in self._tops[1:])):
            raise CannotDoError("the entry has several senses, and none is named")
        return first

    def signification(self) -> Element:
        found = self.entry.find("signif")
        return etree.SubElement(self.entry, "signif") if found is None else found


class Target(NamedTuple):
    """What a Supplement's sense speaks of: a numbered sense, or else the whole entry."""

    original: Original
    named: Element | None

    @property
    def scope(self) -> Element:
        return self.original.entry if self.named is None else self.named

    def sense(self) -> Element:
        return self.original.only_sense() if self.named is None else self.named

    def home(self) -> Element:
        """Where new senses and pending paragraphs go."""
        return self.original.signification() if self.named is None else self.named


def takes_words(action: Action) -> bool:
    return action.verb in ("add", "substitute")


def carry_out(action: Action, target: Target, words: list[Item]) -> str:
    """Do it and say what was done, or raise `CannotDoError`. `words` follow the command."""
    entry = target.original.entry
    match action.verb, action.arguments:
        case ("add" | "substitute", _) if is_blank(words):
            raise CannotDoError("no text follows the command")
        case ("add", arguments):
            part = arguments[0] if arguments else "definition"
            add_words(_part(target, part), _without_brackets(words, part))
            return f"added to the {part}"
        case ("substitute", (part,)):
            return f"the {part} was: {substitute_words(_part(target, part), _without_brackets(words, part))}"
        case ("unmark", (status,)):
            remove_mark(target.scope, status)
            return f"{STATUS_MARKS[status]} deleted"
        case ("unlabel", (label,)):
            if label.lower() == "obs":
                remove_mark(target.scope, "obs")
            elif not remove_label(target.scope, label) and not remove_label(target.sense(), label):
                raise CannotDoError(f"there is no label {label} to delete")
            return f"label {label} deleted"
        case ("restrict", (status, numbers)):
            restrict_mark(entry, status, [target.original.sense(path) for path in _paths(numbers)])
            return f"{STATUS_MARKS[status]} now marks only {numbers}"
        case ("replace", (part, old, new)) | ("exchange", (part, new, old)):
            correct_words(_scopes(target, part), old, new)
            return f"‘{old}’ is now ‘{new}’" if new else f"‘{old}’ deleted"
    raise CannotDoError(f"`{action.verb}` is not an action that can be carried out")


def _part(target: Target, part: str) -> Element:
    if part == "definition":
        return target.sense()
    subordinate = next(own(target.named, "et"), None) if part == "etymology" and target.named is not None else None
    return heading_part(target.original.entry, _TAGS[part]) if subordinate is None else subordinate


def _scopes(target: Target, part: str) -> list[Element]:
    if part == "any":
        return [target.scope]
    if part == "definition":
        return list(own(target.scope, "signif")) or [target.scope]
    subordinate = list(own(target.scope, "et")) if part == "etymology" else []
    return [*subordinate, *own(target.original.entry, _TAGS[part])]


def _without_brackets(words: list[Item], part: str) -> list[Item]:
    """A new etymology comes in brackets of its own, which the one it joins has already."""
    meant = [item for item in words if not is_punctuation(item)]
    if part == "etymology" and len(meant) == 1 and not isinstance(meant[0], str) and tag_of(meant[0]) in ("et", "etym"):
        return content(meant[0])
    return words


def _paths(numbers: str) -> list[tuple[str, ...]]:
    reference = etree.Element("rxra")
    etree.SubElement(reference, "sn").text = numbers
    return [address.path for address in read_addresses(reference)]
