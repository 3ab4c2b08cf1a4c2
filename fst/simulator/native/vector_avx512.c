/* The inner loops for x86-64 processors with AVX-512 BW and VBMI. */
#include "vector.h"

#ifdef __x86_64__
#include <immintrin.h>

#define AVX512 __attribute__((target("avx512f,avx512bw,avx512vbmi,popcnt")))
#define TABLE(address) _mm512_broadcast_i32x4(_mm_loadu_si128((const __m128i *)(address)))

AVX512 static const u8 *skip(const u8 *text, const u8 *end, const u8 *loops) {
    static const u8 bit_of_high_nibble[16] = {1, 2, 4, 8, 16, 32, 64, 128};
    __m512i by_low = TABLE(loops), by_high = TABLE(bit_of_high_nibble);
    for (; end - text >= 64; text += 64) {
        __m512i bytes = _mm512_loadu_si512(text), high = _mm512_srli_epi16(bytes, 4) & _mm512_set1_epi8(15);
        u64 others = _mm512_testn_epi8_mask(_mm512_shuffle_epi8(by_low, bytes), _mm512_shuffle_epi8(by_high, high));
        if (others) return text + __builtin_ctzll(others);
    }
    return skip_bytes(text, end, loops);
}

AVX512 static size_t classify(const u8 *text, size_t size, const u8 *ascii, u16 *classes) {
    __m512i low = _mm512_loadu_si512(ascii), high = _mm512_loadu_si512(ascii + 64);
    size_t done = 0;
    for (; size - done >= 64; done += 64) {
        __m512i bytes = _mm512_loadu_si512(text + done), found = _mm512_permutex2var_epi8(low, bytes, high);
        _mm512_storeu_si512(classes + done, _mm512_cvtepu8_epi16(_mm512_castsi512_si256(found)));
        _mm512_storeu_si512(classes + done + 32, _mm512_cvtepu8_epi16(_mm512_extracti64x4_epi64(found, 1)));
        u64 wide = _mm512_movepi8_mask(bytes);
        if (wide) return done + __builtin_ctzll(wide);
    }
    return classify_bytes(text, done, size, ascii, classes);
}

AVX512 static bool gather(const u32 *trace, size_t size, u32 offset, Log *log) {
    u32 *offsets = log->offsets.at, *edges = log->edges.at;
    size_t count = log_size(log), done = 0;
    __m512i seen = _mm512_setzero_si512();
    __m512i here = _mm512_add_epi32(_mm512_set1_epi32(offset),
                                    _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15));
    for (; size - done >= 16; done += 16, here = _mm512_add_epi32(here, _mm512_set1_epi32(16))) {
        __m512i found = _mm512_loadu_si512(trace + done);
        __mmask16 mask = _mm512_test_epi32_mask(found, found);
        /* Merging into the source avoids a false dependency that the zeroing form has on some processors. */
        _mm512_storeu_si512(edges + count, _mm512_mask_compress_epi32(found, mask, found));
        _mm512_storeu_si512(offsets + count, _mm512_mask_compress_epi32(here, mask, here));
        count += __builtin_popcount(mask);
        seen |= found;
    }
    return gather_edges(trace, done, size, offset, log, count, _mm512_reduce_or_epi32(seen));
}

AVX512 static size_t count_newlines(const u8 *text, size_t size) {
    size_t count = 0;
    for (; size >= 64; size -= 64, text += 64)
        count += __builtin_popcountll(_mm512_cmpeq_epi8_mask(_mm512_loadu_si512(text), _mm512_set1_epi8('\n')));
    return count + count_newline_bytes(text, size);
}

DEFINE_UNWIND(unwind, AVX512, 64)

const VectorOps avx512_ops = {"avx512", skip, classify, gather, count_newlines, unwind};
#endif
