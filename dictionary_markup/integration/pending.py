"""What cannot be carried out is kept: in a paragraph marked `pending`, as near as can be to where it was meant for."""

import copy
from collections.abc import Callable
from typing import Literal

from lxml import etree

from dictionary_markup.entries.content import Item, content, set_content
from dictionary_markup.entries.parts import STATUS_MARKS, Element, plain_text, statuses
from dictionary_markup.integration.changes import Change
from dictionary_markup.references.index import Listing

NOT_UNDERSTOOD = "the wording is not understood"
_PENDING = {"para": "t", "from": "supplement", "pending": "t"}


class Log:
    """Reports what happens to one entry. `path` is the sense being worked on."""

    def __init__(self, listing: Listing, on_change: Callable[[Change], None]) -> None:
        self._listing, self._on_change = listing, on_change
        self.path: tuple[str, ...] = ()

    def note(self, outcome: Literal["done", "pending"], command: Element | None, detail: str) -> None:
        wording = "" if command is None else plain_text(command)
        self._on_change(Change(outcome, self._listing.title, self._listing.id, " ".join(self.path), wording, detail))

    def leave(self, command: Element, reason: str) -> None:
        """Mark a command as pending where it stands."""
        command.set("status", "pending")
        command.set("reason", reason)
        self.note("pending", command, reason)

    def keep(self, home: Element, command: Element | None, items: list[Item], reason: str) -> Element:
        """Put a command and what goes with it in a new paragraph at the end of `home`, and return that."""
        mark = stand_in_command() if command is None else copy.copy(command)
        paragraph = etree.SubElement(home, "sen", _PENDING)
        spaced = not items or (isinstance(items[0], str) and items[0][:1].isspace())
        set_content(paragraph, [mark, *([] if spaced else [" "]), *items])
        self.leave(mark, reason)
        return paragraph

    def keep_sense(self, home: Element, sense: Element, reason: str) -> None:
        """Keep a whole sense. Its numbers become text, so that no reference can lead to it."""
        for each in sense.iter("sen"):
            marks = "".join(STATUS_MARKS.get(status, "") for status in statuses(each))
            above = [f"{key}." for key in self.path[:-1]] if each is sense else []
            printed = " ".join([*above, marks + each.get("lit", "")]).strip()
            each.attrib.pop("lit", "")
            each.attrib.pop("status", "")
            if printed:
                number = etree.Element("B")
                number.text = printed
                set_content(each, [number, " ", *content(each)])
        if next(sense.iter("com"), None) is None:
            set_content(sense, [stand_in_command(), " ", *content(sense)])
        for command in sense.iter("com"):
            self.leave(command, reason)
        sense.attrib.update(list(_PENDING.items()))
        sense.tail = None
        home.append(sense)


def stand_in_command() -> Element:
    """Something to mark, for matter that came with no command."""
    command = etree.Element("com")
    command.text = "From the Supplement:"
    return command
