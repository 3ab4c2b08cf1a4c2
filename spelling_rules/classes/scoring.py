"""How well clusters agree with a tagged corpus.

Roberts (section 5.2) counts a word right if it ever has its cluster's commonest tag. The strict measure gives each
word only its own commonest tag. Words that the tagged corpus lacks are left out of both.
"""

import os
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from fst.errors import InrkitError
from fst.files.tables import read_pairs
from spelling_rules.positions.corpus import plain_form


class ClusterScore(NamedTuple):
    """Of a cluster's tagged words, how many are right by each measure. `tag` is the strict measure's."""

    tag: str
    tagged: int
    roberts: int
    strict: int


@dataclass(frozen=True)
class ClassScore:
    """Scores by cluster number, and each scored word's commonest tag. Shares run from 0 to 1."""

    clusters: dict[int, ClusterScore]
    own_tags: dict[str, str]

    @property
    def roberts(self) -> float:
        """The share of words that can have their cluster's commonest tag."""
        return sum(score.roberts for score in self.clusters.values()) / len(self.own_tags)

    @property
    def roberts_by_cluster(self) -> float:
        """The same as a mean over clusters, which rewards clusters of one word."""
        return sum(score.roberts / score.tagged for score in self.clusters.values()) / len(self.clusters)

    @property
    def strict(self) -> float:
        """The share of words whose own commonest tag is their cluster's commonest."""
        return sum(score.strict for score in self.clusters.values()) / len(self.own_tags)

    def __str__(self) -> str:
        return (
            f"{len(self.own_tags)} words scored: {self.roberts:.1%} by Roberts's measure "
            f"({self.roberts_by_cluster:.1%} as a mean over clusters), {self.strict:.1%} by the strict one"
        )


def read_tags(path: str | os.PathLike[str], encoding: str | None = None) -> dict[str, Counter[str]]:
    """How often each word has each tag, from a file of word TAB tag."""
    tags: dict[str, Counter[str]] = defaultdict(Counter)
    for (word, tag), count in Counter(chain.from_iterable(read_pairs(path, encoding))).items():
        tags[plain_form(word)][tag] += count
    return dict(tags)


def score_classes(classes: Mapping[str, int], tags: Mapping[str, Counter[str]]) -> ClassScore:
    """Score each word's cluster against its tag counts. Ties go to the tag that was met first."""
    own_tags = {word: tags[word].most_common(1)[0][0] for word in classes if word in tags}
    if not own_tags:
        raise InrkitError("error: the tagged corpus has none of the clustered words; it should be word TAB tag")
    members = defaultdict(list)
    for word in own_tags:
        members[classes[word]].append(word)
    scores = {}
    for number, words in members.items():
        possible = Counter(tag for word in words for tag in tags[word])
        tag, strict = Counter(own_tags[word] for word in words).most_common(1)[0]
        scores[number] = ClusterScore(tag, len(words), max(possible.values()), strict)
    return ClassScore(scores, own_tags)
