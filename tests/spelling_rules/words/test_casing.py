import pytest
from hypothesis import given
from hypothesis import strategies as st

from spelling_rules.words.casing import fold, recase


@pytest.mark.parametrize(
    ("original", "standard", "wanted"),
    [
        ("loue", "love", "love"),
        ("Loue", "love", "Love"),
        ("LOVE", "love", "LOVE"),
        ("VLYSSES", "ulysses", "ULYSSES"),
        ("VVhat", "what", "What"),
        ("VVHAT", "what", "WHAT"),
        ("Ile", "i'll", "I'll"),
        ("Tis", "'tis", "'Tis"),
        ("Loue’s", "love's", "Love’s"),
        ("MacDuffe", "macduff", "MacDuff"),
        ("th'Emperour", "th'emperor", "th'Emperor"),
        ("Shalbe", "shall be", "Shall be"),
        ("V", "vossa", "Vossa"),
        ("FLUß", "fluss", "FLUSS"),
        ("Vber", "über", "Über"),
    ],
)
def test_case_is_kept(original, standard, wanted):
    assert recase(original, standard) == wanted


@given(st.text())
def test_an_unchanged_word_comes_back_as_it_was(word):
    assert recase(word, fold(word)) == word


@given(st.text("aBcİǅ'", max_size=6), st.text("abc' ", max_size=6))
def test_only_the_case_of_the_answer_changes(original, standard):
    assert fold(recase(original, standard)) == standard
