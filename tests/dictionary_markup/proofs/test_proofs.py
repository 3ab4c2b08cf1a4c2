import gzip
import io
import json
import shutil
import subprocess
from pathlib import Path
from urllib.parse import unquote
from xml.sax.saxutils import escape, quoteattr

import pytest
from click.testing import CliRunner
from lxml import etree, html

from dictionary_markup.commands.main import main
from dictionary_markup.proofs.pages import write_proof

SAMPLE = Path(__file__).parents[3] / "examples/ink.xml"
STYLES = ["content", "structure"]
MARKUP = '</script><script>document.title="ran"</script> &amp; <!-- href="#ink.sb" {{ 7*7 }}'
BROWSER = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")


def dictionary(entries):
    return io.BytesIO(f"<dictionary>{entries}</dictionary>".encode())


def entry(word, senses):
    return f"<entry><hwsec><hwgp><hwlem>{word}</hwlem></hwgp></hwsec><signif>{senses}</signif></entry>"


def markup_everywhere():
    text, value = escape(MARKUP), quoteattr(MARKUP)
    fields = "".join(f"<{tag}>{text}</{tag}>" for tag in ["I", "unparsed", "lem", "script", "etym", "snote"])
    return dictionary(
        entry(
            text,
            f"<sen lit={value} id={value} status={value} onclick={value}>{fields}<glyph code={value}/>"
            f'<com status="pending" reason={value}>{text}</com><xra ref={value}><xlem>{text}</xlem></xra></sen>',
        )
    )


def proof(tmp_path, source, **options):
    write_proof(source, tmp_path / "proof.html", **options)
    return html.parse(tmp_path / "proof.html").getroot()


def words(element):
    return " ".join(element.text_content().split())


def test_tags_become_typography(tmp_path):
    source = dictionary(
        '<entry status="obs"><hwsec><hwgp><hwlem down="t">keel</hwlem><hom>2</hom>, <pos>v.</pos> </hwgp>'
        '<etym>OE. <I>celan</I>. </etym></hwsec><signif><sen para="t" status="ali" lit="1.">To cool; see '
        '<xra><xlem down="t">chill</xlem></xra>.<!-- a remark --> <unparsed>+QN ?</unparsed></sen></signif></entry>'
    )
    page = proof(tmp_path, source)
    assert words(page.find(".//article")) == "†Keel2, v. [OE. celan.] ‖1. To cool; see Chill. +QN ?"
    assert [words(mark) for mark in page.iter("mark")] == ["+QN ?"]
    assert words(page.find(".//button")) == "1 to check"
    assert words(page.find_class("dangling")[0]) == "Chill"


@pytest.mark.parametrize("style", STYLES)
def test_every_piece_of_text_is_shown_in_order(tmp_path, style):
    shown = proof(tmp_path, SAMPLE, style=style).find(".//main").text_content()
    position = 0
    for text in etree.parse(SAMPLE).getroot().itertext():
        position = shown.find(text.strip(), position)
        assert position >= 0, text


def test_a_structure_proof_reads_back_as_the_same_elements(tmp_path):
    shown = [etree.fromstring(words(article)) for article in proof(tmp_path, SAMPLE, style="structure").iter("article")]
    expected = etree.parse(SAMPLE).getroot()
    etree.strip_tags(expected, "I")
    assert [(part.tag, part.items()) for one in shown for part in one.iter()] == [
        (part.tag, part.items()) for part in expected.iterdescendants()
    ]


@pytest.mark.parametrize("style", STYLES)
def test_markup_in_an_entry_stays_text(tmp_path, style):
    page = proof(tmp_path, markup_everywhere(), style=style, title=MARKUP, language=MARKUP)
    data, _ = page.iter("script")
    assert "</script><script>" in json.loads(data.text)[0][1][0][1]
    assert page.find(".//article").text_content().count(MARKUP) >= 10
    assert page.findtext(".//title") == page.findtext(".//h1") == page.get("lang") == MARKUP
    assert not page.xpath("//@onclick")


@pytest.mark.parametrize("style", STYLES)
def test_every_link_of_a_split_proof_arrives(tmp_path, style):
    index = tmp_path / "my #1 proof.html"
    written = write_proof(SAMPLE, index, style=style, entries_per_page=5)
    pages = {path: html.parse(path).getroot() for path in [index, *map(Path, written)]}
    assert [len(page.findall(".//article")) for page in pages.values()] == [0, 5, 5, 2]
    links = [(path, *href.partition("#")[::2]) for path, page in pages.items() for href in page.xpath("//@href")]
    found = json.loads(pages[index].find(".//script").text)
    links += [(index, file, listing[0]) for file, listings in found for listing in listings]
    assert sum(bool(file and name) for _, file, name in links) > 12
    for path, file, name in links:
        target = pages[(path.parent / unquote(file)).resolve() if file else path]
        assert not name or len(target.xpath("//*[@id=$name]", name=name)) == 1
    assert not any(page.xpath("//@src | //link") for page in pages.values())


def test_splitting_goes_by_the_amount_of_text_and_leaves_no_old_pages(tmp_path):
    def entries(count):
        return dictionary(entry("long", f"<sen>{'word ' * 70_000}</sen>") * count)

    assert len(write_proof(entries(5), tmp_path / "p.html")) == 3
    assert len(write_proof(entries(3), tmp_path / "p.html")) == len(list((tmp_path / "p-pages").iterdir())) == 2
    assert write_proof(entries(3), tmp_path / "one.html", entries_per_page=0) == []
    assert write_proof(entries(3), tmp_path / "p.html.gz") == []
    assert gzip.decompress((tmp_path / "p.html.gz").read_bytes()).count(b"<article") == 3


@pytest.mark.parametrize(
    ("given", "status", "said"),
    [
        ("<dictionary/>", 0, "has no entries"),
        ("<dictionary><entry/></dictionary>", 0, "<article"),
        ("<TEI/>", 2, "expected a <dictionary>"),
        ("<dictionary><entry>", 2, "<stdin>:1:"),
    ],
)
def test_the_command_on_standard_input(given, status, said):
    result = CliRunner().invoke(main, ["proof"], input=given)
    assert result.exit_code == status and said in result.output


def test_the_dictionary_is_not_overwritten(tmp_path):
    copy = shutil.copy(SAMPLE, tmp_path)
    assert CliRunner().invoke(main, ["proof", copy, "-o", copy]).exit_code == 2
    assert Path(copy).read_bytes() == SAMPLE.read_bytes()


def ask_browser(path, script, query=""):
    """Open a page from disk, and return the value of some JavaScript run at its end."""
    probe = f"<script>document.body.dataset.answer = JSON.stringify((() => {{ {script} }})())</script></body>"
    path.write_text(path.read_text().replace("</body>", probe))
    options = ["--headless", "--no-sandbox", "--disable-background-networking", "--window-size=1240,900", "--dump-dom"]
    command = [BROWSER, *options, f"--user-data-dir={path.parent}/profile", path.as_uri() + query]
    shown = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout
    return json.loads(html.fromstring(shown).find("body").get("data-answer"))


@pytest.mark.skipif(not BROWSER, reason="needs Chromium")
class TestInABrowser:
    def test_layout_and_search(self, tmp_path):
        write_proof(SAMPLE, tmp_path / "p.html")
        script = """
            const left = (element) => element.getClientRects()[0].left, one = (name) => document.querySelector(name);
            const columns = new Set([...document.querySelectorAll("article")].map(left)).size;
            const hangs = left(one(".sen.para > .number")) < left(one(".sen.para .qbank")) - 10;
            const capitals = getComputedStyle(one(".xlem")).fontVariantCaps;
            one("button.troubles").click();
            const focused = document.activeElement.className;
            one("input").value = "Ínk-Horn";
            one("form").dispatchEvent(new Event("submit"));
            return [columns, hangs, capitals, focused, one(":target .hwlem").textContent];
        """
        assert ask_browser(tmp_path / "p.html", script) == [3, True, "small-caps", "unparsed", "inkhorn"]

    def test_the_index_searches_all_pages(self, tmp_path):
        write_proof(SAMPLE, tmp_path / "p.html", entries_per_page=5)
        script = 'return [...document.querySelectorAll(".matches a")].map((link) => link.getAttribute("href"))'
        expected = ["p-pages/0002.html#inlaid.ppla", "p-pages/0002.html#inland.a", "p-pages/0003.html#inlay.v"]
        assert ask_browser(tmp_path / "p.html", script, "?q=inla") == expected

    def test_nothing_in_an_entry_runs(self, tmp_path):
        write_proof(markup_everywhere(), tmp_path / "p.html", title="Safe")
        script = 'return [document.title, document.scripts.length, document.querySelector(".matches a").textContent]'
        title, scripts, match = ask_browser(tmp_path / "p.html", script, "?q=script")
        assert (title, scripts) == ("Safe", 3) and match.startswith("</script><script>")
