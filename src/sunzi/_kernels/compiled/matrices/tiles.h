/* Sums of products that are not yet reduced: the innermost loops of the matrix kernels.
   -DSUNZI_PORTABLE forces the plain C versions, so that they can be tested anywhere. */
#ifndef SUNZI_TILES_H
#define SUNZI_TILES_H
#include <stddef.h>

#include "arithmetic/word.h"

enum { TILE_ROWS = 4, TILE_COLUMNS = 8 };

static inline wide_sum plus_dot(wide_sum sum, const uint64_t *a, const uint64_t *b,
                                ptrdiff_t depth) {
    for (ptrdiff_t k = 0; k < depth; k++) sum = plus_product(sum, a[k], b[k]);
    return sum;
}

/* a b + c d modulo 2^(64 width), for numbers of that many words. */
static inline void low_products(uint64_t *total, const uint64_t *a, const uint64_t *b,
                                const uint64_t *c, const uint64_t *d, ptrdiff_t width) {
    wide_sum sum = {0, 0, 0};
    for (ptrdiff_t k = 0; k < width; k++) {
        for (ptrdiff_t i = 0; i <= k; i++)
            sum = plus_product(plus_product(sum, a[i], b[k - i]), c[i], d[k - i]);
        total[k] = sum.low;
        sum = carried(sum);
    }
}

/* A dot product for entries of several words, which follow each other with no gaps. The sum has
   a_width + b_width + 1 words. Each of them is finished in turn, so no carry runs far. */
OUTLINED void long_dot(uint64_t *total, const uint64_t *a, ptrdiff_t a_width, const uint64_t *b,
                       ptrdiff_t b_width, ptrdiff_t depth) {
    wide_sum sum = {0, 0, 0};
    for (ptrdiff_t k = 0; k <= a_width + b_width; k++) {
        for (ptrdiff_t i = k < b_width ? 0 : k - b_width + 1; i <= k && i < a_width; i++) {
            const uint64_t *x = a + i, *y = b + k - i;
            UNROLLED_4 for (ptrdiff_t left = depth; left; left--, x += a_width, y += b_width)
                sum = plus_product(sum, *x, *y);
        }
        total[k] = sum.low;
        sum = carried(sum);
    }
}

/* The dot product of each row with a column, for entries below 2^32 and sums below 2^64. */
static inline void short_dots(uint64_t *sums, const uint64_t *rows, ptrdiff_t stride,
                              const uint64_t *column, ptrdiff_t count, ptrdiff_t depth) {
    for (ptrdiff_t i = 0; i < count; i += 2, rows += 2 * stride) {
        const uint64_t *next = i + 1 < count ? rows + stride : rows;
        uint64_t first = 0, second = 0;
        ROLLED for (ptrdiff_t k = 0; k < depth; k++) first += rows[k] * column[k], second += next[k] * column[k];
        sums[i] = first, sums[i + 1] = second;
    }
}

/* Winograd's inner product, for entries below 2^63, takes half as many multiplications:
   the dot product is paired_dot(a, b) - paired_dot(a, 0) - paired_dot(0, b). */
static inline wide_sum paired_dot(const uint64_t *a, const uint64_t *b, ptrdiff_t depth) {
    wide_sum sum = {0, 0, 0};
    UNROLLED_4 for (ptrdiff_t pairs = depth / 2; pairs; pairs--, a += 2, b += 2 * TILE_COLUMNS)
        sum = plus_product(sum, a[0] + b[TILE_COLUMNS], a[1] + b[0]);
    return depth & 1 ? plus_product(sum, a[0], b[0]) : sum;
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

#ifdef X86_64
#include <immintrin.h>

/* One row of a tile. Named values stay in registers, where an array of them might not. */
typedef struct {
    __m256i left, right;
} lanes;

WITH_AVX2 static INLINED lanes plus_multiple(lanes sum, uint64_t factor, lanes line) {
    __m256i a = _mm256_set1_epi64x((long long)factor);
    sum.left = _mm256_add_epi64(sum.left, _mm256_mul_epu32(a, line.left));
    sum.right = _mm256_add_epi64(sum.right, _mm256_mul_epu32(a, line.right));
    return sum;
}

WITH_AVX2 static INLINED lanes folded(lanes sum, uint64_t wrap) {
    const __m256i mask = _mm256_set1_epi64x(0xFFFFFFFF);
    lanes low = {_mm256_and_si256(sum.left, mask), _mm256_and_si256(sum.right, mask)};
    lanes high = {_mm256_srli_epi64(sum.left, 32), _mm256_srli_epi64(sum.right, 32)};
    return plus_multiple(low, wrap, high);
}

WITH_AVX2 static INLINED void store_lanes(uint64_t *target, lanes sum) {
    _mm256_storeu_si256((__m256i *)target, sum.left);
    _mm256_storeu_si256((__m256i *)target + 1, sum.right);
}

WITH_AVX2 static void avx2_tile(const uint64_t **rows, const uint64_t *strip, ptrdiff_t depth,
                           ptrdiff_t run, uint64_t wrap, uint64_t *sums) {
    lanes a = {_mm256_setzero_si256(), _mm256_setzero_si256()}, b = a, c = a, d = a;
    for (ptrdiff_t k = 0; k < depth;) {
        for (ptrdiff_t stop = depth - k < run ? depth : k + run; k < stop; k++) {
            const __m256i *source = (const __m256i *)(strip + k * TILE_COLUMNS);
            lanes line = {_mm256_loadu_si256(source), _mm256_loadu_si256(source + 1)};
            a = plus_multiple(a, rows[0][k], line);
            b = plus_multiple(b, rows[1][k], line);
            c = plus_multiple(c, rows[2][k], line);
            d = plus_multiple(d, rows[3][k], line);
        }
        a = folded(a, wrap), b = folded(b, wrap), c = folded(c, wrap), d = folded(d, wrap);
    }
    store_lanes(sums, a);
    store_lanes(sums + TILE_COLUMNS, b);
    store_lanes(sums + 2 * TILE_COLUMNS, c);
    store_lanes(sums + 3 * TILE_COLUMNS, d);
}

static inline tile_function fastest_tile(void) {
    return HAS_AVX2 ? avx2_tile : portable_tile;
}

#else

static inline tile_function fastest_tile(void) { return portable_tile; }

#endif
#endif
