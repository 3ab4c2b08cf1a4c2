"""Compile time beside foma's, on the same languages, which are checked to be the same.

    python -m tools.compile_speed [--word WORD] [--letters LETTERS] [--repeats N]

Times are the least CPU time of whole processes, with an empty cache unless the job says otherwise. So ours include
starting Python and loading the compiler, which the job "one rule" shows by itself.
"""

import argparse
import os
import random
import resource
import shutil
import string
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import fst

SYLLABLES = [first + vowel + last for first in "bcdfghlmnprstw" for vowel in "aeiou" for last in ("", "n", "r", "st")]


class Job(NamedTuple):
    name: str
    ours: str
    theirs: str
    samples: list[str]  # Both must do the same with these.
    compiled_before: str | None = None
    writes: bool = False


def edit_distance(word: str, letters: str) -> Job:
    """Every text that ends within four edits of the word."""
    ours = f"""
        Letter = {{{", ".join(letters)}}};
        Same = (Letter $ (0,0))*;
        Slip = Same (Letter?, Letter?) Same;
        Near = Letter* ('{word}' @ (Slip :(4)));
    """
    theirs = f"""
        define L [{"|".join(letters)}];
        define Slip L* ([L:0 | 0:L | L:L]) L*;
        regex L* [{{{word}}} .o. Slip .o. Slip .o. Slip .o. Slip].l;
    """
    chance = random.Random(1)
    samples = ["".join(char if chance.random() < 0.7 else chance.choice(letters) for char in word) for _ in range(200)]
    return Job("four edits", ours, theirs, samples)


def lexicons(folder: Path) -> Iterator[Job]:
    chance, found = random.Random(2), set[str]()
    while len(found) < 100_000:
        found.add("".join(chance.choices(SYLLABLES, k=chance.randint(1, 4))))
    words = sorted(found)
    (folder / "words.txt").write_text("\n".join(words) + "\n", encoding="utf-8")
    samples = [word[:cut] for word in words[::500] for cut in (-1, None)]
    yield Job("100,000 words, from a file", ":readwords words.txt;", "read text words.txt", samples)
    yield Job("100,000 words, written out", " |\n".join(map(repr, words)) + ";", "read text words.txt", samples)


def cascades() -> Iterator[Job]:
    chance, ours, theirs = random.Random(3), [], []
    for _ in range(60):
        old, new = chance.choice(SYLLABLES)[chance.randint(0, 1) :], chance.choice(SYLLABLES)[:2]
        left, right = chance.choice(
            [("", ".#."), (".#.", ""), (chance.choice("aeiou"), ""), ("", chance.choice("nrst"))]
        )
        ours.append(f"'{old}' ~> '{new}' :after {left or '^'} :before {right or '^'}")
        ours[-1] = ours[-1].replace(":after .#.", ":after <start>").replace(":before .#.", ":before <end>")
        theirs.append(f"[{{{old}}} @-> {{{new}}} || {left} _ {right}]")
    samples = ["".join(chance.choices(SYLLABLES, k=3)) for _ in range(300)]
    cascade, script = "\n@ ".join(ours) + ";", f"regex {' .o. '.join(theirs)};"
    yield Job("60 rewrite rules", cascade, script, samples, writes=True)
    before = "\n@ ".join([*ours[:-1], "'ae' ~> 'e'"]) + ";"
    yield Job("the same, after one is edited", cascade, script, samples, before, writes=True)


def cpu_seconds(command: list[str], folder: Path) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    environment = {**os.environ, "INRKIT_CACHE": str(folder / "cache")}
    subprocess.run(command, cwd=folder, env=environment, check=True, stdout=subprocess.DEVNULL)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def time_ours(job: Job, folder: Path) -> float:
    shutil.rmtree(folder / "cache", ignore_errors=True)
    for grammar in filter(None, (job.compiled_before, job.ours)):
        (folder / "job.inr").write_text(grammar, encoding="utf-8")
        seconds = cpu_seconds(["inr", "compile", "job.inr", "-o", "job.inrm"], folder)
    return seconds


def check_agreement(job: Job, folder: Path) -> None:
    machine = fst.load(folder / "job.inrm")
    lookup = subprocess.run(
        ["flookup", "-i", "-x", "job.foma"],
        cwd=folder,
        input="\n".join(job.samples) + "\n",
        capture_output=True,
        text=True,
        check=True,
    )
    for sample, answer in zip(job.samples, lookup.stdout.strip().split("\n\n"), strict=True):
        expected = [] if answer == "+?" else answer.split("\n") if job.writes else [""]
        if machine.readings(sample) != expected:
            raise SystemExit(f"{job.name}: the two disagree on {sample!r}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--word", default="uncopyrightable", help="for the job with four edits")
    parser.add_argument("--letters", help="its alphabet; by default the word's letters and one more")
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    if not shutil.which("foma"):
        raise SystemExit("this needs foma and flookup")
    spare = next(letter for letter in string.ascii_lowercase if letter not in options.word)
    letters = options.letters or "".join(sorted({*options.word, spare}))
    print(f"{'job':32}{'inrkit':>9}{'foma':>9}{'ratio':>8}")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        one_rule = Job("one rule", "a;", "regex a;", ["a", "b"])
        for job in (one_rule, edit_distance(options.word, letters), *lexicons(folder), *cascades()):
            (folder / "job.script").write_text(f"{job.theirs}\nsave stack job.foma\n", encoding="utf-8")
            ours = min(time_ours(job, folder) for _ in range(options.repeats))
            theirs = min(cpu_seconds(["foma", "-f", "job.script"], folder) for _ in range(options.repeats))
            check_agreement(job, folder)
            ratio = "" if job is one_rule else f"{ours / theirs:8.2f}"
            print(f"{job.name:32}{ours:8.2f}s{theirs:8.2f}s{ratio}", flush=True)


if __name__ == "__main__":
    main()
