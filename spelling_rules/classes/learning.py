"""From a corpus to word classes: choose the words, profile them, grow a tree and cut it."""

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fst.errors import InrkitError, LimitError
from fst.files.sources import plain_suffix
from fst.files.tables import read_pairs
from spelling_rules.classes.profiles import refined_profiles, roberts_profiles
from spelling_rules.classes.selection import content_words, find_function_words
from spelling_rules.classes.tree import LINKAGES, METRICS, cut_tree, grow_tree
from spelling_rules.positions.corpus import Corpus, Floats, Integers, plain_form, read_pieces
from spelling_rules.positions.table import PositionalCounts, membership

METHODS = ("refined", "roberts")
MAX_WORDS = 10_000
_NEIGHBOURS_SHOWN = 4


@dataclass(frozen=True)
class ClassOptions:
    """How to learn classes. `function_words` is a list, or how many to find. `window` counts places on each side.

    The metric defaults to cosine for the refined method and to Manhattan for Roberts's.
    """

    words: int = 500
    clusters: int = 100
    method: str = "refined"
    function_words: int | Sequence[str] = 100
    window: int = 2
    metric: str | None = None
    linkage: str = "average"
    max_words: int = MAX_WORDS

    def __post_init__(self) -> None:
        for value, allowed in ((self.method, METHODS), (self.distance, METRICS), (self.linkage, LINKAGES)):
            if value not in allowed:
                raise ValueError(f"{value!r} is not one of {', '.join(allowed)}")
        if min(self.words - 1, self.clusters, self.window) < 1:
            raise ValueError("there must be at least two words, one cluster and a window of one")
        if self.words > self.max_words:
            raise LimitError(
                f"error: {self.words:,} words is over the limit of {self.max_words:,}, as memory grows with the "
                "square of the words; raise it with --max-words"
            )

    @property
    def distance(self) -> str:
        """The metric in force."""
        return self.metric or ("manhattan" if self.method == "roberts" else "cosine")


class Cluster(NamedTuple):
    """A class: its words, commonest first, and the words that most often stand just before and after them."""

    number: int
    words: list[str]
    before: list[str]
    after: list[str]


@dataclass(frozen=True)
class WordClasses:
    """The result. `counts` lists the clustered words, commonest first, which is how `tree` numbers its leaves."""

    clusters: list[Cluster]
    counts: dict[str, int]
    function_words: list[str]
    tree: Floats
    options: ClassOptions

    @property
    def by_word(self) -> dict[str, int]:
        """Each word's cluster, in the order of the clusters."""
        return {word: cluster.number for cluster in self.clusters for word in cluster.words}


def learn_classes(
    paths: Iterable[str | os.PathLike[str]], options: ClassOptions | None = None, encoding: str | None = None
) -> WordClasses:
    """Cluster the commonest content words of plain or TEI files. Of a `.tsv` file only the first column is read."""
    return cluster_corpus(read_untagged(paths, encoding), options or ClassOptions())


def read_untagged(paths: Iterable[str | os.PathLike[str]], encoding: str | None = None) -> Corpus:
    """Read files as raw text, dropping the tags of any that are word TAB tag."""

    def passages(path: str | os.PathLike[str]) -> Iterator[list[str]]:
        if plain_suffix(path) != ".tsv":
            return read_pieces(path, encoding)
        return ([word for word, _ in sentence] for sentence in read_pairs(path, encoding))

    return Corpus.of(pieces for path in paths for pieces in passages(path))


def cluster_corpus(corpus: Corpus, options: ClassOptions) -> WordClasses:
    """Cluster a corpus that is already read. A small one may yield fewer words and clusters than were asked for."""
    function_words = _function_words(corpus, options.function_words)
    words = content_words(corpus, function_words, options.words)
    if len(words) < 2:
        raise InrkitError("error: nothing to cluster: the corpus has fewer than two words besides the function words")
    if options.method == "roberts":
        table = PositionalCounts(corpus.unpunctuated)
        profiles = roberts_profiles(table, words, function_words, options.window)
    else:
        table = PositionalCounts(corpus)
        profiles = refined_profiles(table, words, function_words, options.window)
    tree = grow_tree(profiles, options.distance, options.linkage)
    return WordClasses(
        _describe(table, words, cut_tree(tree, options.clusters)),
        {corpus.types[word]: int(corpus.frequencies[word]) for word in words},
        [corpus.types[word] for word in function_words],
        tree,
        options,
    )


def _function_words(corpus: Corpus, wanted: int | Sequence[str]) -> Integers:
    if isinstance(wanted, int):
        return find_function_words(corpus, wanted)
    listed = corpus.encode(dict.fromkeys(map(plain_form, wanted)))
    present = listed[corpus.is_word[listed]]
    if not len(present):
        raise InrkitError("error: none of the listed function words occurs in the corpus; is it in another language?")
    return present


def _describe(table: PositionalCounts, words: Integers, labels: Integers) -> list[Cluster]:
    corpus = table.corpus
    members = membership(words, labels, len(corpus.types)).T.tocsr()

    def commonest_neighbours(offset: int) -> Iterator[list[str]]:
        counts = members @ table.at(offset)
        for start, end in zip(counts.indptr, counts.indptr[1:], strict=False):
            seen = counts.indices[start:end]
            seen = seen[np.lexsort((seen, -counts.data[start:end]))]
            yield [corpus.types[word] for word in seen[corpus.is_word[seen]][:_NEIGHBOURS_SHOWN]]

    return [
        Cluster(label + 1, [corpus.types[word] for word in words[labels == label]], before, after)
        for label, (before, after) in enumerate(zip(commonest_neighbours(-1), commonest_neighbours(1), strict=True))
    ]
