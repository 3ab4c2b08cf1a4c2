"""Time and memory of `respell count` on a text, on ten times the text, and on a hundred times.

python -m tools.count_scaling TEXT [--reference MODERN...] [--times 1 10 100]

The text is repeated, so the vocabulary stays the same and so should the memory. It is counted by blocks, so that
the table itself grows. Start-up flatters the first ratio; the second shows the steady state.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from spelling_rules.reading.reader import read_passages

RESPELL = [sys.executable, "-c", "from spelling_rules.commands.main import main; main()"]


def measure(arguments: list[str]) -> tuple[float, float]:
    """CPU seconds and peak megabytes of one run."""
    with subprocess.Popen([*RESPELL, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"respell {' '.join(arguments)} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("text", type=Path, help="plain or TEI")
    parser.add_argument("--reference", nargs="+", default=[])
    parser.add_argument("--times", nargs="+", type=int, default=[1, 10, 100])
    arguments = parser.parse_args()
    passages = list(read_passages(arguments.text))
    once = "".join(passage.text + "\n\n" for passage in passages)
    words = sum(len(passage.words) for passage in passages)
    options = ["--by", "block", *(f"--reference={path}" for path in arguments.reference)]
    # The first run of all fills the caches of grammars and of the model.
    measure(["count", str(arguments.text)])
    print(f"{'words':>12}{'CPU s':>8}{'ratio':>7}{'words/s':>10}{'peak MB':>9}")
    last = None
    with tempfile.TemporaryDirectory() as folder:
        for times in arguments.times:
            path = Path(folder, "text.txt")
            with path.open("w", encoding="utf-8") as file:
                file.writelines([once] * times)
            seconds, memory = measure(["count", str(path), *options])
            ratio = f"{seconds / last:.1f}" if last else ""
            print(f"{words * times:12,}{seconds:8.1f}{ratio:>7}{words * times / seconds:10,.0f}{memory:9.0f}")
            last = seconds


if __name__ == "__main__":
    main()
