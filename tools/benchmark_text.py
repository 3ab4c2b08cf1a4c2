"""Speed and memory of `respell text` with the built-in model, beside the tokeniser alone.

python -m tools.benchmark_text FILE...      plain or TEI files in Early Modern English
"""

import argparse
import io
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from spelling_rules.english.builtin import english_model
from spelling_rules.reading.reader import read_passages
from spelling_rules.writing.documents import Format, Settings, standardise_files

FORMATS: tuple[Format, ...] = ("text", "tsv", "tei")
RESPELL = str(Path(sys.executable).with_name("respell"))


def cpu_seconds(job: Callable[[], object], repeats: int = 3) -> float:
    def once() -> float:
        start = time.process_time()
        job()
        return time.process_time() - start

    return min(once() for _ in range(repeats))


def count_words(path: Path) -> int:
    return sum(len(passage.words) for passage in read_passages(path))


def in_process(paths: list[Path]) -> None:
    model = english_model()

    def write(to: Format) -> None:
        for path in paths:
            standardise_files([path], io.BytesIO(), model, Settings(to))

    words = sum(map(count_words, paths))
    reading = cpu_seconds(lambda: sum(map(count_words, paths)))
    print(f"{words:,} words; words a second of processor time, on one core")
    print(f"  reading alone        {words / reading:>10,.0f}")
    print(f"  every word new       {words / cpu_seconds(partial(write, 'text'), 1):>10,.0f}")
    for to in FORMATS:
        seconds = cpu_seconds(partial(write, to))
        print(f"  cached, to {to:<9} {words / seconds:>10,.0f}   {seconds / reading:.1f} times the reading")


def run(source: Path, output: Path, jobs: int = 1) -> tuple[float, float]:
    """Seconds on the clock, and the largest process's peak in MB."""
    start = time.perf_counter()
    process = subprocess.Popen([RESPELL, "text", str(source), "--jobs", str(jobs), "-o", str(output)])
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit("respell text failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def as_command(paths: list[Path], folder: Path) -> None:
    small, source = folder / "small.txt", folder / "source.txt"
    small.write_text("I haue it.")
    for start in ("first start", "later start"):
        print(f"{start}: {run(small, folder / 'out')[0]:.1f} s")
    text = "\n\n".join(passage.text for path in paths for passage in read_passages(path))
    words = sum(map(count_words, paths))
    for copies, jobs in (2, 1), (20, 1), (20, os.cpu_count() or 1):
        with source.open("w", encoding="utf-8") as file:
            file.writelines(text for _ in range(copies))
        seconds, memory = run(source, folder / f"{copies}.{jobs}", jobs)
        print(f"{copies * words:>11,} words, {jobs} jobs: {copies * words / seconds:>9,.0f} a second, {memory:.0f} MB")
    if (folder / "20.1").read_bytes() != (folder / f"20.{jobs}").read_bytes():
        sys.exit("the output depends on --jobs")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    paths = parser.parse_args().files
    # The commands go first: a child's peak memory counts that of this process as it was when the child began.
    with tempfile.TemporaryDirectory() as folder:
        os.environ["INRKIT_CACHE"] = os.path.join(folder, "cache")
        as_command(paths, Path(folder))
        in_process(paths)


if __name__ == "__main__":
    main()
