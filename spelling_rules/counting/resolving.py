"""From passages to headwords. The standardiser decides first; shared spellings are then settled a batch at a time."""

import os
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from fst.errors import InrkitError
from fst.files.sources import source_name
from spelling_rules.counting.contractions import Contractions
from spelling_rules.counting.headwords import Headwords, Spelling
from spelling_rules.counting.methods import Instances, expected_shares, usable_methods
from spelling_rules.counting.pseudowords import PseudoWords, Trial
from spelling_rules.counting.reference import Reference, Surroundings
from spelling_rules.model.model import Choice, Model
from spelling_rules.positions.corpus import Corpus, Floats, plain_form, tokens_of
from spelling_rules.reading.passage import Passage
from spelling_rules.reading.reader import read_passages
from spelling_rules.reading.tokeniser import MAX_TOKEN_LENGTH
from spelling_rules.words.marks import has_letter
from spelling_rules.writing.decisions import decide

_BATCH_WORDS = 50_000


class Resolved(NamedTuple):
    """A passage and the headword of each word. That may be several words, or none for the second half of a join.

    `shared` holds the words, by index, whose spelling belongs to several headwords.
    """

    passage: Passage
    headwords: list[str]
    shared: dict[int, Spelling]


class Plan(NamedTuple):
    """How one shared spelling is resolved, and the benchmark's evidence for that."""

    method: str
    trial: Trial | None


class _Place(NamedTuple):
    passage: int
    word: int
    choice: Choice


# For each shared spelling: how many tokens of each headword (row) were probably counted as each (column).
Confusions = dict[Spelling, Floats]


class Resolver:
    """Turns words into headwords. Make one with `make_resolver` and keep it: each spelling is benchmarked once."""

    def __init__(
        self,
        model: Model,
        headwords: Headwords,
        reference: Reference | None = None,
        benchmark: PseudoWords | None = None,
        method: str = "best",
        contractions: Contractions | None = None,
        max_token_length: int = MAX_TOKEN_LENGTH,
    ) -> None:
        if method != "best" and method not in usable_methods(reference):
            raise InrkitError(f"error: the method `{method}` needs text in modern spelling; give it with --reference")
        self._model = model
        self._headwords = headwords
        self._reference = reference
        self._benchmark = benchmark
        self.benchmarked = benchmark is not None
        self._method = method
        self._contractions = contractions
        self._max_token_length = max_token_length
        self._plans: dict[Spelling, Plan] = {}
        self._plain = cache(plain_form)
        self.counted_as = cache(self._counted_as)

    def _counted_as(self, headword: str) -> tuple[str, ...]:
        """The words that a headword adds to the counts: two for `i'll`, none for a number."""
        words = [word for word in tokens_of(headword) if has_letter(word)]
        if self._contractions:
            return tuple(part for word in words for part in self._contractions.expand(word))
        return tuple(words)

    def plan(self, spelling: Spelling) -> Plan:
        """The method for a spelling: the one asked for, or else the one that does best in the benchmark."""
        if spelling not in self._plans:
            trial = self._benchmark.trial(spelling) if self._benchmark else None
            method = self._method
            if method == "best":
                shares = expected_shares(spelling, self._reference)
                method = trial.best_method(shares) if trial else usable_methods(self._reference)[0]
            self._plans[spelling] = Plan(method, trial)
        return self._plans[spelling]

    def resolve(
        self, path: str | os.PathLike[str], kinds: Collection[str], encoding: str | None, confusions: Confusions
    ) -> Iterator[Resolved]:
        """The passages of a file that are of these kinds. What is in doubt is added to `confusions`."""
        passages = (passage for passage in read_passages(path, encoding) if passage.kind in kinds)
        for batch in _batches(passages):
            resolved, places = self._standardise(batch, source_name(path))
            self._settle(resolved, places, confusions)
            yield from resolved

    def _standardise(self, batch: list[Passage], name: str) -> tuple[list[Resolved], dict[Spelling, list[_Place]]]:
        resolved: list[Resolved] = []
        places = defaultdict(list)
        decided = list(decide(self._model, batch, name, self._max_token_length))
        spellings = self._headwords.among(chain.from_iterable(passage.words for passage in batch))
        for passage, choices in decided:
            headwords = [self._plain(choice.standard) for choice in choices]
            shared = {}
            for index, spelling in enumerate(map(spellings.get, passage.words)):
                if spelling is None or index in passage.settled or choices[index].span != 1:
                    continue
                if len(spelling.headwords) == 1:
                    headwords[index] = spelling.headwords[0]
                # A capital can take the standardiser outside the spelling's headwords, to a name.
                elif headwords[index] in spelling.headwords or choices[index].review or spelling.listed:
                    shared[index] = spelling
                    places[spelling].append(_Place(len(resolved), index, choices[index]))
            resolved.append(Resolved(passage, headwords, shared))
        return resolved, places

    def _settle(self, resolved: list[Resolved], places: dict[Spelling, list[_Place]], confusions: Confusions) -> None:
        locator = _Locator(resolved) if self._reference else None
        surroundings = Surroundings(locator.text, self._reference) if locator and self._reference else None
        for spelling, found in places.items():
            neighbours = surroundings.of(np.array(locator.find(found))) if locator and surroundings else None
            instances = Instances(spelling, [place.choice for place in found], self._reference, neighbours)
            chosen = instances.choose(self.plan(spelling).method)
            for place, index in zip(found, chosen.tolist(), strict=True):
                resolved[place.passage].headwords[place.word] = spelling.headwords[index]
            confusion = instances.beliefs.T @ np.eye(len(spelling.headwords))[chosen]
            confusions[spelling] = confusions.get(spelling, 0) + confusion


class _Locator:
    """A batch as a corpus in standard spelling, since the reference knows no other, and where its words lie in it."""

    def __init__(self, resolved: list[Resolved]) -> None:
        size = cache(lambda piece: len(tokens_of(piece)))
        passages = []
        self._starts = []
        start = 1
        for passage, headwords, shared in resolved:
            pieces = list(passage.pieces)
            pieces[1::2] = headwords
            for index, spelling in shared.items():
                pieces[2 * index + 1] = spelling.text if " " in headwords[index] else headwords[index]
            passages.append(pieces)
            ends = start + np.cumsum(list(map(size, pieces)))
            self._starts.append(ends[::2])
            start = ends[-1] + (ends[-1] > start)
        self.text = Corpus.of(passages)

    def find(self, places: list[_Place]) -> list[int]:
        return [self._starts[place.passage][place.word] for place in places]


def _batches(passages: Iterable[Passage]) -> Iterator[list[Passage]]:
    batch, words = [], 0
    for passage in passages:
        batch.append(passage)
        words += len(passage.words) + 1
        if words >= _BATCH_WORDS:
            yield batch
            batch, words = [], 0
    if batch:
        yield batch
