"""Describes each candidate by numbers, a whole batch of words at a time.

DEFAULT_WEIGHTS lists the features. A model without training adds up weight times feature, and the softmax of those
scores gives the probabilities. Training starts from the same sum and learns a correction, for which the features of
weight 0 are there.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import chain, repeat
from typing import NamedTuple

import numpy as np
from jellyfish import metaphone
from numpy.typing import ArrayLike, NDArray
from rapidfuzz import process
from rapidfuzz.distance import Indel, Levenshtein

from spelling_rules.candidates import sources
from spelling_rules.candidates.proposer import Found
from spelling_rules.candidates.vocabulary import Vocabulary
from spelling_rules.letters.channel import Channel
from spelling_rules.words.marks import bare, divide

Floats = NDArray[np.float32]
Indexes = NDArray[np.intp]

DEFAULT_WEIGHTS = {
    # Each word has one more candidate, "none of these", which has only this feature and those of the word.
    "none": -1.0,
    # Sources, 0 or 1.
    "kept": 0.0,
    "variant": 24.0,
    "rule_1": 4.0,
    "rule_2": 3.0,
    "rule_3": 1.5,
    "rule_4": 0.0,
    "edits": 0.0,
    "near": -2.0,  # near, sound and split are 1 only if no rule or variant gave the candidate
    "sound": -1.0,
    "split": -4.0,
    "join": 2.0,
    "parts": 2.0,  # a compound standardised part by part
    "by_variant": 0.0,  # reached by way of another old spelling
    # The candidate. One of several words is as well known as the least known of them.
    "known": 1.5,  # in the lexicon, or a standard word of the variant list
    "listed": 0.0,  # in the lexicon
    "zipf": 0.7,
    "standard_count": 0.0,  # log(1 + its weight in the variant list)
    "spellings": 0.0,  # log(1 + how many old spellings it has)
    "words": 0.0,  # how many words it is, less one
    "known_whole": 0.0,
    "unknown_tail": 0.0,  # letters after the longest start that it shares with a known word
    "after_word": 0.0,  # letters after the longest known word that it starts with
    "compound": 0.0,  # the shorter part's length, if it is two known words
    # The word and the candidate together.
    "kept_known": 5.0,
    "kept_capitalised": 1.5,
    "mended": 0.0,  # the result of the obligatory rules, whether or not they changed anything
    "mended_capitalised": 0.0,
    "variant_share": 1.0,  # log of its share of the word's entry in the variant list
    "variant_count": 0.0,
    "distance": -0.7,  # edits from the mended word
    "bare_distance": 0.0,  # the same without accents
    "unlikeness": 0.0,  # insertions and deletions, as a share of both lengths
    "growth": 0.0,
    "same_sound": 0.5,
    "same_start": 0.0,
    "same_end": 0.0,
    "nearest_spelling": 0.0,  # likeness of the word to the candidate's likest other spelling
    # Learnt edits: costs above the word's cheapest candidate's, and for each letter.
    "forward": -0.4,
    "backward": -0.2,
    "single_edits": 0.0,
    "window": -0.3,
    "worst_letter": 0.0,
    "standard_letters": 0.0,
    "lexicon_letters": 0.0,
    "forward_rate": 0.0,
    "window_rate": 0.0,
    "standard_letters_rate": 0.0,
    "lexicon_letters_rate": 0.0,
    # The word alone: the same for all its candidates.
    "word_count": 0.0,
    "word_standards": 0.0,
    "word_listed": 0.0,
    "word_standard_count": 0.0,
    "word_length": 0.0,
    "word_capitalised": 0.0,
    "word_has_non_letter": 0.0,
    "known_rivals": 0.0,
}
COLUMNS = {name: column for column, name in enumerate(DEFAULT_WEIGHTS)}
_WORD_COLUMNS = slice(COLUMNS["word_count"], None)
_SOURCE_BITS = {
    "kept": sources.KEPT,
    "variant": sources.VARIANT,
    "edits": sources.EDITS,
    "join": sources.JOIN,
    "parts": sources.PARTS,
    "by_variant": sources.BY_VARIANT,
}
_RELATIVE_COSTS = ("forward", "backward", "single_edits", "window", "worst_letter")
_COST_CEILING = 25


class Proposal(NamedTuple):
    word: str
    capitalised: bool
    mended: str
    found: Found


class Table(NamedTuple):
    """The rows of proposal `i` run from `starts[i]` to `starts[i + 1]`: its candidates, then "none of these"."""

    rows: Floats
    starts: Indexes


def describe(proposals: Sequence[Proposal], vocabulary: Vocabulary, channel: Channel | None) -> Table:
    batch = _Batch(proposals)
    _source_features(batch)
    _candidate_features(batch, vocabulary)
    _pair_features(batch, vocabulary)
    _word_features(batch, vocabulary)
    if channel:
        _edit_features(batch, channel)
    starts = np.append(batch.starts + np.arange(len(proposals)), len(batch.owners) + len(proposals))
    rows = np.zeros((starts[-1], len(COLUMNS)), np.float32)
    rows[np.arange(len(batch.owners)) + batch.owners] = batch.columns.T
    rows[starts[1:] - 1, _WORD_COLUMNS] = rows[starts[:-1], _WORD_COLUMNS]
    rows[starts[1:] - 1, COLUMNS["none"]] = 1
    return Table(rows, starts)


def trusting_variant_list(rows: Floats) -> Floats:
    """For weights that were not trained: only context may move a listed spelling's standards from their shares."""
    telling = np.isin(np.arange(len(COLUMNS)), [COLUMNS["variant"], COLUMNS["variant_share"]])
    return np.asarray(rows * (telling | (rows[:, COLUMNS["variant"], None] == 0)), np.float32)


class _Batch:
    """One entry for each candidate of each word, and the features so far by name."""

    def __init__(self, proposals: Sequence[Proposal]) -> None:
        self.proposals = proposals
        self.sizes = [len(proposal.found) for proposal in proposals]
        self.starts = np.cumsum(self.sizes) - self.sizes
        self.owners = np.repeat(np.arange(len(proposals)), self.sizes)
        self.standards = [standard for proposal in proposals for standard in proposal.found]
        self.words = self.repeated(proposal.word for proposal in proposals)
        self.mended = self.repeated(proposal.mended for proposal in proposals)
        self.lengths = np.array(list(map(len, self.standards)))
        self.columns = np.zeros((len(COLUMNS), len(self.standards)), np.float32)

    def repeated(self, for_each_word: Iterable[str]) -> list[str]:
        return list(chain.from_iterable(map(repeat, for_each_word, self.sizes)))

    def spread(self, for_each_word: ArrayLike) -> Floats:
        return np.asarray(for_each_word, np.float32)[self.owners]

    def __getitem__(self, name: str) -> Floats:
        return np.asarray(self.columns[COLUMNS[name]])

    def __setitem__(self, name: str, values: ArrayLike) -> None:
        self.columns[COLUMNS[name]] = values


def _source_features(batch: _Batch) -> None:
    bits = np.array([source for proposal in batch.proposals for source in proposal.found.values()])
    for name, bit in _SOURCE_BITS.items():
        batch[name] = bits & bit > 0
    for level, bit in enumerate(sources.RULE_LEVELS, 1):
        batch[f"rule_{level}"] = bits & (2 * bit - sources.RULE_1) == bit
    guessed = bits & (sources.KEPT | sources.VARIANT | sum(sources.RULE_LEVELS)) == 0
    for name, bit in ("near", sources.NEAR), ("sound", sources.SOUND), ("split", sources.SPLIT):
        batch[name] = guessed & (bits & bit > 0)


def _candidate_features(batch: _Batch, vocabulary: Vocabulary) -> None:
    lexicon, counts, standards = vocabulary.lexicon, vocabulary.standard_counts, batch.standards
    zipf = np.array([lexicon.get(standard, -1) for standard in standards])
    count = np.array([counts.get(standard, 0) for standard in standards], np.float32)
    batch["known_whole"] = known = (zipf >= 0) | (count > 0)
    for row in np.flatnonzero(~known).tolist():
        if standards[row].isalpha() or len(parts := divide(standards[row])[::2]) == 1:
            continue
        batch["words"][row] = len(parts) - 1
        # The `s` of `king's` and the `th` of `th'end` are not looked for in a lexicon.
        parts = [part for part in parts if len(part) > 2 or part in vocabulary] or parts
        known[row] = all(part in vocabulary for part in parts)
        zipf[row] = min(lexicon.get(part, -1) for part in parts)
        count[row] = min(counts.get(part, 0) for part in parts)
    batch["known"], batch["listed"], batch["zipf"] = known, zipf >= 0, np.maximum(zipf, 0)
    batch["standard_count"] = np.log1p(count)
    batch["spellings"] = np.log1p([len(vocabulary.spellings_of.get(standard, ())) for standard in standards])
    coverage = np.minimum(vocabulary.standards.coverage(standards), 8)
    batch["unknown_tail"], batch["after_word"], batch["compound"] = coverage.T


def _pair_features(batch: _Batch, vocabulary: Vocabulary) -> None:
    proposals, standards, mended = batch.proposals, batch.standards, batch.mended
    batch["word_capitalised"] = batch.spread([proposal.capitalised for proposal in proposals])
    distance = process.cpdist(mended, standards, scorer=Levenshtein.distance)
    batch["distance"], batch["mended"] = np.minimum(distance, 8), distance == 0
    batch["kept_known"] = batch["kept"] * batch["known"]
    batch["kept_capitalised"] = batch["kept"] * batch["word_capitalised"]
    batch["mended_capitalised"] = batch["mended"] * batch["word_capitalised"]
    for start, proposal in zip(batch.starts.tolist(), proposals, strict=True):
        if counts := vocabulary.entry(proposal.word, proposal.mended):
            total = sum(counts.values())
            for row, standard in enumerate(proposal.found, start):
                if count := counts.get(standard):
                    batch["variant_share"][row] = math.log(count / total)
                    batch["variant_count"][row] = math.log1p(count)
    bare_words = batch.repeated(bare(proposal.mended) for proposal in proposals)
    bare_standards = list(map(bare, standards))
    batch["bare_distance"] = np.minimum(process.cpdist(bare_words, bare_standards, scorer=Levenshtein.distance), 8)
    batch["unlikeness"] = process.cpdist(bare_words, bare_standards, scorer=Indel.normalized_distance)
    batch["growth"] = np.clip(batch.lengths - batch.spread([len(proposal.word) for proposal in proposals]), -5, 5)
    sounds = batch.repeated(metaphone(proposal.mended) for proposal in proposals)
    batch["same_sound"] = list(map(str.__eq__, sounds, map(metaphone, standards)))
    batch["same_start"] = [old[:1] == new[:1] for old, new in zip(bare_words, bare_standards, strict=True)]
    batch["same_end"] = [old[-2:] == new[-2:] for old, new in zip(bare_words, bare_standards, strict=True)]
    likeness = batch["nearest_spelling"]
    for row in np.flatnonzero(batch["spellings"] * (1 - batch["variant"])).tolist():
        spellings = vocabulary.spellings_of[standards[row]]
        likeness[row] = max(map(Indel.normalized_similarity, repeat(batch.words[row]), spellings[:40]))


def _word_features(batch: _Batch, vocabulary: Vocabulary) -> None:
    words = [proposal.word for proposal in batch.proposals]
    entries = [vocabulary.entry(proposal.word, proposal.mended) for proposal in batch.proposals]
    batch["word_count"] = np.log1p(batch.spread([sum(entry.values()) for entry in entries]))
    batch["word_standards"] = np.log1p(batch.spread(list(map(len, entries))))
    batch["word_listed"] = batch.spread(batch["listed"][batch.starts])
    batch["word_standard_count"] = batch.spread(batch["standard_count"][batch.starts])
    batch["word_length"] = np.log1p(batch.spread(list(map(len, words))))
    batch["word_has_non_letter"] = batch.spread([not word.isalpha() for word in words])
    batch["known_rivals"] = np.log1p(batch.spread(np.add.reduceat(batch["known"], batch.starts)))


def _edit_features(batch: _Batch, channel: Channel) -> None:
    costs = dict(zip(_RELATIVE_COSTS, channel.search.costs(batch.words, batch.standards).T, strict=True))
    costs["standard_letters"] = channel.standard_letters.word_costs(batch.standards)
    costs["lexicon_letters"] = channel.lexicon_letters.word_costs(batch.standards)
    # An abbreviation in the variant list is not held to account for its letters.
    ceiling = np.where(batch["variant"], 8, _COST_CEILING)
    for name, cost in costs.items():
        batch[name] = np.minimum(cost - batch.spread(np.minimum.reduceat(cost, batch.starts)), ceiling)
        if f"{name}_rate" in COLUMNS:
            batch[f"{name}_rate"] = np.minimum(cost / (batch.lengths + 1), 8)
