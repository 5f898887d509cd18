/* The loops of the quadratic sieve that run over the whole factor base. */
#ifndef SUNZI_SIEVE_LOOPS_H
#define SUNZI_SIEVE_LOOPS_H
#include <string.h>

#include "arithmetic/word.h"

#define GROUP 256
#define HITS 256

/* Add each step to both roots, or subtract it, modulo its prime. */
VECTOR_LOOP(move_roots,
            (uint32_t *__restrict first, uint32_t *__restrict second, const uint32_t *steps,
             const uint32_t *primes, int count, int forward),
            (first, second, steps, primes, count, forward)) {
    for (int i = 0; i < count; i++) {
        uint32_t p = primes[i], back = forward ? p - steps[i] : steps[i];
        uint32_t a = first[i] - back, b = second[i] - back;
        first[i] = a + (p & (0 - (a >> 31)));
        second[i] = b + (p & (0 - (b >> 31)));
    }
}

#ifdef X86_64
#include <immintrin.h>

static INLINED void add_hits(uint8_t *sieve, const uint32_t *hits, int count) {
    UNROLLED for (int i = 0; i < count; i++) {
        uint32_t hit = hits[i];
        sieve[hit >> 8] += (uint8_t)hit;
    }
}

/* For each mask of eight lanes, the lanes whose bits are set, and then any others. */
static uint32_t chosen_lanes[256][8];

static void prepare_lanes(void) {
    for (int mask = 0; mask < 256; mask++)
        for (int lane = 0, count = 0; lane < 8; lane++)
            if (mask >> lane & 1) chosen_lanes[mask][count++] = lane;
}

#define LOAD_EIGHT(address) _mm256_loadu_si256((const __m256i *)(address))

/* Moves the roots as `move_roots` does and sieves with them, eight primes at a time, and returns
   how many primes it did. Most roots soon miss, so the hits are first packed together, each as its
   position and its logarithm. */
WITH_AVX2 static int move_and_add(uint8_t *sieve, uint32_t width, uint32_t *first, uint32_t *second,
                                  const uint32_t *steps, const uint32_t *primes,
                                  const uint8_t *logs, int count, int forward) {
    const __m256i end = _mm256_set1_epi32((int)width);
    uint32_t hits[HITS + 16], *next = hits;
    int done = 0;
    for (; done + 8 <= count; done += 8) {
        __m256i p = LOAD_EIGHT(primes + done), back = LOAD_EIGHT(steps + done);
        __m256i sizes = _mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)(logs + done)));
        __m256i roots[2] = {LOAD_EIGHT(first + done), LOAD_EIGHT(second + done)};
        const uint32_t least = primes[done];
        if (forward) back = _mm256_sub_epi32(p, back);
        for (int i = 0; i < 2; i++) {
            roots[i] = _mm256_sub_epi32(roots[i], back);
            roots[i] = _mm256_min_epu32(roots[i], _mm256_add_epi32(roots[i], p));
            _mm256_storeu_si256((__m256i *)((i ? second : first) + done), roots[i]);
        }
        for (uint32_t passed = 0; passed < width; passed += least) {
            for (int i = 0; i < 2; i++) {
                int inside = _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpgt_epi32(end, roots[i])));
                __m256i packed = _mm256_or_si256(_mm256_slli_epi32(roots[i], 8), sizes);
                packed = _mm256_permutevar8x32_epi32(packed, LOAD_EIGHT(chosen_lanes[inside]));
                _mm256_storeu_si256((__m256i *)next, packed);
                next += _mm_popcnt_u32(inside);
                roots[i] = _mm256_add_epi32(roots[i], p);
            }
            if (next >= hits + HITS) {
                add_hits(sieve, hits, HITS);
                memcpy(hits, hits + HITS, 64), next -= HITS;
            }
        }
    }
    add_hits(sieve, hits, (int)(next - hits));
    return done;
}
#define add_in_eights(...) (HAS_AVX2 ? move_and_add(__VA_ARGS__) : 0)
#else
#define prepare_lanes() (void)0
#define add_in_eights(...) 0
#endif

/* Flag the primes that have a root at this position. Times the inverse of p modulo 2^32, a
   multiple of p gives its quotient, and any other number more than the limit. */
VECTOR_LOOP(flag_divisors,
            (uint8_t *__restrict flags, uint32_t position, const uint32_t *first,
             const uint32_t *second, const uint32_t *primes, const uint32_t *inverses,
             const uint32_t *limits, int count),
            (flags, position, first, second, primes, inverses, limits, count)) {
    for (int i = 0; i < count; i++) {
        uint32_t a = (position + primes[i] - first[i]) * inverses[i];
        uint32_t b = (position + primes[i] - second[i]) * inverses[i];
        flags[i] = (a < b ? a : b) <= limits[i];
    }
}

/* The same for a group of primes above every position. Most groups have none, and are only read. */
VECTOR_LOOP(flag_roots,
            (uint8_t *__restrict flags, int *any, uint32_t position, const uint32_t *first,
             const uint32_t *second),
            (flags, any, position, first, second)) {
    uint32_t least = 1;
    for (int i = 0; i < GROUP; i++) {
        uint32_t a = first[i] ^ position, b = second[i] ^ position;
        a = a < b ? a : b, least = a < least ? a : least;
    }
    if ((*any = !least))
        for (int i = 0; i < GROUP; i++) flags[i] = (first[i] == position) | (second[i] == position);
}

#endif
