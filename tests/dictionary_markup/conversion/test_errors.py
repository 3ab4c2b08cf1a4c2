"""Keying errors: where they are reported, and that nothing is lost or spreads."""

import io
import random
import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from dictionary_markup import Converter
from dictionary_markup.conversion.batches import cut_batches
from dictionary_markup.conversion.sources import SOURCES
from fst import LimitError
from tools import plant_errors

SAMPLE = (Path(__file__).parents[3] / "examples/sample.icc").read_text()
CLEAN = SAMPLE.replace("+QT see sense", "see sense")
GOOD = "+1000 0000000001 1 Hull\n+SR A +927 ing.\n"


@pytest.mark.parametrize(
    ("keyed", "line", "column", "found", "cause", "unread"),
    [
        ("+SR Æ +23 +ZZ ship +I of\nwar.", 1, 11, "+ZZ", "unknown code", "+ZZ ship"),
        ("+SR A\n+58 ship", 2, 1, "+58", "unknown code", "+58 ship"),
        ("+SR +R +R A\n+0+R ship +QT <of> war.", 2, 11, "+QT", "out of place", "+QT <of> war."),
        ("+ET +OB ON.\n+I kjolr\n+SR A ship.", 3, 1, "+SR", "+OB is not closed by +EB", "+ET +OB ON.\n+I kjolr"),
        ("+SS 1. +IR Naut. +BL keel,\na ship.", 2, 8, "", "+BL is not closed by +EL", "+IR Naut. +BL keel,\na ship."),
        ("+SR x+SU 2 +QP 1600", 1, 12, "+QP", "+SU is not closed by +RB", "+SU 2"),
        ("+SS 1. +RZ A ship.", 1, 8, "+RZ", "unknown code", "+SS 1. +RZ A ship."),
        ("+PS sb.", 1, 8, "", "the entry is incomplete", "+PS sb."),
    ],
)
def test_an_error_is_placed_in_the_keyed_file(icc, keyed, line, column, found, cause, unread):
    text = f"{GOOD}+LC,41,2\n+1000 0000000002 1 Keel\n{keyed}\n{GOOD}"
    result = icc.convert_text(text)
    (fault,) = result.errors
    assert (fault.line, fault.column, fault.found) == (line + 4, column, found)
    assert text.encode()[fault.offset :].startswith(found.encode())
    assert fault.details == {"cause": cause, "headword": "Keel", "serial": "0000000002", "page": 41, "page_column": 2}
    assert text.encode()[slice(*fault.skipped)].decode().strip() == unread
    first, middle, last = etree.fromstring(result.output.encode())
    assert middle.xpath(".//unparsed/text()") == [unread]
    assert etree.tostring(first) == etree.tostring(last)


def test_text_before_the_first_entry_is_kept(icc):
    result = icc.convert_text("Volume <1>\n" + GOOD)
    assert "<entry><unparsed>Volume &lt;1&gt;</unparsed></entry>\n<entry serial" in result.output
    assert [(fault.line, fault.column) for fault in result.errors] == [(1, 1)]


@pytest.mark.parametrize("text", ["", "\n \n", "+LC,1,1\n"])
def test_no_text_is_an_empty_dictionary(icc, text):
    result = icc.convert_text(text)
    assert (len(etree.fromstring(result.output.encode())), result.errors) == (0, [])


@pytest.mark.parametrize("kind", plant_errors.KINDS)
def test_planted_errors_are_placed_and_go_no_further(icc, kind):
    counts = plant_errors.trial(icc, CLEAN * 60, kind, 60, random.Random(1))
    assert (counts["planted"], counts["placed"], counts["changed"], counts["lost"]) == (60, 60, 0, 0)


CODES = (
    "R I B SC SS SN SR SP RR IR QP QN QT ET OB EB EN NT M BL IL EL PR PS LA VL HW HM,1 CI FB FE SU RB ZZ 1 15 16 22 0"
)
PIECES = [f"+{code} " for code in CODES.split()] + [
    "+",
    "1.",
    "1600 ",
    "sb. ",
    "Keel ",
    "é",
    "(",
    ")",
    "<",
    "&",
    "\n",
    "\x07",
]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=25).map("".join))
def test_any_keying_gives_well_formed_xml_and_loses_no_letter(icc, keyed):
    result = icc.convert_text(f"{GOOD}+1000 0000000002 1 Mast {keyed}\n{GOOD}")
    first, middle, last = etree.fromstring(result.output.encode())
    assert etree.tostring(first) == etree.tostring(last)
    assert (middle.find(".//unparsed") is not None) == bool(result.errors)
    assert all(fault.kind != "ambiguous" and 3 <= fault.line <= 3 + keyed.count("\n") for fault in result.errors)
    kept = plant_errors.letters("".join([*middle.itertext(), *middle.xpath(".//@lit")]))
    typed = plant_errors.letters(re.sub(r"\+[A-Z]+", "", "Mast " + keyed))
    assert not typed - kept
    assert kept["k"] == typed["k"]  # In no code, so it shows text that was kept twice.


def test_results_do_not_depend_on_jobs(icc):
    text, outcomes = (SAMPLE * 700).encode(), []
    for jobs in (1, 3):
        sink = io.BytesIO()
        outcomes.append((icc.convert(io.BytesIO(text), sink, jobs=jobs), sink.getvalue()))
    assert outcomes[0] == outcomes[1]
    (first,) = icc.convert_text(SAMPLE).errors
    wanted = [(first.line + SAMPLE.count("\n") * copy, first.offset + len(SAMPLE) * copy) for copy in range(700)]
    assert [(fault.line, fault.offset) for fault in outcomes[0][0].errors] == wanted


@given(st.integers(1, 300), st.integers(1, 300), st.sampled_from(["\n", " "]))
def test_batches_know_their_place(chunk_size, size, line_end):
    text = SAMPLE.replace("\n", line_end).replace("anchor", "änchor").encode()
    chunks = [text[start : start + chunk_size] for start in range(0, len(text), chunk_size)]
    batches = list(cut_batches(chunks, "a.icc", SOURCES["icc"], size=size))
    assert b"".join(batch.text for batch in batches) == text
    assert len(batches) > 1
    for batch in batches[1:]:
        before = text[: batch.start.offset].decode()
        assert batch.text.startswith((b"+1000 ", b"+1006 "))
        assert batch.place(0)[1:] == (before.count("\n") + 1, len(before.rpartition("\n")[2]) + 1)
        assert batch.page(0) == re.findall(r"\+LC,(\d+),(\d)", before)[-1]


def test_errors_past_the_limit_are_only_counted(icc):
    result = icc.convert_text(SAMPLE * 5, max_errors=2)
    assert (len(result.errors), result.stats.failures, result.output.count("<unparsed>")) == (2, 5, 5)


def test_an_endless_entry_is_refused():
    with pytest.raises(LimitError, match="--max-entry"):
        Converter(max_entry=1000).convert_text(GOOD + "and so on " * 100_000)
