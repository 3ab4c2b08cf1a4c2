# cython: boundscheck=False, wraparound=False, initializedcheck=False, language_level=3
"""TICCL's search for near words, compiled so that it meets our trie on equal terms.

A word's key is the sum of its letters' code points to the fifth power. Taking away up to `distance` of the word's
letters and adding as many of the alphabet's reaches the key of every near word, and of others that must be weeded out.
"""

from libc.stdint cimport int32_t, uint64_t

from itertools import combinations, combinations_with_replacement

import numpy as np


cdef int edit_distance(str first, str second):
    cdef int row[64]
    cdef int column, diagonal
    cdef Py_UCS4 letter
    for column in range(len(second) + 1):
        row[column] = column
    for letter in first:
        diagonal, row[0] = row[0], row[0] + 1
        for column in range(1, len(second) + 1):
            diagonal, row[column] = row[column], min(
                row[column] + 1, row[column - 1] + 1, diagonal + (letter != second[column - 1])
            )
    return row[len(second)]


def values_of(word):
    return [ord(letter) ** 5 % (1 << 56) for letter in word]


cdef inline uint64_t slot_of(uint64_t key, uint64_t mask) noexcept:
    return (key * 0x9E3779B97F4A7C15ULL >> 32) & mask


cdef class AnagramIndex:
    """For words of under 64 letters."""

    cdef uint64_t[::1] keys, additions
    cdef int32_t[::1] slots
    cdef list groups
    cdef int distance

    def __init__(self, words, int distance):
        cdef uint64_t slot
        by_key = {}
        for word in words:
            by_key.setdefault(sum(values_of(word)), []).append(word)
        alphabet = values_of(set("".join(words)))
        bags = (bag for size in range(distance + 1) for bag in combinations_with_replacement(alphabet, size))
        self.additions = np.array(sorted(set(map(sum, bags))), np.uint64)
        self.groups, self.distance = [None, *by_key.values()], distance
        room = 4 << len(by_key).bit_length()
        self.keys, self.slots = np.zeros(room, np.uint64), np.zeros(room, np.int32)
        for number, key in enumerate(by_key, 1):
            slot = slot_of(key, room - 1)
            while self.slots[slot]:
                slot = (slot + 1) % room
            self.keys[slot], self.slots[slot] = key, number

    def near(self, str word):
        cdef uint64_t rest, key, slot, mask = self.keys.shape[0] - 1
        cdef Py_ssize_t index
        values, reached = values_of(word), set()
        total = sum(values)
        for rest in {total - sum(bag) for size in range(self.distance + 1) for bag in combinations(values, size)}:
            for index in range(self.additions.shape[0]):
                key = rest + self.additions[index]
                slot = slot_of(key, mask)
                while self.slots[slot] and self.keys[slot] != key:
                    slot = (slot + 1) & mask
                if self.slots[slot]:
                    reached.add(self.slots[slot])
        return [
            other for number in reached for other in self.groups[number] if edit_distance(word, other) <= self.distance
        ]
