from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spelling_rules.letters.alignment import align_pairs
from spelling_rules.letters.channel import learn_channel
from spelling_rules.letters.ngrams import letter_ngrams
from spelling_rules.letters.trie import Trie

PAIRS = [
    *[("kynge", "king"), ("synge", "sing"), ("thynge", "thing"), ("loue", "love"), ("moue", "move")],
    *[("vp", "up"), ("mynde", "mind"), ("our", "our"), ("ryde", "ride"), ("bryde", "bride"), ("shalbe", "shall be")],
]


@pytest.fixture(scope="module")
def search():
    aligned = [(old, pieces) for (old, _), pieces in zip(PAIRS, align_pairs(PAIRS), strict=True)]
    return learn_channel(aligned, letter_ngrams([], 2)).search


def test_alignment():
    assert align_pairs(PAIRS)[0] == ("k", "i", "n", "g", "")
    assert align_pairs([("q", "que"), ("q", "quelque"), ("a" * 99, "a")]) == [("que",), None, None]


@given(st.lists(st.tuples(st.text("abc", min_size=1, max_size=8), st.text("abc", max_size=8)), max_size=8))
def test_the_pieces_spell_the_new_word(pairs):
    for (old, new), pieces in zip(pairs, align_pairs(pairs), strict=True):
        if len(new) > 4 * len(old):
            assert pieces is None
        else:
            assert (len(pieces), "".join(pieces)) == (len(old), new)


def test_edits_carry_over_to_new_words(search):
    assert search.best("rynge", None, 1, 8, 10) == ["ring"]
    assert search.best("zynge", None, 1, 8, 10) == ["zing"]


@given(st.text("yneu", min_size=1, max_size=3))
def test_a_wide_beam_finds_what_trying_every_edit_does(search, word):
    edits = list(zip(search.edits.olds, search.edits.news, strict=True))
    every = {"".join(news) for news in product(*([new for old, new in edits if old == letter] for letter in word))}
    assert set(search.best(word, None, 32, 32, 1000)) == every - {""}
    some = sorted(every - {""})[::2]
    assert sorted(search.best(word, Trie(some), 32, 32, 1000)) == some


def test_a_word_may_become_two_known_ones(search):
    assert search.best("shalbe", Trie(["shall", "be"]), 3, 16, 20) == ["shall be"]


def test_every_model_of_letters_prefers_what_was_seen(search):
    right, wrong, impossible = search.costs(["kynge"] * 3, ["king", "kynk", "k" * 40])
    assert (right < wrong).all()
    assert (wrong < impossible).all()
