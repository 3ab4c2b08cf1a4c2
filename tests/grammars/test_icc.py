"""What `inr check` proves of the ICC grammars, for every input."""

from pathlib import Path

import pytest
from lxml import etree

import fst
from fst.inspection.checks import check
from fst.inspection.subject import Subject

ROOT = Path(__file__).parents[2]


def findings(*names, lines=True):
    passes = [Subject(str(ROOT / f"grammars/icc/{name}.inr")) for name in names]
    return [finding.message for finding in check(passes, lines=lines)]


@pytest.mark.parametrize("name", ["first", "normalise", "characters", "marks", "commands"])
def test_no_input_has_two_outputs(name):
    assert findings(name, lines=name not in ("first", "normalise")) == []


def test_both_passes_are_unambiguous_and_pass_2_accepts_all_that_pass_1_writes():
    assert findings("pass1", "pass2") == []


def test_the_first_grammar_balances_its_tags_around_the_keying_error():
    result = fst.compile_file(ROOT / "grammars/icc/first.inr").transduce((ROOT / "examples/sample.icc").read_text())
    root = etree.fromstring(f"<dictionary>{result.output}</dictionary>")
    assert [fault.line for fault in result.errors] == [29]
    assert [len(root.findall(f".//{tag}")) for tag in ("entry", "sen", "quot")] == [3, 9, 6]
