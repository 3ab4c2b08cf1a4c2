from lxml import html

import fst
from fst.reports.html import render

LINES = r"""(1.RESTART '+' 1.ECHO ("[a-z<>/ é]"+ | "[0-9]" | (, '#') "[0-9]") '\n' 1.NOECHO)*;"""


def page_for(text, **options):
    result = fst.compile(LINES).transduce(text, **options)
    return html.fromstring(render(fst.Report(result.errors, result.stats)))


def marked(element, style):
    return "".join(span.text or "" for span in element.find_class(style))


def test_faults_are_grouped_by_cause_with_the_commonest_first():
    page = page_for("+a*\n+ok\n+b?\n+ok\n+?\n+ok\n+cé?d\n+1\n+e")
    sections = page.findall(".//section")
    assert [len(section.findall(".//article")) for section in sections] == [3, 1, 1, 1]
    assert sections[0].findtext("h2").strip() == "unexpected `?`"
    passage = sections[0].findall(".//pre")[-1]
    assert (marked(passage, "skipped"), marked(passage, "found")) == ("+cé?d↵\n", "?")


def test_both_readings_of_an_ambiguity_are_shown():
    readings = page_for("+1\n").findall(".//dd/pre")
    assert [marked(reading, "twice") for reading in readings] == ["", "#"]


def test_text_stays_text_and_the_page_needs_nothing_else():
    page = page_for("+</pre><script>alert(1)</script>\x1b\n", name="<img src=x>.icc")
    assert not page.xpath("//script | //img | //link | //*[@src]")
    assert page.find(".//article/pre").text_content() == "+</pre><script>alert(1)</script>\\x1b↵\n"
    assert page.findtext(".//h1") == "Faults in <img src=x>.icc"


def test_a_long_skip_is_abridged_around_the_failure():
    passage = page_for("+" + "a" * 5000 + "?" + "b" * 5000 + "\n").find(".//article/pre")
    assert "a?b" in passage.text_content() and len(passage.text_content()) < 1500


def test_a_clean_run_and_faults_that_were_not_kept():
    assert page_for("+a\n").findtext(".//h1") == "No faults"
    assert "1 more fault was counted" in page_for("+?\n+a\n+?\n", max_errors=1).text_content()
