"""Gives each RESTART arc of a program its place in the grammar.

One arc may stand for several restart points. Then the paths of each are followed until they part, and the first arcs
that only one of them takes are noted as clues, which `fst.machine.restart_points` reads.
"""

from collections import defaultdict

import numpy as np

from fst.compiler.provenance import Provenance
from fst.compiler.symbol_sets import Product
from fst.machine.program import Kind, Place, Program

_STEPS_FOLLOWED = 20_000  # For each set of merged points.


def with_restarts(program: Program, product: Product, provenance: Provenance) -> Program:
    """The left tags of `product` are the program's arc numbers plus one. Unmatched arcs keep the place they have."""
    restart_arcs = np.flatnonzero(np.frombuffer(program.arc_kinds, np.uint32) == Kind.RESTART)
    steps = np.flatnonzero(np.isin(product.left_tags, restart_arcs + 1))
    after: dict[int, set[tuple[int, Place]]] = defaultdict(set)
    for arc, tag, state in zip(*(values[steps].tolist() for values in product[1:4]), strict=True):
        if place := provenance.restart_of(tag):
            after[arc - 1].add((state, place))

    points: dict[tuple[Place, ...], int] = {}
    threads: dict[int, set[tuple[int, Place]]] = defaultdict(set)
    for arc in restart_arcs.tolist():
        places = tuple(sorted({place for _, place in after[arc]})) or (program.restarts[0],)
        program.arc_values[arc] = points.setdefault(places, len(points))
        if len(places) > 1:
            threads[points[places]] |= after[arc]
    clues = [
        (value, arc, points.setdefault((place,), len(points)))
        for value, starts in threads.items()
        for arc, place in sorted(_telling_arcs(starts, product).items())
    ]
    return program._replace(restarts=[places[0] for places in points], restart_clues=clues)


def _telling_arcs(threads: set[tuple[int, Place]], product: Product) -> dict[int, Place]:
    """Follows all threads an arc at a time, each until it takes one that no thread from another point has taken."""
    takers: dict[int, set[Place]] = defaultdict(set)
    seen, followed = set(threads), 0
    while threads and followed < _STEPS_FOLLOWED:
        pending, moves = list(threads), []
        for state, place in pending:
            first, end = product.sources.searchsorted(np.array([state, state + 1], np.int32))
            followed += end - first
            for tag, target in zip(
                product.left_tags[first:end].tolist(), product.targets[first:end].tolist(), strict=True
            ):
                if tag:
                    takers[tag - 1].add(place)
                    moves.append((tag - 1, (target, place)))
                elif (target, place) not in seen:
                    seen.add((target, place))
                    pending.append((target, place))
        threads = {thread for arc, thread in moves if len(takers[arc]) > 1} - seen
        seen |= threads
    return {arc: min(places) for arc, places in takers.items() if len(places) == 1}
