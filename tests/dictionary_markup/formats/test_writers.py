import io
import json
import random
from collections import Counter

import pytest
from lxml import etree

from dictionary_markup import entry_record, link_entries, write_entries
from fst.errors import InrkitError
from tests.dictionary_markup.building import dictionary, entry, parsed, sense, xra
from tools.evaluate_tei import characters
from tools.random_entries import random_entry

TEI = "{http://www.tei-c.org/ns/1.0}"
KEEL = entry(
    "ke·el|sb.|1",
    sense(
        "†1.",
        f"<lab>Naut.</lab> A <I>flat</I> boat, or <lem>keel-boat</lem>; cf. {xra('kelp')}. <lab>Obs.</lab> ",
        "a1400",
    ),
    sense("b.", "<lab>trans.</lab> Its load. <snote>Rare.</snote>", "c1500 Dunbar", "1642–7"),
    more="<vfl><vd>4–5</vd> <vf>kele</vf></vfl><etym>a. MDu. <I>kiel</I>.</etym>",
    attributes='serial="7"',
)


def written(entries, to, **options):
    sink = io.BytesIO()
    write_entries(entries, sink, to, **options)
    return sink.getvalue()


def tei(*entries):
    data = written(link_entries(dictionary(*entries)), "tei").replace(b' xmlns="http://www.tei-c.org/ns/1.0"', b"")
    return etree.fromstring(data).find("text/body")


@pytest.mark.parametrize(
    ("path", "found"),
    [
        ("@xml:id | @n | @type", ["keel.sb.1", "mainEntry", "7"]),
        ("form[@type='lemma']/orth/@norm | lbl[@type='homNum']/text()", ["keel", "1"]),
        ("gramGrp/gram[@type='pos']/@norm", ["NOUN"]),
        ("form[@type='variant']/orth/@*", ["1300", "1499"]),
        ("etym/hi[@rend='italic']/text()", ["kiel"]),
        ("sense/usg/@type", ["temporal", "domain", "temporal"]),
        ("sense/def/text()", ["A ", " boat, or ", "; cf. ", "."]),
        ("sense/def/xr/ref/@target", ["#kelp"]),
        ("sense/cit/bibl/date/@notAfter", ["1400"]),
        ("sense/sense/@*", ["keel.sb.1-1-b", "b."]),
        ("sense/sense/gramGrp/gram/@type | sense/sense/note/text()", ["valency", "Rare."]),
        ("sense/sense/cit[1]/bibl/*/text()", ["c1500", "Dunbar", "Works"]),
        ("sense/sense/cit/bibl/date/@*", ["1500", "low", "1642", "1647"]),
    ],
)
def test_tei_mapping(path, found):
    assert tei(KEEL, entry("kelp"))[0].xpath(path) == found


def test_a_shared_bank_points_at_its_senses():
    body = tei(entry("ken", sense("1."), sense("~a.", "One."), sense("~b.", "Two.", 1700)))
    assert body.xpath(".//cit/@corresp") == ["#ken-1-a #ken-1-b"]


def test_any_entry_keeps_its_text_and_the_rules_of_lex0():
    chance = random.Random(1)
    entries = [random_entry(chance) for _ in range(400)]
    body = etree.fromstring(written(entries, "tei"))[1][0]
    assert list(map(characters, body)) == list(map(characters, entries))
    for element in body.iter(*(TEI + name for name in ("entry", "sense", "cit", "xr"))):
        assert not "".join(element.xpath("text()")).strip()
        assert len(element) or element.tag == f"{TEI}sense"
    named = [
        element.get("{http://www.w3.org/XML/1998/namespace}id") for element in body.iter(f"{TEI}entry", f"{TEI}sense")
    ]
    assert all(named)
    assert len(set(named)) == len(named)


def strings(value):
    if isinstance(value, dict | list):
        return [text for each in (value.values() if isinstance(value, dict) else value) for text in strings(each)]
    return [value] if isinstance(value, str) else []


def test_a_record_holds_every_word_of_an_orderly_entry():
    chance = random.Random(2)
    for _ in range(300):
        element = random_entry(chance, disorder=0)
        kept = Counter("".join(strings(entry_record(element))))
        assert not Counter(filter(str.isalpha, characters(element))) - kept


def test_json_record():
    record = json.loads(written(link_entries(dictionary(KEEL)), "jsonl"))
    first = record["senses"][0]
    assert [record[key] for key in ("id", "headword", "pos", "homonym")] == ["keel.sb.1", "keel", ["sb."], "1"]
    assert record["variants"] == [{"form": "kele", "centuries": "4–5"}]
    assert (first["status"], first["labels"], first["lemmas"]) == (["obs"], ["Naut.", "Obs."], ["keel-boat"])
    assert first["senses"][0]["quotations"][0] == {
        "date": "c1500",
        "year": 1500,
        "author": "Dunbar",
        "title": "Works",
        "source": "Dunbar Works",
        "text": "Said in c1500.",
        "label": None,
    }
    assert [(each["headword"], each["link"]) for each in record["references"]] == [("kelp", "dangling")]
    assert entry_record(etree.Element("entry")).keys() == record.keys()


@pytest.mark.parametrize("to", ["xml", "tei", "jsonl"])
def test_markup_in_the_text_stays_text(to):
    data = written(parsed(entry("tag", sense("", "&lt;script&gt; &amp; more"))), to, title="<a> & b")
    text = json.loads(data)["senses"][0]["definition"] if to == "jsonl" else "".join(etree.fromstring(data).itertext())
    assert "<script> & more" in text


def test_entries_are_written_as_they_come():
    sink = io.BytesIO()

    def entries():
        yield from parsed(entry("keel"), entry("kelp"))
        assert b"kelp" in sink.getvalue()

    write_entries(entries(), sink, "tei")


def test_a_bad_language_is_refused():
    with pytest.raises(InrkitError, match="language tag"):
        written([], "tei", language="Old English")
