from libc.stdint cimport int32_t, uint32_t

from spelling_rules.letters.edits cimport Edits, Word

cdef enum:
    WIDTH = 64
    ROWS = 1 << 14
    CLUES = 20
    MAX_CHOICES = 48


cdef class Window:
    cdef Edits edits
    cdef float[:, ::1] inputs, outputs
    cdef int32_t[::1] choice_of, choice_counts
    cdef int32_t[:, ::1] choices
    cdef readonly dict arrays
    cdef int predict(self, uint32_t letter, const uint32_t* clues, float* hidden, float* odds) noexcept nogil
    cdef void letter_costs(self, const Word* word, int position, float* costs) noexcept nogil
