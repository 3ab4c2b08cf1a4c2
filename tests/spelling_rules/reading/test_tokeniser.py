import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spelling_rules.reading.tokeniser import broken_parts, cut, words_of


@given(st.text() | st.text("ab'’-•…~ \n∣\0\u0304tis"))
def test_nothing_is_lost(text):
    pieces = cut(text)
    assert "".join(pieces) == text
    assert len(pieces) % 2 == 1
    assert all(pieces[1::2])


@given(st.text("abÉſ2'- ,"))
def test_agrees_with_a_regular_expression(text):
    assert cut(text) == re.split(r"(\w+(?:['-]\w+)*)", text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("'Tis th' end, o' course", ["'Tis", "th'", "end", "o'", "course"]),
        ("'emperor' and 'tisane'", ["emperor", "and", "tisane"]),
        ("gene- \n  ration--now", ["generation", "now"]),
        ("well-\nAnd", ["well", "And"]),
        ("gene∣ration gene\xad\nration", ["generation", "generation"]),
        ("me~ ma\u0304kind", ["me~", "mākind"]),
        ("• b•…holdeth •ing 〈◊〉", ["b•…holdeth", "•ing"]),
        ("ἀρχὴ дом", ["ἀρχὴ", "дом"]),
    ],
)
def test_words(text, words):
    assert words_of(text) == words


def test_broken_parts():
    assert broken_parts("over-gene-\n ra∣tion") == ["over-gene", "-\n ", "ra", "∣", "tion"]
