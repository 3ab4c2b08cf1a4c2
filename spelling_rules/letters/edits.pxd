from libc.stdint cimport int32_t, uint32_t, uint64_t

from spelling_rules.letters.trie cimport MAX_LETTERS

cdef enum:
    MAX_OUTPUT = 4

cdef struct Word:
    uint32_t letters[MAX_LETTERS]
    int length

cdef struct Alignment:
    uint32_t edits[MAX_LETTERS]
    int sizes[MAX_LETTERS]
    float cost


cdef inline uint64_t mix(uint64_t key, uint64_t letter) noexcept nogil:
    key = (key + letter + 1) * 0x9E3779B97F4A7C15ULL
    return key ^ key >> 29


cdef inline bint read_word(str text, Word* word) except -1:
    cdef Py_UCS4 letter
    word.length = 0
    if len(text) > MAX_LETTERS:
        return False
    for letter in text:
        word.letters[word.length] = letter
        word.length += 1
    return True


cdef class Edits:
    cdef readonly list olds, news
    cdef readonly object counts
    cdef uint32_t unknown
    cdef uint32_t[::1] old_letters, slots
    cdef uint32_t[:, ::1] new_letters
    cdef int32_t[::1] sizes
    cdef float[::1] costs
    cdef uint64_t[::1] keys
    cdef uint32_t find(self, uint64_t key) noexcept nogil
    cdef void edits_of(self, uint32_t letter, int32_t* low, int32_t* high) noexcept nogil
    cdef bint best_path(self, const Word* old, const Word* new, Alignment* result) noexcept nogil
