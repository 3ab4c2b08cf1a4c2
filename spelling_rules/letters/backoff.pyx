# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""A back-off n-gram model as an automaton. A node is an n-gram, and its children are one sorted run.

Symbol 0 is the edge of the sequence. Costs are negative natural logarithms. The arrays may come from a file, so
they are copied and checked once here, and trusted afterwards.
"""

cimport cython

from spelling_rules.letters.trie cimport first_at_least

import numpy as np

cdef float UNSEEN_SYMBOL = 14


@cython.final
cdef class NGrams:
    def __init__(self, symbols, first, shorter, costs, backoffs):
        symbols, first, shorter = np.array(symbols, np.uint32), np.array(first, np.int32), np.array(shorter, np.int32)
        costs, backoffs = np.array(costs, np.float32), np.array(backoffs, np.float32)
        count = len(symbols)
        if not count or first.shape != (count + 1,) or any(a.shape != (count,) for a in (shorter, costs, backoffs)):
            raise ValueError("the n-gram tables differ in size")
        if first.min() < 1 or first.max() > count or (np.diff(first) < 0).any():
            raise ValueError("an n-gram's children are out of range")
        if shorter[0] or shorter.min() < 0 or (shorter[1:] >= np.arange(1, count)).any():
            raise ValueError("an n-gram backs off to one that is no shorter")
        self.symbols, self.first, self.shorter, self.costs, self.backoffs = symbols, first, shorter, costs, backoffs
        self.arrays = {"symbols": symbols, "first": first, "shorter": shorter, "costs": costs, "backoffs": backoffs}
        for array in self.arrays.values():
            array.flags.writeable = False
        self.step(&self.start, 0)

    cdef float step(self, int32_t* state, uint32_t symbol) noexcept nogil:
        cdef int32_t node = state[0], found, end
        cdef float cost = 0
        while True:
            end = self.first[node + 1]
            found = first_at_least(&self.symbols[0], self.first[node], end, symbol)
            if found < end and self.symbols[found] == symbol:
                state[0] = found
                return cost + self.costs[found]
            if node == 0:
                state[0] = 0
                return cost + UNSEEN_SYMBOL
            cost += self.backoffs[node]
            node = self.shorter[node]

    cdef float sequence_cost(self, const uint32_t* symbols, int count, int stride) noexcept nogil:
        cdef int32_t state = self.start
        cdef float cost = 0
        cdef int index
        for index in range(count):
            cost += self.step(&state, symbols[index * stride])
        return cost + self.step(&state, 0)

    def word_costs(self, list words not None):
        result = np.zeros(len(words), np.float32)
        cdef float[::1] costs = result
        cdef Py_ssize_t row
        cdef int32_t state
        cdef Py_UCS4 letter
        cdef str word
        for row in range(len(words)):
            word, state = words[row], self.start
            for letter in word:
                costs[row] += self.step(&state, letter)
            costs[row] += self.step(&state, 0)
        return result
