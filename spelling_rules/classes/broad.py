"""A broad class for every token of a corpus, so that a rare neighbour still says something (Roberts, section 6.4).

It is learnt in two steps. The common tokens are clustered by their commonest neighbours; then each rare token joins
the class whose neighbours, now seen as classes, are most like its own.
"""

import numpy as np
from scipy import sparse

from spelling_rules.classes.tree import cut_tree, grow_tree, unit_rows
from spelling_rules.positions.corpus import Integers
from spelling_rules.positions.table import PositionalCounts, Sparse, membership, window

_COMMON_TOKENS = 2000
_NEIGHBOURS = 300
_REACH = 2


def broad_classes(table: PositionalCounts, classes: int = 40) -> Integers:
    """The class of each type, from 0."""
    corpus = table.corpus
    labels = np.zeros(len(corpus.types), np.intp)
    common, neighbours = corpus.ranked[:_COMMON_TOKENS], corpus.ranked[:_NEIGHBOURS]
    if len(common) < 2:
        return labels
    by_word = _profiles(table, membership(neighbours, np.arange(len(neighbours)), len(labels)))
    common_labels = cut_tree(grow_tree(by_word[common].toarray(), "euclidean", "ward"), classes)

    members = membership(common, common_labels, len(labels))
    by_class = _profiles(table, members)
    centres = unit_rows((members.T @ by_class).toarray())
    labels[:] = (by_class @ centres.T).argmax(axis=1)
    labels[common] = common_labels
    return labels


def _profiles(table: PositionalCounts, columns: Sparse) -> Sparse:
    shares = sparse.diags_array(1 / np.maximum(table.corpus.frequencies, 1), dtype=np.float32)
    blocks = [(shares @ (table.at(offset) @ columns)).sqrt() / abs(offset) for offset in window(_REACH)]
    return sparse.hstack(blocks, format="csr", dtype=np.float32)
