/* Sums of products that are not yet reduced: the innermost loops of the matrix kernels.
   -DSUNZI_PORTABLE forces the plain C versions, so that they can be tested anywhere. */
#ifndef SUNZI_TILES_H
#define SUNZI_TILES_H
#include <stddef.h>

#include "word.h"

enum { TILE_ROWS = 4, TILE_COLUMNS = 8 };

/* The 192-bit dot product of a[0], a[1], ... with b[0], b[stride], ..., low word first. */
static inline void wide_dot(const uint64_t *a, const uint64_t *b, ptrdiff_t stride,
                            ptrdiff_t depth, uint64_t *sum) {
    uint64_t top = 0;
#if defined(__SIZEOF_INT128__) && !defined(SUNZI_PORTABLE)
    unsigned __int128 total = 0;
    for (ptrdiff_t k = 0; k < depth; k++) {
        unsigned __int128 product = (unsigned __int128)a[k] * b[k * stride];
        total += product;
        top += total < product;
    }
    sum[0] = (uint64_t)total;
    sum[1] = (uint64_t)(total >> 64);
#else
    uint64_t low = 0, middle = 0;
    for (ptrdiff_t k = 0; k < depth; k++) {
        uint64_t high, product = mul_wide(a[k], b[k * stride], &high);
        low += product;
        high += low < product;
        middle += high;
        top += middle < high;
    }
    sum[0] = low;
    sum[1] = middle;
#endif
    sum[2] = top;
}

/* A tile multiplies TILE_ROWS rows by a packed strip of TILE_COLUMNS columns, for m <= 2^32.
   After each `run` products, a sum's high half is folded down by `wrap`, which is 2^32 mod m.
   The sums come out congruent to the true ones, and below 2^63. */
typedef void (*tile_function)(const uint64_t **rows, const uint64_t *strip, ptrdiff_t depth,
                              ptrdiff_t run, uint64_t wrap, uint64_t *sums);

static void portable_tile(const uint64_t **rows, const uint64_t *strip, ptrdiff_t depth,
                          ptrdiff_t run, uint64_t wrap, uint64_t *sums) {
    for (int i = 0; i < TILE_ROWS; i++) {
        uint64_t line[TILE_COLUMNS] = {0};
        for (ptrdiff_t k = 0; k < depth;) {
            for (ptrdiff_t stop = depth - k < run ? depth : k + run; k < stop; k++)
                for (int j = 0; j < TILE_COLUMNS; j++)
                    line[j] += rows[i][k] * strip[k * TILE_COLUMNS + j];
            for (int j = 0; j < TILE_COLUMNS; j++)
                line[j] = (uint32_t)line[j] + (line[j] >> 32) * wrap;
        }
        for (int j = 0; j < TILE_COLUMNS; j++) sums[i * TILE_COLUMNS + j] = line[j];
    }
}

#if defined(__x86_64__) && defined(__GNUC__) && !defined(_MSC_VER) && !defined(SUNZI_PORTABLE)
#include <immintrin.h>

__attribute__((target("avx2"))) static void avx2_tile(const uint64_t **rows, const uint64_t *strip,
                                                      ptrdiff_t depth, ptrdiff_t run,
                                                      uint64_t wrap, uint64_t *sums) {
    const __m256i zero = _mm256_setzero_si256(), wraps = _mm256_set1_epi64x((long long)wrap);
    __m256i lanes[2 * TILE_ROWS];
    for (int i = 0; i < 2 * TILE_ROWS; i++) lanes[i] = zero;
    for (ptrdiff_t k = 0; k < depth;) {
        ptrdiff_t stop = depth - k < run ? depth : k + run;
        do {
            const __m256i *line = (const __m256i *)(strip + k * TILE_COLUMNS);
            __m256i left = _mm256_loadu_si256(line), right = _mm256_loadu_si256(line + 1);
            for (int i = 0; i < TILE_ROWS; i++) {
                __m256i a = _mm256_set1_epi64x((long long)rows[i][k]);
                lanes[2 * i] = _mm256_add_epi64(lanes[2 * i], _mm256_mul_epu32(a, left));
                lanes[2 * i + 1] = _mm256_add_epi64(lanes[2 * i + 1], _mm256_mul_epu32(a, right));
            }
        } while (++k < stop);
        for (int i = 0; i < 2 * TILE_ROWS; i++)
            lanes[i] = _mm256_add_epi64(_mm256_blend_epi32(lanes[i], zero, 0xAA),
                                        _mm256_mul_epu32(_mm256_srli_epi64(lanes[i], 32), wraps));
    }
    for (int i = 0; i < 2 * TILE_ROWS; i++) _mm256_storeu_si256((__m256i *)sums + i, lanes[i]);
}

static inline tile_function fastest_tile(void) {
    return __builtin_cpu_supports("avx2") ? avx2_tile : portable_tile;
}

#else

static inline tile_function fastest_tile(void) { return portable_tile; }

#endif
#endif
