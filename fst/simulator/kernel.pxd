from libc.stdint cimport uint8_t as u8, uint32_t as u32, uint64_t as u64

cdef extern from "run.h" nogil:
    ctypedef struct Bytes:
        u8 *at
        size_t count
    ctypedef struct Alphabet:
        pass
    ctypedef struct VectorOps:
        const char *name
    ctypedef struct Nfa:
        Alphabet alphabet
    ctypedef struct ProgramArrays:
        u32 state_count, arc_count, set_count, string_count, restart_count
        const u32 *first_arc
        const u32 *kinds
        const u32 *values
        const u32 *targets
        const u32 *first_range
        const u32 *ranges
        const u32 *string_starts
        const u8 *finals
        const u8 *string_pool
        bint byte_mode
    ctypedef struct Position:
        u64 offset, line, column
    ctypedef struct Excerpt:
        size_t start, size
    ctypedef struct Fault:
        u32 kind, resume_arc
        Position position, resumed
        Excerpt before, after, states, span, resumed_text
        Excerpt readings[2]
        bint can_end, has_span
        u64 span_start, span_end
    ctypedef struct FaultArray:
        Fault *at
    ctypedef struct Faults:
        FaultArray found
        Bytes pool
        u64 failures, ambiguities, bytes_skipped
    ctypedef struct Mark:
        u64 output, input, copied
    ctypedef struct MarkArray:
        Mark *at
        size_t count
    ctypedef struct Root:
        u64 offset
        u32 config
    ctypedef struct Writer:
        Root root
        Bytes out
        u64 taken
        MarkArray marks
    ctypedef struct Dfa:
        u64 flushes, work
    ctypedef struct Tuning:
        bint lines, narrow_lanes
        size_t cache_size, vector_rank
        u32 context
    ctypedef struct Options:
        u32 on_error
        bint aligning
        u64 most_faults, longest_stretch
        const u8 *before_skipped
        const u8 *after_skipped
        size_t before_skipped_size, after_skipped_size
    ctypedef struct Run:
        u32 phase
        Dfa dfa
        Writer writer
        Faults faults

    enum: RUN_SCANNING, RUN_DONE, RUN_STRETCH_TOO_LONG, RUN_OUT_OF_MEMORY, FAULT_AMBIGUOUS
    const u32 NONE

    const VectorOps *vector_ops(size_t rank)
    const char *nfa_build(Nfa *nfa, const ProgramArrays *program)
    void nfa_free(Nfa *nfa)
    Position position_after(const Alphabet *, const VectorOps *, Position start, const u8 *text, size_t size)
    size_t faults_ready(const Faults *faults)
    void faults_drop_ready(Faults *faults)
    Run *run_new(const Nfa *nfa, Tuning tuning)
    void run_free(Run *run)
    u32 run_begin(Run *run, Options options)
    u32 run_guess(Run *run, Position position, const u8 *head, size_t head_size, u32 warm_up)
    u32 run_feed(Run *run, const u8 *text, size_t size)
    u32 run_finish(Run *run)
