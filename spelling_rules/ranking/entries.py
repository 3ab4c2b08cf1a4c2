"""What context needs to know of a ranked word, packed so that one `join` makes an array of a batch of tokens."""

import struct
from collections.abc import Iterable, Sequence
from math import log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Prefix

from spelling_rules.candidates import sources
from spelling_rules.ranking.association import key_of
from spelling_rules.ranking.features import Indexes
from spelling_rules.ranking.ranker import Ranked, Word

MAX_OPTIONS = 6
LEAST_OPTION = 0.002
REACH = 8  # How far context reaches. So many edge marks part the sentences of a batch.
ENDING = 2

_TOKEN = np.dtype(
    [(name, "<u4") for name in ("old", "first", "last", "ending", "change", "options")]
    + [(name, "<f4") for name in ("foreign", "capitalised", "letters")]
)
_OPTION = np.dtype(
    [(name, "<u4") for name in ("first", "last", "ending", "change")]
    + [(name, "<f4") for name in ("log_probability", "kept")]
)
_pack_token, _pack_option = struct.Struct("<6I3f").pack, struct.Struct("<4I2f").pack
EDGE_KEY = key_of("\n")


class Entry(NamedTuple):
    options: Ranked  # the candidates that context could bring to the top
    token: bytes
    packed_options: bytes  # empty if there is only one


EDGE = Entry([], _pack_token(*[EDGE_KEY] * 5, 0, 0, 0, 0), b"")


def standard_keys(standard: str) -> tuple[int, int, int]:
    """The keys of its first word, its last word and its ending."""
    first = key_of(standard.partition(" ")[0])
    last = key_of(standard.rpartition(" ")[2]) if " " in standard else first
    return first, last, key_of(standard[-ENDING:])


def make_entry(word: Word, ranked: Ranked, foreign: bool) -> Entry:
    options = [ranked[0], *(option for option in ranked[1:MAX_OPTIONS] if option[0] >= LEAST_OPTION)]
    keys = [(*standard_keys(standard), _change_key(word.folded, standard)) for _, standard, _ in options]
    count = len(options) if len(options) > 1 else 0
    token = _pack_token(key_of(word.folded), *keys[0], count, foreign, word.capitalised, word.folded[:1].isalpha())
    packed = b"".join(
        _pack_option(*key, log(probability), source & sources.KEPT)
        for key, (probability, _, source) in zip(keys[:count], options, strict=False)
    )
    return Entry(options, token, packed)


def _change_key(old: str, new: str) -> int:
    """Stands for how the word ends before and after, from the first letter that changes, if that is near the end."""
    if old == new:
        return 0
    shared = max(Prefix.similarity(old, new), len(old) - 3)
    return key_of(f"{old[shared:]}\t{new[shared:][-4:]}")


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


def with_edges(sentences: Iterable[Iterable[Entry]]) -> list[Entry]:
    edges = [EDGE] * REACH
    entries = edges.copy()
    for sentence in sentences:
        entries += sentence
        entries += edges
    return entries
