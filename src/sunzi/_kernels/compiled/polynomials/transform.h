/* Cyclic convolution modulo an odd p < 2^30, by a number-theoretic transform.

   The transform splits x^n - 1 down to factors x^8 - w, where it multiplies directly. So it works
   on whole vectors of eight, or of sixteen with AVX-512, and a length n needs only a root of unity
   of order n / 8. Products of two variables are Montgomery's, with R = 2^32. Values stay below 4p
   without being fully reduced.

   The loops are in transform_loops.h, which is compiled once for each kind of `lanes`. */
#ifndef SUNZI_TRANSFORM_H
#define SUNZI_TRANSFORM_H
#include <string.h>

#include "vectors/vector_loops.h"

#define MOST_LEVELS 21 /* so a transform has at most 8 * 2^21 points */
#define PRIME_COUNT 37
/* The largest primes below 2^30 that are 1 modulo 2^21. */
static const uint32_t TRANSFORM_PRIMES[PRIME_COUNT] = {
    1012924417, 1004535809, 998244353, 985661441, 975175681, 962592769, 950009857, 943718401,
    935329793, 924844033, 918552577, 899678209, 897581057, 880803841, 824180737, 799014913,
    786432001, 754974721, 740294657, 715128833, 710934529, 683671553, 666894337, 648019969,
    645922817, 639631361, 635437057, 597688321, 595591169, 576716801, 469762049, 463470593,
    459276289, 415236097, 387973121, 383778817, 377487361,
};

/* Constants other than p and `inverse` are multiplied by R. */
typedef struct {
    uint32_t p, inverse; /* -1 / p modulo R */
    uint32_t one, r;
    uint32_t roots[2][MOST_LEVELS + 1]; /* of order 2^i, and their inverses */
} Field;

static inline uint32_t field_product(uint32_t a, uint32_t b, const Field *field) {
    uint64_t product = (uint64_t)a * b;
    uint32_t rest = (product + (uint64_t)((uint32_t)product * field->inverse) * field->p) >> 32;
    return rest >= field->p ? rest - field->p : rest;
}

/* Returns whether this candidate gave a root of order 2^levels. For a prime, a non-square does. */
static inline int prepare_field(Field *field, uint32_t p, int levels, uint32_t candidate) {
    uint32_t inverse = p;
    for (int i = 0; i < 4; i++) inverse *= 2 - p * inverse;
    field->p = p, field->inverse = 0 - inverse, field->one = (0 - p) % p;
    field->r = (uint64_t)field->one * field->one % p;
    uint32_t root = field->one, base = field_product(candidate, field->r, field);
    for (uint32_t exponent = (p - 1) >> levels; exponent; exponent >>= 1) {
        if (exponent & 1) root = field_product(root, base, field);
        base = field_product(base, base, field);
    }
    for (int i = levels; i >= 0; i--, root = field_product(root, root, field))
        field->roots[0][i] = root;
    field->roots[1][0] = field->one;
    for (int i = 1; i <= levels; i++)
        field->roots[1][i] = field_product(field->roots[1][i - 1], field->roots[0][i], field);
    return field->roots[0][1] == p - field->one;
}

/* Block k of any level is modulo x^n - w[k]^2. Its halves, 2k and 2k + 1, are modulo
   x^(n/2) - w[k] and x^(n/2) + w[k]. Each w is not multiplied by R, and has w R / p beside it. */
typedef struct {
    uint32_t *w, *beside;
} Twiddles;

/* A factor has room for n points. Its terms are below 4p, and are there unless `words` has them. */
typedef struct {
    uint32_t *points;
    const uint64_t *words;
    size_t length;
} Operand;

/* Terms start..stop - 1 of a product replace the first factor's points, and go to any `words`. */
typedef struct {
    uint64_t *words;
    size_t start, stop;
} Wanted;

#define STRIP_POINTS 64

static inline void fetch_points(Operand f, size_t start, size_t stop) {
    size_t end = f.length < start ? start : f.length < stop ? f.length : stop;
    if (f.words && start < end) narrow_words(f.points + start, f.words + start, end - start);
    memset(f.points + end, 0, 4 * (stop - end));
}

static inline void deliver_points(Wanted to, const uint32_t *points, size_t start, size_t stop) {
    start = start < to.start ? to.start : start, stop = stop < to.stop ? stop : to.stop;
    if (to.words) widen_words(to.words + (start - to.start), points + start, stop - start);
}

/* Plain C, which compilers vectorize for other processors. */
typedef struct {
    uint32_t at[8];
} portable_lanes;

#define EACH_LANE(expression)                               \
    portable_lanes result;                                  \
    for (int i = 0; i < 8; i++) result.at[i] = (expression); \
    return result

static INLINED portable_lanes portable_load(const uint32_t *from) { EACH_LANE(from[i]); }
static INLINED portable_lanes portable_spread(uint32_t a) { EACH_LANE(a); }
static INLINED void portable_store(uint32_t *to, portable_lanes a) { memcpy(to, a.at, 32); }
static INLINED portable_lanes portable_add(portable_lanes a, portable_lanes b) {
    EACH_LANE(a.at[i] + b.at[i]);
}
static INLINED portable_lanes portable_subtract(portable_lanes a, portable_lanes b) {
    EACH_LANE(a.at[i] - b.at[i]);
}
static INLINED portable_lanes portable_least(portable_lanes a, portable_lanes b) {
    EACH_LANE(a.at[i] < b.at[i] ? a.at[i] : b.at[i]);
}
/* a w, below 2p, for any a and one w < p in every lane, by Shoup's method. */
static inline portable_lanes portable_times(portable_lanes a, portable_lanes w,
                                            portable_lanes beside, portable_lanes p) {
    EACH_LANE(a.at[i] * w.at[i] - (uint32_t)((uint64_t)a.at[i] * beside.at[i] >> 32) * p.at[i]);
}
/* Lane i gets the sum of b[k] window[8 + i - k], over R. It is below 3p for reduced operands. */
static inline portable_lanes portable_leaf(const uint32_t *window, const uint32_t *b,
                                           portable_lanes inverse, portable_lanes p) {
    uint64_t sums[8] = {0};
    for (int k = 0; k < 8; k++)
        for (int i = 0; i < 8; i++) sums[i] += (uint64_t)b[k] * window[8 + i - k];
    EACH_LANE((sums[i] + (uint64_t)((uint32_t)sums[i] * inverse.at[i]) * p.at[i]) >> 32);
}

#define WIDTH 8
#define ON(name) portable_##name
#ifdef X86_64
/* Here it serves only processors from before 2013, so it is not worth the compiler's time. */
#define LOOP RARE static
#else
#define LOOP static
#endif
#include "polynomials/transform_loops.h"

#ifdef X86_64
typedef __m256i avx2_lanes;
#define avx2_load LOAD
#define avx2_store STORE
#define avx2_spread(a) _mm256_set1_epi32((int)(a))
#define avx2_add _mm256_add_epi32
#define avx2_subtract _mm256_sub_epi32
#define avx2_least _mm256_min_epu32

WITH_AVX2 static INLINED __m256i avx2_high_halves(__m256i even, __m256i odd) {
    return _mm256_blend_epi32(_mm256_shuffle_epi32(even, 0xF5), odd, 0xAA);
}

WITH_AVX2 static INLINED __m256i avx2_times(__m256i a, __m256i w, __m256i beside, __m256i p) {
    __m256i odd = _mm256_mul_epu32(_mm256_shuffle_epi32(a, 0xF5), beside);
    __m256i q = avx2_high_halves(_mm256_mul_epu32(a, beside), odd);
    return _mm256_sub_epi32(_mm256_mullo_epi32(a, w), _mm256_mullo_epi32(q, p));
}

WITH_AVX2 static INLINED __m256i avx2_leaf(const uint32_t *window, const uint32_t *b,
                                           __m256i inverse, __m256i p) {
    __m256i even = _mm256_setzero_si256(), odd = even, above = LOAD(window + 9);
    UNROLLED for (int k = 0; k < 8; k++) {
        __m256i factor = avx2_spread(b[k]), here = LOAD(window + 8 - k);
        even = _mm256_add_epi64(even, _mm256_mul_epu32(here, factor));
        odd = _mm256_add_epi64(odd, _mm256_mul_epu32(above, factor));
        above = here;
    }
    even = _mm256_add_epi64(even, _mm256_mul_epu32(_mm256_mul_epu32(even, inverse), p));
    odd = _mm256_add_epi64(odd, _mm256_mul_epu32(_mm256_mul_epu32(odd, inverse), p));
    return avx2_high_halves(even, odd);
}

#define WIDTH 8
#define ON(name) avx2_##name
#define LOOP WITH_AVX2 static
#include "polynomials/transform_loops.h"

/* The same with sixteen lanes. */
typedef __m512i avx512_lanes;
#define avx512_load _mm512_loadu_si512
#define avx512_store _mm512_storeu_si512
#define avx512_spread(a) _mm512_set1_epi32((int)(a))
#define avx512_add _mm512_add_epi32
#define avx512_subtract _mm512_sub_epi32
#define avx512_least _mm512_min_epu32

WITH_AVX512 static INLINED __m512i avx512_high_halves(__m512i even, __m512i odd) {
    return _mm512_mask_shuffle_epi32(odd, 0x5555, even, _MM_PERM_DDBB);
}

WITH_AVX512 static INLINED __m512i avx512_times(__m512i a, __m512i w, __m512i beside, __m512i p) {
    __m512i odd = _mm512_mul_epu32(_mm512_shuffle_epi32(a, _MM_PERM_DDBB), beside);
    __m512i q = avx512_high_halves(_mm512_mul_epu32(a, beside), odd);
    return _mm512_sub_epi32(_mm512_mullo_epi32(a, w), _mm512_mullo_epi32(q, p));
}

/* Sixteen products nearly fill a word, so 2p R comes off their sum before it is reduced. */
WITH_AVX512 static INLINED __m512i avx512_leaf(const uint32_t *window, const uint32_t *b,
                                               __m512i inverse, __m512i p) {
    __m512i even = _mm512_setzero_si512(), odd = even, above = avx512_load(window + 17);
    UNROLLED for (int k = 0; k < 16; k++) {
        __m512i factor = avx512_spread(b[k]), here = avx512_load(window + 16 - k);
        even = _mm512_add_epi64(even, _mm512_mul_epu32(here, factor));
        odd = _mm512_add_epi64(odd, _mm512_mul_epu32(above, factor));
        above = here;
    }
    const __m512i excess = _mm512_slli_epi64(p, 33);
    even = _mm512_min_epu32(even, _mm512_sub_epi32(even, excess));
    odd = _mm512_min_epu32(odd, _mm512_sub_epi32(odd, excess));
    even = _mm512_add_epi64(even, _mm512_mul_epu32(_mm512_mul_epu32(even, inverse), p));
    odd = _mm512_add_epi64(odd, _mm512_mul_epu32(_mm512_mul_epu32(odd, inverse), p));
    return avx512_high_halves(even, odd);
}

#define WIDTH 16
#define ON(name) avx512_##name
#define LOOP WITH_AVX512 static
#include "polynomials/transform_loops.h"

#define scale_lanes(...) (HAS_AVX2 ? avx2_scale : portable_scale)(__VA_ARGS__)
#define convolver(n) \
    ((n) >= 128 && HAS_AVX512 ? avx512_convolve : HAS_AVX2 ? avx2_convolve : portable_convolve)
#else
#define scale_lanes portable_scale
#define convolver(n) portable_convolve
#endif

#define convolve(wanted, a, b, weight, n, ...) convolver(n)(wanted, a, b, weight, n, __VA_ARGS__)

#endif
