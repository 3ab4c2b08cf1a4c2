"""What a Supplement's command asks for, as read by grammars/supplement/commands.inr."""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from lxml import etree

import fst
from dictionary_markup.entries.content import Item, content, set_content
from dictionary_markup.entries.parts import Element, plain_text
from fst.files.locations import shipped_grammar


class Action(NamedTuple):
    verb: str
    arguments: tuple[str, ...] = ()


_LONGEST_UNTAGGED_COMMAND = 80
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


def tag_further_commands(entry: Element) -> None:
    """A converter tags the command that opens a sense. Find any more among the sentences that follow it."""
    for sense in list(entry.iter("sen")):
        if sense.find("com") is not None:
            items = [new for item in content(sense) for new in (_tagged(item) if isinstance(item, str) else [item])]
            set_content(sense, items)


def _tagged(text: str) -> Iterator[Item]:
    done = 0
    for start, character in enumerate(text):
        if start < done or not character.isupper() or text[max(done, start - 3) : start].rstrip()[-1:] not in ".":
            continue
        limit = min(start + _LONGEST_UNTAGGED_COMMAND, len(text))
        ends = [end for end in range(limit, start, -1) if text[end - 1] in ".:" and not text[end : end + 1].strip()]
        if end := next((end for end in ends if _read_wording(" ".join(text[start:end].split()))), 0):
            command = etree.Element("com")
            command.text = text[start:end]
            yield from (text[done:start], command)
            done = end
    yield text[done:]


@lru_cache(maxsize=1024)
def _read_wording(wording: str) -> tuple[Action, ...]:
    result = _machine().transduce(wording, on_error="stop")
    if result.errors:
        return ()
    lines = [line.split("\t") for line in result.output.splitlines()]
    return tuple(Action(verb, tuple(arguments)) for verb, *arguments in lines)


@cache
def _machine() -> "fst.Machine":
    return fst.compile_file(shipped_grammar("supplement/commands.inr"))
