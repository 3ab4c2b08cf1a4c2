"""Finds the pairs of words that are now written as one, such as `my selfe`, from the blanks in a variant list."""

from collections import defaultdict
from collections.abc import Callable, Mapping

from spelling_rules.candidates.vocabulary import Variants
from spelling_rules.words.marks import split_blanks

Joins = dict[tuple[str, str], tuple[str, float]]
"""For two standard words: the one that they make, and how surely."""


def find_joins(
    variants: Variants, standardise: Callable[[str], str], seen_apart: Mapping[tuple[str, str], float]
) -> Joins:
    """Joins are keyed by the standard forms of their parts, so `my selfe` also teaches `mie selff`."""
    outcomes: dict[tuple[str, str], dict[str, float]] = {}
    for old, standards in variants.items():
        parts = split_blanks(old)
        if len(parts) == 2 and all(parts):
            outcome = outcomes.setdefault((standardise(parts[0]), standardise(parts[1])), defaultdict(float))
            for standard, count in standards.items():
                outcome[standard] += count
    joins = {}
    for pair, outcome in outcomes.items():
        joined = max(outcome, key=outcome.__getitem__)
        share = outcome[joined] / (sum(outcome.values()) + seen_apart.get(pair, 0))
        if share > 0.5 and len(split_blanks(joined)) == 1:
            joins[pair] = joined, share
    return joins
