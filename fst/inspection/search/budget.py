"""A bound on the work of a search, since the questions asked here can take time exponential in a grammar's size."""

from collections.abc import Iterator
from contextlib import suppress
from typing import TypeVar

from fst.errors import LimitError

DEFAULT_BUDGET = 3_000_000
Example = TypeVar("Example")


class Budget:
    """Counts the states that a search stores. One takes a few hundred bytes."""

    def __init__(self, question: str, limit: int = DEFAULT_BUDGET) -> None:
        """`question` completes "gave up ..." in the error."""
        self.question = question
        self.limit = limit
        self.spent = 0

    def spend(self, states: int = 1) -> None:
        self.spent += states
        if self.spent > self.limit:
            raise LimitError(
                f"error: gave up {self.question} after {self.limit:,} search states; "
                "raise the limit with --budget, or try a smaller part with --rule"
            )


def while_affordable(further_examples: Iterator[Example]) -> Iterator[Example]:
    """For a search that only adds to an answer already found."""
    with suppress(LimitError):
        yield from further_examples
