"""What a Supplement's command asks for, as read by grammars/supplement/commands.inr."""

from functools import cache, lru_cache
from typing import NamedTuple

import fst
from dictionary_markup.entries.parts import Element, plain_text
from fst.files.locations import shipped_grammar


class Action(NamedTuple):
    verb: str
    arguments: tuple[str, ...] = ()


EXAMPLES, ADD = Action("examples"), Action("add")


def read_command(command: Element) -> tuple[Action, ...]:
    """The actions of a `<com>`; none if its wording is not understood."""
    return _read_wording(plain_text(command))


def only_introduces(command: Element) -> bool:
    """Whether a command just announces what follows it, as `Add:` and `(Examples.)` do."""
    actions = read_command(command)
    return bool(actions) and set(actions) <= {EXAMPLES, ADD}


def announces_first_examples(command: Element) -> bool:
    """`(Examples.)` may close a new definition, whereas `(Later examples.)` presumes an old one."""
    return read_command(command) == (EXAMPLES,) and plain_text(command).lstrip("([").startswith("Example")


@lru_cache(maxsize=1024)
def _read_wording(wording: str) -> tuple[Action, ...]:
    result = _machine().transduce(wording, on_error="stop")
    # Two readings differ only in whether a last full stop belongs to a word, and the shorter is the one wanted.
    if any(fault.kind != "ambiguous" for fault in result.errors):
        return ()
    lines = [line.split("\t") for line in result.output.splitlines()]
    return tuple(Action(verb, tuple(arguments)) for verb, *arguments in lines)


@cache
def _machine() -> "fst.Machine":
    return fst.compile_file(shipped_grammar("supplement/commands.inr"))
