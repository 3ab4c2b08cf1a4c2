"""What pairs teach about letters: how old ones turn into new ones, and what standard words look like."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from spelling_rules.letters.alignment import Pieces, count_edits
from spelling_rules.letters.backoff import NGrams
from spelling_rules.letters.edits import Edits
from spelling_rules.letters.ngrams import estimate_ngrams, letter_ngrams
from spelling_rules.letters.search import Search
from spelling_rules.letters.window import Window
from spelling_rules.words.marks import BLANKS

EDIT_ORDER = 6
LETTER_ORDER = 6
WINDOW_EPOCHS = 7
WINDOW_RATE = 0.06


@dataclass(frozen=True)
class Channel:
    search: Search
    standard_letters: NGrams  # of the pairs' standard words
    lexicon_letters: NGrams


def learn_channel(aligned: Sequence[tuple[str, Pieces]], lexicon_letters: NGrams) -> Channel:
    """Each distinct pair counts once, since unseen words are like rare words and not like common ones."""
    edits = count_edits(aligned)
    numbers = {edit: number for number, edit in enumerate(zip(edits.olds, edits.news, strict=True), 1)}
    sequence = np.array([numbers[edit] for old, pieces in aligned for edit in zip(old, pieces, strict=True)], np.uint32)
    lengths = [len(old) for old, _ in aligned]
    window = _learn_window(edits, [old for old, _ in aligned], sequence)
    forward = estimate_ngrams(sequence, lengths, EDIT_ORDER)
    backward = estimate_ngrams(sequence[::-1], lengths[::-1], EDIT_ORDER)
    standards = letter_ngrams({"".join(pieces) for _, pieces in aligned}, LETTER_ORDER)
    return Channel(Search(edits, forward, backward, window, BLANKS), standards, lexicon_letters)


def _learn_window(edits: Edits, olds: list[str], wanted: NDArray[np.uint32]) -> Window:
    window = Window(edits)
    at_random = window.arrays["inputs"].copy()
    window.learn(olds, wanted, WINDOW_EPOCHS, WINDOW_RATE)
    # A clue that was never met should say nothing. The weights are rounded as the file will round them.
    inputs = window.arrays["inputs"] * (window.arrays["inputs"] != at_random).any(axis=1, keepdims=True) + 0.0
    return Window(edits, inputs.astype(np.float16), window.arrays["outputs"].astype(np.float16))
