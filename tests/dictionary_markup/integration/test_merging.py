"""Where a Supplement's entries go, and what becomes of references."""

import io
import random
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from dictionary_markup import integrate, link_entries
from dictionary_markup.entries.parts import definition, entry_title, plain_text
from tests.dictionary_markup.building import com, dictionary, entry, rxra, sense, xra
from tools.random_entries import random_entry


def merge(originals, supplement):
    changes = []
    merged = list(integrate(dictionary(*originals), dictionary(*supplement), changes.append))
    return merged, [change.detail for change in changes if change.outcome == "pending"]


def defined(*headings):
    return [entry(heading, sense("", "A thing.")) for heading in headings]


def references(entries):
    return [(plain_text(each), each.get("ref")) for element in entries for each in element.iter("xra", "rxra")]


def test_new_entries_are_sorted_in_even_past_strays():
    merged, _ = merge(defined("b", "d", "zz", "f", "h"), defined("i", "Ee", "a", "e-a", "g", "d|v."))
    assert list(map(entry_title, merged)) == ["a", "b", "d", "d v.", "zz", "e-a", "Ee", "f", "g", "h", "i"]


@pytest.mark.parametrize(
    ("old", "address", "new", "titles", "printed"),
    [
        (["keel|sb."], "keel", "keel|sb.|2", ["keel sb. 1", "keel sb. 2"], "keel sb.1"),
        (["keel|sb."], "keel|sb.", "keel|sb.|1", ["keel sb. 1", "keel sb. 2"], "keel sb.2"),
        (["keel|sb."], "keel", "keel|v.", ["keel sb.", "keel v."], "keel sb."),
        (["keel||1", "keel||2"], "keel||2", "keel||2", ["keel 1", "keel 2", "keel 3"], "keel3"),
    ],
)
def test_references_follow_homonyms(old, address, new, titles, printed):
    merged, pending = merge([*defined(*old), entry("zed", sense("", xra(address)))], defined(new))
    last_original = [each for each in merged[:-1] if not each.get("from")][-1]
    assert (list(map(entry_title, merged[:-1])), pending) == (titles, [])
    assert references(merged) == [(printed, last_original.get("id"))]


def test_references_follow_senses():
    keel = entry("keel", sense("1.", rxra("senses", 2, "3 b")), sense("2.", "B."), sense("3.", "C."), sense("b.", "D."))
    zed = entry(
        "zed", sense("", "; ".join(xra(f"keel|||{number}") for number in ("1", "2 a", "2–3.")) + rxra("prec.", 3))
    )
    merged, pending = merge([keel, zed], [entry("keel", sense("2. b.", "Sub."), sense("2.", "New."))])
    assert not pending
    assert references(merged) == [
        ("senses 3, 4 b", "keel-2 keel-3-b"),
        ("keel 1", "keel-1"),
        ("keel 3 a", "keel-3-a"),
        ("keel 3–4.", "keel-2 keel-3"),
        ("prec. 4", "keel-3"),
    ]


def test_prec_and_next_are_spelt_out_when_an_entry_comes_between():
    originals = [entry("keel", sense("", rxra("next"))), entry("ken", sense("", f"f. {rxra('prec.')} A boat."))]
    merged, _ = merge(originals, defined("kelp"))
    assert references(merged) == [("ken", "ken"), ("keel", "keel")]
    assert plain_text(merged[2][1]) == "f. keel. A boat."


def test_the_supplements_own_references():
    supplement = [
        entry("keel", sense("2.", "New.")),
        entry("kin", sense("", f"{xra('keel|||2')}, not *{xra('keel|||2')}; {rxra('prec.')}")),
    ]
    merged, _ = merge([entry("keel", sense("1.", "A."), sense("2.", "B.")), *defined("ken")], supplement)
    assert plain_text(merged[2][1]) == "keel 3, not keel 2; keel."
    assert [target for _, target in references(merged)] == ["keel-2", "keel-2_2", "keel"]


def test_an_ambiguous_reference_to_a_renumbered_sense_is_reported():
    both = [entry(heading, sense("1.", "A."), sense("2.", "B.")) for heading in ("keel|sb.", "keel|v.")]
    _, pending = merge([*both, entry("zed", sense("", xra("keel|||2")))], [entry("keel|v.", sense("2.", "New."))])
    assert pending == ["the reference to keel 2 is ambiguous, and keel.v-2 was renumbered"]


@pytest.mark.parametrize(("heading", "reason"), [("kelp", "no such entry"), ("keel", "candidates: keel.sb, keel.v")])
def test_an_amendment_without_one_original_stays_an_entry(heading, reason):
    merged, pending = merge(defined("keel|sb.", "keel|v."), [entry(heading, sense("", com("(Later example.)"), 1900))])
    assert [each.xpath(".//qdat/text()") for each in merged if each.get("pending")] == [["1900"]]
    assert reason in pending[0]


NUMBERS = st.sampled_from(["", "A.", "B.", "II.", "1.", "2.", "3.", "2*.", "a.", "b.", "~c.", "1. b.", "2. a.", "(b)"])
COMMANDS = ["Add:", "Add to def.:", "(Later examples.)", "Substitute:", "Delete †.", "Add to etym.:", "Move it:"]


@settings(max_examples=150)
@given(
    st.sampled_from(["-", "1. 2. 3.", "- b.", "1. a. b. 2. b.", "I. 1. 2. II. 3.", "A. 1. 2. B. 1. 2. -"]),
    st.lists(st.tuples(NUMBERS, st.sampled_from([None, None, *COMMANDS]), st.booleans(), st.booleans()), max_size=5),
)
def test_no_word_is_lost_and_every_reference_keeps_its_sense(numbers, additions):
    senses = [sense(number.strip("-"), f"old{at}x", 1500 + at) for at, number in enumerate(numbers.split())]
    addresses = ["1", "2", "3", "b", "1 b", "2 b", "A. 2", "II", "B 1"]
    originals = [
        entry("keel", *senses),
        entry("zed", sense("", "; ".join(xra(f"keel|||{each}") for each in addresses))),
    ]
    new = [
        sense(number, (com(command) if command else "") + f"new{at}x" * has_words, *[1900 + at] * has_examples)
        for at, (number, command, has_words, has_examples) in enumerate(additions)
    ]
    before = list(link_entries(dictionary(*originals)))
    merged, _ = merge(originals, [entry("keel", *new)])
    text = "".join(etree.tostring(each, encoding=str) for each in merged)
    for word in [*(f"old{at}x" for at in range(20)), *(f"new{at}x" for at in range(5)), *range(1900, 1905)]:
        assert (str(word) in text) == (str(word) in "".join(senses + new))
    # Links are made again from the printed addresses alone.
    for each in merged:
        etree.strip_attributes(each, "id", "ref")
    after = list(link_entries(dictionary_of(merged)))
    places = [{each.get("id"): each for root in entries for each in root.iter("sen")} for entries in (before, after)]
    for old, now in zip(before[-1].iter("xra"), after[-1].iter("xra"), strict=True):
        if old.get("ref") and len(merged) == 2:
            assert definition(places[0][old.get("ref")]) in etree.tostring(places[1][now.get("ref")], encoding=str)


def dictionary_of(entries):
    return io.BytesIO(b"<dictionary>%s</dictionary>" % b"".join(map(etree.tostring, entries)))


def test_entries_of_any_shape_merge_and_keep_their_quotations():
    chance = random.Random(4)
    for _ in range(80):
        pair = [random_entry(chance) for _ in range(2)]
        for number, each in enumerate(pair):
            each.insert(0, etree.fromstring("<hwgp><hwlem>keel</hwlem></hwgp>"))
            for at, quotation in enumerate(each.iter("quot")):
                quotation.text = f"q{number}x{at}x"
        wanted = Counter(quotation.text for each in pair for quotation in each.iter("quot"))
        merged = integrate(dictionary_of(pair[:1]), dictionary_of(pair[1:]))
        assert Counter(quotation.text for each in merged for quotation in each.iter("quot")) == wanted
