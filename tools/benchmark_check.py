"""Times the test for two outputs beside foma's `test functional`, and compares their verdicts.

    python -m tools.benchmark_check grammars/icc/pass1.inr grammars/examples/dates.inr

foma gets the grammar's AT&T export over printable ASCII; we check all of Unicode, and find an example too.
"""

import resource
import subprocess
import sys
import tempfile
from pathlib import Path
from time import process_time

from fst.inspection.ambiguity import ambiguous_inputs
from fst.inspection.export import export
from fst.inspection.search.budget import DEFAULT_BUDGET
from fst.inspection.subject import Subject

ASCII = "\n" + "".join(map(chr, range(0x20, 0x7F)))
PATIENCE = 300  # Seconds.


def run_foma(*commands: str) -> tuple[str, float]:
    """What it printed last, and its processor time."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    arguments = ["foma", *(part for command in commands for part in ("-e", command)), "-s"]
    printed = subprocess.run(arguments, capture_output=True, text=True, check=True, timeout=PATIENCE).stdout
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return printed.splitlines()[-1], after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def compare(path: str) -> str:
    subject = Subject(path)
    program = subject.program
    started = process_time()
    is_function = next(ambiguous_inputs(program, DEFAULT_BUDGET), None) is None
    seconds = process_time() - started
    ours = f"{path}: {program.state_count:,} states, {'a' if is_function else 'no'} function, {seconds:.2f} s"
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "grammar.att")
        table.write_bytes(export(subject, "att", alphabet=ASCII))
        try:
            _, loading = run_foma(f"read att {table}")
            verdict, total = run_foma(f"read att {table}", "test functional")
        except subprocess.SubprocessError:
            return f"{ours}; foma failed or gave no answer in {PATIENCE} s"
    agreement = "agrees" if verdict.startswith("1") == is_function else "DISAGREES"
    return f"{ours}; foma {agreement}, and takes {(total - loading) / seconds:.1f} times as long"


if __name__ == "__main__":
    if not sys.argv[1:]:
        sys.exit(__doc__)
    for grammar in sys.argv[1:]:
        print(compare(grammar), flush=True)
