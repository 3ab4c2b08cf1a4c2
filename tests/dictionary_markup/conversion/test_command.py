import json
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from lxml import etree

from dictionary_markup.commands.main import main

SAMPLE = Path(__file__).parents[3] / "examples/sample.icc"


@pytest.fixture
def retag(tmp_path, monkeypatch, icc):
    monkeypatch.chdir(tmp_path)
    shutil.copy(SAMPLE, "a.icc")
    Path("clean.icc").write_text("+1006 Keal, +SR var. +SC Kedge.\n")
    return lambda line: CliRunner().invoke(main, ["convert", *line.split()])


def test_faults_are_reported_and_set_the_status(retag):
    run = retag("clean.icc a.icc -o out.xml --report errors.json")
    (error,) = json.loads(Path("errors.json").read_text())["errors"]
    assert run.exit_code == 1
    assert "a.icc:29:43: error: unexpected `+QT`" in run.stderr
    assert [error[key] for key in ("file", "line", "column", "headword", "page")] == ["a.icc", 29, 43, "Kedge", 412]
    assert len(etree.parse("out.xml").getroot()) == 4
    assert retag("clean.icc -o out.xml").exit_code == 0


def test_formats_and_links(retag):
    retag("clean.icc a.icc --to jsonl -o out.jsonl")
    retag("clean.icc a.icc --to tei --link -o out.xml")
    assert len([json.loads(line) for line in Path("out.jsonl").read_text().splitlines()]) == 4
    tei = etree.parse("out.xml")
    assert tei.xpath("//@target")[0].removeprefix("#") in tei.xpath("//@xml:id")


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-16", "\r\n"), ("utf-8-sig", " \r")])
def test_saved_forms_give_the_same_result(retag, encoding, line_end):
    retag("a.icc -o clean.xml")
    Path("a.icc").write_bytes(SAMPLE.read_text().rstrip().replace("\n", line_end).encode(encoding))
    assert "a.icc:29:43" in retag("a.icc -o saved.xml").stderr
    assert Path("saved.xml").read_bytes() == Path("clean.xml").read_bytes()


def test_a_folder_is_mirrored(retag):
    Path("keyed/k").mkdir(parents=True)
    shutil.copy("a.icc", "keyed/k")
    assert retag("keyed --output-dir out --jobs 1").exit_code == 1
    retag("a.icc -o a.xml")
    assert Path("out/k/a.xml").read_bytes() == Path("a.xml").read_bytes()


def test_the_keyed_text_is_never_overwritten(retag):
    assert [retag(f"a.icc {option} a.icc").exit_code for option in ("-o", "--report")] == [2, 2]
    assert Path("a.icc").read_bytes() == SAMPLE.read_bytes()
