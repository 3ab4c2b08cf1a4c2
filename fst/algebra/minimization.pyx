# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""The minimal deterministic automaton of an acceptor.

OpenFst can do this too, and the tests compare the two. But its subset construction cannot be stopped, by a limit or by
Ctrl-C, and it pays for weights that we do not have.
"""

import numpy as np

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t


cdef extern from "Python.h":
    int PyErr_CheckSignals() noexcept

cdef extern from "automata.h":
    enum:
        FINAL, SUBTRACTED, VETOES, DOOMS

    ctypedef struct Acceptor:
        int32_t state_count, label_count
        int32_t *first_arc
        int32_t *labels
        int32_t *targets
        uint8_t *finals

    ctypedef struct Budget:
        int64_t states, arcs, members
        int (*interrupted)() noexcept

    ctypedef enum Outcome:
        DONE, OVER_BUDGET, OUT_OF_MEMORY, INTERRUPTED

    # INTERRUPTED leaves the signal handler's exception set.
    Outcome determinize(const Acceptor *source, const Budget *budget, Acceptor *result) except INTERRUPTED
    Outcome minimize(const Acceptor *source, const Budget *budget, Acceptor *result) except INTERRUPTED
    void release(Acceptor *acceptor)
    void return_free_memory()

cdef enum:
    LARGE = 200_000

IS_FINAL, IS_SUBTRACTED, IS_VETO, IS_DOOM = FINAL, SUBTRACTED, VETOES, DOOMS


def minimal_acceptor(
    const int32_t[::1] sources,
    const int32_t[::1] labels,
    const int32_t[::1] targets,
    const uint8_t[::1] roles,
    int64_t max_states,
    int64_t max_arcs,
    int64_t max_members,
):
    """The sources, labels, targets and finals of the result, or None if the subset construction passes a limit."""
    cdef Py_ssize_t states = roles.shape[0], arcs = labels.shape[0], arc
    if not states or sources.shape[0] != arcs or targets.shape[0] != arcs:
        raise ValueError("the arrays do not fit each other")
    if arcs > LARGE:
        return_free_memory()
    cdef int32_t[::1] first_arc = np.zeros(states + 1, np.int32)
    for arc in range(arcs):
        if not (0 <= sources[arc] < states and 0 <= targets[arc] < states and labels[arc] >= 0):
            raise ValueError("an arc is out of range")
        first_arc[sources[arc]] += 1
    for arc in range(states):
        first_arc[arc + 1] += first_arc[arc]

    cdef Ranking ranking = Ranking(labels)
    cdef int32_t[::1] ranks = np.empty(arcs + 1, np.int32), ends = np.empty(arcs + 1, np.int32)
    for arc in range(arcs - 1, -1, -1):
        first_arc[sources[arc]] -= 1
        ranks[first_arc[sources[arc]]] = ranking.rank(labels[arc])
        ends[first_arc[sources[arc]]] = targets[arc]

    cdef int32_t label_count = len(ranking.labels)
    cdef Acceptor source = Acceptor(states, label_count, &first_arc[0], &ranks[0], &ends[0], <uint8_t *>&roles[0])
    cdef Acceptor subsets = Acceptor(0, 0, NULL, NULL, NULL, NULL), result = subsets
    cdef Budget budget
    budget.states, budget.arcs, budget.members = min(max_states, 1 << 30), min(max_arcs, 1 << 30), max_members
    budget.interrupted = PyErr_CheckSignals
    try:
        outcome = determinize(&source, &budget, &subsets)
        ranks = ends = None
        if outcome == DONE:
            outcome = minimize(&subsets, &budget, &result)
        release(&subsets)
        if outcome == OUT_OF_MEMORY:
            raise MemoryError
        return columns(&result, ranking.labels) if outcome == DONE else None
    finally:
        release(&subsets)
        release(&result)


cdef tuple columns(const Acceptor *acceptor, const int32_t[::1] label_of_rank):
    cdef int32_t state, arc
    arrays = [np.empty(acceptor.first_arc[acceptor.state_count], np.int32) for _ in range(3)]
    arrays.append(np.empty(acceptor.state_count, np.uint8))
    cdef int32_t[::1] sources = arrays[0], labels = arrays[1], targets = arrays[2]
    cdef uint8_t[::1] finals = arrays[3]
    for state in range(acceptor.state_count):
        finals[state] = acceptor.finals[state]
        for arc in range(acceptor.first_arc[state], acceptor.first_arc[state + 1]):
            sources[arc], labels[arc], targets[arc] = state, label_of_rank[acceptor.labels[arc]], acceptor.targets[arc]
    return tuple(arrays)


@cython.final
cdef class Ranking:
    """Numbers the labels that occur from 1 up, in order, through a hash table. Label 0 keeps its number."""

    cdef int32_t[::1] labels, keys, ranks

    def __init__(self, const int32_t[::1] occurrences):
        cdef Py_ssize_t i, rank
        found = [0]
        self.fill(found)
        for i in range(occurrences.shape[0]):
            if self.keys[self.slot(occurrences[i])] != occurrences[i]:
                self.keys[self.slot(occurrences[i])] = occurrences[i]
                found.append(occurrences[i])
                if 4 * len(found) > self.keys.shape[0]:
                    self.fill(found)
        found.sort()
        self.labels, self.ranks = np.array(found, np.int32), np.empty(self.keys.shape[0], np.int32)
        for rank in range(self.labels.shape[0]):
            self.ranks[self.slot(self.labels[rank])] = rank

    cdef fill(self, list labels):
        self.keys = np.full(1024 << (len(labels) // 128).bit_length(), -1, np.int32)
        for label in labels:
            self.keys[self.slot(label)] = label

    cdef inline uint32_t slot(self, int32_t label) noexcept:
        cdef uint32_t mask = self.keys.shape[0] - 1, slot = (<uint32_t>label + 389 * (label >> 27)) & mask
        while self.keys[slot] != label and self.keys[slot] >= 0:
            slot = (slot + 613) & mask
        return slot

    cdef inline int32_t rank(self, int32_t label) noexcept:
        return self.ranks[self.slot(label)]
