"""Reports as a compiler would print them."""

from fst.files.columns import width
from fst.reports.expected import END_OF_INPUT, END_OF_LINE, quoted, show_expected, visible
from fst.reports.faults import Fault, Report

SHOWN_BEFORE, SHOWN_AFTER, MOST_RULES = 60, 40, 5


def headline(fault: Fault) -> str:
    if fault.kind == "ambiguous":
        return f"ambiguous: {quoted(fault.found) if fault.found else 'the text up to here'} has two readings"
    if fault.kind == "unexpected-end":
        return "the text ends too soon"
    return f"unexpected {quoted(fault.found)}" if fault.kind == "no-transition" else fault.kind


def expectation(fault: Fault) -> str:
    """Such as "a-z, one of `.,;` or `+SS `"."""
    marks = [item for item in fault.expected if len(item) == 1 and not item.isalnum() and item.isprintable()]
    if len(marks) < 4:
        marks = []
    items = [show_expected(item) for item in fault.expected if item not in marks]
    if marks:
        items.insert(
            len(items) - (fault.expected[-1] in (END_OF_LINE, END_OF_INPUT)), f"one of {quoted(''.join(marks))}"
        )
    return " or ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def recovery(fault: Fault) -> str:
    if fault.skipped is None:
        return "the run stopped here"
    size = fault.skipped[1] - fault.skipped[0]
    skipped = f"skipped {counted(size, 'byte')}" + (f", {quoted(fault.skipped_text)}" if size else "")
    if fault.restart is None:
        return f"{skipped}; no restart point follows"
    place = " at line {}, column {}".format(*fault.resumed) if fault.resumed else ""
    return f"{skipped}; resumed{place} by the RESTART at {fault.restart.grammar}:{fault.restart.line}"


def format_fault(fault: Fault) -> str:
    before, after = (visible(side.replace("\t", " ")) for side in fault.context)
    if len(before) > SHOWN_BEFORE:
        before = "…" + before[-SHOWN_BEFORE:]
    if len(after) > SHOWN_AFTER:
        after = after[:SHOWN_AFTER] + "…"
    margin = " " * max(5, len(str(fault.line)))
    lines = [
        f"{fault.file}:{fault.line}:{fault.column}: error: {headline(fault)}",
        f"{fault.line:>5} | {before}{after}",
        f"{margin} | {' ' * width(before)}^" + (f" expected {expectation(fault)}" if fault.expected else ""),
        *(f"{margin} = {note}" for note in _notes(fault)),
    ]
    return "\n".join(line.rstrip() for line in lines)


def summary(report: Report) -> str:
    stats = report.stats
    faults = counted(stats.failures, "error")
    if stats.ambiguities:
        faults += f" and {counted(stats.ambiguities, 'ambiguity', 'ambiguities')}"
    sizes = f"{counted(stats.bytes_in, 'byte')} in, {stats.bytes_out:,} out, {stats.bytes_skipped:,} skipped"
    cut = f"; only the first {len(report.errors):,} are kept (--max-errors)" if report.unlisted else ""
    return f"{faults}; {sizes}{cut}"


def render(report: Report) -> str:
    return "".join(f"{format_fault(fault)}\n\n" for fault in report.errors) + summary(report) + "\n"


def counted(number: int, one: str, many: str = "") -> str:
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def _notes(fault: Fault) -> list[str]:
    notes = [", ".join(f"{name}: {visible(str(value))}" for name, value in fault.details.items())] * bool(fault.details)
    if fault.rules:
        named = [f"{rule.name} ({rule.grammar}:{rule.line})" for rule in fault.rules[:MOST_RULES]]
        more = f" and {len(fault.rules) - MOST_RULES} more" if len(fault.rules) > MOST_RULES else ""
        notes.append(f"in {', '.join(named)}{more}")
    if fault.readings:
        return [*notes, f"written: {quoted(fault.readings[0], 200)}", f"or else: {quoted(fault.readings[1], 200)}"]
    if fault.found == "\n" and END_OF_INPUT in fault.expected:
        notes.append("the grammar has no place for a line end; --lines runs it on each line by itself")
    return [*notes, recovery(fault)]
