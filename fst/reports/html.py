"""A report as one self-contained page: faults grouped by cause, each in its context with the skipped span marked."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise
from os.path import basename, dirname
from typing import NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from fst.machine.prefix import shared_length
from fst.reports import text
from fst.reports.expected import quoted, visible
from fst.reports.faults import Fault, Report

SHOWN_AT_FIRST = 5
KEPT_AT_EACH_END = 160
MOST_CHARACTERS_NAMED = 6


class Piece(NamedTuple):
    text: str
    style: str  # The CSS classes.


class Cause(NamedTuple):
    title: str
    faults: Sequence[Fault]


def render(report: Report) -> str:
    environment = Environment(
        loader=FileSystemLoader(dirname(__file__)),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    return environment.get_template("report.html").render(
        report=report,
        files=list(dict.fromkeys(fault.file for fault in report.errors)),
        causes=by_cause(report.errors),
        shown_at_first=SHOWN_AT_FIRST,
        excerpt=excerpt,
        contrasted=contrasted,
        counted=text.counted,
        expectation=text.expectation,
        visible=visible,
        basename=basename,
    )


def by_cause(faults: Sequence[Fault]) -> list[Cause]:
    """The commonest cause first."""
    groups: defaultdict[Hashable, list[Fault]] = defaultdict(list)
    for fault in faults:
        groups[_cause_of(fault)].append(fault)
    return [Cause(_title(group), group) for group in sorted(groups.values(), key=len, reverse=True)]


def _cause_of(fault: Fault) -> Hashable:
    if fault.readings:
        shared = shared_length(*fault.readings)
        return frozenset(reading[shared : shared + 1] for reading in fault.readings)
    # A stray mark is one cause wherever it stands. Letters and digits are wrong only for what was due there.
    if fault.kind == "no-transition" and not (fault.found.isalnum() or fault.found.isspace()):
        return fault.found
    return fault.kind, tuple(fault.expected)


def _title(faults: list[Fault]) -> str:
    if faults[0].kind == "ambiguous":
        return text.headline(faults[0]) + (", and the like" if len(faults) > 1 else "")
    if faults[0].kind != "no-transition":
        return text.headline(faults[0])
    found = [quoted(character) for character, _ in Counter(fault.found for fault in faults).most_common()]
    others = " and others" if found[MOST_CHARACTERS_NAMED:] else ""
    return f"unexpected {', '.join(found[:MOST_CHARACTERS_NAMED])}{others}"


def excerpt(fault: Fault) -> Iterator[Piece]:
    """The fault's line and the skipped text, which may overlap or lie apart, as one passage."""
    before, after = (side.encode(errors="replace") for side in fault.context)
    found, skipped = fault.found.encode(errors="replace"), fault.skipped_text.encode(errors="replace")
    skip_start, skip_end = fault.skipped or (fault.offset, fault.offset)
    known = [(fault.offset - len(before), before + after), (skip_start, skipped), (fault.offset, found)]
    cuts = {skip_end, *(start for start, _ in known), *(start + len(part) for start, part in known)}
    if not found and fault.offset == min(cuts):
        yield Piece("", "found")
    for first, end in pairwise(sorted(cuts)):
        style = "skipped" if skip_start <= first < skip_end else ""
        if fault.offset <= first < fault.offset + len(found):
            style += " twice" if fault.readings else " found"
        holders = [part[first - start : end - start] for start, part in known if start <= first < start + len(part)]
        yield from _abridged(holders[0].decode(errors="replace"), style) if holders else [Piece("…", f"{style} gap")]
        if not found and end == fault.offset:
            yield Piece("", "found")


def contrasted(readings: Sequence[str]) -> list[list[Piece]]:
    """Each reading, with the part marked in which it differs from the other."""
    if not readings:
        return []
    start = shared_length(*readings)
    tail = shared_length(*(reading[start:][::-1] for reading in readings))
    return [
        [
            *_abridged(reading[:start], ""),
            *_abridged(reading[start : len(reading) - tail], "twice"),
            *_abridged(reading[len(reading) - tail :], ""),
        ]
        for reading in readings
    ]


def _abridged(passage: str, style: str) -> list[Piece]:
    if len(passage) > 3 * KEPT_AT_EACH_END:
        gap = Piece(f"… {len(passage) - 2 * KEPT_AT_EACH_END:,} characters …", f"{style} gap")
        return [*_abridged(passage[:KEPT_AT_EACH_END], style), gap, *_abridged(passage[-KEPT_AT_EACH_END:], style)]
    return [Piece("↵\n".join(map(visible, passage.split("\n"))), style)] if passage else []
