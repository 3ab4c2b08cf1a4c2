/* The portable inner loops, and the choice among instruction sets. */
#include "vector.h"

static const u8 *skip(const u8 *text, const u8 *end, const u8 *loops) { return skip_bytes(text, end, loops); }

static size_t classify(const u8 *text, size_t size, const u8 *ascii, u16 *classes) {
    return classify_bytes(text, 0, size, ascii, classes);
}

static bool gather(const u32 *trace, size_t size, u32 offset, Log *log) {
    return gather_edges(trace, 0, size, offset, log, log_size(log), 0);
}

static size_t count_newlines(const u8 *text, size_t size) { return count_newline_bytes(text, size); }

DEFINE_UNWIND(unwind, , 16)

const VectorOps portable_ops = {"portable", skip, classify, gather, count_newlines, unwind};

const VectorOps *vector_ops(size_t rank) {
    const VectorOps *found[3];
    size_t count = 0;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vbmi")) found[count++] = &avx512_ops;
    if (__builtin_cpu_supports("avx2")) found[count++] = &avx2_ops;
#endif
    found[count++] = &portable_ops;
    return rank < count ? found[rank] : NULL;
}
