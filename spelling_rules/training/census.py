"""Counts what context draws on: which standard words are neighbours, and where in the text each spelling is used."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from spelling_rules.ranking.association import Association, Keys, Tally, key_of, side_by_side
from spelling_rules.ranking.context import Neighbours
from spelling_rules.ranking.entries import EDGE_KEYS, pair_keys, word_keys
from spelling_rules.ranking.styles import REGIONS, Styles
from spelling_rules.training.folds import Sentence


class Census(NamedTuple):
    text: Keys  # a row of WordKeys for each standard word, and an edge between sentences
    spellings: Keys  # every old spelling, pair and edit, each time it occurs
    regions: Keys  # and where


def key_text(sentences: Iterable[Iterable[str]]) -> Keys:
    numbers = {"\n": 0}
    text = [0]
    for sentence in sentences:
        text += [numbers.setdefault(word, len(numbers)) for word in sentence]
        text.append(0)
    return np.array([EDGE_KEYS, *map(word_keys, list(numbers)[1:])], np.uint64)[text]


def take_census(sentences: Sequence[Sentence], offsets: Sequence[int], total: int) -> Census:
    """The sentences start at `offsets` in a text of `total` tokens."""
    numbers: dict[tuple[str, str], int] = {}
    tokens = [numbers.setdefault((word.folded, new), len(numbers)) for sentence in sentences for word, new in sentence]
    ways = ((key_of(old), pair_keys(old, new)) for old, new in numbers)
    keys = np.array([(old, way.pair, way.edits, way.edit_1, way.edit_2, way.edit_3) for old, way in ways], np.uint64)[
        tokens
    ]
    places = np.concatenate(
        [offset + np.arange(len(sentence)) for sentence, offset in zip(sentences, offsets, strict=True)]
    )
    regions = np.broadcast_to((places * REGIONS // total).astype(np.uint64)[:, None], keys.shape)
    return Census(key_text([new for _, new in sentence] for sentence in sentences), keys[keys > 0], regions[keys > 0])


def count_neighbours(censuses: Sequence[Census]) -> Neighbours:
    text, spellings, regions = map(np.concatenate, zip(*censuses, strict=True))
    first, last, ending = text.T[:3]
    words, word_ending, ending_word, endings = (
        Association(Tally.of(side_by_side(left[:-1], right[1:])))
        for left, right in ((last, first), (last, ending), (ending, first), (ending, ending))
    )
    keys, rows, totals = np.unique(spellings, return_inverse=True, return_counts=True)
    counts = np.bincount(rows * REGIONS + regions.astype(np.intp), minlength=len(keys) * REGIONS).reshape(-1, REGIONS)
    return Neighbours(
        words, word_ending, ending_word, endings, Styles(keys[totals > 1], counts[totals > 1].astype(np.float32))
    )
