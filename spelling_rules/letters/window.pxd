from libc.stdint cimport int32_t, uint32_t

from spelling_rules.letters.edits cimport Edits, Word

cdef enum:
    WIDTH = 64
    ROWS = 1 << 14
    OLD_CLUES = 20
    NEW_CLUES = 6
    CLUES = OLD_CLUES + NEW_CLUES
    MAX_CHOICES = 48


cdef struct Written:
    uint32_t edit
    uint32_t letters[3]  # the last first


cdef inline void remember(Written* written, uint32_t edit, const uint32_t* letters, int size) noexcept:
    cdef int index
    written.edit = edit
    for index in range(size):
        written.letters[2], written.letters[1] = written.letters[1], written.letters[0]
        written.letters[0] = letters[index]


cdef class Window:
    cdef Edits edits
    cdef float[:, ::1] inputs, outputs
    cdef int32_t[::1] choice_of, choice_counts
    cdef int32_t[:, ::1] choices
    cdef readonly dict arrays
    cdef int predict(self, uint32_t letter, const uint32_t* clues, float* hidden, float* odds) noexcept nogil
    cdef void odds_of(self, const Word* word, int position, const Written* written, float* odds) noexcept nogil
