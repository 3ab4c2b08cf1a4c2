"""A query, run on one entry at a time.

An entry is a list of spots: one for each quotation, sense or XPath result, as fine as the query needs. The conditions
choose spots, so conditions on quotations must all hold of the same quotation. The chosen spots are then gathered into
one row for each entry, sense or quotation.
"""

import copy
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from lxml import etree

from dictionary_markup.entries.dates import quotation_date
from dictionary_markup.entries.ids import Names, entry_id, identify
from dictionary_markup.entries.parts import Element, own, plain_text
from dictionary_markup.queries.conditions import Condition, read_condition
from dictionary_markup.queries.fields import FIELDS, Field, QueryError, Unit, Value, field_named

_DEFAULT_FIELDS = {
    Unit.ENTRY: ("headword", "pos", "homonym", "etymology"),
    Unit.SENSE: ("headword", "pos", "homonym", "sense", "definition"),
    Unit.QUOTATION: ("headword", "pos", "homonym", "sense", "date", "author", "title", "quotation"),
}
_MATCH = "match"
_EXTENSIONS = {"re": "http://exslt.org/regular-expressions"}


class _Spot(NamedTuple):
    entry: Element
    sense: Element | None = None
    quotation: Element | None = None
    match: Element | Value | None = None

    def at(self, unit: Unit) -> Element | None:
        return (self.entry, self.sense, self.quotation)[unit]


class Row(NamedTuple):
    values: dict[str, Value | None]
    """By field. Several values are joined by `; `."""
    element: Element | None
    """The entry, sense, quotation or XPath result, if it is an element."""
    entry: Element


class Query:
    """Chooses entries, senses or quotations. A query that is not well put raises an `InrkitError` at once.

    `where` holds conditions that must all be true, and `select` names the fields to show. `each` says what a row is;
    by default it is the smallest thing that a field belongs to. `pick` keeps only the `earliest` or `latest` chosen
    quotation of each entry, or of each sense if rows are senses. With `xpath`, each of its results is a row.
    """

    def __init__(
        self,
        where: Sequence[str] = (),
        select: Sequence[str] = (),
        *,
        each: str | None = None,
        pick: str | None = None,
        xpath: str | None = None,
    ) -> None:
        if pick not in (None, "earliest", "latest") or (each and each.upper() not in Unit.__members__):
            raise QueryError("error: `each` is entry, sense or quotation, and `pick` is earliest or latest")
        if xpath is not None and (each or pick):
            raise QueryError(
                "error: with an XPath each result is a row, so --each, --earliest and --latest do not apply"
            )
        self._conditions = [read_condition(text) for text in where]
        self._xpath = None if xpath is None else _compile_xpath(xpath)
        self._pick = pick
        names = [name.strip() for group in select for name in group.split(",") if name.strip()]
        chosen = [name if name == _MATCH and self._xpath else field_named(name).name for name in names]
        units = [FIELDS[name].unit for name in chosen if name != _MATCH] + [Unit.QUOTATION] * bool(pick)
        self._finest = max([*units, *(condition.field.unit for condition in self._conditions)], default=Unit.ENTRY)
        self.unit = Unit[each.upper()] if each else self._finest
        self._finest = max(self._finest, self.unit)
        default = ("headword", "pos", "homonym", _MATCH) if self._xpath else _DEFAULT_FIELDS[self._finest]
        if not pick and not self._xpath:
            default = _DEFAULT_FIELDS[self.unit]
        self.selects = bool(chosen)
        self.fields = list(dict.fromkeys(chosen or default))
        self.by_xpath = self._xpath is not None

    def rows(self, entries: Iterable[Element]) -> Iterator[Row]:
        """The rows, in the dictionary's order, as the entries come."""
        names = Names()
        asked = {*self.fields, *(condition.field.name for condition in self._conditions)}
        for entry in entries:
            if asked & {"id", "sense_id"}:
                identify(entry, entry_id(entry, names))
            yield from self._entry_rows(entry)

    def _entry_rows(self, entry: Element) -> Iterator[Row]:
        values = _Values()
        if not values.pass_all(self._conditions, _Spot(entry), (Unit.ENTRY,)):
            return
        spots = self._xpath_spots(entry) if self._xpath else _spots(entry, self._finest)
        chosen = [spot for spot in spots if values.pass_all(self._conditions, spot, (Unit.SENSE, Unit.QUOTATION))]
        if self._pick:
            groups = _grouped(chosen, Unit.SENSE if self.unit == Unit.SENSE else Unit.ENTRY)
            chosen = [spot for group in groups for spot in _pick(group, latest=self._pick == "latest")]
        for group in [[spot] for spot in chosen] if self._xpath else _grouped(chosen, self.unit):
            element = group[0].match if self._xpath else group[0].at(self.unit)
            cells = {name: values.cell(name, group) for name in self.fields}
            yield Row(cells, element if isinstance(element, Element) else None, entry)

    def _xpath_spots(self, entry: Element) -> Iterator[_Spot]:
        assert self._xpath
        # A copy is the root of a document of its own, so that `//quot` means this entry's quotations.
        entry = copy.copy(entry)
        results = _evaluate(self._xpath, entry)
        if results is True:
            results = [entry]
        elif isinstance(results, float):
            results = [int(results) if results.is_integer() else str(results)]
        elif not isinstance(results, list):
            results = [results] if results else []
        for result in results:
            is_element = isinstance(result, Element)
            holder = result if is_element else getattr(result, "getparent", lambda: None)()
            if holder is not None and not is_element and result.is_tail:
                holder = holder.getparent()
            around = [] if holder is None else [holder, *holder.iterancestors()]
            sense, quotation = (next((each for each in around if each.tag == tag), None) for tag in ("sen", "quot"))
            yield _Spot(entry, sense, quotation, result if is_element or isinstance(result, int) else str(result))


class _Values:
    """The values of fields in one entry, each read once."""

    def __init__(self) -> None:
        self._known: dict[tuple[str, Element], list[Value]] = {}

    def of(self, field: Field, spot: _Spot) -> list[Value]:
        element = spot.at(field.unit)
        if element is None and field.name in ("label", "status"):
            element = spot.entry
        if element is None:
            return []
        if (field.name, element) not in self._known:
            self._known[field.name, element] = [value for value in field.read(element) if value != ""]
        return self._known[field.name, element]

    def pass_all(self, conditions: list[Condition], spot: _Spot, units: tuple[Unit, ...]) -> bool:
        return all(each.holds(self.of(each.field, spot)) for each in conditions if each.field.unit in units)

    def cell(self, name: str, spots: list[_Spot]) -> Value | None:
        if name == _MATCH:
            match = spots[0].match
            return plain_text(match) if isinstance(match, Element) else match
        found = list(dict.fromkeys(value for spot in spots for value in self.of(FIELDS[name], spot)))
        return found[0] if len(found) == 1 else "; ".join(map(str, found)) or None


def _spots(entry: Element, unit: Unit) -> Iterator[_Spot]:
    """Besides a spot for each sense or quotation, one for whatever has none, so that `!quotation` can find it."""
    senses: list[Element | None] = [*entry.iter("sen")] if unit > Unit.ENTRY else []
    if unit == Unit.QUOTATION:
        for quotation in entry.iter("quot"):
            yield _Spot(entry, next(quotation.iterancestors("sen"), None), quotation)
        senses = [sense for sense in senses if sense is not None and next(own(sense, "quot"), None) is None]
        if not senses and next(entry.iter("quot"), None) is not None:
            return
    yield from (_Spot(entry, sense) for sense in senses or [None])


def _grouped(spots: list[_Spot], unit: Unit) -> list[list[_Spot]]:
    groups: dict[Element, list[_Spot]] = {}
    for spot in spots:
        if (element := spot.at(unit)) is not None:
            groups.setdefault(element, []).append(spot)
    if unit == Unit.SENSE and len(groups) > 1:
        return [groups[sense] for sense in spots[0].entry.iter("sen") if sense in groups]
    return list(groups.values())


def _pick(spots: list[_Spot], *, latest: bool) -> list[_Spot]:
    """Of equal dates, the first printed is the earliest. Where nothing is dated, print order decides alone."""
    quoted = [(quotation_date(spot.quotation), spot) for spot in spots if spot.quotation is not None]
    dated = sorted(((date, spot) for date, spot in quoted if date), key=lambda pair: pair[0][:2])
    ordered = [spot for _, spot in dated] or [spot for _, spot in quoted]
    return ordered[-1:] if latest else ordered[:1]


def _compile_xpath(expression: str) -> etree.XPath:
    # Each entry is a document of its own, but people naturally start a path from the real root.
    path = expression.strip()
    path = path.removeprefix("/dictionary") if path.startswith("/dictionary/") else path
    try:
        compiled = etree.XPath(path, namespaces=_EXTENSIONS)
    except (etree.XPathError, ValueError) as error:
        raise QueryError(f"error: `{expression}` is not XPath 1.0: {error}") from None
    _evaluate(compiled, etree.Element("entry"))
    return compiled


def _evaluate(xpath: etree.XPath, entry: Element) -> Any:
    try:
        return xpath(entry)
    except (etree.XPathError, TypeError, re.error) as error:
        raise QueryError(f"error: the XPath `{xpath.path}` cannot be evaluated: {error}") from None
