"""The standardiser: tokens in, a choice with its confidence out.

The costly part, finding and ranking candidates, depends on the word alone and is cached. Running text then costs a
look-up for each token, and a few array operations for each batch of some thousands.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import log
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from spelling_rules.candidates.joins import find_joins
from spelling_rules.candidates.names import Names
from spelling_rules.candidates.sources import source_names
from spelling_rules.candidates.vocabulary import fold_variants
from spelling_rules.ranking.context import Context
from spelling_rules.ranking.entries import (
    LEAST_KEPT_AMONG_FOREIGN,
    LEAST_OPTION,
    REACH,
    Entry,
    Passage,
    make_entry,
    with_edges,
)
from spelling_rules.ranking.ranker import Ranked, Ranker, Word, is_strange
from spelling_rules.words.casing import fold, recase

BATCH_TOKENS = 8192
RANKED_AT_ONCE = 512
CACHED_WORDS = 100_000


class Choice(NamedTuple):
    """The answer for one token.

    With `review`, the best candidate fell short of the threshold and `standard` is the token as it was.
    `span` is 1, except that of two tokens joined into one word the first has 2 and the second 0 and no `standard`.
    """

    original: str
    standard: str
    confidence: float
    source: str
    review: bool
    span: int = 1


class Candidate(NamedTuple):
    """A possible standard spelling. `score` is the log of its probability before the neighbours are heard."""

    standard: str
    probability: float
    sources: tuple[str, ...]
    score: float


class _Cached(NamedTuple):
    entry: Entry
    choice: Choice
    best: str


@dataclass(frozen=True, eq=False, repr=False)
class Model:
    """Get one from `train`, `load_model` or `english_model`. Threads may share it."""

    ranker: Ranker
    context: Context
    joins: Mapping[tuple[str, str], tuple[str, float]]  # two standard words -> the one they make, and how surely
    foreign: frozenset[str]
    threshold: float
    _generations: list[dict[str, _Cached]] = field(default_factory=lambda: [{}, {}], init=False)

    def standardise(self, tokens: Sequence[str], *, joins: bool = True) -> list[Choice]:
        """One choice for each token of a sentence. For many sentences, `standardise_sentences` is much faster."""
        return next(self.standardise_sentences([tokens], joins=joins))

    def standardise_sentences(
        self, sentences: Iterable[Sequence[str]], *, joins: bool = True
    ) -> Iterator[list[Choice]]:
        """The choices for each sentence. Reads a few thousand tokens ahead; memory does not grow with the text."""
        batch: list[Sequence[str]] = []
        size = 0
        for sentence in sentences:
            if isinstance(sentence, str):
                raise TypeError("a sentence must be a list of tokens, not a string")
            batch.append(sentence)
            size += len(sentence) + 1
            if size >= BATCH_TOKENS:
                yield from self._standardise_batch(batch, joins)
                batch, size = [], 0
        yield from self._standardise_batch(batch, joins)

    def alternatives(self, tokens: Sequence[str]) -> list[list[tuple[str, float]]]:
        """For each token of a sentence, its plausible standards in lower case with their probabilities, best first."""
        cached = self._look_up([tokens])
        entries = with_edges([[cached[token].entry for token in tokens]])
        ranked = [entry.options for entry in entries]
        for place, options in self._in_context(entries):
            ranked[place] = options
        return [[(standard, probability) for probability, standard, _ in options] for options in ranked[REACH:-REACH]]

    def priors(self, words: Iterable[str]) -> dict[str, list[tuple[str, float]]]:
        """For many words at once, the same as `alternatives` gives, but without context."""
        return {
            word: [(standard, probability) for probability, standard, _ in cached.entry.options]
            for word, cached in self._look_up([list(words)]).items()
        }

    def candidates(self, word: str, before: Sequence[str] = (), after: Sequence[str] = ()) -> list[Candidate]:
        """Every candidate for a word, best first. The word and its neighbours are taken as a whole sentence."""
        in_context = dict(self.alternatives([*before, word, *after])[len(before)])
        found = [
            Candidate(recase(word, standard), in_context.get(standard, alone), source_names(source), log(alone + 1e-30))
            for alone, standard, source in self.ranker.rank([Word.of(word)])[0]
        ]
        return sorted(found, key=lambda candidate: -candidate.probability)

    def knows(self, word: str) -> bool:
        """Whether the word is a standard one to this model."""
        return fold(word) in self.ranker.proposer.vocabulary

    def has_seen(self, word: str) -> bool:
        """Whether the word is an old spelling of the pairs or variant list that the model was made from."""
        return fold(word) in self.ranker.proposer.vocabulary.variants

    def with_options(
        self, threshold: float | None = None, names: Iterable[str] = (), corrections: Iterable[tuple[str, str]] = ()
    ) -> "Model":
        """A model with another threshold, more proper names, or (old, standard) pairs that overrule its answers."""
        if threshold is not None and not 0 <= threshold <= 1:
            raise ValueError("the threshold must be from 0 to 1")
        corrected = fold_variants((old, standard, 1) for old, standard in corrections)
        all_names = Names([*self.ranker.names.words, *map(fold, names)])
        ranker = replace(self.ranker, names=all_names, corrections={**self.ranker.corrections, **corrected})
        joins = {**self.joins, **find_joins(corrected, ranker.likeliest, {})}
        return replace(self, ranker=ranker, joins=joins, threshold=self.threshold if threshold is None else threshold)

    def __reduce__(self) -> tuple[Callable[[bytes], "Model"], tuple[bytes]]:
        from spelling_rules.model.storage import model_from_bytes, model_to_bytes

        return model_from_bytes, (model_to_bytes(self),)

    def _standardise_batch(self, sentences: Sequence[Sequence[str]], joins: bool) -> Iterator[list[Choice]]:
        cached = self._look_up(sentences)
        rows = [[cached[token] for token in sentence] for sentence in sentences]
        entries = with_edges(map(itemgetter(0), row) for row in rows)
        settled = self._best_in_context(entries)
        place, probability, option = next(settled, (len(entries), 0.0, 0))
        start = REACH
        for row in rows:
            choices = [word.choice for word in row]
            while place < start + len(row):
                choices[place - start] = self._revised(row[place - start], probability, option)
                place, probability, option = next(settled, (len(entries), 0.0, 0))
            if joins and not self._join_ends.isdisjoint(map(itemgetter(2), row)):
                self._join(row, choices)
            yield choices
            start += len(row) + REACH

    def _best_in_context(self, entries: Sequence[Entry]) -> Iterator[tuple[int, float, int]]:
        """For each token with a choice to make: its place, and the probability and number of its best option."""
        passage = Passage(entries)
        if not len(passage.places):
            return iter(())
        probabilities, firsts = self.context.probabilities(passage), passage.starts[:-1]
        best = np.lexsort((-probabilities, passage.owners))[firsts]
        return zip(passage.places.tolist(), probabilities[best].tolist(), (best - firsts).tolist(), strict=True)

    def _in_context(self, entries: Sequence[Entry]) -> Iterator[tuple[int, Ranked]]:
        passage = Passage(entries)
        probabilities = iter(self.context.probabilities(passage).tolist() if len(passage.places) else ())
        for place in passage.places.tolist():
            options = [(next(probabilities), standard, source) for _, standard, source in entries[place].options]
            yield place, sorted(options, key=itemgetter(0), reverse=True)

    def _revised(self, word: _Cached, probability: float, option: int) -> Choice:
        token, standard, _, source, review, _ = word.choice
        if option == 0 and not review and probability >= self.threshold:
            return Choice(token, standard, probability, source, False)
        return self._choice(token, probability, *word.entry.options[option][1:])

    def _choice(self, token: str, probability: float, standard: str, source: int) -> Choice:
        if probability < self.threshold:
            return Choice(token, token, probability, "kept", True)
        return Choice(token, recase(token, standard), probability, source_names(source)[0], False)

    @cached_property
    def _join_ends(self) -> frozenset[str]:
        return frozenset(second for _, second in self.joins)

    def _join(self, row: Sequence[_Cached], choices: list[Choice]) -> None:
        for index in range(1, len(row)):
            joined, confidence = self.joins.get((row[index - 1].best, row[index].best), ("", 0.0))
            first, second = choices[index - 1].original, choices[index].original
            if joined and confidence >= self.threshold and choices[index - 1].span:
                model = first + (second if first.isupper() and second.isupper() else second.lower())
                choices[index - 1] = Choice(first, recase(model, joined), confidence, "join", False, 2)
                choices[index] = Choice(second, "", confidence, "join", False, 0)

    def _look_up(self, sentences: Iterable[Sequence[str]]) -> dict[str, _Cached]:
        """The cache has two generations. A word that goes unused for a whole one is forgotten."""
        recent, older = self._generations
        tokens = dict.fromkeys(token for sentence in sentences for token in sentence)
        found = {token: word for token in tokens if (word := recent.get(token) or older.get(token))}
        missing = [token for token in tokens if token not in found]
        for start in range(0, len(missing), RANKED_AT_ONCE):
            found.update(self._rank(missing[start : start + RANKED_AT_ONCE]))
        if len(recent) + len(missing) > CACHED_WORDS // 2:
            self._generations[:] = {}, recent
        if len(found) <= CACHED_WORDS // 2:
            self._generations[0].update(found)
        return found

    def _rank(self, tokens: Sequence[str]) -> Iterator[tuple[str, _Cached]]:
        words = list(map(Word.of, tokens))
        for token, word, ranked in zip(tokens, words, self.ranker.rank(words), strict=True):
            foreign = word.folded in self.foreign or is_strange(word, ranked, self.ranker.proposer.vocabulary)
            entry = make_entry(word, ranked, foreign, LEAST_KEPT_AMONG_FOREIGN if self.foreign else LEAST_OPTION)
            yield token, _Cached(entry, self._choice(token, *ranked[0]), ranked[0][1])
