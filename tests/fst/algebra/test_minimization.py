"""The native determiniser and minimiser, held to OpenFst's."""

import pytest
import pywrapfst
from hypothesis import given, settings
from hypothesis import strategies as st

from fst.algebra import regular
from fst.algebra.automaton import Automaton
from fst.algebra.budget import OverBudgetError, state_budget
from fst.algebra.labels import label

states = st.integers(0, 6)
labels = st.sampled_from([0, label(0, "a"), label(0, "b"), label(1, "a"), label(1, "Long")])
automata = st.builds(
    Automaton.from_arcs, st.just(2), st.lists(st.tuples(states, labels, states), max_size=22), st.sets(states)
)


@settings(max_examples=300)
@given(automata)
def test_agrees_with_openfst(automaton):
    expected = pywrapfst.determinize(automaton.fst.rmepsilon()).minimize()
    minimal = automaton.minimal()
    assert minimal.state_count == max(1, expected.num_states())
    assert pywrapfst.equivalent(minimal.fst, expected)


@given(automata)
def test_the_same_words_give_the_same_table(automaton):
    assert regular.reverse(regular.reverse(automaton).minimal()).equals(automaton)


@settings(max_examples=200)
@given(automata, automata)
def test_lazy_subtraction_is_difference(kept, removed):
    assert regular.excluding(kept, removed).equals(regular.difference(kept, removed))


def test_thousands_of_labels():
    characters = [chr(0x4E00 + 7 * number) for number in range(5000)]
    minimal = regular.strings([char + char for char in characters]).minimal()
    assert (minimal.state_count, minimal.arc_count) == (5002, 10000)


def test_the_budget_is_exact():
    either = regular.strings(["a", "b"]).minimal()

    def tenth_from_the_end():
        return regular.concatenate(regular.star(either), regular.strings(["a"]), regular.power(either, 9))

    with state_budget(1024):
        assert tenth_from_the_end().minimal().state_count == 1024
    with state_budget(1023), pytest.raises(OverBudgetError):
        tenth_from_the_end().minimal()
