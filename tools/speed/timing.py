"""Timing whole processes."""

import subprocess
import sys
import time
from pathlib import Path
from shlex import quote
from statistics import median

LONG_ENOUGH = 1.5
LARGEST_INPUT = 600_000_000
PATIENCE = 60


def seconds_of(command: str, source: Path) -> float:
    with source.open("rb") as text:
        start = time.perf_counter()
        run = subprocess.run(["bash", "-c", command], stdin=text, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        seconds = time.perf_counter() - start
    if run.returncode > 1:
        run.check_returncode()
    return seconds


def peak_megabytes(command: str, source: Path) -> float:
    # A child starts with its parent's peak, so the parent is a small process of its own.
    watcher = "import os, resource, sys; os.system(sys.argv[1]); print(resource.getrusage(-1).ru_maxrss)"
    quiet = f"{command} <{quote(str(source))} >/dev/null 2>&1"
    return int(subprocess.check_output([sys.executable, "-S", "-c", watcher, quiet])) / 1000


def whole_lines(text: bytes, size: int) -> bytes:
    return text[: text.find(b"\n", size) + 1 or len(text)]


def write_repeated(path: Path, text: bytes, size: int) -> int:
    """About `size` bytes of whole lines, going round `text` as often as it takes."""
    with path.open("wb") as file:
        for _ in range(size // len(text)):
            file.write(text)
        file.write(whole_lines(text, size % len(text)))
        return file.tell()


def megabytes_a_second(command: str, text: bytes, scratch: Path) -> float:
    """On an input grown until it takes long enough to time, less the start-up that one line takes."""
    source, size = scratch / "timed", 20_000
    write_repeated(source, text, 0)
    start_up = min(seconds_of(command, source) for _ in range(3))
    while True:
        size = write_repeated(source, text, size)
        seconds = seconds_of(command, source) - start_up
        if seconds > max(LONG_ENOUGH, start_up) or size >= LARGEST_INPUT:
            return size / 1e6 / median([seconds, *(seconds_of(command, source) - start_up for _ in range(2))])
        size = min(LARGEST_INPUT, int(size * min(20, 1.5 * max(LONG_ENOUGH, start_up) / max(seconds, 0.01))))
