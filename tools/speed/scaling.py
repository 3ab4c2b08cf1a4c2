"""How time and memory grow with the input, and what a run costs before its first byte."""

import sys
from collections.abc import Iterator
from pathlib import Path
from shlex import join
from statistics import median

from fst.files.locations import shipped_grammar
from tools.speed.peers import call
from tools.speed.timing import peak_megabytes, seconds_of, write_repeated

SIZES = (60_000_000, 600_000_000)


def scaling(entries: bytes, scratch: Path) -> Iterator[str]:
    """`entries` is ICC text, one entry a line."""
    machine, source = scratch / "first.inrm", scratch / "timed"
    call("inr", "compile", shipped_grammar("icc/first.inr"), "-o", machine)
    command = join(["inr", "run", str(machine)])
    texts = {"clean text": entries, "an error in every entry": entries.replace(b" \n", b" +?\n")}
    for name, text in texts.items():
        for size in SIZES:
            write_repeated(source, text, size)
            seconds, peak = min(seconds_of(command, source) for _ in range(2)), peak_megabytes(command, source)
            yield f"{name}, {size / 1e6:.0f} MB: {seconds:.2f} s, peak memory {peak:.0f} MB"

    write_repeated(source, entries, 0)
    baseline = join([sys.executable, "-c", "import click"])
    ratio = median(seconds_of(command, source) / seconds_of(baseline, source) for _ in range(31))
    yield f"a one-line file: {ratio:.2f} times `python -c 'import click'`"
