/* The inner loops for x86-64 processors with AVX2. */
#include "vector.h"

#ifdef __x86_64__
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2,popcnt")))
#define LOAD(address) _mm256_loadu_si256((const __m256i *)(address))
#define STORE(address, value) _mm256_storeu_si256((__m256i *)(address), value)
#define TABLE(address) _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)(address)))

AVX2 static const u8 *skip(const u8 *text, const u8 *end, const u8 *loops) {
    static const u8 bit_of_high_nibble[16] = {1, 2, 4, 8, 16, 32, 64, 128};
    __m256i by_low = TABLE(loops), by_high = TABLE(bit_of_high_nibble);
    for (; end - text >= 32; text += 32) {
        __m256i bytes = LOAD(text), high = _mm256_srli_epi16(bytes, 4) & _mm256_set1_epi8(15);
        __m256i found = _mm256_shuffle_epi8(by_low, bytes) & _mm256_shuffle_epi8(by_high, high);
        u32 others = _mm256_movemask_epi8(_mm256_cmpeq_epi8(found, _mm256_setzero_si256()));
        if (others) return text + __builtin_ctz(others);
    }
    return skip_bytes(text, end, loops);
}

AVX2 static size_t classify(const u8 *text, size_t size, const u8 *ascii, u16 *classes) {
    /* A shuffle gives zero for a negative index, so with 16 taken off each time, the tables that answer are those
     * up to the byte's own. Each holds its difference from the one before. */
    __m256i tables[8];
    for (int i = 0; i < 8; i++) tables[i] = TABLE(ascii + 16 * i);
    for (int i = 7; i; i--) tables[i] ^= tables[i - 1];
    size_t done = 0;
    for (; size - done >= 32; done += 32) {
        __m256i bytes = LOAD(text + done), found = _mm256_setzero_si256();
        u32 wide = _mm256_movemask_epi8(bytes);
        for (int i = 0; i < 8; i++)
            found ^= _mm256_shuffle_epi8(tables[i], _mm256_sub_epi8(bytes, _mm256_set1_epi8(16 * i)));
        STORE(classes + done, _mm256_cvtepu8_epi16(_mm256_castsi256_si128(found)));
        STORE(classes + done + 16, _mm256_cvtepu8_epi16(_mm256_extracti128_si256(found, 1)));
        if (wide) return done + __builtin_ctz(wide);
    }
    return classify_bytes(text, done, size, ascii, classes);
}

/* For each mask, the numbers of its set bits, a byte each. */
static u64 set_bits[256];

__attribute__((constructor)) static void list_set_bits(void) {
    for (u32 mask = 0; mask < 256; mask++)
        for (int bit = 7; bit >= 0; bit--)
            if (mask >> bit & 1) set_bits[mask] = set_bits[mask] << 8 | bit;
}

AVX2 static bool gather(const u32 *trace, size_t size, u32 offset, Log *log) {
    u32 *offsets = log->offsets.at, *edges = log->edges.at;
    size_t count = log_size(log), done = 0;
    __m256i seen = _mm256_setzero_si256(), here = _mm256_set1_epi32(offset);
    for (; size - done >= 8; done += 8, here = _mm256_add_epi32(here, _mm256_set1_epi32(8))) {
        __m256i found = LOAD(trace + done);
        u32 mask = _mm256_movemask_ps((__m256)_mm256_cmpgt_epi32(found, _mm256_setzero_si256()));
        __m256i order = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(set_bits[mask]));
        STORE(edges + count, _mm256_permutevar8x32_epi32(found, order));
        STORE(offsets + count, _mm256_add_epi32(here, order));
        count += __builtin_popcount(mask);
        seen |= found;
    }
    return gather_edges(trace, done, size, offset, log, count, _mm256_movemask_ps((__m256)seen) ? NONE : 0);
}

AVX2 static size_t count_newlines(const u8 *text, size_t size) { return count_newline_bytes(text, size); }

DEFINE_UNWIND(unwind, AVX2, 32)

const VectorOps avx2_ops = {"avx2", skip, classify, gather, count_newlines, unwind};
#endif
