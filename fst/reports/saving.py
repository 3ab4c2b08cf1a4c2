"""Writing a report as JSON, HTML or text."""

import json

from fst.files.sources import plain_suffix
from fst.reports import text
from fst.reports.faults import Fault, Report


def fault_as_json(fault: Fault) -> dict[str, object]:
    fields = fault._asdict() | {
        "restart": fault.restart and fault.restart._asdict(),
        "resumed": fault.resumed and {"line": fault.resumed[0], "column": fault.resumed[1]},
        "rules": [rule._asdict() for rule in fault.rules],
        "context": {"before": fault.context[0], "after": fault.context[1]},
    }
    del fields["details"]
    return fields | dict(fault.details)


def render_json(report: Report) -> str:
    """One fault a line."""
    errors = ",\n  ".join(json.dumps(fault_as_json(fault), ensure_ascii=False) for fault in report.errors)
    stats = json.dumps(report.stats._asdict() | {"unlisted": report.unlisted})
    return f'{{"errors": [{errors}],\n "stats": {stats}}}\n'


def render_for(path: str, report: Report) -> bytes:
    """The form that the suffix of `path` asks for."""
    suffix = plain_suffix(path)
    if suffix in (".html", ".htm"):
        from fst.reports import html

        page = html.render(report)
    else:
        page = render_json(report) if suffix == ".json" else text.render(report)
    return page.encode(errors="backslashreplace")
