# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""The inventory of edits, each turning one old letter into none to four new ones, and the cheapest alignment by them.

With exactly one edit for each old letter, rival spellings of a word are compared step for step and the search needs
no empty moves. Edits are numbered from 1 in sorted order, so those of one letter are one run.
"""

cimport cython
from libc.math cimport INFINITY

from spelling_rules.letters.trie cimport first_at_least

from collections import Counter

import numpy as np

LONGEST_OUTPUT = MAX_OUTPUT
cdef float HOPELESS = 30  # behind the best path over as many old letters


cdef inline float unseen_cost(uint32_t old, const uint32_t* new, int size) noexcept nogil:
    # Like an edit distance, but dearer than any edit that was seen. An insertion prefers to follow its letter.
    if size == 0:
        return 11
    if new[0] == old:
        return 11 + 3 * (size - 1) if size > 1 else 4
    return 11.5 + 3 * (size - 1) if new[size - 1] == old else 12 + 5 * (size - 1)


@cython.final
cdef class Edits:
    def __init__(self, counts):
        ordered = sorted(counts)
        if any(len(old) != 1 or len(new) > MAX_OUTPUT or not counts[old, new] > 0 for old, new in ordered):
            raise ValueError("an edit is not of one letter to a few")
        self.olds, self.news = [old for old, _ in ordered], [new for _, new in ordered]
        self.counts = np.array([counts[edit] for edit in ordered], np.float32)
        self.unknown = len(ordered) + 1
        self.old_letters = np.array([0, *map(ord, self.olds)], np.uint32)
        self.new_letters = np.zeros((self.unknown, MAX_OUTPUT), np.uint32)
        self.sizes = np.array([0, *map(len, self.news)], np.int32)
        self.costs = np.zeros(self.unknown, np.float32)
        room = 8 << len(ordered).bit_length()
        self.keys, self.slots = np.zeros(room, np.uint64), np.zeros(room, np.uint32)
        totals = Counter()
        for old, new in ordered:
            totals[old] += counts[old, new]
        cdef uint64_t key, slot, mask = room - 1
        cdef Py_ssize_t number, index
        for number, (old, new) in enumerate(ordered, 1):
            # Discounted, so that an edit seen once does not simply confirm the alignment that it came from.
            self.costs[number] = min(10.5, np.log((totals[old] + 1) / max(counts[old, new] - 0.9, 0.1)))
            key = mix(0, ord(old))
            for index in range(len(new)):
                self.new_letters[number, index] = ord(new[index])
                key = mix(key, ord(new[index]))
            slot = key & mask
            while self.slots[slot]:
                slot = (slot + 1) & mask
            self.keys[slot], self.slots[slot] = key, number

    cdef uint32_t find(self, uint64_t key) noexcept nogil:
        cdef uint64_t mask = self.slots.shape[0] - 1, slot = key & mask
        while self.slots[slot]:
            if self.keys[slot] == key:
                return self.slots[slot]
            slot = (slot + 1) & mask
        return self.unknown

    cdef void edits_of(self, uint32_t letter, int32_t* low, int32_t* high) noexcept nogil:
        low[0] = first_at_least(&self.old_letters[0], 1, self.unknown, letter)
        high[0] = first_at_least(&self.old_letters[0], low[0], self.unknown, letter + 1)

    cdef bint best_path(self, const Word* old, const Word* new, Alignment* result) noexcept nogil:
        cdef float costs[MAX_LETTERS + 1][MAX_LETTERS + 1]
        cdef uint32_t edits[MAX_LETTERS + 1][MAX_LETTERS + 1]
        cdef char sizes[MAX_LETTERS + 1][MAX_LETTERS + 1]
        cdef int done, made, size
        cdef float cost, limit, best = 0
        cdef uint64_t key
        cdef uint32_t edit
        if new.length > MAX_OUTPUT * old.length:
            return False
        for done in range(old.length + 1):
            for made in range(new.length + 1):
                costs[done][made] = INFINITY
        costs[0][0] = 0
        for done in range(old.length):
            limit, best = best + HOPELESS, INFINITY
            for made in range(new.length + 1):
                if costs[done][made] > limit:
                    continue
                key = mix(0, old.letters[done])
                for size in range(min(<int>MAX_OUTPUT, new.length - made) + 1):
                    if size:
                        key = mix(key, new.letters[made + size - 1])
                    if new.length - made - size > MAX_OUTPUT * (old.length - done - 1):
                        continue
                    edit = self.find(key)
                    if edit == self.unknown:
                        cost = costs[done][made] + unseen_cost(old.letters[done], &new.letters[made], size)
                    else:
                        cost = costs[done][made] + self.costs[edit]
                    # The margin settles ties the same way whatever the rounding: of two like letters the second goes.
                    if cost < costs[done + 1][made + size] + 1e-3:
                        costs[done + 1][made + size] = cost
                        edits[done + 1][made + size], sizes[done + 1][made + size] = edit, size
                        best = min(best, cost)
        made = new.length
        result.cost = costs[old.length][made]
        if not result.cost < INFINITY:
            return False
        for done in range(old.length, 0, -1):
            result.edits[done - 1], result.sizes[done - 1] = edits[done][made], sizes[done][made]
            made -= sizes[done][made]
        return True

    def align(self, str old not None, str new not None):
        cdef Word source, target
        cdef Alignment path
        cdef int index, made = 0
        if not (read_word(old, &source) and read_word(new, &target) and self.best_path(&source, &target, &path)):
            return None
        pieces = []
        for index in range(source.length):
            pieces.append(new[made:made + path.sizes[index]])
            made += path.sizes[index]
        return tuple(pieces)
