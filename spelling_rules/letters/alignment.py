"""Aligns pairs letter by letter. The first round is an edit distance; each later one uses the last one's counts."""

from collections import Counter
from collections.abc import Iterable

from spelling_rules.letters.edits import Edits

Pieces = tuple[str, ...]
"""What each letter of an old spelling becomes."""

ROUNDS = 4


def align_pairs(pairs: Iterable[tuple[str, str]]) -> list[Pieces | None]:
    """The pieces of each pair; None for a very long word, or one that grows more than fourfold."""
    pairs = list(pairs)
    aligned: list[Pieces | None] = [None] * len(pairs)
    for _ in range(ROUNDS):
        edits = count_edits((old, pieces) for (old, _), pieces in zip(pairs, aligned, strict=True) if pieces)
        aligned = [edits.align(old, new) for old, new in pairs]
    return aligned


def count_edits(aligned: Iterable[tuple[str, Pieces]]) -> Edits:
    return Edits(Counter(edit for old, pieces in aligned for edit in zip(old, pieces, strict=True)))
