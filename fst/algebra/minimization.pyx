# cython: boundscheck=False, wraparound=False
"""The minimal deterministic automaton of an acceptor.

OpenFst can do this too, and the tests compare the two. But its subset construction cannot be stopped, by a limit or by
Ctrl-C, and it pays for weights that we do not have.
"""

from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.stdint cimport int32_t, int64_t, uint8_t


cdef extern from "Python.h":
    int PyErr_CheckSignals() noexcept

cdef extern from "automata.h":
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


def minimal_acceptor(
    const int32_t[::1] first_arc,
    const int32_t[::1] labels,
    const int32_t[::1] targets,
    const uint8_t[::1] finals,
    int32_t label_count,
    int64_t max_states,
    int64_t max_arcs,
    int64_t max_members,
):
    """The four arrays of the result, as bytes, or None if the subset construction would pass a limit."""
    cdef Py_ssize_t states = finals.shape[0], arcs = labels.shape[0], i
    if not states or first_arc.shape[0] != states + 1 or targets.shape[0] != arcs:
        raise ValueError("the arrays do not fit each other")
    if first_arc[0] != 0 or first_arc[states] != arcs:
        raise ValueError("the states do not cover the arcs")
    for i in range(states):
        if first_arc[i] > first_arc[i + 1]:
            raise ValueError("the arcs are not grouped by state")
    for i in range(arcs):
        if not (0 <= labels[i] < label_count and 0 <= targets[i] < states):
            raise ValueError("an arc has a label or a target out of range")

    cdef Acceptor source = Acceptor(
        states, label_count, <int32_t *>&first_arc[0], <int32_t *>&labels[0], <int32_t *>&targets[0], <uint8_t *>&finals[0]
    )
    cdef Acceptor subsets = Acceptor(0, 0, NULL, NULL, NULL, NULL), result = subsets
    cdef Budget budget
    budget.states, budget.arcs, budget.members = min(max_states, 1 << 30), min(max_arcs, 1 << 30), max_members
    budget.interrupted = PyErr_CheckSignals
    try:
        outcome = determinize(&source, &budget, &subsets)
        if outcome == DONE:
            outcome = minimize(&subsets, &budget, &result)
        if outcome == OUT_OF_MEMORY:
            raise MemoryError
        if outcome == OVER_BUDGET:
            return None
        states, arcs = result.state_count, result.first_arc[result.state_count]
        return (
            PyBytes_FromStringAndSize(<char *>result.first_arc, 4 * (states + 1)),
            PyBytes_FromStringAndSize(<char *>result.labels, 4 * arcs),
            PyBytes_FromStringAndSize(<char *>result.targets, 4 * arcs),
            PyBytes_FromStringAndSize(<char *>result.finals, states),
        )
    finally:
        release(&subsets)
        release(&result)
