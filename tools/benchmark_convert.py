"""Time `retag convert` beside lxml, which only streams the resulting XML in and out.

python -m tools.benchmark_convert LETTER.icc... [--megabytes 350]

The files are repeated to the size asked for. Also measures a cold compile, and one very long entry at two sizes.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

RETAG = str(Path(sys.executable).with_name("retag"))
LXML_COPY = """
import sys
from lxml import etree
with open(sys.argv[2], "wb") as sink:
    for _, entry in etree.iterparse(sys.argv[1], tag="entry"):
        sink.write(etree.tostring(entry, encoding="utf-8"))
        entry.clear()
        while entry.getprevious() is not None:
            del entry.getparent()[0]
"""
# In a process of its own, so that this one stays small: a child's peak memory starts from its parent's.
LONG_ENTRY = """
import sys, time
from dictionary_markup import Converter
sense = "+SS {}. +IR Naut. +R To moor; see +SC Keel +I v. +R 2.\\n"
sense += "+QP 1600 +SC Warde +I Voy. +R 4\\n+QT We set +27 e sail.\\n"
converter = Converter()
def seconds(size, ending):
    senses = "".join(sense.format(number + 1) + ending for number in range(size // len(sense + ending)))
    text, times = "+1000 0000000001 1 Set\\n+PS v.\\n" + senses, []
    for _ in range(3):
        start = time.process_time()
        converter.convert_text(text)
        times.append(time.process_time() - start)
    return min(times)
for kind, ending in (("clean", ""), ("an error in every sense", "+QT Again.\\n")):
    short, long = seconds(500_000, ending), seconds(2_000_000, ending)
    print(f"one entry, {kind}: {short:.3f} s for 500,000 characters; {long / short:.1f} times that for 4 times as many")
"""


class Cost(NamedTuple):
    wall: float
    cpu: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.wall:6.1f} s ({self.cpu:.1f} s of CPU), {self.megabytes:.0f} MB"


def measure(*command: str | Path) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(command)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        raise SystemExit(f"{command[0]} failed")
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--megabytes", type=float, default=350)
    arguments = parser.parse_args()
    sample = b"".join(path.read_bytes() for path in arguments.files)
    with tempfile.TemporaryDirectory() as folder:
        keyed, converted, copy = (Path(folder, name) for name in ("text.icc", "text.xml", "copy.xml"))
        os.environ["INRKIT_CACHE"] = str(Path(folder, "cache"))
        keyed.touch()
        print(f"cold compile:          {measure(RETAG, 'convert', keyed, '-o', converted)}")
        with keyed.open("wb") as file:
            while file.tell() < arguments.megabytes * 1e6:
                file.write(sample)
        one_job = measure(RETAG, "convert", keyed, "--jobs", "1", "-o", converted)
        all_cores = measure(RETAG, "convert", keyed, "-o", converted)
        peer = measure(sys.executable, "-c", LXML_COPY, converted, copy)
        print(f"{keyed.stat().st_size / 1e6:.0f} MB of ICC text, {converted.stat().st_size / 1e6:.0f} MB of XML")
        print(f"lxml, in and out:      {peer}")
        for name, cost in (("convert, one job:", one_job), (f"convert, {os.cpu_count()} cores:", all_cores)):
            print(f"{name:22} {cost}; {cost.wall / peer.wall:.2f} times lxml ({cost.cpu / peer.cpu:.2f} in CPU time)")
        sys.stdout.flush()
        measure(sys.executable, "-c", LONG_ENTRY)


if __name__ == "__main__":
    main()
