"""What pairs teach about letters: how old ones turn into new ones, and what standard words look like."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spelling_rules.letters.alignment import Pieces, count_edits
from spelling_rules.letters.backoff import NGrams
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
    window = Window(edits)
    window.learn([old for old, _ in aligned], sequence, WINDOW_EPOCHS, WINDOW_RATE)
    forward = estimate_ngrams(sequence, lengths, EDIT_ORDER)
    backward = estimate_ngrams(sequence[::-1], lengths[::-1], EDIT_ORDER)
    standards = letter_ngrams({"".join(pieces) for _, pieces in aligned}, LETTER_ORDER)
    return Channel(Search(edits, forward, backward, window, BLANKS), standards, lexicon_letters)
