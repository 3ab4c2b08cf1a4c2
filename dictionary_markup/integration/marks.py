"""Status marks such as the dagger. A mark on an entry or a divided sense covers all that lies within it."""

from dictionary_markup.entries.parts import STATUS_MARKS, Element, covers_senses, own, statuses
from dictionary_markup.integration.changes import CannotDoError
from dictionary_markup.integration.prose import remember, remove_label
from dictionary_markup.integration.renumbering import number_own_words


def set_mark(element: Element, status: str, *, on: bool) -> None:
    marks = [each for each in statuses(element) if each != status] + [status] * on
    if marks:
        element.set("status", " ".join(marks))
    else:
        element.attrib.pop("status", "")


def is_marked(element: Element, status: str) -> bool:
    return any(status in statuses(each) for each in (element, *filter(covers_senses, element.iterancestors())))


def remove_mark(element: Element, status: str) -> None:
    """Remove a mark, and with a dagger its `Obs.`. A mark that covers the element from above moves down to the rest."""
    lineage = [element, *element.iterancestors("entry", "sen")][::-1]
    senses = list(own(element, "sen"))
    if len(senses) == 1 and element.tag == "entry":
        lineage += senses
    labelled = [each for each in lineage[lineage.index(element) :] if status == "obs" and remove_label(each, "Obs")]
    if not labelled and not any(status in statuses(each) for each in lineage):
        raise CannotDoError(f"there is no {STATUS_MARKS[status]} to delete")
    has_own_mark = status in statuses(element)
    for outer in lineage:
        is_above = outer in element.iterancestors()
        if status not in statuses(outer) or (is_above and has_own_mark and not covers_senses(outer)):
            continue
        if is_above and not covers_senses(outer):
            number_own_words(outer)
        _clear(outer, status)
        for sense in own(outer, "sen") if is_above else ():
            set_mark(sense, status, on=True)


def restrict_mark(entry: Element, status: str, senses: list[Element]) -> None:
    if not any(status in statuses(each) for each in entry.iter("entry", "sen")):
        raise CannotDoError(f"there is no {STATUS_MARKS[status]} to restrict")
    for each in list(entry.iter("entry", "sen")):
        if each not in senses and status in statuses(each):
            _clear(each, status)
    for sense in senses:
        set_mark(sense, status, on=True)


def _clear(element: Element, status: str) -> None:
    set_mark(element, status, on=False)
    remember(element, STATUS_MARKS[status])
    if status == "obs":
        remove_label(element, "Obs")
