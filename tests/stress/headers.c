/* Prints a checksum and a time for each C loop that differs between compilers. It needs no Python,
   so it also runs where only the compiler does, as MSVC does under wine. The checksums must agree.

       gcc -O2 -Isrc/sunzi/_kernels/compiled tests/stress/headers.c      also with -DSUNZI_PORTABLE
       cl /O2 /Isrc\sunzi\_kernels\compiled tests\stress\headers.c */
#include <stdio.h>
#include <time.h>

#include "arithmetic/montgomery.h"
#include "matrices/tiles.h"
#include "polynomials/binary_polynomials.h"
#include "polynomials/transform.h"
#include "primes/wheel.h"

#define COUNT 4096
static uint64_t a[COUNT], b[COUNT], c[2 * COUNT], sum;
static uint32_t f[COUNT], g[COUNT], scratch[COUNT];

#define MEASURE(name, rounds, ...)                                                         \
    do {                                                                                   \
        clock_t start = clock();                                                           \
        sum = 0;                                                                           \
        for (int round = 0; round < rounds; round++) {                                     \
            int i = round % (COUNT - 8);                                                   \
            __VA_ARGS__;                                                                   \
        }                                                                                  \
        double each = 1e9 * (double)(clock() - start) / CLOCKS_PER_SEC / rounds;           \
        printf("%-14s %016llx %10.1f ns\n", name, (unsigned long long)sum, each);          \
    } while (0)

int main(void) {
    const uint64_t p = 998244353;
    uint64_t state = 1;
    for (int i = 0; i < COUNT; i++) {
        a[i] = state = state * 6364136223846793005u + 1442695040888963407u;
        b[i] = state = state * 6364136223846793005u + 1442695040888963407u;
    }
    MEASURE("division", 4000000, sum += div_wide(a[i] >> 1, sum, b[i] | 1ull << 63));
    MEASURE("bit counts", 9000000, sum += bit_count(a[i]) + leading_zeros(b[i]) + trailing_zeros(b[i]));
    MEASURE("dot product", 50000, wide_sum s = wide_dot(a + i % 9, b, 1, 999); sum += s.low + s.top);
    MEASURE("gcd", 200000, uint64_t x[2] = {a[i] | 1, b[i]}, y[2] = {a[i + 1] | 1, b[i + 1]};
            binary_euclid(x, y, 2); sum += x[0]);
    MEASURE("wide product", 2000000, words_multiply(c, a + i, b + i, 4); sum += c[7] + c[3]);
    for (int i = 0; i < COUNT; i++) a[i] %= p, b[i] %= p;
    Field field;
    prepare_field(&field, (uint32_t)p, 9, 3);
    Wanted all = {c, 0, COUNT};
    Operand left = {f, a, COUNT}, right = {g, b, COUNT};
    MEASURE("transform", 3000, convolve(all, left, right, 1, COUNT, scratch, &field); sum += c[i]);
    MEASURE("entrywise", 20000, ptrdiff_t done = operate_in_fours(2, c, a, b, 1, COUNT, p);
            sum += done ? c[i] : a[i] * b[i] % p);
    const uint64_t *rows[4] = {a, a + 1, a + 2, a + 3};
    MEASURE("matrix tile", 50000, fastest_tile()(rows, b, 256, 8, (1ull << 32) % p, c);
            sum += c[i % 32] % p);
    if (CAN_PACK) MEASURE("carry-less", 20000, carryless_product(c, a, 64, b, 64); sum += c[i % 128]);
    return 0;
}
