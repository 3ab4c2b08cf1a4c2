"""The slow way through the passes, for an entry in which one of them failed.

What a pass skips goes on through the later ones as `<unparsed/>`. At the end the text as it was keyed is put in its
place, and each fault is moved from the pass's own input to the user's file.
"""

import re
from bisect import bisect_right
from collections.abc import Sequence
from operator import itemgetter
from typing import NamedTuple

import fst
from dictionary_markup.conversion.batches import Batch
from dictionary_markup.conversion.origins import PLACEHOLDER, Origins, Transduced, WithPlaceholders
from dictionary_markup.conversion.unparsed import identify, parse_entry, unparsed, unparsed_entry, without_empty_tags
from dictionary_markup.conversion.wording import Codes, reword

Span = tuple[int, int]


class Repaired(NamedTuple):
    xml: bytes
    faults: list[fst.Fault]
    bytes_skipped: int


def repair(line: bytes, origins: Origins, batch: Batch, passes: Sequence[fst.Machine], codes: Codes | None) -> Repaired:
    """`line` is the entry as the first pass wrote it, and `passes` are the later ones."""
    whole = (origins.of_boundary(0), origins.of_boundary(len(line)))
    last = whole[0] + len(batch.text[slice(*whole)].rstrip())
    text, start_tag = line, b"<entry>"
    gaps: list[Span] = []
    faults: list[fst.Fault] = []
    for machine in passes:
        found = machine.transduce(text.decode(), lines=True, max_errors=None).errors
        if codes:
            found = [reword(fault, text, machine.name, codes) for fault in found]
        else:
            # What a later pass finds and expects is the markup of the one before it, which the user has never seen.
            found = [fault._replace(found="", expected=()) for fault in found]
        own_faults, gaps = _skip(found, text, origins, gaps)
        faults += own_faults
        origins = output = WithPlaceholders(Transduced(machine, text, origins, lines=True))
        text = output.text
        if tag := re.search(rb"<entry\b[^<>]*>", text):
            start_tag = tag[0]
    try:
        xml = _fill(without_empty_tags(text), [batch.text[slice(*gap)] for gap in gaps])
        entry = parse_entry(xml)
    except ValueError:
        gaps = [whole]
        xml = unparsed_entry(batch.text[slice(*whole)], without_empty_tags(start_tag))
        entry = parse_entry(xml)
    names = identify(entry, codes.pattern if codes else None)
    faults = [fault._replace(skipped=fault.skipped and _enclosing(fault.skipped, gaps)) for fault in faults]
    placed = [
        in_file(fault._replace(offset=min(fault.offset, last), rules=(), details={**fault.details, **names}), batch)
        for fault in faults
    ]
    return Repaired(xml, sorted(placed, key=lambda fault: fault.offset), sum(end - start for start, end in gaps))


def in_file(fault: fst.Fault, batch: Batch) -> fst.Fault:
    """From offsets within the batch to places in the file and on the printed page."""
    details = dict(fault.details)
    if page := batch.page(fault.offset):
        details |= {"page": int(page.number), "page_column": int(page.column) if page.column.isdigit() else page.column}
    if fault.skipped:
        start, end = fault.skipped
        fault = fault._replace(
            skipped=(batch.start.offset + start, batch.start.offset + end),
            skipped_text=batch.text[start:end].decode(errors="replace"),
            resumed=batch.place(end)[1:],
        )
    offset, line, column = batch.place(fault.offset)
    context = batch.context(fault.offset)
    if fault.kind == "no-transition" and not fault.found:
        fault = fault._replace(found=context[1][:1] or "\n")
    return fault._replace(file=batch.file, offset=offset, line=line, column=column, context=context, details=details)


def _skip(
    found: Sequence[fst.Fault], text: bytes, origins: Origins, earlier_gaps: list[Span]
) -> tuple[list[fst.Fault], list[Span]]:
    """One pass's faults with offsets in the batch, and the stretch of the batch for each placeholder in its output."""
    waiting = iter(earlier_gaps)
    faults, gaps, position = [], [], 0

    def take_gaps(start: int, end: int) -> list[Span]:
        return [gap for _, gap in zip(range(text.count(PLACEHOLDER, start, end)), waiting, strict=False)]

    for fault in found:
        swallowed = []
        if fault.skipped:
            start, end = fault.skipped
            gaps += take_gaps(position, start)
            swallowed = take_gaps(start, end)
            ends = [origins.of_boundary(start), origins.of_boundary(end), *(end for gap in swallowed for end in gap)]
            gaps.append((min(ends), max(ends)))
            fault, position = fault._replace(skipped=gaps[-1]), end
        # A field that has lost part of its text is likely to fail again, for the same keying error.
        if not swallowed:
            faults.append(fault._replace(offset=origins.of_character(fault.offset)))
    return faults, [*gaps, *waiting]


def _enclosing(span: Span, gaps: Sequence[Span]) -> Span:
    """A later pass may have skipped more around it."""
    gap = gaps[max(0, bisect_right(gaps, span[0], key=itemgetter(0)) - 1)] if gaps else span
    return gap if gap[0] <= span[0] and span[1] <= gap[1] else span


def _fill(xml: bytes, texts: Sequence[bytes]) -> bytes:
    first, *rest = xml.split(PLACEHOLDER)
    return first + b"".join(unparsed(text) + after for text, after in zip(texts, rest, strict=True))
