from hypothesis import given
from hypothesis import strategies as st

import fst
from spelling_rules.editions.changes import EDGE, Change, changes_between
from spelling_rules.editions.rule_file import format_rules
from spelling_rules.editions.rules import learn_rules

CHANGED = [(f"{stem}ie", f"{stem}y") for stem in ("cit", "dut", "bod", "pit", "arm")] + [
    (f"{stem}'d", f"{stem}ed") for stem in ("fill", "turn", "ask")
]
KEPT = [(word, word) for word in ("field", "chief", "tie", "king's")]


def test_rules_have_their_context_and_counts():
    first, second = learn_rules([*CHANGED, *KEPT, ("Citie", "City")], min_count=3)
    assert first[:4] == (Change("ie", "y", "", EDGE), 5, 6, 6)
    assert first.examples[0] == ("citie", "city")
    assert second[:4] == (Change("'", "e", "", "d"), 3, 3, 3)


def test_top_and_min_count():
    assert len(learn_rules(CHANGED, top=1, min_count=3)) == len(learn_rules(CHANGED, min_count=4)) == 1


def test_the_file_compiles_and_reaches_new_words():
    machine = fst.compile(format_rules(learn_rules(CHANGED + KEPT, min_count=3)))
    assert not machine.warnings
    assert set(machine.readings("happie")) == {"happie", "happy"}
    assert set(machine.readings("call'd")) == {"call'd", "called"}
    assert machine.readings("fiend") == ["fiend"]


def test_odd_characters_and_no_rules_compile():
    rules = learn_rules([("a\\#'\"", "aß"), ("b\\#'\"", "bß")], min_count=2)
    assert "cß" in fst.compile(format_rules(rules)).readings("c\\#'\"")
    assert fst.compile(format_rules([])).readings("so") == ["so"]


@given(st.text("abc", max_size=6), st.text("abc", max_size=6))
def test_changes_account_for_the_difference(old, new):
    changes = list(changes_between(old, new))
    assert bool(changes) == (old != new)
    assert sorted(old + "".join(c.new for c in changes)) == sorted(new + "".join(c.old for c in changes))
    assert all(c.before + c.old + c.after in EDGE + old + EDGE for c in changes)
