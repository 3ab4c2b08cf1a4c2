"""The report of a job, as text, JSON, CSV or an HTML table by the file's suffix.

Findings wait in a temporary file, so a report of any length takes no memory.
"""

import json
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from html import escape
from typing import Any, BinaryIO, Protocol

from dictionary_markup.formats.writers import json_line
from fst.files.sources import plain_suffix
from fst.files.spreadsheet import write_csv
from fst.files.writing import replacing


class Finding(Protocol):
    """A named tuple that can say itself in one line."""

    @property
    def outcome(self) -> str: ...

    def message(self) -> str: ...

    def _asdict(self) -> dict[str, Any]: ...


@contextmanager
def report_file(
    path: str, name: str, fields: Sequence[str], counts: Counter[str]
) -> Iterator[Callable[[Finding], None]]:
    """Gives a function that adds a finding. The JSON form is `{name: [findings], "counts": counts}`."""
    suffix = plain_suffix(path)
    with replacing(path) as sink, tempfile.TemporaryFile() as waiting:

        def add(finding: Finding) -> None:
            waiting.write(json_line({**finding._asdict(), "message": finding.message()}))

        yield add
        waiting.seek(0)
        records = map(json.loads, waiting)
        rows = ([_cell(record[field]) for field in fields] for record in records)
        if suffix == ".json":
            sink.write(f'{{"counts": {json.dumps(counts)},\n"{name}": ['.encode())
            sink.writelines(b"," * bool(index) + b"\n" + line.rstrip() for index, line in enumerate(waiting))
            sink.write(b"\n]}\n")
        elif suffix == ".jsonl":
            sink.writelines(waiting)
        elif suffix == ".csv":
            write_csv(sink, fields, rows)
        elif suffix in (".html", ".htm"):
            _write_table(sink, f"{name.capitalize()}: {summary(counts)}", fields, rows)
        else:
            sink.writelines(f"{record['message']}\n".encode() for record in records)
            sink.write(f"{summary(counts)}\n".encode())


def summary(counts: Counter[str]) -> str:
    return ", ".join(f"{count:,} {outcome}" for outcome, count in counts.items())


def _cell(value: Any) -> Any:
    return "; ".join(value) if isinstance(value, list) else value


def _write_table(sink: BinaryIO, title: str, fields: Sequence[str], rows: Iterator[list[Any]]) -> None:
    style = "body{font:15px system-ui}td,th{padding:.2em .6em;text-align:left}tr:nth-child(even){background:#8882}"
    head = "".join(f"<th>{field}</th>" for field in fields)
    sink.write(f'<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8"><title>{title}</title>\n'.encode())
    sink.write(f"<style>{style}</style>\n<h1>{title}</h1>\n<table><tr>{head}</tr>\n".encode())
    for row in rows:
        cells = "".join(f"<td>{escape('' if cell is None else str(cell))}</td>" for cell in row)
        sink.write(f"<tr>{cells}</tr>\n".encode())
    sink.write(b"</table></html>\n")
