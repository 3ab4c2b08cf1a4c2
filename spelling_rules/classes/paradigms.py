"""What other endings a word's stem takes: `quick` has `quickly`, `walk` has `walked`, `dijo` has `dije`.

The endings are found in the corpus, as the exchanges that most of the words allow, so no language is built in.
"""

from collections import Counter

import numpy as np

from spelling_rules.positions.corpus import Corpus, Floats, Integers

_SHORTEST_STEM = 3
_LONGEST_REMOVED = 2
_LONGEST_ADDED = 3
_EXCHANGES = 40
# A relative counts for something even when it is far rarer than the word.
_DAMPING = 0.25
# A column that all words share, so that those with no relatives resemble each other.
_SHARED = 0.3


def paradigm_profiles(corpus: Corpus, words: Integers) -> Floats:
    """A row for each word and a column for each common exchange of endings."""
    counts = dict(zip(corpus.types, corpus.frequencies.tolist(), strict=True))
    texts = [corpus.types[word] for word in words]
    endings: dict[str, list[str]] = {stem: [] for text in texts for stem, _ in _splits(text)}
    for length in range(_LONGEST_ADDED + 1):
        for text, count in counts.items():
            if (stem := text[:-length] if length else text) in endings and count:
                endings[stem].append(text[len(stem) :])
    rows = [
        {
            (own, other): min(1, counts[stem + other] / counts[text]) ** _DAMPING
            for stem, own in _splits(text)
            for other in endings[stem]
            if own[:1] != other[:1]
        }
        for text in texts
    ]
    exchanges = Counter(exchange for row in rows for exchange in row).most_common(_EXCHANGES)
    return np.array([[_SHARED, *(row.get(exchange, 0) for exchange, _ in exchanges)] for row in rows])


def _splits(word: str) -> list[tuple[str, str]]:
    shortest = max(_SHORTEST_STEM, len(word) - _LONGEST_REMOVED)
    return [(word[:at], word[at:]) for at in range(shortest, len(word) + 1)]
