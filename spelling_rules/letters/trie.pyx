# cython: boundscheck=False, wraparound=False, initializedcheck=False
"""A word list as a trie in three flat arrays, searched for the words near a given one.

Nodes are numbered breadth first, so a node's children are one sorted run. The search carries Wu and Manber's
automaton down the trie: one bit for each prefix of the pattern and one machine word for each number of edits.
"""

cimport cython
from libc.string cimport memset

import numpy as np

LONGEST_WORD = MAX_LETTERS


cdef inline uint64_t positions_of(const Pattern* pattern, uint32_t letter) noexcept nogil:
    cdef uint64_t bits = pattern.anything
    cdef int index
    if letter < 256:
        return bits | pattern.latin[letter]
    for index in range(pattern.length):
        bits |= <uint64_t>(pattern.letters[index] == letter) << (index + 1)
    return bits


@cython.final
cdef class Trie:
    def __init__(self, words):
        self.words = sorted({word: None for word in words if 0 < len(word) <= MAX_LETTERS})
        cdef Py_ssize_t room = sum(map(len, self.words)) + 2
        cdef uint32_t[::1] labels = np.zeros(room, np.uint32)
        cdef int32_t[::1] first = np.zeros(room, np.int32), word_at = np.full(room, -1, np.int32)
        # Each node stands for the run of sorted words from `low` to `high` that share `depth` letters.
        cdef int32_t[::1] low = np.zeros(room, np.int32), high = np.zeros(room, np.int32)
        cdef int32_t[::1] depth = np.zeros(room, np.int32)
        cdef int32_t node = 0, count = 1, index
        cdef uint32_t letter
        cdef str word
        high[0] = len(self.words)
        while node < count:
            first[node] = count
            for index in range(low[node], high[node]):
                word = self.words[index]
                if len(word) == depth[node]:
                    word_at[node] = index
                    continue
                letter = word[depth[node]]
                if count == first[node] or labels[count - 1] != letter:
                    labels[count], low[count], depth[count] = letter, index, depth[node] + 1
                    count += 1
                high[count - 1] = index + 1
            node += 1
        first[count] = count
        self.labels, self.first, self.word_at = labels[:count].copy(), first[:count + 1].copy(), word_at[:count].copy()

    cdef int32_t child(self, int32_t node, uint32_t letter) noexcept nogil:
        cdef int32_t end = self.first[node + 1]
        cdef int32_t found = first_at_least(&self.labels[0], self.first[node], end, letter)
        return found if found < end and self.labels[found] == letter else -1

    def near(self, str word not None, int distance, str any_letter="", str any_letters=""):
        if not 0 <= distance <= MAX_DISTANCE:
            raise ValueError(f"the distance must be from 0 to {MAX_DISTANCE}")
        cdef list found = []
        if len(word) > MAX_LETTERS:
            return found
        cdef Pattern pattern
        cdef uint64_t alive[MAX_DISTANCE + 1]
        cdef Py_UCS4 letter
        cdef int edits
        memset(&pattern, 0, sizeof(pattern))
        pattern.distance, pattern.accept = distance, 1
        for letter in word:
            if letter in any_letters:
                pattern.loops |= pattern.accept
                continue
            pattern.letters[pattern.length] = letter
            pattern.length += 1
            pattern.accept <<= 1
            if letter in any_letter:
                pattern.anything |= pattern.accept
            elif <uint32_t>letter < 256:
                pattern.latin[<uint32_t>letter] |= pattern.accept
        for edits in range(distance + 1):
            alive[edits] = (2 << edits) - 1
        self.visit(&pattern, 0, alive, found)
        return found

    cdef int visit(self, const Pattern* pattern, int32_t node, const uint64_t* alive, list found) except -1:
        cdef uint64_t after[MAX_DISTANCE + 1]
        cdef uint64_t matches, within = (pattern.accept << 1) - 1
        cdef int edits, most = pattern.distance
        cdef int32_t child
        cdef bint must_match = not pattern.loops and (most == 0 or not alive[most - 1] & within)
        if alive[most] & pattern.accept and self.word_at[node] >= 0:
            edits = 0
            while not alive[edits] & pattern.accept:
                edits += 1
            found.append((self.words[self.word_at[node]], edits))
        for child in range(self.first[node], self.first[node + 1]):
            matches = positions_of(pattern, self.labels[child])
            if must_match and not (alive[most] << 1) & matches:
                continue
            after[0] = (alive[0] << 1) & matches | alive[0] & pattern.loops
            for edits in range(1, most + 1):
                after[edits] = (
                    (alive[edits] << 1) & matches | alive[edits] & pattern.loops
                    | alive[edits - 1] | (alive[edits - 1] | after[edits - 1]) << 1
                )
            if after[most] & within:
                self.visit(pattern, child, after, found)
        return 0

    def coverage(self, list words not None):
        result = np.zeros((len(words), 3), np.float32)
        cdef float[:, ::1] rows = result
        cdef Py_ssize_t row, index, rest, length
        cdef int32_t node, second
        cdef str word
        for row in range(len(words)):
            word = words[row]
            length, node = len(word), 0
            rows[row, 0] = rows[row, 1] = length
            for index in range(length):
                node = self.child(node, word[index])
                if node < 0:
                    break
                rows[row, 0] = length - index - 1
                if self.word_at[node] < 0:
                    continue
                rows[row, 1] = length - index - 1
                second, rest = 0, index + 1
                while rest < length and second >= 0:
                    second = self.child(second, word[rest])
                    rest += 1
                if second > 0 and self.word_at[second] >= 0:
                    rows[row, 2] = max(rows[row, 2], min(index + 1, length - index - 1))
        return result
