from libc.stdint cimport int32_t, uint32_t


cdef class NGrams:
    cdef const uint32_t[::1] symbols
    cdef const int32_t[::1] first, shorter
    cdef const float[::1] costs, backoffs
    cdef int32_t start
    cdef readonly dict arrays
    cdef float step(self, int32_t* state, uint32_t symbol) noexcept nogil
    cdef float sequence_cost(self, const uint32_t* symbols, int count, int stride) noexcept nogil
