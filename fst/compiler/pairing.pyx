# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""The product of two automata whose arcs take sets of symbols. Two arcs pair up if their sets meet."""

import numpy as np

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t


cdef class Side:
    """Arcs grouped by state. An arc's set is a row of `bits`; row 0 is the empty move, which only the right side has."""

    cdef const int32_t[::1] first_arc, rows, targets
    cdef const uint8_t[::1] finals
    cdef const uint64_t[:, ::1] bits

    def __init__(self, first_arc, rows, targets, finals, bits):
        self.first_arc, self.rows, self.targets, self.finals, self.bits = first_arc, rows, targets, finals, bits


def pair_arcs(Side left, Side right, int32_t max_steps):
    """The steps of the product that lie on a path to a final state, or None if it has more than `max_steps` in all.

    Five columns: for each step the state it leaves, the left arc or -1, the right arc and the state it reaches; and for
    each state whether it is final. States are numbered breadth first, and the steps are in the order they were found.
    """
    cdef uint64_t mask = (2 << int(max_steps).bit_length()) - 1, slot
    cdef int32_t[::1] slots = np.zeros(mask + 1, np.int32)
    states, steps = np.empty((max_steps + 1, 3), np.int32), np.empty((max_steps, 5), np.int32)
    cdef int32_t[:, ::1] state = states  # Left state, right state, last step into it.
    cdef int32_t[:, ::1] step = steps  # Source, left arc, right arc, target, previous step into the target.
    cdef int32_t state_count = 1, step_count = 0, source = 0, one, other, first, end, to_left, to_right, target
    cdef Py_ssize_t word, words = left.bits.shape[1]
    cdef int64_t work = 0
    state[0, 0], state[0, 1], state[0, 2], slots[0] = 0, 0, -1, 1

    while source < state_count:
        if source % 4096 == 0:
            PyErr_CheckSignals()
        for other in range(right.first_arc[state[source, 1]], right.first_arc[state[source, 1] + 1]):
            first, end = -1, 0
            if right.rows[other]:
                first, end = left.first_arc[state[source, 0]], left.first_arc[state[source, 0] + 1]
            work += (end - first) * words
            for one in range(first, end):
                if one >= 0:
                    for word in range(words):
                        if left.bits[left.rows[one], word] & right.bits[right.rows[other], word]:
                            break
                    else:
                        continue
                if step_count == max_steps or work > 200 * <int64_t>max_steps:
                    return None
                to_left, to_right = left.targets[one] if one >= 0 else state[source, 0], right.targets[other]
                slot = (to_left * 0x9E3779B97F4A7C15ULL + to_right * 0xD6E8FEB86659FD93ULL) >> 32 & mask
                target = slots[slot] - 1
                while target >= 0 and (state[target, 0] != to_left or state[target, 1] != to_right):
                    slot = (slot + 1) & mask
                    target = slots[slot] - 1
                if target < 0:
                    target, state_count = state_count, state_count + 1
                    state[target, 0], state[target, 1], state[target, 2], slots[slot] = to_left, to_right, -1, state_count
                step[step_count, 0], step[step_count, 1], step[step_count, 2] = source, one, other
                step[step_count, 3], step[step_count, 4] = target, state[target, 2]
                state[target, 2], step_count = step_count, step_count + 1
        source += 1

    finals = (np.asarray(left.finals)[states[:state_count, 0]] & np.asarray(right.finals)[states[:state_count, 1]])
    live = reaching(finals, state, step)
    return (*steps[:step_count][live[steps[:step_count, 3]], :4].T, finals.view(np.bool_))


cdef reaching(finals, const int32_t[:, ::1] state, const int32_t[:, ::1] step):
    found = finals.copy()
    cdef uint8_t[::1] live = found
    cdef int32_t[::1] pending = np.argsort(finals == 0, kind="stable").astype(np.int32)
    cdef int32_t count = np.count_nonzero(finals), incoming
    while count:
        count -= 1
        incoming = state[pending[count], 2]
        while incoming >= 0:
            if not live[step[incoming, 0]]:
                live[step[incoming, 0]], pending[count], count = True, step[incoming, 0], count + 1
            incoming = step[incoming, 4]
    return found.view(np.bool_)
