"""Cuts the training text into folds, and proposes candidates for each from what the others teach.

A ranker that was shown the words it had learnt from would only learn to trust the variant list. Shown each fold as new
text, it meets unseen and rarely seen words about as often as it will in use.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from spelling_rules.candidates.names import Names
from spelling_rules.candidates.proposer import Proposer
from spelling_rules.candidates.rules import Rules
from spelling_rules.candidates.vocabulary import Lexicon, Vocabulary
from spelling_rules.letters.alignment import Pieces
from spelling_rules.letters.backoff import NGrams
from spelling_rules.letters.channel import learn_channel
from spelling_rules.ranking.features import DEFAULT_WEIGHTS, Floats, Proposal, Table
from spelling_rules.ranking.network import Network, weight_vector
from spelling_rules.ranking.ranker import Ranker, Word

FOLDS = 5
# Stretches, not single sentences: a text repeats its own names and spellings, which a new text will not share.
STRETCHES_IN_FOLD = 16
LONGEST_UNCUT = 50
MOST_WEIGHT = 8  # of one word, however common, when the ranker is fitted

Sentence = list[tuple[Word, str]]
"""Each token with its standard spelling."""


@dataclass(frozen=True)
class Resources:
    """What is the same for every fold."""

    lexicon: Lexicon
    lexicon_letters: NGrams
    rules: Rules
    alignments: Mapping[tuple[str, str], Pieces | None]

    def untrained_ranker(self, sentences: Iterable[Sentence]) -> Ranker:
        variants: dict[str, dict[str, float]] = {}
        pairs = Counter((word.folded, standard) for sentence in sentences for word, standard in sentence)
        for (old, standard), count in pairs.most_common():
            variants.setdefault(old, {})[standard] = count
        aligned = [(pair[0], pieces) for pair in pairs if (pieces := self.alignments[pair])]
        channel = learn_channel(aligned, self.lexicon_letters)
        proposer = Proposer(Vocabulary(self.lexicon, variants), self.rules, channel)
        return Ranker(proposer, Network(weight_vector(DEFAULT_WEIGHTS)), Names())


class Fold(NamedTuple):
    """The distinct words of some sentences, as a ranker that never saw those sentences finds them."""

    sentences: list[Sentence]
    offsets: list[int]
    proposals: list[Proposal]
    table: Table
    wanted: Floats
    known: frozenset[str]  # which of the candidates that ranker knows as words


def cut_folds(sentences: Sequence[Sentence]) -> list[dict[int, Sentence]]:
    """The folds that are not empty: sentences by their offset in tokens. A very long one is cut."""
    stretch = max(1, sum(map(len, sentences)) // (FOLDS * STRETCHES_IN_FOLD))
    folds: list[dict[int, Sentence]] = [{} for _ in range(FOLDS)]
    longest = max(stretch, LONGEST_UNCUT)
    done = stretch_start = number = 0
    for sentence in sentences:
        for start in range(0, len(sentence), longest):
            piece = folds[number % FOLDS][done] = sentence[start : start + longest]
            done += len(piece)
            if done - stretch_start >= stretch:
                stretch_start, number = done, number + 1
    return [fold for fold in folds if fold]


def try_fold(part: Mapping[int, Sentence], ranker: Ranker) -> Fold:
    sentences = list(part.values())
    answers: dict[Word, Counter[str]] = {}
    for (word, standard), count in Counter(pair for sentence in sentences for pair in sentence).items():
        answers.setdefault(word, Counter())[standard] = count
    proposals = ranker.propose(list(answers))
    wanted: list[float] = []
    for proposal, counts in zip(proposals, answers.values(), strict=True):
        right = [counts[standard] for standard in proposal.found]
        weight = min(1, MOST_WEIGHT / counts.total())
        wanted += [count * weight for count in (*right, counts.total() - sum(right))]
    vocabulary = ranker.proposer.vocabulary
    known = frozenset(standard for proposal in proposals for standard in proposal.found if standard in vocabulary)
    return Fold(sentences, list(part), proposals, ranker.describe(proposals), np.array(wanted, np.float32), known)
