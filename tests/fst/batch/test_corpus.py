import gzip
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from fst.batch import Job, run_corpus
from fst.batch.finding import find_files, mirrored_names
from fst.batch.journal import open_journal
from fst.errors import FileError, GrammarError
from tests.fst.batch.converters import main, make_shouter

JOB = Job(make_shouter, suffix=".up")


def run(job=JOB, inputs=("in",), **options):
    return run_corpus(job, inputs, "out", **{"jobs": 1, **options})


@pytest.mark.parametrize(
    ("inputs", "include", "names"),
    [
        (["in"], [], ["a.txt.up", "a.xml.up", "sub/b.up", "sub/c.up.gz"]),
        (["in"], ["*.txt"], ["a.up", "sub/b.up", "sub/c.up.gz"]),
        (["in/**/*.txt"], [], ["a.up", "sub/b.up"]),
        (["in/sub", "more"], [], ["in/sub/b.up", "in/sub/c.up.gz", "more/[1].up"]),
        (["more/[1].txt", "./more/[1].txt"], [], ["[1].up"]),
    ],
)
def test_inputs_are_mirrored(make_tree, inputs, include, names):
    make_tree(
        dict.fromkeys(["in/a.txt", "in/a.xml", "in/sub/b.txt", "in/sub/c.txt.gz", "in/.git/x", "more/[1].txt"], "")
    )
    os.symlink("..", "in/sub/loop")
    found = [file for file in find_files(inputs, include) if "loop" not in file.path or inputs == ["in"]]
    assert list(mirrored_names(found, ".up").values()) == names


def test_no_two_inputs_share_an_output(make_tree):
    make_tree(dict.fromkeys(["in/a", "in/a.txt", "in/a.xml", "in/a.txt.bak", "in/a.txt.bak.old"], ""))
    assert len(set(mirrored_names(find_files(["in"]), ".up").values())) == 5


def test_compressed_files_stay_compressed(make_tree):
    make_tree({"in/a.txt.gz": gzip.compress(b"a")})
    run()
    assert gzip.decompress(Path("out/a.up.gz").read_bytes()) == b"A"


@pytest.mark.parametrize("jobs", [1, 2])
def test_bad_files_do_not_stop_the_rest(make_tree, outputs, jobs):
    make_tree({"in/a": bytes(99), "in/b": "bug", "in/c": b"caf\xe9", "in/sub/d": "d\nwhy?"})
    told = []
    summary = run(inputs=["in", "in/missing"], jobs=jobs, tell=told.append)
    assert outputs() == {"c.up": "CAFÉ", "sub/d.up": "D\nWHY?"}
    assert str(summary) == "5 files: 2 converted, 3 failed; 1 fault in 1 file"
    expected = ["binary", "ZeroDivisionError", "Windows-1252", "no such file", "1 fault, at line 2"]
    assert all(words in message for words, message in zip(expected, sorted(told), strict=True))


def test_a_dead_worker_costs_at_most_the_file_that_kills_it(make_tree, outputs):
    make_tree({"in/a": "die once", "in/b": "die", "in/c": "c"})
    assert list(run(jobs=2).failures) == ["in/b"]
    assert outputs() == {"a.up": "DIE ONCE", "c.up": "C"}


def test_only_what_changed_is_redone(make_tree, outputs):
    make_tree({"in/a": "a", "in/b": "b", "in/c": "c", "in/d": "d", "grammar": "1"})
    job = JOB._replace(depends_on=["grammar"])
    assert [run(job).converted, run(job).converted, run(job, redo=True).converted] == [4, 0, 4]
    make_tree({"in/a": "z", "out/b.up": ""})
    os.utime("in/a", (0, 0))
    os.unlink("out/c.up")
    assert run(job).converted == 3
    assert outputs() == {"a.up": "Z", "b.up": "B", "c.up": "C", "d.up": "D"}
    make_tree({"grammar": "2"})
    assert run(job).converted == 4
    assert run(job._replace(arguments=("!",))).converted == 4


def test_a_journal_cut_anywhere_only_means_more_work(make_tree):
    make_tree({"in/a": "a?", "in/b": "b"})
    run()
    whole = Path("out/.inrkit-journal").read_bytes()
    for cut in range(0, len(whole), 13):
        Path("out/.inrkit-journal").write_bytes(whole[:cut])
        summary = run()
        assert (summary.up_to_date, summary.faults) == (max(0, whole[:cut].count(b"\n") - 1), 1)
        assert run().up_to_date == 2


def test_the_report_covers_the_files_of_earlier_runs(make_tree):
    make_tree({"in/a": "<script>?", "in/b": bytes(99)})
    run()
    for name in ["r.json", "r.html", "r.txt"]:
        assert run(report=name).converted == 0
    report = json.loads(Path("r.json").read_text())
    assert report["errors"] == [{"kind": "doubt", "line": 1, "skipped_text": "<script>?", "file": "in/a"}]
    assert [failure["file"] for failure in report["failed"]] == ["in/b"]
    assert "&lt;script&gt;" in Path("r.html").read_text()
    assert 'in/a:1: doubt: skipped "<script>?"' in Path("r.txt").read_text()


def test_an_output_folder_inside_the_input_is_not_read(make_tree):
    make_tree({"a": "a"})
    assert [run(inputs=inputs).files for inputs in (["."], ["."], ["**"])] == [1, 1, 1]


def test_mistakes_are_refused_before_any_work(make_tree):
    make_tree({"in/a": "a", "out/a": "mine"})
    with pytest.raises(FileError, match="would be overwritten"):
        run(Job(make_shouter), ["out/a"])
    with pytest.raises(FileError, match="also an input"):
        run(inputs=["out"])
    with pytest.raises(FileError, match="no files found"):
        run(inputs=["in/*.xml"])
    with pytest.raises(GrammarError):
        run(Job(make_shouter, ("bad grammar",)))
    assert os.listdir("out") == ["a"]
    with open_journal("out", "another"), pytest.raises(FileError, match="another run"):
        run()


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_run_resumes(make_tree, outputs, ending):
    make_tree({"in/a": "a longer text?", "in/b": "hang once"})
    command = [sys.executable, "-m", "tests.fst.batch.converters", "shout", "in", "-o", "out/", "--jobs", "2"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, start_new_session=True) as process:
        assert sorted(process.stderr.readline()[:4] for _ in range(2)) == ["hang", "in/a"]
        os.killpg(process.pid, ending)
        assert process.stderr.read() == ("test: interrupted\n" if ending == signal.SIGINT else "")
    assert "b" not in outputs()
    again = subprocess.run(command, capture_output=True, text=True)
    assert (again.returncode, again.stderr) == (1, "2 files: 1 converted, 1 up to date; 1 fault in 1 file\n")
    assert outputs() == {"a": "A LONGER TEXT?", "b": "HANG ONCE"}


@pytest.mark.parametrize(
    ("arguments", "status", "said"),
    [
        ("", 0, "-\n"),
        ("in", 0, "in/a in/b\n"),
        ("in/a --output-dir out", 0, "1 file: 1 converted"),
        ("in --output-dir out", 1, "1 converted, 1 failed"),
        ("in --include b --output-dir out", 2, "1 file: 1 failed"),
        ("--output-dir out", 2, "standard input has no name"),
        ("in --output-dir out -o x", 2, "not both"),
        ("in --redo", 2, "--redo needs --output-dir"),
    ],
)
def test_the_options(make_tree, arguments, status, said):
    make_tree({"in/a": "a", "in/b": bytes(99)})
    result = CliRunner().invoke(main, ["shout", *arguments.split()])
    assert result.exit_code == status and said in result.output
