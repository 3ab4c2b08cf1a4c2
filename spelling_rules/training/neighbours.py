"""Learns what context says, from the folds as the finished word ranker sees them."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spelling_rules.ranking.association import Association, Tally, pair_keys
from spelling_rules.ranking.context import (
    CONJUNCTION_BITS,
    DEFAULT_CONTEXT_WEIGHTS,
    Context,
    Neighbours,
    conjunctions,
    context_features,
)
from spelling_rules.ranking.entries import EDGE_KEY, Passage, make_entry, standard_keys, with_edges
from spelling_rules.ranking.features import Floats
from spelling_rules.ranking.network import Network, weight_vector
from spelling_rules.ranking.ranker import Word, is_strange, rank_table
from spelling_rules.training.descent import Examples, Schedule, fit_network, fit_table
from spelling_rules.training.folds import Fold

SCHEDULE = Schedule(widths=(24,), epochs=6, batch=256, rate=0.006, decay=0.05)
TABLE_EPOCHS = 3
TABLE_RATE = 0.05

Text = NDArray[np.uint64]
"""A row of `standard_keys` for each word, and an edge between sentences."""


class _Lesson(NamedTuple):
    rows: Floats
    places: NDArray[np.int32]
    sizes: NDArray[np.intp]
    wanted: Floats


def key_text(sentences: Iterable[Iterable[str]]) -> Text:
    keys_of, edge = cache(standard_keys), (EDGE_KEY,) * 3
    keys = [edge]
    for sentence in sentences:
        keys += map(keys_of, sentence)
        keys.append(edge)
    return np.array(keys, np.uint64)


def count_neighbours(texts: Sequence[Text]) -> Neighbours:
    first, last, ending = np.concatenate(texts).T
    words, word_ending, ending_word, endings = [
        Association(Tally.of(pair_keys(left[:-1], right[1:])))
        for left, right in ((last, first), (last, ending), (ending, first), (ending, ending))
    ]
    return Neighbours(words, word_ending, ending_word, endings)


def learn_context(folds: Sequence[Fold], word_network: Network, corpus: Text) -> Context:
    texts = [key_text([standard for _, standard in sentence] for sentence in fold.sentences) for fold in folds]
    lessons = [
        _lesson(fold, word_network, count_neighbours([corpus, *texts[:index], *texts[index + 1 :]]))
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
    return Context(count_neighbours([corpus, *texts]), network, table.astype(np.float16).astype(np.float32))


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
