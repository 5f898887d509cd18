/* Unsigned numbers of several 64-bit words, the lowest first, and residues made of them.

   Each loop takes its length as an argument and is always inlined, so that a caller with a
   constant length gets unrolled code. BY_LENGTH makes the common lengths constant. */
#ifndef SUNZI_MULTIWORD_H
#define SUNZI_MULTIWORD_H
#include "arithmetic/word.h"

/* The longest single number, which holds the 521 bits of the largest common curve. Past it, GMP is
   faster even through Python. */
#define MAX_WORDS 9
/* The longest modulus of a WideRing. Sums of products, which reduce once, gain up to here. */
#define MAX_RING_WORDS 32
/* The longest modulus of montgomery_product. */
#define MAX_MONTGOMERY_WORDS 128

/* Runs the statement with N standing for the length. */
#define BY_LENGTH(length, statement)                     \
    switch (length) {                                    \
        case 2: { const int N = 2; statement; break; }   \
        case 3: { const int N = 3; statement; break; }   \
        case 4: { const int N = 4; statement; break; }   \
        default: { const int N = (length); statement; }  \
    }

#ifdef X86_64
static INLINED uint64_t add_carrying(uint64_t a, uint64_t b, unsigned char *carry) {
    unsigned long long sum;
#ifdef GNU_X86_64
    *carry = __builtin_ia32_addcarryx_u64(*carry, a, b, &sum);
#else
    *carry = _addcarry_u64(*carry, a, b, &sum);
#endif
    return sum;
}
#else
static INLINED uint64_t add_carrying(uint64_t a, uint64_t b, unsigned char *carry) {
    uint64_t partial = a + b, sum = partial + *carry;
    *carry = (partial < a) | (sum < partial);
    return sum;
}
#endif

static INLINED void words_copy(uint64_t *result, const uint64_t *a, int n) {
    for (int i = 0; i < n; i++) result[i] = a[i];
}

static INLINED int words_are_zero(const uint64_t *a, int n) {
    uint64_t any = 0;
    for (int i = 0; i < n; i++) any |= a[i];
    return !any;
}

/* Negative, zero or positive, as a - b is. */
static INLINED int words_compare(const uint64_t *a, const uint64_t *b, int n) {
    while (n--)
        if (a[n] != b[n]) return a[n] < b[n] ? -1 : 1;
    return 0;
}

/* Returns the carry. Here and below, the result may be an operand unless it is longer. */
static INLINED int words_add(uint64_t *result, const uint64_t *a, const uint64_t *b, int n) {
    unsigned char carry = 0;
    for (int i = 0; i < n; i++) result[i] = add_carrying(a[i], b[i], &carry);
    return carry;
}

/* Returns the borrow. */
static INLINED int words_subtract(uint64_t *result, const uint64_t *a, const uint64_t *b, int n) {
    unsigned char carry = 1;
    for (int i = 0; i < n; i++) result[i] = add_carrying(a[i], ~b[i], &carry);
    return !carry;
}

/* total += a * factor. Returns the word that is carried out. */
static INLINED uint64_t words_add_multiple(uint64_t *total, const uint64_t *a, uint64_t factor,
                                           int n) {
    uint64_t carry = 0;
    for (int i = 0; i < n; i++) {
        uint64_t high, low = mul_wide(a[i], factor, &high) + total[i];
        high += low < total[i];
        total[i] = low + carry;
        carry = high + (total[i] < low);
    }
    return carry;
}

/* total -= a * factor. Returns the word that is borrowed. */
static INLINED uint64_t words_subtract_multiple(uint64_t *total, const uint64_t *a,
                                                uint64_t factor, int n) {
    uint64_t borrow = 0;
    UNROLLED_4 for (int i = 0; i < n; i++) {
        uint64_t high, low = mul_wide(a[i], factor, &high), word = total[i];
        high += word < low, word -= low;
        high += word < borrow, word -= borrow;
        total[i] = word, borrow = high;
    }
    return borrow;
}

/* The product has 2n words. */
static INLINED void words_multiply(uint64_t *product, const uint64_t *a, const uint64_t *b, int n) {
    wide_sum column = {0, 0, 0};
    for (int k = 0; k < 2 * n - 1; k++) {
        const int stop = k < n ? k + 1 : n;
        UNROLLED_4 for (int i = k < n ? 0 : k - n + 1; i < stop; i++)
            column = plus_product(column, a[i], b[k - i]);
        product[k] = column.low;
        column = carried(column);
    }
    product[2 * n - 1] = column.low;
}

/* a - b and a + b modulo m, for n <= MAX_MONTGOMERY_WORDS. */
static INLINED void words_subtract_mod(uint64_t *result, const uint64_t *a, const uint64_t *b,
                                       const uint64_t *m, int n) {
    uint64_t mask = 0 - (uint64_t)words_subtract(result, a, b, n);
    unsigned char carry = 0;
    for (int i = 0; i < n; i++) result[i] = add_carrying(result[i], m[i] & mask, &carry);
}

static INLINED void words_add_mod(uint64_t *result, const uint64_t *a, const uint64_t *b,
                                  const uint64_t *m, int n) {
    uint64_t rest[MAX_MONTGOMERY_WORDS];
    words_subtract(rest, m, b, n);
    words_subtract_mod(result, a, rest, m, n);
}

/* a b / 2^(64 n) modulo an odd m, where `inverse` is -1/m modulo 2^64. */
static INLINED void montgomery_product(uint64_t *result, const uint64_t *a, const uint64_t *b,
                                       const uint64_t *m, uint64_t inverse, int n) {
    uint64_t multiple[MAX_MONTGOMERY_WORDS], high[MAX_MONTGOMERY_WORDS];
    wide_sum column = {0, 0, 0};
    for (int k = 0; k < n; k++) {
        for (int i = 0; i < k; i++)
            column = plus_product(plus_product(column, a[i], b[k - i]), multiple[i], m[k - i]);
        column = plus_product(column, a[k], b[0]);
        multiple[k] = column.low * inverse;
        column = carried(plus_product(column, multiple[k], m[0]));
    }
    for (int k = 0; k < n; k++) {
        for (int i = k + 1; i < n; i++)
            column = plus_product(plus_product(column, a[i], b[n + k - i]), multiple[i], m[n + k - i]);
        high[k] = column.low;
        column = carried(column);
    }
    uint64_t keep = 0 - (uint64_t)(words_subtract(multiple, high, m, n) & !column.low);
    for (int i = 0; i < n; i++) result[i] = multiple[i] ^ ((multiple[i] ^ high[i]) & keep);
}

/* A modulus of 2 to MAX_RING_WORDS words and either parity, with residues kept as they are. */
typedef struct {
    uint64_t m[MAX_RING_WORDS];
    uint64_t shifted[MAX_RING_WORDS]; /* so that its top bit is set */
    uint64_t reciprocal;         /* of the top word of that */
    int length, shift;
} WideRing;

/* Fills in the rest, once `m` and `length` are set. The top word must not be 0. */
static inline void prepare_wide_ring(WideRing *ring) {
    int n = ring->length, shift = ring->shift = leading_zeros(ring->m[n - 1]);
    for (int i = 0; i < n; i++)
        ring->shifted[i] = ring->m[i] << shift | (i ? ring->m[i - 1] >> 1 >> (63 - shift) : 0);
    ring->reciprocal = div_wide(~ring->shifted[n - 1], ~(uint64_t)0, ring->shifted[n - 1]);
}

/* (high, low) / divisor for high < divisor, by Moller and Granlund's stored reciprocal. */
static INLINED uint64_t divide_by_reciprocal(uint64_t high, uint64_t low, uint64_t divisor,
                                             uint64_t reciprocal, uint64_t *remainder) {
    uint64_t quotient, fraction = mul_wide(reciprocal, high, &quotient) + low;
    quotient += high + 1 + (fraction < low);
    uint64_t rest = low - quotient * divisor, over = 0 - (uint64_t)(rest > fraction);
    quotient += over;
    rest += divisor & over;
    if (rest >= divisor) quotient++, rest -= divisor;
    *remainder = rest;
    return quotient;
}

/* Knuth's long division. The value has n + steps words, and its top n are below the modulus. */
static INLINED void words_reduce(uint64_t *result, const uint64_t *value, int steps,
                                 const WideRing *ring, int n) {
    uint64_t rest[2 * MAX_RING_WORDS + 4];
    const uint64_t *divisor = ring->shifted;
    int shift = ring->shift;
    for (int i = 0; i < n + steps; i++)
        rest[i] = value[i] << shift | (i ? value[i - 1] >> 1 >> (63 - shift) : 0);
    for (int j = steps - 1; j >= 0; j--) {
        uint64_t top = rest[j + n], digit = ~(uint64_t)0;
        if (top < divisor[n - 1]) {
            uint64_t left, high;
            digit = divide_by_reciprocal(top, rest[j + n - 1], divisor[n - 1], ring->reciprocal, &left);
            /* The second word catches most of the digits that are too large, without a branch. */
            mul_wide(digit, divisor[n - 2], &high);
            digit -= high > left;
        }
        top -= words_subtract_multiple(rest + j, divisor, digit, n);
        while (top) top += (uint64_t)words_add(rest + j, rest + j, divisor, n);
    }
    for (int i = 0; i < n; i++)
        result[i] = rest[i] >> shift | (i + 1 < n ? rest[i + 1] << 1 << (63 - shift) : 0);
}

static INLINED void words_multiply_mod(uint64_t *result, const uint64_t *a, const uint64_t *b,
                                       const WideRing *ring, int n) {
    uint64_t product[2 * MAX_RING_WORDS];
    words_multiply(product, a, b, n);
    words_reduce(result, product, n, ring, n);
}

/* Adds up `count` products, each operand moving by its stride in words, and reduces once. */
static INLINED void words_dot_mod(uint64_t *result, const uint64_t *a, ptrdiff_t a_stride,
                                  const uint64_t *b, ptrdiff_t b_stride, ptrdiff_t count,
                                  const WideRing *ring, int n) {
    uint64_t total[2 * MAX_RING_WORDS + 1];
    wide_sum column = {0, 0, 0};
    /* A column at a time, so that the sum stays in three registers. */
    UNROLLED for (int c = 0; c < 2 * n - 1; c++) {
        /* The longer loop goes inside, unless the words are so few that they are unrolled. */
        const int first = c < n ? 0 : c - n + 1, stop = c < n ? c + 1 : n;
        const int is_deep = n > 4 && count > stop - first;
        for (int outer = first; outer < (is_deep ? stop : first); outer++) {
            const uint64_t *x = a + outer, *y = b + c - outer;
            UNROLLED_4 for (ptrdiff_t k = count; k > 0; k--, x += a_stride, y += b_stride)
                column = plus_product(column, *x, *y);
        }
        const uint64_t *x = a, *y = b;
        for (ptrdiff_t k = is_deep ? 0 : count; k > 0; k--, x += a_stride, y += b_stride)
            UNROLLED_4 for (int i = first; i < stop; i++) column = plus_product(column, x[i], y[c - i]);
        total[c] = column.low;
        column = carried(column);
    }
    total[2 * n - 1] = column.low, total[2 * n] = column.middle;
    words_reduce(result, total, n + 1, ring, n);
}

static inline void wide_add(uint64_t *result, const uint64_t *a, const uint64_t *b,
                            const WideRing *ring) {
    BY_LENGTH(ring->length, words_add_mod(result, a, b, ring->m, N))
}

static inline void wide_subtract(uint64_t *result, const uint64_t *a, const uint64_t *b,
                                 const WideRing *ring) {
    BY_LENGTH(ring->length, words_subtract_mod(result, a, b, ring->m, N))
}

OUTLINED void wide_multiply(uint64_t *result, const uint64_t *a, const uint64_t *b,
                            const WideRing *ring) {
    BY_LENGTH(ring->length, words_multiply_mod(result, a, b, ring, N))
}

OUTLINED void wide_dot_mod(uint64_t *result, const uint64_t *a, ptrdiff_t a_stride,
                           const uint64_t *b, ptrdiff_t b_stride, ptrdiff_t count,
                           const WideRing *ring) {
    BY_LENGTH(ring->length, words_dot_mod(result, a, a_stride, b, b_stride, count, ring, N))
}

/* Reduces any value of `length` words, where n <= length <= 2n + 3. */
OUTLINED void wide_reduce(uint64_t *result, const uint64_t *value, int length,
                          const WideRing *ring) {
    uint64_t padded[2 * MAX_RING_WORDS + 4];
    words_copy(padded, value, length);
    padded[length] = 0;
    BY_LENGTH(ring->length, words_reduce(result, padded, length + 1 - N, ring, N))
}

#endif
