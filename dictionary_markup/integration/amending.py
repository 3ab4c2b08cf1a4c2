"""A Supplement's entry worked into the entry that it amends.

Each of its senses either names a sense of the original and gives commands for it, or is new.
"""

from collections.abc import Iterable
from typing import NamedTuple

from dictionary_markup.entries.content import Item, content, remove, tag_of
from dictionary_markup.entries.ids import sense_paths
from dictionary_markup.entries.numbering import Level
from dictionary_markup.entries.parts import STATUS_MARKS, Element, own, statuses
from dictionary_markup.integration.actions import Original, Target, carry_out, takes_words
from dictionary_markup.integration.changes import CannotDoError
from dictionary_markup.integration.examples import add_examples
from dictionary_markup.integration.heading import merge_heading, outside_senses
from dictionary_markup.integration.marks import is_marked, set_mark
from dictionary_markup.integration.pending import NOT_UNDERSTOOD, Log
from dictionary_markup.integration.prose import is_blank, says_already
from dictionary_markup.integration.renumbering import insert_sense, sense_numbers
from dictionary_markup.integration.wording import ADD, EXAMPLES, announces_first_examples, only_introduces, read_command


class _Step(NamedTuple):
    """A command and the words that follow it. The words that open a sense have no command."""

    command: Element | None
    words: list[Item]


def _steps(items: Iterable[Item]) -> list[_Step]:
    steps = [_Step(None, [])]
    for item in items:
        if not isinstance(item, str) and item.tag == "com":
            steps.append(_Step(item, []))
        elif tag_of(item) not in ("sen", "qbank"):
            steps[-1].words.append(item)
    return steps


def defines(sense: Element) -> bool:
    """Whether a Supplement's sense gives a definition, and no command but one that announces its examples."""
    opening, *rest = _steps(content(sense))
    plain_examples = all(command is not None and announces_first_examples(command) for command, _ in rest)
    return plain_examples and not is_blank([item for item in opening.words if tag_of(item) != "unparsed"])


def settle_commands(commands: Iterable[Element], log: Log) -> None:
    """Commands that came along inside new text: one that only announces it has done its work."""
    for command in commands:
        if only_introduces(command):
            remove(command)
        else:
            log.leave(command, "it stands within new text" if read_command(command) else NOT_UNDERSTOOD)


class Amendment:
    """Works one entry of the Supplement into the original, taking it apart as it goes."""

    def __init__(self, original: Original, supplement: Element, log: Log) -> None:
        self._original, self._supplement, self._log = original, supplement, log
        self._numbers = sense_numbers(supplement)
        self._paths = dict(sense_paths(supplement))

    def apply(self) -> None:
        entry, whole = self._original.entry, Target(self._original, None)
        earlier = set(entry.iter("com"))
        senses = list(own(self._supplement, "sen"))
        self._take_marks(self._supplement, entry)
        outside = list(outside_senses(self._supplement))
        opening, *steps = _steps(outside)
        if left := merge_heading(entry, opening.words, self._log):
            self._log.keep(whole.home(), None, left, "its heading has text that the original's lacks")
        self._take_steps(steps, [item for item in outside if not isinstance(item, str) and item.tag == "qbank"], whole)
        for sense in senses:
            self._take_sense(sense, whole)
        self._log.path = ()
        settle_commands([each for each in entry.iter("com") if each not in earlier and not statuses(each)], self._log)
        entry.set("amended", "t")

    def _take_marks(self, source: Element, scope: Element) -> None:
        for status in statuses(source):
            if not is_marked(scope, status):
                set_mark(scope, status, on=True)
                self._log.note("done", None, f"{STATUS_MARKS.get(status, status)} added")

    def _take_sense(self, sense: Element, parent: Target) -> None:
        path = self._log.path = self._paths[sense]
        numbered = self._numbers[sense].level != Level.UNNUMBERED
        try:
            if self._is_new(sense, self._original.senses(path) if numbered else [], numbered=numbered):
                self._add_sense(sense, parent, numbered=numbered)
                return
            target = Target(self._original, self._original.sense(path)) if numbered else parent
        except CannotDoError as error:
            self._log.keep_sense(parent.home(), sense, str(error))
            return
        children = list(own(sense, "sen"))
        self._take_marks(sense, target.scope)
        self._take_steps(_steps(content(sense)), sense.findall("qbank"), target)
        for child in children:
            self._take_sense(child, target)

    def _is_new(self, sense: Element, found: list[Element], *, numbered: bool) -> bool:
        steps = _steps(content(sense))
        if found or not numbered:
            points_at_it = len(found) == 1 and says_already(found[0], steps[0].words)
            amends_within = not all(map(announces_first_examples, sense.iter("com")))
            return (
                defines(sense)
                and not points_at_it
                and not amends_within
                and (numbered or len(sense.findall("sen")) == 0)
            )
        # "3. Add: A kite." and a bare "3." over "a." and "b." are new too, where there is no sense 3.
        has_words = not all(is_blank(step.words) for step in steps)
        opens_series = any(self._numbers[child].place == 1 and defines(child) for child in sense.findall("sen"))
        return (has_words or opens_series) and all(map(only_introduces, sense.findall("com")))

    def _add_sense(self, sense: Element, parent: Target, *, numbered: bool) -> None:
        if numbered:
            notes = ["new sense", *insert_sense(self._original.entry, parent.home(), sense, self._numbers[sense])]
        else:
            sense.tail, notes = None, ["new paragraph"]
            parent.home().append(sense)
        sense.set("from", "supplement")
        self._log.note("done", None, "; ".join(notes))

    def _take_steps(self, steps: list[_Step], banks: list[Element], target: Target) -> None:
        announcer, unknown = None, None
        for command, words in steps:
            if command is not None and not read_command(command):
                unknown = self._log.keep(target.home(), command, words, NOT_UNDERSTOOD)
                continue
            if command is not None and EXAMPLES in read_command(command):
                announcer = command
            self._take_step(command, words, target)
        if unknown is not None and announcer is None:
            # There is no telling what an unknown command wants done with the quotations after it.
            unknown.extend(banks)
        elif banks:
            self._take_examples(announcer, banks, target)
        elif announcer is not None and not _has_quotations_further_on(announcer):
            self._log.keep(target.home(), announcer, [], "no quotations follow the command")

    def _take_examples(self, command: Element | None, banks: list[Element], target: Target) -> None:
        try:
            sense = target.sense()
        except CannotDoError as error:
            self._log.keep(target.home(), command, [*banks], str(error))
            return
        count = sum(add_examples(sense, bank) for bank in banks)
        self._log.note("done", command, f"{count} quotation{'s' * (count != 1)} added")

    def _take_step(self, command: Element | None, words: list[Item], target: Target) -> None:
        if any(tag_of(item) == "unparsed" for item in words):
            self._log.keep(target.home(), command, words, "it has text that could not be converted")
            return
        asked = () if command is None else read_command(command)
        actions = [action for action in asked if action != EXAMPLES and not (action == ADD and is_blank(words))]
        if not any(map(takes_words, actions)):
            # Words that no action claims either point at the sense, by repeating some of its own, or add to it.
            words = [] if says_already(target.scope, words) else words
            actions += [ADD] * bool(words)
        reasons = []
        for action in actions:
            try:
                self._log.note("done", command, carry_out(action, target, words))
                words = [] if takes_words(action) else words
            except CannotDoError as error:
                reasons.append(str(error))
        if reasons:
            self._log.keep(target.home(), command, words, "; ".join(reasons))


def _has_quotations_further_on(command: Element) -> bool:
    """A command over sub-senses, or over senses in one paragraph, finds its quotations after the last of them."""
    for sense in command.iterancestors("sen"):
        following = sense.getnext()
        return next(sense.iter("quot"), None) is not None or (following is not None and not following.get("para"))
    return False
