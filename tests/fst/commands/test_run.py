"""`inr run` and `inr compile` as whole processes."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

ITALIC = """Word = "[a-z]"+;
Text = (1.RESTART ('+I ', '<i>') 1.ECHO Word 1.NOECHO ('\\n', '</i>\\n'))*;
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.inr").write_text(ITALIC)


def inr(*arguments, text=b""):
    return subprocess.run(["inr", *arguments], input=text, capture_output=True)


def start(*arguments):
    return subprocess.Popen(["inr", *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)


def test_faults_give_status_1_a_message_and_a_report():
    Path("a.icc").write_text("+I ash\n+I e?m\n+I oak\n")
    run = inr("run", "g.inr", "a.icc", "--report", "r.json")
    assert (run.returncode, run.stdout) == (1, b"<i>ash</i>\n<i>oak</i>\n")
    assert run.stderr.startswith(b"a.icc:2:5: error: unexpected `?`\n")
    report = json.loads(Path("r.json").read_text())
    wanted = {"offset": 11, "skipped": [7, 14], "skipped_text": "+I e?m\n", "restart": {"grammar": "g.inr", "line": 2}}
    assert wanted.items() <= report["errors"][0].items()
    assert {"bytes_in": 21, "bytes_out": 22, "bytes_skipped": 7}.items() <= report["stats"].items()


@pytest.mark.parametrize("grammar", ["g.inr", "g.inrm"])
def test_running_what_is_compiled_imports_no_compiler(grammar):
    assert inr("compile", "g.inr", "-o", "g.inrm").returncode == inr("run", "g.inr").returncode == 0
    command = [sys.executable, "-X", "importtime", "-c", "from fst.commands.main import main; main()", "run", grammar]
    run = subprocess.run(command, input="+I a?\n", capture_output=True, text=True)
    imported = {line.rpartition("|")[2].strip() for line in run.stderr.split("\n")}
    assert "fst.simulator.kernel" in imported
    assert not imported & {"pynini", "pywrapfst", "lark", "numpy", "rich"}


def test_only_compile_carries_out_save():
    Path("s.inr").write_text("Copy = 1.ECHO a*; Copy :save copy.save; Copy;")
    assert inr("run", "s.inr", text=b"aa").stdout == b"aa"
    assert not Path("copy.save").exists()
    inr("compile", "s.inr", "-o", "m")
    assert inr("run", "copy.save", text=b"aa").stdout == b"aa"


def test_jobs_change_neither_output_nor_report():
    Path("big").write_bytes((b"+I ash\n" * 999 + b"+I e?m\n") * 800)
    runs = [inr("run", "g.inr", "big", "--jobs", jobs, "--report", f"{jobs}.json") for jobs in "13"]
    assert runs[0].stdout == runs[1].stdout == b"<i>ash</i>\n" * 999 * 800
    assert Path("1.json").read_text() == Path("3.json").read_text()


def test_a_pipe_is_answered_line_by_line():
    Path("up.inr").write_text("{(a, A), (b, B)}*;")
    with start("run", "up.inr", "--lines") as process:
        for line in (b"ab\n", b"ba\n"):
            process.stdin.write(line)
            process.stdin.flush()
            assert process.stdout.readline() == line.upper()


def test_a_closed_pipe_ends_quietly():
    Path("big").write_bytes(b"+I ash\n" * 500_000)
    with start("run", "g.inr", "big") as process:
        process.stdout.read(10)
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_ctrl_c_leaves_the_old_output():
    Path("out").write_text("old")
    with start("run", "g.inr", "-o", "out") as process:
        process.stdin.write(b"+I ?\n+I ash\n+I ash\n+I ash\n")
        process.stdin.flush()
        process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert process.stderr.read().endswith(b"inr: interrupted\n")
    assert (process.returncode, Path("out").read_text(), sorted(os.listdir())) == (130, "old", ["g.inr", "out"])


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_gets_one_line():
    run = inr("run", "g.inr", "-o", "/dev/full", text=b"+I ash\n")
    assert (run.returncode, run.stderr) == (2, b"/dev/full: error: cannot write it: No space left on device\n")


def test_a_folder_is_mirrored():
    Path("in/deep").mkdir(parents=True)
    Path("in/deep/a.icc").write_text("+I ash\n")
    assert inr("run", "g.inr", "in", "--output-dir", "out").returncode == 0
    assert Path("out/deep/a.icc").read_text() == "<i>ash</i>\n"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["missing.inr"], "missing.inr: error: no such file"),
        (["g.inr", "missing"], "missing"),
        (["."], "folder"),
        (["g.inr", "--report", "nowhere/r.json"], "folder does not exist"),
        (["g.inr", "--rule", "Txet"], "Text"),
    ],
)
def test_what_cannot_run_gets_one_line(arguments, cause):
    run = inr("run", *arguments)
    assert (run.returncode, run.stderr.count(b"\n")) == (2, 1)
    assert cause in run.stderr.decode()


def test_a_newcomers_slips_get_a_hint():
    Path("word.inr").write_text("(a, b)*;")
    assert b"--lines runs it on each line" in inr("run", "word.inr", text=b"aa\n").stderr
    assert b"Did you mean 'check'?" in inr("chek").stderr


@pytest.mark.parametrize(("options", "cause"), [("--max-stretch 1000000", "--max-stretch"), ("", "out of memory")])
def test_endless_lookahead_under_a_memory_cap_gets_one_line(options, cause):
    Path("wait.inr").write_text("{(y, a), '\\n'}* c | {(y, b), '\\n'}* d;")
    inr("compile", "wait.inr", "-o", "m")
    run = subprocess.run(["bash", "-c", f"ulimit -v 300000; yes | inr run m {options}"], capture_output=True, text=True)
    assert (run.returncode, run.stderr.count("\n")) == (2, 1)
    assert cause in run.stderr
