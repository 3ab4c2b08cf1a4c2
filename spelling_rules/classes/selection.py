"""Which words are the function words, and which are to be clustered.

A function word is common everywhere, where a name or a topic word is common in places (Roberts, section 6.2). So
the corpus is cut into samples, and words are ranked by their counts in the samples where they are rarest.
"""

import numpy as np

from spelling_rules.positions.corpus import Corpus, Integers

_SAMPLES = 20
_LEANEST_SAMPLES = 5
# In a very small corpus, most words must be left over to cluster.
_LARGEST_SHARE_OF_TYPES = 0.2


def find_function_words(corpus: Corpus, count: int) -> Integers:
    """The words that are most steadily common, in any language. Ties go to the commoner word."""
    words = corpus.ranked[corpus.is_word[corpus.ranked]]
    samples = np.array_split(corpus.ids, _SAMPLES)
    counts = np.array([np.bincount(sample, minlength=len(corpus.types))[words] for sample in samples])
    steady = np.sort(counts, axis=0)[:_LEANEST_SAMPLES].sum(axis=0)
    count = min(count, max(1, int(len(words) * _LARGEST_SHARE_OF_TYPES)))
    return words[np.argsort(-steady, kind="stable")[:count]]


def content_words(corpus: Corpus, function_words: Integers, count: int) -> Integers:
    """The commonest words that are not function words."""
    eligible = corpus.is_word.copy()
    eligible[function_words] = False
    return corpus.ranked[eligible[corpus.ranked]][:count]
