"""What context needs to know of a ranked word, packed so that one `join` makes an array of a batch of tokens."""

import struct
from collections.abc import Iterable, Sequence
from functools import cached_property
from math import log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Levenshtein, Prefix

from spelling_rules.candidates import sources
from spelling_rules.ranking.association import Keys, key_of
from spelling_rules.ranking.features import Indexes
from spelling_rules.ranking.ranker import Ranked, Word

MAX_OPTIONS = 6
LEAST_OPTION = 0.002
LEAST_KEPT_AMONG_FOREIGN = 1e-5
REACH = 8  # How far a single neighbour can matter. So many edge marks part the sentences of a batch.
EDITS_KEPT = 3


class WordKeys(NamedTuple):
    """Hashes of a standard spelling, which may be several words."""

    first: int
    last: int
    ending: int  # two letters
    initial: int
    final: int


class PairKeys(NamedTuple):
    """Hashes of the way from an old spelling to a standard one. All but `pair` are 0 where nothing changes."""

    pair: int
    new_ending: int
    edits: int
    edit_1: int
    edit_2: int
    edit_3: int


def _record(keys: Sequence[str], numbers: Sequence[str]) -> tuple[np.dtype[np.void], struct.Struct]:
    fields = [(name, "<u4") for name in keys] + [(name, "<f4") for name in numbers]
    return np.dtype(fields), struct.Struct(f"<{len(keys)}I{len(numbers)}f")


_TOKEN, _TOKEN_BYTES = _record(("old", *WordKeys._fields, "options"), ("changed", "foreign", "capitalised", "letters"))
_OPTION, _OPTION_BYTES = _record((*WordKeys._fields, *PairKeys._fields), ("log_probability", "kept"))
EDGE_KEY = key_of("\n")
EDGE_KEYS = WordKeys._make([EDGE_KEY] * len(WordKeys._fields))


class Entry(NamedTuple):
    options: Ranked  # the candidates that context could bring to the top
    token: bytes
    packed_options: bytes  # empty if there is only one


EDGE = Entry([], _TOKEN_BYTES.pack(EDGE_KEY, *EDGE_KEYS, 0, 0, 0, 0, 0), b"")


def word_keys(standard: str) -> WordKeys:
    first = key_of(standard.partition(" ")[0])
    last = key_of(standard.rpartition(" ")[2]) if " " in standard else first
    return WordKeys(first, last, key_of(standard[-2:]), key_of(standard[:1]), key_of(standard[-1:]))


def pair_keys(old: str, new: str) -> PairKeys:
    pair = key_of(f"{old}\t{new}")
    if old == new:
        return PairKeys(pair, 0, 0, 0, 0, 0)
    shared = max(Prefix.similarity(old, new), len(old) - 3)
    blocks = Levenshtein.opcodes(old, new).as_list()
    edits = [f"{old[start:end]}\r{new[left:right]}" for kind, start, end, left, right in blocks if kind != "equal"]
    single = [*map(key_of, edits), 0, 0][:EDITS_KEPT]
    return PairKeys(pair, key_of(f"{old[shared:]}\t{new[shared:][-4:]}"), key_of("\n" + "\t".join(edits)), *single)


def make_entry(word: Word, ranked: Ranked, foreign: bool, least_kept: float = LEAST_OPTION) -> Entry:
    """The word as it stands is an option down to a probability of `least_kept`."""
    old, best = word.folded, ranked[0][1]
    options = [ranked[0], *(option for option in ranked[1:MAX_OPTIONS] if option[0] >= LEAST_OPTION)]
    options += [option for option in ranked[len(options) :] if option[1] == old and option[0] >= least_kept]
    if ranked[0][2] & sources.NAME:
        options = options[:1]  # Context has never been trained on what a list of names suggests.
    rivals = options if len(options) > 1 else []
    facts = len(rivals), best != old, foreign, word.capitalised, old[:1].isalpha()
    packed = [
        _OPTION_BYTES.pack(*word_keys(standard), *pair_keys(old, standard), log(probability), source & sources.KEPT)
        for probability, standard, source in rivals
    ]
    return Entry(options, _TOKEN_BYTES.pack(key_of(old), *word_keys(best), *facts), b"".join(packed))


class Passage:
    """Entries side by side as arrays, with REACH edges around each sentence.

    The options of the token at `places[i]` are rows `starts[i]` to `starts[i + 1]`, and `owners` leads back.
    """

    def __init__(self, entries: Sequence[Entry]) -> None:
        self.tokens: NDArray[np.void] = np.frombuffer(b"".join([entry.token for entry in entries]), _TOKEN)
        self.options: NDArray[np.void] = np.frombuffer(b"".join([entry.packed_options for entry in entries]), _OPTION)
        self.places: Indexes = np.flatnonzero(self.tokens["options"])
        sizes = self.tokens["options"][self.places].astype(np.intp)
        self.starts: Indexes = np.concatenate([np.zeros(1, np.intp), np.cumsum(sizes)])
        self.owners: Indexes = np.repeat(self.places, sizes)

    def own(self, field: str) -> Keys:
        """A key of each option."""
        return self.options[field].astype(np.uint64)

    def neighbour(self, field: str, offset: int) -> Keys:
        """For each option, a key of the token at some distance from its own."""
        return self.tokens[field][self.owners + offset].astype(np.uint64)

    @cached_property
    def sentence_bounds(self) -> tuple[Indexes, Indexes]:
        """For each of `places`, where its sentence starts and stops."""
        edges = np.flatnonzero(self.tokens["old"] == EDGE_KEY)
        following = np.searchsorted(edges, self.places)
        return edges[following - 1] + 1, edges[following]


def with_edges(sentences: Iterable[Iterable[Entry]]) -> list[Entry]:
    edges = [EDGE] * REACH
    entries = edges.copy()
    for sentence in sentences:
        entries += sentence
        entries += edges
    return entries
