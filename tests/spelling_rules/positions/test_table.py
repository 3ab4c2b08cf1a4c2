from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spelling_rules.positions import table as table_module
from spelling_rules.positions.corpus import EDGE, NOTHING, Corpus
from spelling_rules.positions.table import PositionalCounts, window

passages = st.lists(st.lists(st.sampled_from("abcd,"), max_size=9), max_size=6)


def plain_counts(text, offset):
    padded = [["<edge>", *passage, "<edge>"] for passage in text]
    return Counter(
        (passage[at], passage[at + offset])
        for passage in padded
        for at in range(1, len(passage) - 1)
        if 0 <= at + offset < len(passage)
    )


def table_counts(corpus, offset):
    matrix = PositionalCounts(corpus).at(offset).toarray()
    return {(corpus.types[w], corpus.types[n]): matrix[w, n] for w, n in np.argwhere(matrix) if w != EDGE}


@given(passages, st.sampled_from(window(4)), st.sampled_from([1, 3, 1000]))
def test_table_agrees_with_plain_counting_however_it_is_sliced(text, offset, slice_size):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(table_module, "_SLICE", slice_size)
        assert table_counts(Corpus.of(text), offset) == plain_counts(text, offset)


@given(passages, st.sampled_from(window(3)))
def test_unpunctuated_corpus_counts_as_if_the_marks_were_never_there(text, offset):
    bare = [[token for token in passage if token != ","] for passage in text]
    assert table_counts(Corpus.of(text).unpunctuated, offset) == plain_counts(bare, offset)


@given(passages, st.sampled_from(window(3)))
def test_lookup_and_around_agree_with_the_table(text, offset):
    corpus = Corpus.of(text)
    table, everything = PositionalCounts(corpus), np.arange(len(corpus.types))
    for word in range(2, len(corpus.types)):
        seen = np.bincount(
            corpus.around(corpus.places_of(corpus.types[word]), [offset])[:, 0], minlength=len(everything)
        )
        seen[NOTHING] = 0
        assert table.lookup(word, offset, everything).tolist() == seen.tolist()


def test_roberts_figure_4_3():
    # He gives the place of "cat" from "the": three before one, and one after the other.
    corpus = Corpus.of([["the", "cat", "sat", "on", "the", "mat"]])
    table, the, cat = PositionalCounts(corpus), corpus.numbers["the"], corpus.encode(["cat"])
    assert [table.lookup(the, offset, cat)[0] for offset in window(4)] == [0, 1, 0, 0, 1, 0, 0, 0]


def test_reading_folds_case_keeps_marks_and_takes_given_forms(tmp_path):
    path = tmp_path / "play.xml"
    path.write_text(
        "<TEI><text><sp><speaker>Ham.</speaker><p>To <choice><orig>bee</orig><reg>be</reg></choice>, King’s</p></sp>"
        "</text></TEI>"
    )
    corpus = Corpus.read([path])
    assert [corpus.types[number] for number in corpus.ids] == ["<edge>", "to", "be", ",", "king's", "<edge>"]


def test_a_part_has_an_edge_where_text_was_taken_out():
    corpus = Corpus.of(["abcde"])
    part = corpus.part(np.array([1, 1, 0, 0, 1, 1, 1], bool))
    assert [part.types[number] for number in part.ids] == ["<edge>", "a", "<edge>", "d", "e", "<edge>"]
