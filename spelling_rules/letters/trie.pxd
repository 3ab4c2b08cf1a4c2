from libc.stdint cimport int32_t, uint32_t, uint64_t

cdef enum:
    MAX_LETTERS = 48
    MAX_DISTANCE = 3

cdef struct Pattern:
    uint64_t latin[256]
    uint32_t letters[MAX_LETTERS]
    uint64_t anything, loops, accept
    int length, distance


cdef inline int32_t first_at_least(const uint32_t* labels, int32_t low, int32_t high, uint32_t label) noexcept nogil:
    cdef int32_t size = high - low, half
    while size > 1:
        half = size >> 1
        low += half if labels[low + half - 1] < label else 0
        size -= half
    return low + (size == 1 and labels[low] < label)


cdef class Trie:
    cdef readonly list words
    cdef uint32_t[::1] labels
    cdef int32_t[::1] first, word_at
    cdef int32_t child(self, int32_t node, uint32_t letter) noexcept nogil
    cdef int visit(self, const Pattern* pattern, int32_t node, const uint64_t* alive, list found) except -1
