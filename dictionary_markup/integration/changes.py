"""What an integration did, and what it left for a lexicographer."""

from typing import Literal, NamedTuple


class Change(NamedTuple):
    """One thing that was `done`, or is `pending` because it could not be."""

    outcome: Literal["done", "pending"]
    entry: str
    id: str
    """The entry's id in the merged dictionary."""
    sense: str
    """The sense's number as the Supplement gives it."""
    command: str
    detail: str

    def message(self) -> str:
        place = f"{self.entry}, sense {self.sense}" if self.sense else self.entry
        return ": ".join(filter(None, (self.outcome, place, self.command and f"“{self.command}”", self.detail)))


class CannotDoError(Exception):
    """An action does not fit the entry. The message says why, and nothing has been changed."""
