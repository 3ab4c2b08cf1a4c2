"""`retag xrefs`, `retag integrate` and `retag query`, as a user calls them."""

import csv
import io
import json

import pytest
from click.testing import CliRunner
from lxml import etree, html

from dictionary_markup.commands.main import main
from tests.dictionary_markup.building import com, dictionary, entry, sense, xra

ENTRIES = [
    entry("-ic", sense("", "=1+1 &lt;script&gt; &amp; " + xra("&lt;script&gt;"), "1601 @home")),
    entry("oar|sb.", sense("", f"See {xra('keel')} and {xra('-ic')}.")),
    entry("keel|sb."),
    entry("keel|v."),
]


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "d.xml").write_bytes(dictionary(*ENTRIES).getvalue())
    (tmp_path / "cut.xml").write_bytes(dictionary(*ENTRIES).getvalue()[:-40])


def retag(line, stdin=None):
    return CliRunner().invoke(main, line.split(), input=stdin, catch_exceptions=False)


def test_xrefs_links_and_reports():
    run = retag("xrefs", dictionary(*ENTRIES).getvalue())
    assert etree.fromstring(run.stdout_bytes).xpath("//@ref") == ["_ic"]
    assert run.stderr.splitlines() == [
        "<stdin>:2: dangling: -ic → <script>: no such headword",
        "<stdin>:3: ambiguous: oar sb. → keel: several entries fit; candidates: keel.sb, keel.v",
        "references: 1 resolved, 1 ambiguous, 1 dangling",
    ]
    assert run.exit_code == 1


def test_a_sound_dictionary_passes_the_check():
    run = retag("xrefs --check", dictionary(entry("a"), entry("b", sense("", xra("a")))).getvalue())
    assert (run.exit_code, run.stdout) == (0, "")


def test_report_formats(tmp_path):
    for suffix in ("json", "csv", "html", "txt"):
        retag(f"xrefs d.xml --check --report r.{suffix}")
    report = json.loads((tmp_path / "r.json").read_bytes())
    assert report["counts"] == {"resolved": 1, "ambiguous": 1, "dangling": 1}
    assert [each["candidates"] for each in report["references"]] == [[], ["keel.sb", "keel.v"]]
    assert next(csv.DictReader(io.StringIO((tmp_path / "r.csv").read_text("utf-8-sig"))))["entry"] == "'-ic"
    page = html.parse(str(tmp_path / "r.html"))
    assert "<script>" in page.xpath("//td/text()")
    assert not page.xpath("//script")
    assert len((tmp_path / "r.txt").read_text("utf-8").splitlines()) == 3


def test_query_cells_stay_text_in_a_spreadsheet():
    run = retag("query d.xml -w year -s headword,definition,author,year")
    rows = list(csv.reader(io.StringIO(run.stdout_bytes.decode("utf-8-sig"))))
    assert rows[1:] == [["'-ic", "'=1+1 <script> & <script>", "'@home", "1601"]]


def test_query_formats(tmp_path):
    retag("query d.xml -w year=1601 -s headword,year -o out.jsonl")
    assert json.loads((tmp_path / "out.jsonl").read_bytes()) == {"headword": "-ic", "year": 1601}
    chosen = retag("query d.xml -w headword=keel --to xml").stdout_bytes
    assert retag("query --count", chosen).stdout == "2\n"
    assert etree.fromstring(retag("query d.xml -w year --to xml").stdout_bytes).xpath("result/quot/qdat/text()") == [
        "1601"
    ]
    fields = etree.fromstring(retag("query d.xml -s definition --limit 1 --to xml").stdout_bytes)
    assert fields.xpath("result/definition/text()") == ["=1+1 <script> & <script>"]


def test_integrate_reports_what_is_pending(tmp_path):
    supplement = dictionary(entry("oar|sb.", sense("4.", com("Delete †."))), entry("pump", sense("", "A shoe.")))
    run = retag("integrate d.xml - -o d.xml", supplement.getvalue())
    assert run.stderr.splitlines() == [
        "pending: oar sb., sense 4: “Delete †.”: the entry has no sense 4",
        "changes: 1 done, 1 pending",
    ]
    assert (run.exit_code, len(etree.parse(tmp_path / "d.xml").getroot())) == (1, 5)


@pytest.mark.parametrize(
    "line", ["xrefs cut.xml", "query cut.xml", "integrate d.xml cut.xml", "integrate cut.xml d.xml"]
)
def test_damaged_xml_is_refused_and_the_output_left_alone(line, tmp_path):
    (tmp_path / "out").write_text("before")
    run = retag(f"{line} -o out")
    assert (run.exit_code, (tmp_path / "out").read_text()) == (2, "before")
    assert run.stderr.startswith("cut.xml:5:")


def test_the_report_may_not_overwrite_the_dictionary():
    assert retag("xrefs d.xml --report d.xml").exit_code == 2
