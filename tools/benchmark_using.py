"""Time and memory of `retag xrefs`, `integrate` and `query` on a dictionary as large as the OED, beside lxml's.

python -m tools.benchmark_using DICTIONARY.xml [--entries 240000]

The dictionary is repeated, each time with a different ending on its headwords and references, until it has that many
entries. The Supplement amends every eighth entry and adds as many new ones, as the OED's did.
"""

import argparse
import copy
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from itertools import count, islice
from pathlib import Path

from lxml import etree

from dictionary_markup import read_entries, write_entries
from dictionary_markup.entries.parts import Element

_LXML = """import sys
from lxml import etree
for _, entry in etree.iterparse(sys.argv[1], tag="entry"):
    sys.stdout.buffer.write(etree.tostring(entry, encoding="utf-8"))
    entry.getparent().remove(entry)
"""
_LATER_EXAMPLE = (
    '<signif><sen lit="1."><com>(Later example.)</com><qbank><quot><qdat>1950</qdat></quot></qbank></sen></signif>'
)


def repeated(path: str, entries: int) -> Iterator[Element]:
    def rounds() -> Iterator[Element]:
        for round_number in count():
            for entry in read_entries(path):
                yield _with_ending(entry, str(round_number))

    return islice(rounds(), entries)


def supplement(path: Path) -> Iterator[Element]:
    for entry in islice(read_entries(path), 0, None, 8):
        amendment = etree.Element("entry")
        amendment.extend([copy.copy(next(entry.iter("hwgp"))), etree.fromstring(_LATER_EXAMPLE)])
        yield amendment
        yield _with_ending(entry, "x")


def _with_ending(entry: Element, ending: str) -> Element:
    for word in entry.iter("hwlem", "xlem"):
        word.text = (word.text or "") + ending
    return entry


def cost(*arguments: str | Path) -> tuple[float, float]:
    """CPU seconds and peak megabytes."""
    process = subprocess.Popen(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        raise SystemExit(f"failed: {arguments}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024 ** (1 + (sys.platform == "darwin"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("dictionary")
    parser.add_argument("--entries", type=int, default=240_000)
    arguments = parser.parse_args()
    retag = Path(sys.executable).with_name("retag")
    with tempfile.TemporaryDirectory() as folder:
        big, extra, out = (Path(folder, name) for name in ("big.xml", "supplement.xml", "out"))
        with big.open("wb") as sink:
            write_entries(repeated(arguments.dictionary, arguments.entries), sink)
        with extra.open("wb") as sink:
            write_entries(supplement(big), sink)
        print(f"{arguments.entries:,} entries, {big.stat().st_size / 1e6:.0f} MB\n{'':22}CPU s  × lxml  peak MB")
        jobs: dict[str, list[str | Path]] = {
            "lxml in and out": [sys.executable, "-c", _LXML, big],
            "query, etymology": [retag, "query", big, "-w", "etymology~OFris.", "--earliest"],
            "query, quotations": [retag, "query", big, "-w", "year=1600..1605", "-w", "author=Shakespeare|Bacon"],
            "xrefs": [retag, "xrefs", big, "-o", out],
            "xrefs --to tei": [retag, "xrefs", big, "--to", "tei", "-o", out],
            "integrate": [retag, "integrate", big, extra, "-o", out],
        }
        baseline = 0.0
        for name, command in jobs.items():
            seconds, megabytes = cost(*command)
            baseline = baseline or seconds
            print(f"{name:20}{seconds:7.1f}{seconds / baseline:8.1f}{megabytes:9.0f}", flush=True)


if __name__ == "__main__":
    main()
