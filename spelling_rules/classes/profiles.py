"""A word's profile: the vector that says what company it keeps. Roberts's, and a refinement of it."""

import numpy as np

from spelling_rules.classes.broad import broad_classes
from spelling_rules.classes.paradigms import paradigm_profiles
from spelling_rules.classes.tree import unit_rows
from spelling_rules.positions.corpus import Floats, Integers
from spelling_rules.positions.table import PositionalCounts, membership, window

_NEIGHBOURS = 300
# Counts are raised to these powers, so that one set phrase ("of course") does not make up the whole profile.
_WORD_POWER = 0.4
_CLASS_POWER = 0.6
# A place weighs in the cosine as distance to this power: the next but one counts for about a seventh of the next.
_DECAY = -2.75
_PARADIGM_WEIGHT = 0.1


def roberts_profiles(table: PositionalCounts, words: Integers, function_words: Integers, reach: int) -> Floats:
    """Each word's counts against each function word at each offset, divided by their sum (section 3.2)."""
    counts = np.hstack([table.at(offset)[words][:, function_words].toarray() for offset in window(reach)])
    profiles: Floats = counts / np.maximum(counts.sum(axis=1, keepdims=True), 1)
    return profiles


def refined_profiles(table: PositionalCounts, words: Integers, function_words: Integers, reach: int) -> Floats:
    """Damped counts against common tokens and against broad classes, weighted by nearness, and the word's paradigm.

    Each block is scaled to the square root of its weight, so a cosine is the weighted mean of the blocks' cosines.
    """
    corpus = table.corpus
    neighbours = np.union1d(function_words, corpus.ranked[:_NEIGHBOURS])
    classes = membership(np.arange(len(corpus.types)), broad_classes(table), len(corpus.types))
    weights = {offset: abs(offset) ** _DECAY for offset in window(reach)}
    blocks = [(_PARADIGM_WEIGHT * sum(weights.values()), paradigm_profiles(corpus, words))]
    for offset, weight in weights.items():
        counts = table.at(offset)[words]
        blocks.append((weight, counts[:, neighbours].toarray() ** _WORD_POWER))
        # Roots before summing: many members of a class are better evidence than one member many times.
        blocks.append((weight, (counts.sqrt() @ classes).toarray() ** _CLASS_POWER))
    return unit_rows(np.hstack([weight**0.5 * unit_rows(block) for weight, block in blocks]))
