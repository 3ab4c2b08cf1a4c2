import pytest

from dictionary_markup import Query
from fst.errors import InrkitError
from tests.dictionary_markup.building import entry, parsed, sense, xra

ENTRIES = [
    entry(
        "ke·el|sb.",
        sense("1.", "<lab>Naut.</lab> A boat.", "1601 Shaks.", "1700 Bacon"),
        sense("†b.", "Its load.", "a1400", "1603 Jonson"),
        sense("2.", "Ochre."),
        more="<etym>OFris. <I>kiel</I></etym>",
    ),
    entry(
        "kelp|sb.",
        sense("", f"A weed; cf. {xra('keel')}.", "1605 Ld. Bacon", "1606 Shak."),
        more="<etym>thereof.</etym>",
    ),
    entry("képi|sb.", sense("", "A cap."), more="<etym>OF.</etym>"),
]


def answer(*where, select="headword", **options):
    rows = Query(where, [select], **options).rows(parsed(*ENTRIES))
    return [" ".join(str(value) for value in row.values.values()) for row in rows]


def test_earliest_quotation_by_etymology():
    assert answer("etymology~OFris.", select="headword,sense,date", pick="earliest") == ["keel 1 b a1400"]


def test_conditions_on_quotations_hold_of_the_same_quotation():
    found = answer("year=1600..1605", "author=Shakespeare|Bacon", select="headword,year,author")
    assert found == ["keel 1601 Shaks.", "kelp 1605 Ld. Bacon"]


@pytest.mark.parametrize(
    ("condition", "words"),
    [
        ("headword=KEEL", "keel"),
        ("hwlem = ke?p", "kelp"),
        ("headword=kepi", "képi"),
        ("headword~é", "képi"),
        ("headword!=keel|kelp", "képi"),
        ("headword>=kelp", "kelp képi"),
        ("etymology~OF.", "képi"),
        ("etym~of.", "kelp képi"),
        ('definition~"A cap"', "képi"),
        ("reference", "kelp"),
        ("!quotation", "keel képi"),
        ("quotations=0", "képi"),
        ("first_year<1500", "keel"),
        ("last_year=..1650", "kelp"),
        ("year=1605-1606", "kelp"),
        ("senses>=3", "keel"),
    ],
)
def test_conditions(condition, words):
    assert answer(condition, each="entry") == words.split()


def test_labels_and_status_reach_down():
    assert answer("label=Naut.", select="sense") == ["1", "1 b"]
    assert answer("status=obs", select="sense_id,year") == ["keel.sb-1-b 1400", "keel.sb-1-b 1603"]


def test_a_larger_row_joins_what_was_chosen():
    assert answer("year>1602", select="headword,year", each="entry") == ["keel 1700; 1603", "kelp 1605; 1606"]
    assert answer("headword=keel", select="sense,year", each="sense", pick="latest") == ["1 1700", "1 b 1603"]


@pytest.mark.parametrize(
    ("xpath", "select", "rows"),
    [
        ("//sen[@status]/qbank/quot/qdat", "sense,match", ["1 b a1400", "1 b 1603"]),
        ("/dictionary/entry//auth[. = 'Jonson']/text()", "year", ["1603"]),
        ("count(.//quot)", "headword,match", ["keel 4", "kelp 2", "képi 0"]),
        ("count(//sen) > 1", "headword", ["keel"]),
        ("//etym[re:test(., '^OF\\W')]", "headword", ["képi"]),
    ],
)
def test_xpath(xpath, select, rows):
    assert answer(select=select, xpath=xpath) == rows


def test_rows_come_before_the_input_ends():
    entries = iter(parsed(*ENTRIES))
    next(Query().rows(entries))
    assert len(list(entries)) == 2


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"where": ["autor=Bacon"]}, "Did you mean `author`"),
        ({"where": ["year is 1600"]}, "cannot read the condition"),
        ({"where": ["year=early"]}, "is a number"),
        ({"where": ["year=1600..05"]}, "backwards"),
        ({"where": ["date=1600..1605"]}, "year=1600..1605"),
        ({"where": ["author="]}, "lacks a value"),
        ({"select": ["match"]}, "no field `match`"),
        ({"xpath": "//["}, "not XPath"),
        ({"xpath": "nonesuch()"}, "cannot be evaluated"),
    ],
)
def test_a_query_that_is_not_well_put(options, cause):
    with pytest.raises(InrkitError, match=cause):
        Query(**options)
