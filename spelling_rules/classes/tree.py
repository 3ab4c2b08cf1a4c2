"""Agglomerative clustering of profiles, by scipy, and cutting the tree into a given number of clusters."""

import numpy as np
from scipy.cluster import hierarchy
from scipy.spatial import distance

from spelling_rules.positions.corpus import Floats, Integers

METRICS = ("manhattan", "euclidean", "cosine")
LINKAGES = ("complete", "average", "weighted", "ward")


def unit_rows(matrix: Floats) -> Floats:
    """Each row scaled to length 1. A row of zeros stays so."""
    scaled: Floats = matrix / np.maximum(np.linalg.norm(matrix, axis=1, keepdims=True), 1e-12)
    return scaled


def distances(profiles: Floats, metric: str) -> Floats:
    """The distance between each pair of rows, in scipy's condensed form."""
    if metric == "manhattan":
        return np.asarray(distance.pdist(profiles, "cityblock"), np.float64)
    # One matrix product is many times quicker than pdist on long profiles.
    rows = unit_rows(profiles) if metric == "cosine" else profiles
    square = rows @ rows.T
    if metric == "cosine":
        square = 1 - square
    else:
        lengths = square.diagonal().copy()
        square *= -2
        square += lengths
        square += lengths[:, None]
    condensed: Floats = np.maximum(distance.squareform(square, checks=False), 0)
    if metric == "euclidean":
        np.sqrt(condensed, out=condensed)
    return condensed


def grow_tree(profiles: Floats, metric: str, linkage: str) -> Floats:
    """The merges, as scipy's linkage matrix."""
    tree: Floats = hierarchy.linkage(distances(profiles, metric), linkage)
    return tree


def leaf_order(tree: Floats) -> Integers:
    """The leaves as they lie along the dendrogram."""
    order: Integers = hierarchy.leaves_list(tree)
    return order


def cut_tree(tree: Floats, clusters: int) -> Integers:
    """Each leaf's cluster, numbered from 0 along the dendrogram.

    The last merges are undone one by one. Cutting at a height would give too few clusters where heights tie.
    """
    leaves = len(tree) + 1
    roots = np.arange(2 * leaves - 1)
    for merge in reversed(range(max(0, leaves - clusters))):
        roots[tree[merge, :2].astype(int)] = roots[leaves + merge]
    order = leaf_order(tree)
    labels = np.zeros(leaves, np.intp)
    labels[order[1:]] = np.cumsum(roots[order[1:]] != roots[order[:-1]])
    return labels
