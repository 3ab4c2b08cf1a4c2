"""A new sense put in its place, and the senses after it renumbered."""

from collections.abc import Iterator

from lxml import etree

from dictionary_markup.entries.content import content, set_content
from dictionary_markup.entries.numbering import (
    Level,
    Number,
    number_key,
    print_number,
    read_numbers,
    readings,
    split_numbers,
)
from dictionary_markup.entries.parts import Element, own
from dictionary_markup.integration.changes import CannotDoError

_BRANCHES = (Level.UNNUMBERED, Level.CAPITAL, Level.ROMAN, Level.UPPER_STARS, Level.LOWER_STARS)


def sense_numbers(entry: Element) -> dict[Element, Number]:
    """What the number of each sense means. A Supplement's `2*` is the sense that comes next after 2."""
    senses = list(entry.iter("sen"))
    parts = [split_numbers(sense.get("lit", "")) for sense in senses]
    numbers = read_numbers([each[0] if each else "" for each in parts])
    stars = [each[-1].count("*") if len(each) > 1 else 0 for each in parts]
    return {
        sense: number._replace(place=number.place + extra)
        for sense, number, extra in zip(senses, numbers, stars, strict=True)
    }


def insert_sense(entry: Element, parent: Element, new: Element, number: Number) -> list[str]:
    """Put `new` under `parent`, a sense or the `<signif>`, and say what was renumbered."""
    numbers = sense_numbers(entry)
    # The sub-senses of an unnumbered first sense stand beside it.
    while parent.tag == "sen" and not Level.UNNUMBERED < numbers[parent].level < number.level:
        parent = next(parent.iterancestors())
    series = list(_series(parent, number, numbers))
    places = [numbers[sense].place for sense in series]
    if not number.place or len(set(places)) < len(places):
        raise CannotDoError("its number does not say where it belongs")
    notes = []
    if not series:
        if any(Level.UNNUMBERED < numbers[sense].level < number.level for sense in own(parent, "sen")):
            raise CannotDoError("it does not say which sense it belongs under")
        if (first := _number_the_first(parent, number, numbers)) is not None:
            series, numbers[first] = [first], number._replace(place=1)
            notes.append(f"what was there is now {first.get('lit')}")
    earlier = [sense for sense in series if numbers[sense].place < number.place]
    later = [sense for sense in series if numbers[sense].place >= number.place]
    new.tail = None
    if "*" in new.get("lit", "") and number.series != "*":
        new.set("lit", print_number(number))
        later = later if not earlier else []
    if later and (not earlier or numbers[later[0]].place == number.place):
        later[0].addprevious(new)
    elif earlier:
        _after_shared_bank(earlier[-1]).addnext(new)
    else:
        parent.append(new)
    return notes + _make_room(entry, new, number, numbers)


def _series(parent: Element, number: Number, numbers: dict[Element, Number]) -> Iterator[Element]:
    """The senses that are numbered in one run with `number`. Arabic numbers run on through branches such as II."""
    for sense in own(parent, "sen"):
        its = numbers[sense]
        if (its.level, its.series) == (number.level, number.series):
            yield sense
        elif its.level in _BRANCHES and its.level < number.level:
            yield from _series(sense, number, numbers)


def _number_the_first(parent: Element, number: Number, numbers: dict[Element, Number]) -> Element | None:
    """A second sense makes what was there the first: sense 2 becomes 2 a when 2 b is added."""
    first = etree.Element("sen", lit=print_number(number._replace(place=1)))
    if parent.tag == "sen":
        if number.place == 1 or any(numbers[sense].level == number.level for sense in own(parent, "sen")):
            return None
        if status := parent.attrib.pop("status", ""):
            first.set("status", status)
        set_content(first, content(parent))
        set_content(parent, [first])
        return first
    senses = [sense for sense in parent.findall("sen") if "pending" not in sense.attrib]
    if not senses:
        return None
    if numbers[senses[0]].level:
        senses[0].addprevious(first)
        first.set("para", "t")
    else:
        senses[0].set("lit", first.get("lit", ""))
        first = senses.pop(0)
    last = max((at for at, sense in enumerate(senses) if numbers[sense].level), default=-1)
    first.extend(senses[: last + 1])
    return first


def number_own_words(sense: Element) -> None:
    """Print the `a` of a sense whose sub-senses start at `b`."""
    items = content(sense)
    second = next(each for each in own(sense, "sen") if each.get("lit"))
    end = items.index(second) if second in items else 0
    first = etree.Element("sen", lit=print_number(readings(second.get("lit", ""))[0]._replace(place=1)))
    set_content(first, items[:end])
    set_content(sense, [first, *items[end:]])


def _after_shared_bank(sense: Element) -> Element:
    following = sense.getnext()
    return following if following is not None and following.tag == "qbank" else sense


def _make_room(entry: Element, new: Element, number: Number, numbers: dict[Element, Number]) -> list[str]:
    senses = list(entry.iter("sen"))
    moves: dict[Element, str] = {}
    for sense in senses[senses.index(new) + 1 :]:
        its = numbers.get(sense)
        if its is None or (its.level, its.series) != (number.level, number.series):
            continue
        runs_on = sense.getparent() is new.getparent() or (its.level == Level.ARABIC and its.place > 1)
        if not runs_on or its.place != number.place + len(moves):
            break
        moves[sense] = print_number(its._replace(place=its.place + 1))
    notes = [f"{sense.get('lit')} is now {printed}" for sense, printed in moves.items()]
    _rename_sharers(new, {number_key(sense.get("lit", "")): printed for sense, printed in moves.items()})
    for sense, printed in moves.items():
        sense.set("lit", printed)
    return notes


def _rename_sharers(new: Element, renamed: dict[str, str]) -> None:
    for sibling in new.itersiblings():
        for bank in [sibling, *sibling.findall("qbank")]:
            if sharers := split_numbers(bank.get("senses", "")):
                bank.set("senses", " ".join(renamed.get(number_key(each), each) for each in sharers))
