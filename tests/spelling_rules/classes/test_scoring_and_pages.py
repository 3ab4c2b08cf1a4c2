from collections import Counter

import pytest
from click.testing import CliRunner
from lxml import etree, html

from fst.errors import InrkitError
from spelling_rules.classes.learning import ClassOptions, cluster_corpus
from spelling_rules.classes.pages import cluster_page, draw_dendrogram
from spelling_rules.classes.scoring import score_classes
from spelling_rules.commands.main import main
from spelling_rules.positions.corpus import Corpus


def test_both_measures_on_a_worked_example():
    tags = {
        "dog": Counter(NOUN=9),
        "cat": Counter(NOUN=5),
        "run": Counter(VERB=8, NOUN=1),
        "red": Counter(ADJ=3),
        "go": Counter(VERB=2),
    }
    score = score_classes({"dog": 1, "cat": 1, "run": 1, "red": 1, "untagged": 1, "go": 2, "unseen": 3}, tags)
    assert (score.roberts, score.roberts_by_cluster, score.strict) == (4 / 5, (3 / 4 + 1) / 2, 3 / 5)
    with pytest.raises(InrkitError, match="none of the clustered words"):
        score_classes({"perro": 1}, tags)


def test_words_and_tags_stay_text_and_nothing_is_fetched():
    odd = ["<script>x</script>", 'a"&b', "c\x01d"]
    classes = cluster_corpus(Corpus.of([["the", word] for word in odd]), ClassOptions(clusters=2))
    score = score_classes(classes.by_word, {word: Counter([f"<img src={word}>"]) for word in odd})
    page = html.fromstring(cluster_page(classes, score))
    drawing = etree.fromstring(draw_dendrogram(classes, score))
    for document in (page, drawing):
        assert not document.xpath("//*[local-name()='script' or @src] | //@href[not(starts-with(., '#'))]")
        assert all(word in "".join(document.itertext()) for word in odd[:2])
    assert {link[1:] for link in page.xpath("//@href")} == set(page.xpath("//@id"))


def test_command_writes_classes_score_page_and_dendrogram(language, tmp_path):
    page, drawing = tmp_path / "page.html", tmp_path / "tree.svg"
    arguments = [language.raw, "--clusters", 3, "--function-words", language.listed, "--score", language.tagged]
    result = CliRunner().invoke(main, list(map(str, ["classes", *arguments, "--page", page, "--dendrogram", drawing])))
    assert result.exit_code == 0
    rows = [line.split("\t") for line in result.stdout.splitlines()]
    assert {frozenset(word for word, at in rows if at == number) for number in "123"} == language.truth
    assert "only 18 words" in result.stderr and "100.0% by the strict one" in result.stderr
    assert len(html.parse(page).xpath("//section")) == 3
    assert len(etree.parse(drawing).xpath("//*[@fill='none']/*")) == 17


def test_command_reports_a_missing_file(tmp_path):
    result = CliRunner().invoke(main, ["classes", str(tmp_path / "gone.txt")])
    assert result.exit_code == 2 and "gone.txt" in result.stderr
