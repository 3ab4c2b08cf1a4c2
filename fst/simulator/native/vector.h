/* The inner loops that gain from vector instructions, once for each instruction set. All give the same results. */
#pragma once

#include "edges.h"

/* A log being written out from its last event to its first. */
typedef struct {
    const Step *steps;
    uintptr_t input; /* An offset in the log plus this is an address. */
    const u32 *offsets, *edges;
    size_t events; /* How many are left. */
    u32 thread, end;
    u8 *out;
} Unwinding;

enum { SHORT_RUN = PADDING };

typedef struct {
    const char *name;
    /* The first byte that is not in `loops`, where bit `b >> 4` of `loops[b & 15]` stands for the ASCII byte `b`. */
    const u8 *(*skip)(const u8 *text, const u8 *end, const u8 *loops);
    /* Classify bytes up to the first that is not ASCII, and return their number. Up to 64 more may be written. */
    size_t (*classify)(const u8 *text, size_t size, const u8 *ascii, u16 *classes);
    /* Append the nonzero edges, and their offsets, to a log with room for 16 more than `size`. False if one is blocked.
     */
    bool (*gather)(const u32 *trace, size_t size, u32 offset, Log *log);
    size_t (*count_newlines)(const u8 *text, size_t size);
    /* Write backwards until `left` events are left, or one has more than a SHORT_RUN or a SHORT_TEXT. */
    void (*unwind)(Unwinding *unwinding, size_t left);
} VectorOps;

/* Those that this processor has, best first, ending in the portable ones and then null. */
const VectorOps *vector_ops(size_t rank);

extern const VectorOps portable_ops, avx2_ops, avx512_ops;

/* The bodies below are compiled into each instruction set's own functions. */

INLINE const u8 *skip_bytes(const u8 *text, const u8 *end, const u8 *loops) {
    while (text < end && loops[*text & 15] >> (*text >> 4) & 1) text++;
    return text;
}

INLINE size_t classify_bytes(const u8 *text, size_t done, size_t size, const u8 *ascii, u16 *classes) {
    for (; done < size && text[done] < 0x80; done++) classes[done] = ascii[text[done]];
    return done;
}

/* Finish `gather` from `done`, with `count` events in the log and the bits of the edges so far in `seen`. */
INLINE bool gather_edges(const u32 *trace, size_t done, size_t size, u32 offset, Log *log, size_t count, u32 seen) {
    u32 *offsets = log->offsets.at, *edges = log->edges.at;
    for (; done < size; done++) {
        u32 edge = trace[done];
        offsets[count] = offset + done;
        edges[count] = edge;
        count += edge != 0;
        seen |= edge;
    }
    if (seen >> 31) return false;
    log_cut(log, count);
    return true;
}

INLINE size_t count_newline_bytes(const u8 *text, size_t size) {
    size_t count = 0;
    /* Sums of one byte each are what compilers vectorise best. */
    for (; size >= 192; size -= 192, text += 192) {
        u8 in_piece = 0;
        for (size_t i = 0; i < 192; i++) in_piece += text[i] == '\n';
        count += in_piece;
    }
    while (size--) count += *text++ == '\n';
    return count;
}

/* Copies are of a fixed size and end where they should; what they put before that is overwritten next. So the usual
 * event takes no branch, and copying overlaps with the chain of loads that finds each thread's parent. */
#define DEFINE_UNWIND(name, attributes, piece_size) \
    attributes static void name(Unwinding *unwinding, size_t left) { \
        typedef u8 Piece __attribute__((vector_size(piece_size), aligned(1), may_alias)); \
        const Step *steps = unwinding->steps; \
        size_t thread_offset = unwinding->thread * sizeof(Step); \
        const u32 *offsets = unwinding->offsets, *edges = unwinding->edges; \
        size_t events = unwinding->events, end = unwinding->end, input = unwinding->input; \
        u8 *out = unwinding->out; \
        for (; events > left; events--) { \
            const u8 *edge = (const u8 *)(steps + edges[events - 1]); \
            __asm__("" : "+r"(edge)); /* Keeps that sum out of the chain. */ \
            const Step *step = (const Step *)(edge + thread_offset); \
            size_t offset = offsets[events - 1], run = (u32)(end - offset) & step->copy_mask, size = step->text_size; \
            if (UNLIKELY(run > SHORT_RUN || size > SHORT_TEXT)) break; \
            thread_offset = step->parent_offset; \
            for (int i = SHORT_RUN; i; i -= piece_size) *(Piece *)(out - i) = *(const Piece *)(input + end - i); \
            out -= run; \
            memcpy(out - SHORT_TEXT, step->short_text, SHORT_TEXT); \
            out -= size; \
            end = offset; \
        } \
        unwinding->events = events; \
        unwinding->thread = thread_offset / sizeof(Step); \
        unwinding->end = end; \
        unwinding->out = out; \
    }
