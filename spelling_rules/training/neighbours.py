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
LINEAR_SCHEDULE = SCHEDULE._replace(widths=(), rate=0.03)
# Without a large lexicon, an unknown neighbour is little sign of another language.
_SPARING = {"kept_among_foreign": 0.5, "kept_inner_capital": 0.0}
START = {"left": 0.3, "right": 0.3, **_SPARING}
TABLE_EPOCHS = 3
TABLE_RATE = 0.04
LEAST_FOR_HIDDEN_LAYER = 2000
LEAST_EXAMPLES = 200  # With fewer, nothing is fitted.


class _Lesson(NamedTuple):
    examples: Examples
    places: NDArray[np.int32]


def learn_context(folds: Sequence[Fold], word_network: Network, corpus: Iterable[Iterable[str]]) -> Context:
    modern = Census(key_text(corpus), *(np.zeros(0, np.uint64),) * 2)
    total = sum(len(sentence) for fold in folds for sentence in fold.sentences)
    censuses = [take_census(fold.sentences, fold.offsets, total) for fold in folds]
    lessons = [
        _lesson(fold, word_network, count_neighbours([modern, *censuses[:index], *censuses[index + 1 :]]))
        for index, fold in enumerate(folds)
    ]
    network = Network(weight_vector(DEFAULT_CONTEXT_WEIGHTS, _SPARING))
    table = np.zeros(0, np.float32)
    if sum(len(lesson.examples.starts) - 1 for lesson in lessons) >= LEAST_EXAMPLES:
        network, table = _fit(lessons)
    # Rounded as the file will round it, so that saving changes no answer.
    return Context(count_neighbours([modern, *censuses]), network, table.astype(np.float16).astype(np.float32))


def _fit(lessons: Sequence[_Lesson]) -> tuple[Network, Floats]:
    examples = Examples.joined([lesson.examples for lesson in lessons])
    schedule = SCHEDULE if len(examples.starts) > LEAST_FOR_HIDDEN_LAYER else LINEAR_SCHEDULE
    network = fit_network(examples, weight_vector(DEFAULT_CONTEXT_WEIGHTS, START), schedule)
    places = np.concatenate([lesson.places for lesson in lessons])
    scores = network.scores(examples.rows)
    return network, fit_table(examples, scores, places, 1 << CONJUNCTION_BITS, TABLE_EPOCHS, TABLE_RATE)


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
    return _Lesson(Examples(rows, passage.starts, np.array(wanted, np.float32)), conjunctions(passage))
