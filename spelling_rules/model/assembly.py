"""Puts a model together from lists, rules and weights, with no pairs and no training."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Protocol

import numpy as np

from fst.machine.program import Program
from spelling_rules.candidates.joins import find_joins
from spelling_rules.candidates.names import Names
from spelling_rules.candidates.proposer import Proposer
from spelling_rules.candidates.rules import Rules, rewriter_of
from spelling_rules.candidates.vocabulary import Lexicon, Variants, Vocabulary, fold_variants, zipf_scale
from spelling_rules.model.model import Model
from spelling_rules.ranking.association import Association, Tally
from spelling_rules.ranking.context import DEFAULT_CONTEXT_WEIGHTS, Context, Neighbours
from spelling_rules.ranking.cues import Cue, KeyedCue
from spelling_rules.ranking.features import DEFAULT_WEIGHTS
from spelling_rules.ranking.network import Network, weight_vector
from spelling_rules.ranking.ranker import Ranker
from spelling_rules.ranking.styles import Styles
from spelling_rules.words.casing import fold


class Compiled(Protocol):
    """A compiled grammar, such as `fst.compile` gives."""

    @property
    def program(self) -> Program: ...


def assemble(
    *,
    frequencies: Mapping[str, float],
    variants: Variants | None = None,
    rules: Sequence[Compiled | Sequence[Compiled]] = (),
    bigrams: Mapping[tuple[str, str], float] | None = None,
    cues: Iterable[Cue] = (),
    names: Iterable[str] = (),
    foreign: Iterable[str] = (),
    weights: Mapping[str, float] | None = None,
    context_weights: Mapping[str, float] | None = None,
    threshold: float = 0.4,
) -> Model:
    """`frequencies` is the lexicon and `bigrams` the context, both as counts on any scale.

    `variants` gives each old spelling's standard ones with their weights; a blank in the old one makes a join.
    `rules` has up to four levels, the most trusted first, each one grammar or several.
    `cues` give a standard word a bonus when some other stands near it: `than` after `rather`.
    `foreign` words make their neighbours likelier to be kept. The weights override the defaults by name.
    """
    folded = fold_variants((old, *weighted) for old, entry in (variants or {}).items() for weighted in entry.items())
    proposer = Proposer(Vocabulary(Lexicon(zipf_scale(fold_counts(frequencies))), folded), rule_levels(rules), None)
    ranker = Ranker(proposer, Network(weight_vector(DEFAULT_WEIGHTS, weights)), Names(map(fold, names)))
    rarest = min(filter(None, (bigrams or {}).values()), default=1)
    pairs = {(fold(left), fold(right)): count / rarest for (left, right), count in (bigrams or {}).items()}
    nothing = Association(Tally.of_pairs({}))
    neighbours = Neighbours(
        Association(Tally.of_pairs(pairs)), nothing, nothing, nothing, Styles.none(), list(map(KeyedCue.of, cues))
    )
    network = Network(weight_vector(DEFAULT_CONTEXT_WEIGHTS, context_weights))
    joins = find_joins(folded, ranker.likeliest, {})
    context = Context(neighbours, network, np.zeros(0, np.float32))
    return Model(ranker, context, joins, frozenset(map(fold, foreign)), threshold)


def fold_counts(counts: Mapping[str, float]) -> dict[str, float]:
    folded: dict[str, float] = defaultdict(float)
    for word, count in counts.items():
        folded[fold(word)] += count
    return dict(folded)


def rule_levels(rules: Sequence[Compiled | Sequence[Compiled]]) -> Rules:
    levels = [[level] if hasattr(level, "program") else level for level in rules]
    return Rules([[rewriter_of(grammar.program) for grammar in level] for level in levels])
