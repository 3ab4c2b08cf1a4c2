import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.cluster import hierarchy
from scipy.spatial.distance import pdist

from fst.errors import InrkitError, LimitError
from spelling_rules.classes.broad import broad_classes
from spelling_rules.classes.learning import ClassOptions, cluster_corpus, learn_classes
from spelling_rules.classes.paradigms import paradigm_profiles
from spelling_rules.classes.profiles import roberts_profiles
from spelling_rules.classes.selection import find_function_words
from spelling_rules.classes.tree import LINKAGES, METRICS, cut_tree, distances, grow_tree
from spelling_rules.positions.corpus import Corpus
from spelling_rules.positions.table import PositionalCounts


def groups(classes):
    return {frozenset(cluster.words) for cluster in classes.clusters}


@pytest.mark.parametrize("linkage", LINKAGES)
@pytest.mark.parametrize(("method", "metric"), [("roberts", "manhattan"), ("roberts", "euclidean"), ("refined", None)])
def test_true_classes_are_recovered(language, method, metric, linkage):
    options = ClassOptions(
        clusters=3, method=method, metric=metric, linkage=linkage, function_words=language.function_words
    )
    assert groups(learn_classes([language.raw], options)) == language.truth


def test_tags_of_a_tagged_corpus_are_not_read(language):
    assert learn_classes([language.tagged]).by_word == learn_classes([language.raw]).by_word


def test_roberts_profile_is_one_normalised_vector():
    corpus = Corpus.of([["the", "cat", "sat", "on", "the", "mat"]])
    profile = roberts_profiles(PositionalCounts(corpus), corpus.encode(["sat"]), corpus.encode(["the", "on"]), 2)
    assert profile.ravel() * 3 == pytest.approx([1, 0, 0, 0, 0, 1, 1, 0])


def test_a_word_common_in_one_part_only_is_no_function_word():
    filler = [[f"w{number}", "of"] for number in range(200)]
    corpus = Corpus.of([["tom"] * 300, *filler * 4, ["tom"] * 600])
    assert corpus.types[corpus.ranked[0]] == "tom"
    assert [corpus.types[word] for word in find_function_words(corpus, 1)] == ["of"]


def test_paradigms_tell_words_apart_by_their_relatives():
    corpus = Corpus.of([["walk", "walked", "jump", "jumped", "quick", "quickly", "slow", "slowly"]])
    walk, jump, quick = paradigm_profiles(corpus, corpus.encode(["walk", "jump", "quick"])).tolist()
    assert walk == jump != quick


def test_a_rare_word_joins_the_broad_class_that_its_neighbours_suggest(language, monkeypatch):
    monkeypatch.setattr("spelling_rules.classes.broad._COMMON_TOKENS", 25)
    text = [line.split() for line in language.raw.read_text().splitlines()]
    rare = ["the old unicorn sees a cat .", "the old dog devours a cat ."]
    corpus = Corpus.of([*text, *map(str.split, rare)])
    unicorn, dog, devours, sees = broad_classes(PositionalCounts(corpus), 10)[
        corpus.encode(["unicorn", "dog", "devours", "sees"])
    ]
    assert unicorn == dog != devours == sees


@pytest.mark.parametrize("metric", METRICS)
def test_distances_are_scipys(metric):
    rows = np.random.default_rng(0).random((12, 7))
    assert distances(rows, metric) == pytest.approx(pdist(rows, metric.replace("manhattan", "cityblock")))


@given(st.integers(0, 100), st.integers(1, 15), st.sampled_from(LINKAGES))
def test_cut_is_scipys(seed, clusters, linkage):
    tree = grow_tree(np.random.default_rng(seed).random((15, 3)), "euclidean", linkage)
    ours, theirs = cut_tree(tree, clusters), hierarchy.fcluster(tree, clusters, "maxclust")
    assert np.array_equal(ours[:, None] == ours, theirs[:, None] == theirs)


def test_tied_heights_still_give_the_clusters_asked_for():
    assert len(set(cut_tree(grow_tree(np.ones((9, 2)), "manhattan", "average"), 4))) == 4


def test_refusals():
    with pytest.raises(LimitError, match="--max-words"):
        ClassOptions(words=10**6)
    with pytest.raises(ValueError, match="complete, average"):
        ClassOptions(linkage="single")
    with pytest.raises(InrkitError, match="nothing to cluster"):
        cluster_corpus(Corpus.of([]), ClassOptions())
    with pytest.raises(InrkitError, match="none of the listed function words"):
        cluster_corpus(Corpus.of(["abc"]), ClassOptions(function_words=["el"]))
