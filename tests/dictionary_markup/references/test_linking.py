import io
import random

import pytest
from lxml import etree

from dictionary_markup import link_entries
from tests.dictionary_markup.building import dictionary, entry, rxra, sense, xra
from tools.random_entries import random_entry

TARGETS = [
    entry("bas-relief"),
    entry("bound|a."),
    entry("bounden|a."),
    entry("cat", sense("", "A beast."), sense("b.", "Its fur; <lem>cat-skin</lem>."), more="<vfl><vf>catte</vf></vfl>"),
    entry("-en"),
    entry("keel|sb.|1", *map(sense, ["I.", "1.", "2.", "b.", "c.", "II.", "3."])),
    entry("keel|sb.|2", sense("1.")),
    entry("keel|v."),
    entry("light|a. and sb.", sense("A.", "<pos>adj.</pos>"), sense("1."), sense("B.", "<pos>sb.</pos>"), sense("1.")),
    entry("re-cover"),
    entry("recover"),
    entry("reel|n."),
    entry("reel|v. t."),
    entry("reel|v. i."),
]


def outcomes(*entries):
    found = []
    list(link_entries(dictionary(*entries), found.append))
    return [" ".join([each.outcome, *each.targets, *each.candidates]) for each in found]


@pytest.mark.parametrize(
    ("address", "outcome"),
    [
        ("Cat", "resolved cat"),
        ("cat|sb.|1", "resolved cat"),
        ("cat|||1", "resolved cat-0"),
        ("cat|||1 b", "resolved cat-b"),
        ("cat-skin", "resolved cat-b"),
        ("cat|v.", "ambiguous cat"),
        ("catte", "dangling cat"),
        ("keel", "ambiguous keel.sb.1 keel.sb.2 keel.v"),
        ("keel|n.", "ambiguous keel.sb.1 keel.sb.2"),
        ("keel|sb.|2", "resolved keel.sb.2"),
        ("keel|sb.|3", "ambiguous keel.sb.1 keel.sb.2 keel.v"),
        ("keel|v. t.", "resolved keel.v"),
        ("keel|||2\u2009b.", "resolved keel.sb.1-I-2-b"),
        ("keel|||II. 3", "resolved keel.sb.1-II-3"),
        ("keel|||2 a", "resolved keel.sb.1-I-2"),
        ("keel|||2 b, c", "resolved keel.sb.1-I-2-b keel.sb.1-I-2-c"),
        ("keel|sb.|1|1–3", "resolved keel.sb.1-I-1 keel.sb.1-II-3"),
        ("keel|sb.||1", "ambiguous keel.sb.1-I-1 keel.sb.2-1"),
        ("keel|sb.|1|9", "ambiguous keel.sb.1"),
        ("keel|sb.|1|2 (e)", "ambiguous keel.sb.1-I-2"),
        ("keal", "dangling keel.sb.1 keel.sb.2 keel.v"),
        ("light|||1", "ambiguous light.aandsb-A-1 light.aandsb-B-1"),
        ("light|sb.||1", "resolved light.aandsb-B-1"),
        ("basrelief", "resolved bas_relief"),
        ("recover", "resolved recover"),
        ("re-cover", "resolved re_cover"),
        ("en", "dangling _en"),
        ("reel|v.", "ambiguous reel.vt reel.vi"),
        ("reel||2", "resolved reel.vt"),
        ("zebra", "dangling"),
    ],
)
def test_addresses(address, outcome):
    assert outcomes(*TARGETS, entry("zed", sense("", xra(address)))) == [outcome]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "<xra><xlem>keel</xlem> <pos>sb.</pos><hom>1</hom> and <hom>2</hom></xra>",
            ["resolved keel.sb.1 keel.sb.2"],
        ),
        (f"{xra('bound')}, {xra('-en')}", ["resolved bound.a", "resolved bounden.a"]),
        (f"{xra('bound')} + {xra('-en')}", ["resolved bound.a", "resolved _en"]),
        (f"{xra('keel|sb.|1')}, {rxra('sense', 3)}", ["resolved keel.sb.1", "resolved keel.sb.1-II-3"]),
        ('<xra ref="keel.v"><xlem>keel</xlem></xra>', ["resolved keel.v"]),
        ('<xra ref="gone"><xlem>cat</xlem></xra>', ["resolved cat"]),
    ],
)
def test_references_in_company(text, expected):
    assert outcomes(*TARGETS, entry("zed", sense("", text))) == expected


@pytest.mark.parametrize(
    ("reference", "outcome"),
    [
        (rxra("prec."), "resolved keel"),
        (rxra("prec.", 2), "resolved keel-2"),
        (rxra("next"), "resolved ken"),
        (rxra("sense", 1), "resolved kelp-B-1"),
        (rxra("senses", "A. 1", 2), "resolved kelp-A-1 kelp-A-2"),
        (rxra("sense", 7), "dangling kelp"),
        (rxra("quot.", 1600), "resolved kelp-q1600"),
        (rxra("quot.", 1700), "resolved kelp-q1700_2"),
        (rxra("quot.", 1999), "dangling"),
        (rxra("quot."), "ambiguous kelp-q1700_2 kelp-q1800"),
        (rxra("quots."), "resolved kelp-q1700_2 kelp-q1800"),
    ],
)
def test_relative_references(reference, outcome):
    senses = [sense("A."), sense("1.", "", 1600, 1700), sense("2."), sense("B."), sense("1.")]
    kelp = entry("kelp", *senses, sense("2.", reference, 1700, 1800))
    assert outcomes(entry("keel", sense("1."), sense("2.")), kelp, entry("ken")) == [outcome]


def test_nothing_comes_before_the_first_entry_or_after_the_last():
    assert outcomes(entry("keel", sense("", rxra("prec.") + rxra("next")))) == ["dangling", "dangling"]


def test_an_ending_in_a_cross_reference_entry_is_no_suffix():
    stub = entry("kat", sense("", f"{xra('cat')}, {xra('-en')}"), attributes='xref="t"')
    assert outcomes(entry("cat"), entry("-en"), stub) == ["resolved cat", "dangling"]


def test_an_entry_does_not_refer_to_itself():
    assert outcomes(entry("rob|v. t."), entry("rob|v. i.", sense("", xra("rob")))) == ["resolved rob.vt"]


def test_ids_do_not_depend_on_other_entries_and_given_ones_are_not_taken():
    entries = link_entries(dictionary(entry("ace"), entry("keel|v."), entry("kelp", attributes='id="ace"')))
    assert [each.get("id") for each in entries] == ["ace_2", "keel.v", "ace"]


def test_on_any_entries_links_lead_somewhere_and_linking_again_changes_nothing():
    def linked(data):
        return b"<dictionary>%s</dictionary>" % b"".join(map(etree.tostring, link_entries(io.BytesIO(data))))

    chance = random.Random(3)
    once = linked(b"<dictionary>%s</dictionary>" % b"".join(etree.tostring(random_entry(chance)) for _ in range(400)))
    root = etree.fromstring(once)
    targets = {name for names in root.xpath("//@ref | //@candidates") for name in names.split()}
    assert targets
    assert targets <= set(root.xpath("//@id"))
    assert linked(once) == once
