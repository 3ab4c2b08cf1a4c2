"""A job as a command for each contestant. foma, HFST and pynini get our automaton, and optimise it themselves."""

import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from shlex import join, quote
from typing import NamedTuple

import pynini

from tools.speed.jobs import WORKLOADS, Job
from tools.speed.with_re import FILTERS

ROOT = Path(__file__).parents[2]


class Contestant(NamedTuple):
    command: str  # A shell filter.
    tidy: Callable[[bytes], bytes] = bytes  # Takes the tool's own decoration off its output, after the timing.


def call(*command: str | Path, text: bytes = b"") -> None:
    subprocess.run(command, input=text, check=True, capture_output=True, timeout=600)


def inrkit(job: Job, folder: Path, jobs: int = 1) -> Contestant:
    machines = [folder / f"{number}.inrm" for number in range(len(job.grammars))]
    for grammar, machine in zip(job.grammars, machines, strict=True):
        if not machine.exists():
            call("inr", "compile", grammar, "-o", machine)
    return Contestant(f"inr run --lines --jobs {jobs} " + " --then ".join(quote(str(path)) for path in machines))


def ragel(job: Job, folder: Path) -> Contestant | None:
    if not job.ragel:
        return None
    (folder / "job.rl").write_text(job.ragel + (WORKLOADS / "driver.rl").read_text(), encoding="utf-8")
    call("ragel", "-G2", folder / "job.rl", "-o", folder / "job.c")
    call("cc", "-O2", "-w", folder / "job.c", "-o", folder / "scanner")
    return Contestant(quote(str(folder / "scanner")))


def python_re(job: Job, _: Path) -> Contestant | None:
    return (
        Contestant(join([sys.executable, str(ROOT / "tools/speed/with_re.py"), job.name]))
        if job.name in FILTERS
        else None
    )


def exported(job: Job, folder: Path, name: str, *options: str) -> list[Path]:
    """Classes are spelt out over the characters that each pass meets, which keeps the peers' automata small."""
    paths, alphabet = [], folder / "alphabet"
    text = job.text
    for number, grammar in enumerate(job.grammars):
        alphabet.write_text("\n".join(set(text.decode())), encoding="utf-8")
        paths.append(folder / f"{number}.{name}")
        call("inr", "export", grammar, "--alphabet", alphabet, *options, "-o", paths[-1])
        text = subprocess.run(["inr", "run", "--lines", "--verbatim", grammar], input=text, capture_output=True).stdout
    return paths


def foma(job: Job, folder: Path) -> Contestant:
    commands = []
    for path in exported(job, folder, "foma.att", "--format", "att"):
        call("foma", "-e", f"read att {path}", "-e", "minimize net", "-e", f"save stack {path}.bin", "-s")
        commands.append(join(["flookup", "-i", "-x", "-w", "", f"{path}.bin"]))
    return Contestant(" | ".join(commands))


def hfst(job: Job, folder: Path) -> Contestant:
    commands = []
    for path in exported(job, folder, "hfst.att", "--format", "att", "--dialect", "hfst"):
        call("hfst-txt2fst", path, "-o", f"{path}.raw")
        call("hfst-minimize", f"{path}.raw", "-o", f"{path}.min")
        call("hfst-fst2fst", "-O", f"{path}.min", "-o", f"{path}.ol")
        commands.append(join(["hfst-optimized-lookup", f"{path}.ol"]))
    return Contestant(
        " | cut -s -f2 | ".join(commands),
        lambda output: b"".join(line.split(b"\t")[-1] + b"\n" for line in output.split(b"\n") if line),
    )


def pynini_compose(job: Job, folder: Path) -> Contestant:
    paths = [str(path) for path in exported(job, folder, "fst", "--format", "openfst")]
    for path in paths:
        pynini.Fst.read(path).optimize().write(path)
    return Contestant(join([sys.executable, str(ROOT / "tools/speed/with_pynini.py"), *paths]))


Prepare = Callable[[Job, Path], Contestant | None]
PEERS: dict[str, Prepare] = {
    "Ragel -G2": ragel,
    "Python re": python_re,
    "foma": foma,
    "HFST": hfst,
    "pynini": pynini_compose,
}
