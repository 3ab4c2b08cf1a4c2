import pytest
from hypothesis import given
from hypothesis import strategies as st

from fst.algebra.automaton import Automaton
from fst.algebra.labels import label
from fst.algebra.listing import format_pr, format_save, parse_pr, parse_save
from fst.errors import FileError
from tests.fst.compiler.support import value

AWKWARD = [" ", "\n", "\t", "\r", "\\", "\0", "é", "\u2028", "^^", "-|", "1.x", "(FINAL)", "a b", "[", '"[', "\\_"]


@st.composite
def automata(draw):
    tapes, states = draw(st.integers(1, 3)), st.integers(0, 3)
    labels = st.builds(label, st.integers(0, tapes - 1), st.sampled_from(AWKWARD))
    return Automaton.from_arcs(tapes, draw(st.lists(st.tuples(states, labels, states))), draw(st.sets(states)))


@given(automata())
def test_what_is_written_is_read_back(automaton):
    assert parse_pr(format_pr(automaton), "x").equals(automaton)
    saved = parse_save(format_save(automaton), "x")
    assert saved.equals(automaton)
    assert saved.tapes == automaton.tapes


def test_the_formats():
    automaton = value("(' ', End)*;")
    assert format_pr(automaton) == "(START) -| (FINAL)\n(START) 0.\\_ 2\n2 1.End (START)\n"
    assert format_save(automaton) == b"INR210\t2\t3\t3\t259\n0\t1\t0\t0\t\n0\t2\t0\t1\t \n2\t0\t1\t3\tEnd\n"


def test_empty_moves_and_guesses_are_read():
    assert parse_pr("(START) ^^ 7\n(START) a 7\n7 a (FINAL)\n", "x").equals(value("a? a;"))
    assert parse_save(b"INR210\t1\t2\t3\t258\n0\t2\t-1\t0\t\n2\t1\t0\t0\t\n", "x").equals(value("^;"))


def test_a_sequential_table_is_read():
    table = "(START)  a [ ] [ ]  \t3\n3        -| [ -| ]  \t(FINAL)\n\n2 states in subsequential transducer\n"
    assert parse_pr(table, "x").equals(value("(a, '][') (`-|`, `-|`);"))


def test_every_truncation_is_refused():
    data = format_save(value("('ab', Long)+;"))
    for length in range(len(data)):
        with pytest.raises(FileError, match=r"^cut\.save"):
            parse_save(data[:length], "cut.save")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"INR210\t1\t1\t2\t258\n0\t9\t0\t1\ta\n", "damaged at arc 1"),
        (b"INR210\t1\t1\t2\t258\n0\t1\t4\t1\ta\n", "damaged at arc 1"),
        (b"INR210\t11\t0\t2\t258\n", "header"),
        (b"INR210\t1\t0\t2\t258\n0\t1\t0\t1\ta\n", "more than the 0 arcs"),
        (b"INR210\t1\t1\t2\t258\n0\t1\t0\t1\t\xc3\n", "--bytes"),
    ],
)
def test_damage_is_named(data, cause):
    with pytest.raises(FileError, match=cause):
        parse_save(data, "x")


def test_a_bad_line_of_a_listing_is_pointed_at():
    with pytest.raises(FileError, match=r"x\.pr:2:1: .*source, a label and a target"):
        parse_pr("(START) a 2\n2 b\n", "x.pr")
