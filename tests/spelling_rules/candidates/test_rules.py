import pytest
from hypothesis import given
from hypothesis import strategies as st

import fst
from spelling_rules.candidates.rules import Rules, rewriter_of
from spelling_rules.letters.rewriter import Rewriter
from spelling_rules.letters.trie import Trie

GRAMMARS = [
    "u ~>? v @ y ~>? i @ e ~>? '' :before <edge>;",
    "'ſ' ~> s @ 'uu' ~> w;",
    "(1.ECHO {u, e}+ 1.NOECHO | (y, 'ie') | (y, ''))*;",
]


@pytest.fixture(scope="module", params=GRAMMARS)
def machine(request):
    return fst.compile(request.param)


@given(st.text("uyeſ", max_size=5))
def test_readings_are_those_of_the_engine(machine, word):
    wanted = sorted(machine.readings(word, limit=1000))
    rewriter = rewriter_of(machine.program)
    assert sorted(rewriter.readings(word, None, 1000)) == wanted
    known = list(filter(None, wanted))[::2]
    assert sorted(rewriter.readings(word, Trie([*known, "other"]), 1000)) == known


def test_a_word_is_found_among_a_trillion_readings():
    rewriter = rewriter_of(fst.compile(GRAMMARS[0]).program)
    assert rewriter.readings("uy" * 20, Trie(["vi" * 20]), 5) == ["vi" * 20]


def test_only_rules_that_leave_no_choice_mend_a_word():
    rules = Rules([[rewriter_of(fst.compile(text).program) for text in GRAMMARS[1::-1]]])
    assert rules.mend("ſuuyng") == "swyng"


@pytest.mark.parametrize("name", ["first_arc", "values", "targets", "first_range", "first_letter", "letters"])
def test_tables_out_of_range_are_refused(name):
    arrays = dict(rewriter_of(fst.compile(GRAMMARS[1]).program).arrays)
    arrays[name] = arrays[name] + 10**7
    with pytest.raises(ValueError, match="out of range"):
        Rewriter(arrays)
