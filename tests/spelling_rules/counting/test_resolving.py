from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fst.errors import InrkitError
from spelling_rules.counting.assembly import make_resolver
from spelling_rules.counting.concordance import concordance
from spelling_rules.counting.contractions import Contractions
from spelling_rules.counting.counts import CountOptions, count_words
from spelling_rules.counting.headwords import Spelling
from spelling_rules.counting.pseudowords import PseudoWords, hold_out
from spelling_rules.counting.reference import OFFSETS, Reference, Surroundings, context_score
from spelling_rules.positions.corpus import Corpus

OLD = "We praie to god.\n\nHawks praie on mice.\n\nIt is good mettall."


def test_craig_and_whipps_table_1():
    totals = np.array([0, 7502, 421313, 115552, 79, 96617])
    assert round(context_score(np.array([0, 0, 42, 1, 0, 2]), totals, 369), 3) == 0.312
    assert round(context_score(np.array([0, 0, 1, 9, 0, 1]), totals, 175), 3) == 0.478


speeches = st.lists(st.lists(st.sampled_from("abcd,"), max_size=8), min_size=1, max_size=5)


@given(speeches, speeches)
def test_context_score_is_note_8_over_words_within_a_speech(known, text):
    def neighbours(passages, target):
        for passage in passages:
            words = [token for token in passage if token != ","]
            for at in (at for at, word in enumerate(words) if word == target):
                yield [(offset, words[at + offset]) for offset in OFFSETS if 0 <= at + offset < len(words)]

    totals = Counter(token for passage in known for token in passage)
    together = Counter(pair for pairs in neighbours(known, "a") for pair in pairs)
    expected = [
        sum(
            1e6 * together[at, word] / (totals[word] * totals["a"] * abs(at))
            for at, word in pairs
            if together[at, word]
        )
        for pairs in neighbours(text, "b")
    ]
    reference, corpus = Reference(Corpus.of(known)), Corpus.of(text)
    scores = reference.context_scores(("a",), Surroundings(corpus, reference).of(corpus.places_of("b")))
    assert scores[:, 0].tolist() == pytest.approx(expected)


def test_smoothed_chances_are_a_distribution(modern):
    reference = Reference(Corpus.read([modern]))
    everything = np.arange(len(reference.corpus.types))
    for headword in reference.corpus.encode(["pray", "unseen"]):
        assert reference._chances(headword, 1, everything).sum() == pytest.approx(1)


@pytest.mark.parametrize(
    ("method", "expected"),
    [*((method, ["pray", "prey"]) for method in ("best", "combined", "context")), ("frequency", ["pray", "pray"])],
)
def test_each_method_resolves_in_its_own_way(model, modern, write, method, expected):
    resolver = make_resolver(model, reference=[modern], method=method)
    assert [cited.headword for cited in concordance([write(OLD)], resolver, ["pray", "prey"])] == expected


def test_neighbours_are_found_past_splits_joins_marks_and_empty_passages(model, modern, write):
    text = write("* * *\n\nMy selfe, (Ile) -- hawks praie on\n\n...\n\nmy selfe: 12, we praie to")
    resolver = make_resolver(model, reference=[modern], method="context")
    assert [cited.headword for cited in concordance([text], resolver, ["pray", "prey"])] == ["prey", "pray"]


def test_context_does_not_cross_a_speech(model, modern, write):
    resolver = make_resolver(model, reference=[modern], method="context")
    (cited,) = concordance([write("hawks\n\npraie\n\non mice")], resolver, ["pray", "prey"])
    assert cited.headword == "pray"


def test_benchmark_measures_each_method_for_each_headword(model, modern):
    known, tried = hold_out(Corpus.read([modern]))
    trial = PseudoWords(tried, model, Reference(known), most_cases=50).trial(Spelling("praie", ("pray", "prey")))
    assert trial.cases.tolist() == [50, 50]
    assert trial.rates("frequency").diagonal().tolist() == [1, 0]
    assert min(trial.rates("combined").diagonal()) == 1
    assert trial.best_method(np.array([0.5, 0.5])) == "combined"


def test_held_out_text_is_not_in_the_reference():
    corpus = Corpus.of([[f"w{number}" for number in range(20_000)]])
    known, tried = (part.frequencies[2:] for part in hold_out(corpus))
    assert np.all(known + tried == 1) and tried.sum() == 4000


def test_unreliable_headwords_are_listed_and_not_counted(model, modern, write):
    resolver, text = make_resolver(model, reference=[modern]), write(OLD + "\n\nIt is good mettall.")
    counts = count_words([text], resolver)
    assert {entry.word for entry in counts.summary.unresolved} == {"metal", "mettle"}
    assert list(counts.table(["pray", "prey", "metal", "king"]).rows) == [["text", 16, 1, 1, None, 0]]
    summary = counts.summary
    assert (summary.raw_types, summary.countable_types, len(summary.ambiguous)) == (11, 11, 4)
    anyway = count_words([text], resolver, CountOptions(min_success=0)).totals
    assert anyway.get("metal", 0) + anyway.get("mettle", 0) == 2


def test_without_a_reference_success_is_estimated(model, write):
    summary = count_words([write(OLD)], make_resolver(model)).summary
    assert {"pray", "prey"} <= {entry.word for entry in summary.unresolved}
    assert "estimated success" in str(summary)


def test_one_doubtful_token_does_not_spoil_a_hundred_sure_ones(model, write):
    assert count_words([write("metal mettle " * 100 + "mettall")], make_resolver(model)).totals["metal"] in (100, 101)


def test_a_users_variants_come_before_the_model(model, modern, write):
    variants = write("kynge\theart\nzzz\tpray\nzzz\tprey\n", "variants.tsv")
    resolver = make_resolver(model, reference=[modern], variants=[variants])
    totals = count_words([write("kynge\n\nhawks zzz on")], resolver).totals
    assert totals == {"heart": 1, "hawks": 1, "prey": 1, "on": 1}


def test_a_benchmark_file_is_kept_out_of_the_reference(model, modern, write):
    leak = write("hawks pray on mice\n\n" * 5000, "benchmark.txt")
    resolver = make_resolver(model, reference=[modern, leak], benchmark=[leak], method="combined")
    assert resolver.plan(Spelling("praie", ("pray", "prey"))).trial.rates("combined")[0, 0] == 0


def test_refusals(model, modern, write):
    with pytest.raises(InrkitError, match="--reference"):
        make_resolver(model, method="context")
    with pytest.raises(InrkitError, match="is a --benchmark file too"):
        make_resolver(model, reference=[modern], benchmark=[modern])
    with pytest.raises(InrkitError, match=r"text\.txt: error: no words"):
        make_resolver(model, reference=[write("")])


@pytest.mark.parametrize(
    ("word", "full"),
    [("i'll", "i will"), ("'tis", "it is"), ("isn't", "is not"), ("on't", "on it"), ("king's", "king's"), ("ſ<", "ſ<")],
)
def test_contractions(word, full):
    assert Contractions().expand(word) == full.split()
