"""Ranks a word's options again in the light of its neighbours: then or than, vossa or vosso.

Each neighbour is taken in its own likeliest spelling, so all the words of a batch are settled at once. Counts of
neighbouring words give a few features for every option. Training adds a weight for each conjunction of something about
the option with something about a neighbour, hashed into one table.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from spelling_rules.ranking.association import Association, Keys
from spelling_rules.ranking.cues import KeyedCue
from spelling_rules.ranking.entries import REACH, Passage
from spelling_rules.ranking.features import Floats
from spelling_rules.ranking.network import Network, softmax
from spelling_rules.ranking.styles import STYLE_FEATURES, Styles

DEFAULT_CONTEXT_WEIGHTS = {
    "alone": 1.0,  # log of the option's probability without context
    "left": 0.6,  # association with the word before
    "right": 0.6,
    "cue": 1.0,  # the sum of the bonuses from cues
    "kept_among_foreign": 5.0,  # for the word as it is: the share of foreign words among two on each side
    "kept_inner_capital": 0.5,  # for the word as it is, if it has a capital and follows a word
    "kept": 0.0,
    "foreign": 0.0,
    "inner_capital": 0.0,
    "left_count": 0.0,
    "right_count": 0.0,
    "left_ending": 0.0,  # association of its ending with the word before
    "right_ending": 0.0,
    "left_endings": 0.0,  # and with that word's ending
    "right_endings": 0.0,
    "kept_among_kept": 0.0,  # for the word as it is: how many words nearby need no change
    **dict.fromkeys(STYLE_FEATURES, 0.0),
}
CONJUNCTION_BITS = 20
_MIX = np.uint64(0x9E3779B97F4A7C15)


@dataclass(frozen=True)
class Neighbours:
    """Counts of what follows what in standard text."""

    words: Association
    word_ending: Association
    ending_word: Association
    endings: Association
    styles: Styles
    cues: Sequence[KeyedCue] = ()


@dataclass(frozen=True)
class Context:
    neighbours: Neighbours
    network: Network
    conjunction_weights: Floats  # empty without training

    def __post_init__(self) -> None:
        if self.conjunction_weights.shape not in ((0,), (1 << CONJUNCTION_BITS,)):
            raise ValueError("the table of context weights has the wrong size")

    def probabilities(self, passage: Passage) -> Floats:
        """For each option. A word's options share out anew what they had between them."""
        scores = self.network.scores(context_features(passage, self.neighbours))
        if len(self.conjunction_weights):
            scores += self.conjunction_weights[conjunctions(passage)].sum(axis=1)
        shared = np.add.reduceat(np.exp(passage.options["log_probability"]), passage.starts[:-1])
        shares: Floats = np.repeat(np.minimum(shared, 1), np.diff(passage.starts))
        return softmax(scores, passage.starts) * shares


def context_features(passage: Passage, neighbours: Neighbours) -> Floats:
    options, tokens, owners = passage.options, passage.tokens, passage.owners
    first, last, ending = map(passage.own, ("first", "last", "ending"))
    before, after = passage.neighbour("last", -1), passage.neighbour("first", 1)
    columns = {"alone": options["log_probability"], "kept": options["kept"], **neighbours.styles.features(passage)}
    columns["left"], columns["left_count"] = neighbours.words.measure(before, first)
    columns["right"], columns["right_count"] = neighbours.words.measure(last, after)
    columns["left_ending"], _ = neighbours.word_ending.measure(before, ending)
    columns["right_ending"], _ = neighbours.ending_word.measure(ending, after)
    columns["left_endings"], _ = neighbours.endings.measure(passage.neighbour("ending", -1), ending)
    columns["right_endings"], _ = neighbours.endings.measure(ending, passage.neighbour("ending", 1))
    columns["cue"] = sum((cue.bonuses(passage) for cue in neighbours.cues), np.zeros(len(options), np.float32))
    close = owners[:, None] + np.array([-2, -1, 1, 2])
    columns["foreign"] = tokens["foreign"][close].sum(axis=1) / np.maximum(tokens["letters"][close].sum(axis=1), 2)
    columns["inner_capital"] = tokens["capitalised"][owners] * tokens["letters"][owners - 1]
    columns["kept_among_foreign"] = options["kept"] * columns["foreign"]
    columns["kept_inner_capital"] = options["kept"] * columns["inner_capital"]
    changed = np.cumsum(tokens["changed"], dtype=np.intp)
    nearby = changed[owners + REACH] - changed[owners - REACH] - tokens["changed"][owners]
    columns["kept_among_kept"] = options["kept"] * (1 - nearby / (2 * REACH))
    return np.stack([columns[name] for name in DEFAULT_CONTEXT_WEIGHTS], axis=1, dtype=np.float32)


def conjunctions(passage: Passage) -> NDArray[np.int32]:
    """For each option, its places in the table of weights."""
    own, neighbour = passage.own, passage.neighbour
    word, edits = _both(own("first"), own("last")), own("edits")
    before, after = neighbour("last", -1), neighbour("first", 1)
    second_before, second_after = neighbour("last", -2), neighbour("first", 2)
    close = [before, after, neighbour("ending", -1), neighbour("ending", 1), second_before, second_after]
    close += [neighbour("final", -1), neighbour("final", 1)]
    further = [_both(second_before, before), _both(after, second_after), _both(before, after), neighbour("initial", 1)]
    further += [neighbour("old", offset) for offset in (-1, 0, 1)]
    further += [neighbour("ending", offset) for offset in (-2, 2)]
    pairs = [(mine, other) for mine in (word, own("ending"), own("new_ending")) for other in close]
    pairs += [(word, other) for other in further]
    pairs += [(own("final"), other) for other in (before, after, *close[-2:])]
    pairs += [(edits, other) for other in (edits, before, after, neighbour("ending", 0))]
    keys = [_both(_both(mine, np.uint64(kind)), other) for kind, (mine, other) in enumerate(pairs)]
    # Distant words count wherever they stand, but the two sides are kept apart.
    for kind, (field, side) in enumerate((("last", -1), ("first", 1)), len(pairs)):
        mine = _both(word, np.uint64(kind))
        keys += [_both(mine, neighbour(field, side * distance)) for distance in range(2, REACH - 1)]
    return (np.stack(keys, axis=1) >> np.uint64(64 - CONJUNCTION_BITS)).astype(np.int32)


def _both(first: Keys, second: Keys | np.uint64) -> Keys:
    return np.asarray(((first ^ first >> np.uint64(29)) * _MIX + second) * _MIX, np.uint64)
