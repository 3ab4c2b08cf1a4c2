from fnmatch import fnmatchcase

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rapidfuzz.distance import Levenshtein

from spelling_rules.letters.trie import LONGEST_WORD, Trie

WORDS = st.lists(st.text("abſ𝔞", min_size=1, max_size=6), max_size=30)


@given(WORDS, st.text("abſ𝔞z", max_size=6), st.integers(0, 3))
def test_near_words_are_those_of_a_plain_edit_distance(words, query, distance):
    distances = [(word, Levenshtein.distance(word, query)) for word in sorted(set(words))]
    assert Trie(words).near(query, distance) == [match for match in distances if match[1] <= distance]


@given(WORDS, st.text("abſ?*", max_size=5))
def test_wildcards_match_as_a_shell_does(words, pattern):
    found = [word for word, _ in Trie(words).near(pattern, 0, "?", "*")]
    assert found == [word for word in sorted(set(words)) if fnmatchcase(word, pattern)]


def test_the_longest_word_is_found_and_a_longer_one_is_not():
    longest = "a" * LONGEST_WORD
    trie = Trie([longest, longest + "a"])
    assert trie.near(longest, 3) == [(longest, 0)]
    assert trie.near(longest * 100, 3) == []
    with pytest.raises(ValueError, match="distance"):
        trie.near("a", 4)


def test_coverage():
    trie = Trie(["house", "wife", "household"])
    assert trie.coverage(["housewife", "househ", "zoo"]).tolist() == [[4, 4, 4], [0, 1, 0], [3, 3, 0]]
