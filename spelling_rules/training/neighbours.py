"""Learns what context says, from the folds as the finished word ranker sees them."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spelling_rules.ranking.context import (
    CONJUNCTION_BITS,
    DEFAULT_CONTEXT_WEIGHTS,
    Context,
    Neighbours,
    conjunctions,
    context_features,
)
from spelling_rules.ranking.entries import Passage, make_entry, with_edges
from spelling_rules.ranking.features import Floats
from spelling_rules.ranking.network import Network, weight_vector
from spelling_rules.ranking.ranker import Word, is_strange, rank_table
from spelling_rules.training.census import Census, count_neighbours, key_text, take_census
from spelling_rules.training.descent import Examples, Schedule, fit_network, fit_table
from spelling_rules.training.folds import Fold

SCHEDULE = Schedule(widths=(32,), epochs=8, batch=256, rate=0.008, decay=0.1)
TABLE_EPOCHS = 3
TABLE_RATE = 0.06


class _Lesson(NamedTuple):
    rows: Floats
    places: NDArray[np.int32]
    sizes: NDArray[np.intp]
    wanted: Floats


def learn_context(folds: Sequence[Fold], word_network: Network, corpus: Iterable[Iterable[str]]) -> Context:
    modern = Census(key_text(corpus), *(np.zeros(0, np.uint64),) * 2)
    total = sum(len(sentence) for fold in folds for sentence in fold.sentences)
    censuses = [take_census(fold.sentences, fold.offsets, total) for fold in folds]
    lessons = [
        _lesson(fold, word_network, count_neighbours([modern, *censuses[:index], *censuses[index + 1 :]]))
        for index, fold in enumerate(folds)
    ]
    rows, places, sizes, wanted = (np.concatenate(parts) for parts in zip(*lessons, strict=True))
    network = Network(weight_vector(DEFAULT_CONTEXT_WEIGHTS))
    table = np.zeros(0, np.float32)
    if len(sizes):
        examples = Examples(rows, np.concatenate([[0], np.cumsum(sizes)]), wanted)
        network = fit_network(examples, network.weights, SCHEDULE)
        table = fit_table(examples, network.scores(rows), places, 1 << CONJUNCTION_BITS, TABLE_EPOCHS, TABLE_RATE)
    # Rounded as the file will round it, so that saving changes no answer.
    return Context(count_neighbours([modern, *censuses]), network, table.astype(np.float16).astype(np.float32))


def _lesson(fold: Fold, word_network: Network, neighbours: Neighbours) -> _Lesson:
    entries = {}
    for proposal, ranked in zip(fold.proposals, rank_table(fold.proposals, fold.table, word_network), strict=True):
        word = Word(proposal.word, proposal.capitalised)
        entries[word] = make_entry(word, ranked, is_strange(word, ranked, fold.known))
    passage = Passage(with_edges([entries[word] for word, _ in sentence] for sentence in fold.sentences))
    wanted = [
        option == standard
        for sentence in fold.sentences
        for word, standard in sentence
        if entries[word].packed_options
        for _, option, _ in entries[word].options
    ]
    rows = context_features(passage, neighbours)
    return _Lesson(rows, conjunctions(passage), np.diff(passage.starts), np.array(wanted, np.float32))
