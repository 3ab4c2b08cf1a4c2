"""Times `inr run` beside its peers, checks that their outputs are the same, and prints ratios and a chart.

Needs Debian's ragel, foma and hfst, and a C compiler.
"""

import argparse
import re
import signal
import subprocess
import tempfile
from functools import partial
from pathlib import Path

import fst
from fst.cores import core_count
from tools.speed import chart
from tools.speed.jobs import JOBS, Job, Sources, entries_as_lines
from tools.speed.peers import PEERS, Contestant, Prepare, inrkit
from tools.speed.scaling import scaling
from tools.speed.timing import PATIENCE, megabytes_a_second, whole_lines

COMPARED_BYTES = 200_000
FLOATING_ACCENT = re.compile("[\u0300-\u036f]")


def output_of(contestant: Contestant, text: bytes) -> bytes:
    command = ["timeout", str(PATIENCE), "bash", "-o", "pipefail", "-c", contestant.command]
    return contestant.tidy(subprocess.run(command, input=text, capture_output=True, check=True).stdout)


def lines_for_all(job: Job) -> bytes:
    """Leave out what the peers cannot take: rejected lines, and floating accents, which foma joins to their letter."""
    first, *later = map(fst.compile_file, job.grammars)
    result = first.transduce(job.text.decode(), then=later, lines=True, max_errors=None)
    unfit = {error.line for error in result.errors}
    unfit |= {number for number, line in enumerate(result.output.split("\n"), 1) if FLOATING_ACCENT.search(line)}
    return b"".join(line for number, line in enumerate(job.text.splitlines(True), 1) if number not in unfit)


def race(job: Job, folder: Path) -> dict[str, float]:
    ours, cores = inrkit(job, folder), core_count()
    job = job._replace(text=lines_for_all(job))
    sample = whole_lines(job.text, COMPARED_BYTES)
    wanted = output_of(ours, sample)
    speeds = {"inrkit": megabytes_a_second(ours.command, job.text, folder)}
    print(f"{job.title}\n  {'inrkit':16}{chart.figure(speeds['inrkit']):>8} MB/s", flush=True)
    others: dict[str, Prepare] = {f"inrkit, {cores} jobs": partial(inrkit, jobs=cores), **PEERS}
    for name, prepare in others.items():
        try:
            if not (contestant := prepare(job, folder)):
                continue
            if output_of(contestant, sample) != wanted:
                print(f"  {name:16}gave a different output", flush=True)
                continue
            speeds[name] = megabytes_a_second(contestant.command, job.text, folder)
        except (subprocess.SubprocessError, FileNotFoundError) as error:
            print(f"  {name:16}{failure(error)}", flush=True)
            continue
        ratio = speeds["inrkit"] / speeds[name]
        print(
            f"  {name:16}{chart.figure(speeds[name]):>8} MB/s   one job of ours is {ratio:,.2f} times that", flush=True
        )
    return speeds


def failure(error: Exception) -> str:
    if not isinstance(error, subprocess.CalledProcessError):
        return f"could not run: {error}"
    if error.returncode == 124:
        return f"did not finish {COMPARED_BYTES:,} bytes in {PATIENCE} s"
    # The shell gives 128 and the signal for a pipeline, and Python the negative signal for one command.
    if (number := max(-error.returncode, error.returncode - 128)) > 0:
        return f"crashed with {signal.Signals(number).name}"
    last_words = (error.stderr or b"").decode(errors="replace").strip().rpartition("\n")[2]
    return f"failed with status {error.returncode}: {last_words[:100]}"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m tools.speed", description=__doc__)
    parser.add_argument("--icc", nargs="+", type=Path, required=True, help="ICC text whose entries begin with +1000")
    parser.add_argument("--prose", nargs="+", type=Path, required=True, help="running text in old spelling")
    parser.add_argument("--only", nargs="+", choices=[*JOBS, "scaling"], default=[*JOBS, "scaling"])
    parser.add_argument("--chart", type=Path, help="write an SVG chart here")
    arguments = parser.parse_args()
    speeds = {}
    for name in arguments.only:
        with tempfile.TemporaryDirectory() as folder:
            if name == "scaling":
                print("Scaling", *scaling(entries_as_lines(arguments.icc), Path(folder)), sep="\n  ")
            else:
                job = JOBS[name](Sources(arguments.icc, arguments.prose, Path(folder)))
                speeds[job.title] = race(job, Path(folder))
    if arguments.chart:
        arguments.chart.write_text(chart.render(speeds), encoding="utf-8")


if __name__ == "__main__":
    main()
