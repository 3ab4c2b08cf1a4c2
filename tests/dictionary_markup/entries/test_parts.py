import io

import pytest
from lxml import etree

from dictionary_markup import read_entries
from dictionary_markup.entries.dates import century_span, read_date
from dictionary_markup.entries.ids import Names, entry_id, identify
from dictionary_markup.entries.parts import headwords, plain_text, sort_key
from dictionary_markup.entries.reading import parse_entries
from fst.errors import FileError
from tests.dictionary_markup.building import dictionary, entry, parsed, sense


def ids(*entries):
    names, elements = Names(), parsed(*entries)
    for element in elements:
        identify(element, entry_id(element, names))
    return [name for element in elements for name in element.xpath(".//@id")]


def test_ids_come_from_the_address():
    senses = [sense(number) for number in ("", "1.", "a.", "(a)", "β.", "2.", "2.", "")]
    assert ids(entry("ke·el|sb.|2", *senses)) == [
        f"keel.sb.2{suffix}" for suffix in ("", "-0", "-1", "-1-a", "-1-a-_a", "-1-beta", "-2", "-2_2", "-0_2")
    ]


def test_ids_are_ascii_names_and_unique():
    words = ["-ic", "hat band", "Æsop", "3D", "ψι", "", "mate|n.", "mate|n.", "mate|v. t.", "ma'am"]
    assert ids(*map(entry, words)) == [
        "_ic",
        "hat_band",
        "aesop",
        "_3d",
        "u03c8u03b9",
        "entry",
        "mate.n",
        "mate.n_2",
        "mate.vt",
        "maam",
    ]


def test_given_ids_are_kept_unless_unusable():
    senses = ['<sen lit="1."></sen>', '<sen lit="2." id="k-1"></sen>']
    entries = [entry("keel", *senses, attributes='id="k"'), entry("kelp", attributes='id="k"')]
    assert ids(*entries, entry("ken", attributes='id="a b"')) == ["k", "k-1_2", "k-1", "kelp", "ken"]


@pytest.mark.parametrize(
    ("printed", "years"),
    [
        ("1583", (1583, 1583)),
        ("c 1450", (1450, 1450)),
        ("1642–7", (1642, 1647)),
        ("1599–1601", (1599, 1601)),
        ("13..", (1300, 1399)),
        ("157.", (1570, 1579)),
        ("971", (971, 971)),
        ("1801, etc.", (1801, 1801)),
    ],
)
def test_dates(printed, years):
    date = read_date(printed)
    assert (date.first, date.last) == years


def test_date_order():
    assert sorted(["1300", "c1300", "1299", "?a1300"], key=read_date) == ["1299", "?a1300", "c1300", "1300"]
    assert read_date("Mod.") is None


def test_centuries():
    spans = [century_span(printed) for printed in ("1", "4–6", "7–", "20", "x")]
    assert spans == [(None, 1099), (1300, 1599), (1600, None), (1900, 1999), (None, None)]


def test_plain_text():
    element = etree.fromstring('<sen><et>f. <I>x</I></et> a<!-- no -->b<br/>c <glyph code="307"/>\n d</sen>')
    assert plain_text(element) == "[f. x] ab c {+307} d"


def test_headwords_and_their_order():
    assert headwords(parsed(entry("rab′bin‧ism"))[0]) == ["rabbinism"]
    assert sorted(["hate", "hat band", "Hæm", "hat-ax", "hat"], key=sort_key) == [
        "Hæm",
        "hat",
        "hat-ax",
        "hat band",
        "hate",
    ]


def test_a_document_may_be_cut_anywhere():
    data = dictionary(entry("ȝear"), entry("keel")).getvalue()
    pieces = (data[at : at + 1] for at in range(len(data)))
    assert [headwords(each) for each in parse_entries(pieces, "x")] == [["ȝear"], ["keel"]]


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b"+1000 Keel", "not XML"), (b"<TEI><entry/></TEI>", "<TEI>"), (b"<dictionary><entry>", "not well-formed")],
)
def test_other_files_are_refused(data, cause):
    with pytest.raises(FileError, match=cause):
        list(read_entries(io.BytesIO(data)))
