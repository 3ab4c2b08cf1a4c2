"""Scores and speed of `respell classes`: Roberts's method beside the default, on a corpus and on each half of it.

python -m tools.word_classes TAGGED.tsv [--text RAW.txt] [--grid]

The words of TAGGED are clustered as untagged text, or those of RAW if it is given.
"""

import argparse
import resource
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np

from fst.files.tables import read_pairs
from spelling_rules.classes.learning import ClassOptions, cluster_corpus
from spelling_rules.classes.scoring import read_tags, score_classes
from spelling_rules.classes.tree import LINKAGES
from spelling_rules.positions.corpus import Corpus

ROBERTS = ClassOptions(method="roberts")
SETTINGS = {
    "Roberts, 50 function words": replace(ROBERTS, function_words=50),
    "Roberts": ROBERTS,
    "refined, 50 function words": ClassOptions(function_words=50),
    "refined (default)": ClassOptions(),
}
GRID = {
    f"Roberts {metric} {linkage} ±{reach}": replace(ROBERTS, metric=metric, linkage=linkage, window=reach)
    for reach in (1, 2, 4, 6)
    for metric in ("manhattan", "euclidean")
    for linkage in LINKAGES
}


def time_command(text: Path) -> None:
    """Time the whole command, from start-up to output, beside merely counting the file's words."""
    jobs = {
        "respell classes": ["-c", "from spelling_rules.commands.main import main; main()", "classes", str(text)],
        "Python's Counter": [
            "-c",
            "import sys, collections as c; c.Counter(open(sys.argv[1]).read().split())",
            str(text),
        ],
    }
    for name, arguments in jobs.items():
        runs = []
        for _ in range(3):
            used, start = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]), time.perf_counter()
            subprocess.run([sys.executable, *arguments], check=True, stdout=subprocess.DEVNULL)
            runs.append((time.perf_counter() - start, sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - used))
        print(f"{name}: {min(runs)[0]:.2f} s, {min(runs)[1]:.2f} s of CPU (best of 3)")


def score_settings(corpus: Corpus, tagged: Path, settings: dict[str, ClassOptions]) -> None:
    """Print a line for each setting."""
    tags = read_tags(tagged)
    first = np.arange(len(corpus.ids)) < len(corpus.ids) // 2
    parts = [corpus, corpus.part(first), corpus.part(~first)]
    print(f"{'':34}{'scored':>7}{'Roberts':>9}{'(by cluster)':>13}{'strict':>8}{'strict on halves':>18}")
    for name, options in settings.items():
        whole, *halves = (score_classes(cluster_corpus(part, options).by_word, tags) for part in parts)
        print(
            f"{name:34}{len(whole.own_tags):7}{whole.roberts:9.1%}{whole.roberts_by_cluster:13.1%}{whole.strict:8.1%}"
            + "".join(f"{half.strict:9.1%}" for half in halves)
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("tagged", type=Path, help="word TAB tag, with a blank line after each sentence")
    parser.add_argument("--text", type=Path, help="raw text to cluster in its place")
    parser.add_argument("--grid", action="store_true", help="also try each of Roberts's metrics and linkages")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        text = arguments.text or Path(folder, "untagged.txt")
        if not arguments.text:
            lines = (" ".join(word for word, _ in sentence) + "\n" for sentence in read_pairs(arguments.tagged))
            text.write_text("".join(lines), encoding="utf-8")
        score_settings(Corpus.read([text]), arguments.tagged, SETTINGS | (GRID if arguments.grid else {}))
        time_command(text)


if __name__ == "__main__":
    main()
