"""Context written down instead of learnt: `than` is likelier some way after a comparative."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from spelling_rules.ranking.association import Tally, key_of
from spelling_rules.ranking.entries import REACH, Passage
from spelling_rules.ranking.features import Floats
from spelling_rules.words.casing import fold


class Cue(NamedTuple):
    """Any of `standards` gets the bonus if one of `neighbours` is the likeliest spelling of a token within `reach`
    of it. A negative reach looks back."""

    standards: Iterable[str]
    neighbours: Iterable[str]
    reach: int
    bonus: float


class KeyedCue:
    def __init__(self, standards: Tally, neighbours: Tally, reach: int, bonus: float) -> None:
        if not 0 < abs(reach) <= REACH:
            raise ValueError(f"a cue reaches from 1 to {REACH} tokens, forward or back")
        self.standards, self.neighbours, self.reach, self.bonus = standards, neighbours, reach, bonus

    @staticmethod
    def of(cue: Cue) -> "KeyedCue":
        return KeyedCue(_key_set(cue.standards), _key_set(cue.neighbours), cue.reach, cue.bonus)

    def bonuses(self, passage: Passage) -> Floats:
        rows = np.flatnonzero(self.standards[passage.options["first"].astype(np.uint64)])
        offsets = np.arange(1, abs(self.reach) + 1) * np.sign(self.reach)
        near = passage.tokens["first" if self.reach > 0 else "last"][passage.owners[rows, None] + offsets]
        bonuses = np.zeros(len(passage.options), np.float32)
        bonuses[rows] = self.bonus * self.neighbours[near.astype(np.uint64)].any(axis=1)
        return bonuses


def _key_set(words: Iterable[str]) -> Tally:
    return Tally.of(np.array([key_of(fold(word)) for word in words], np.uint64))
