"""One report for a whole corpus, written as it is read from the journal: JSON, HTML or text, by the file's suffix."""

import html
import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeAlias

from fst.files.sources import plain_suffix
from fst.files.writing import replacing_text

Faults: TypeAlias = Iterable[Mapping[str, Any]]

_PAGE_HEAD = """<!DOCTYPE html>
<html lang="en"><meta charset="utf-8"><title>Corpus report</title>
<style>
body { font: 15px/1.4 system-ui, sans-serif; margin: 2rem }
table { border-collapse: collapse }
th, td { padding: .3rem .8rem; border-bottom: 1px solid #ddd; text-align: left; vertical-align: top }
td:last-child { font-family: monospace; white-space: pre-wrap }
</style>
<h1>Corpus report</h1>
"""


def write_report(path: str, faults: Faults, failures: Mapping[str, str], totals: Mapping[str, int]) -> None:
    """Write the faults of the converted files, and the message of each file that failed."""
    form = {".json": _json, ".html": _page, ".htm": _page}.get(plain_suffix(path), _text)
    with replacing_text(path) as file:
        file.writelines(form(faults, failures, {**totals, "failed": len(failures)}))


def _json(faults: Faults, failures: Mapping[str, str], totals: Mapping[str, int]) -> Iterator[str]:
    yield '{"errors": ['
    for number, fault in enumerate(faults):
        yield (",\n" if number else "\n") + json.dumps(fault, ensure_ascii=False)
    failed = [{"file": path, "message": message} for path, message in failures.items()]
    yield f'],\n"failed": {json.dumps(failed, ensure_ascii=False)},\n"stats": {json.dumps(totals)}}}\n'


def _text(faults: Faults, failures: Mapping[str, str], totals: Mapping[str, int]) -> Iterator[str]:
    yield from (f"{message}\n" for message in failures.values())
    yield from (": ".join(filter(None, _columns(fault))) + "\n" for fault in faults)
    yield _totals(totals) + "\n"


def _page(faults: Faults, failures: Mapping[str, str], totals: Mapping[str, int]) -> Iterator[str]:
    yield f"{_PAGE_HEAD}<p>{_totals(totals)}</p>\n<table><tr><th>Place<th>Fault<th>Text</tr>\n"
    yield from (_table_row((path, "failed", message)) for path, message in failures.items())
    yield from map(_table_row, map(_columns, faults))
    yield "</table></html>\n"


def _columns(fault: Mapping[str, Any]) -> tuple[str, str, str]:
    place = ":".join(str(fault[key]) for key in ("file", "line", "column") if fault.get(key))
    details = (key for key in ("message", "found", "expected", "readings", "skipped_text") if fault.get(key))
    text = "; ".join(f"{key.removesuffix('_text')} {json.dumps(fault[key], ensure_ascii=False)}" for key in details)
    return place, str(fault.get("kind", "fault")), text


def _table_row(cells: Iterable[str]) -> str:
    return "<tr>" + "".join(f"<td>{html.escape(cell)}" for cell in cells) + "</tr>\n"


def _totals(totals: Mapping[str, int]) -> str:
    return ", ".join(f"{name.replace('_', ' ')}: {value:,}" for name, value in totals.items())
