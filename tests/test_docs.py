"""Runs the examples of the README and of every page under docs/, each page in a folder of its own.

A fenced block with `file=NAME` is saved under that name. In a `console` block each `$ ` line is run and must print
the lines below it, where `...` stands for anything. A `pycon` block is a doctest.
"""

import doctest
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import fst

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCE = re.compile(r"^(`{3,})([^\n`]*)\n(.*?)^\1$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
LINK = re.compile(r"\]\((?!https?:|#)([^)#]+)")


def trimmed(text):
    return "\n".join(line.rstrip() for line in text.strip("\n").split("\n")) + "\n"


def run_console(block):
    commands = COMMAND.findall(block)
    assert commands, block
    for command, wanted in commands:
        run = subprocess.run(["bash", "-c", command], input=b"", stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        printed = trimmed(run.stdout.decode("utf-8-sig"))
        assert doctest.OutputChecker().check_output(trimmed(wanted), printed, doctest.ELLIPSIS), (
            f"$ {command}\n{printed}\nThe page says:\n{wanted}"
        )


def run_doctest(block, names, page):
    test = doctest.DocTestParser().get_doctest(block, names, page, page, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test, clear_globs=False)
    assert outcome.attempted and not outcome.failed
    names.update(test.globs)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page, tmp_path, monkeypatch):
    text = page.read_text(encoding="utf-8")
    for target in LINK.findall(re.sub(r"`[^`\n]*`", "", FENCE.sub("", text))):
        assert (page.parent / target).exists(), f"dead link: {target}"
    for folder in ("examples", "grammars"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    names = {}
    for _, info, block in FENCE.findall(text):
        if name := re.search(r"file=(\S+)", info):
            Path(name[1]).parent.mkdir(parents=True, exist_ok=True)
            Path(name[1]).write_text(block, encoding="utf-8")
        elif info.strip() == "console":
            run_console(block)
        elif info.strip() == "pycon":
            run_doctest(block, names, page.name)


def test_the_example_in_the_package_docstring():
    run_doctest(fst.__doc__, {}, "fst")
