# cython: language_level=3, cdivision=True
# Baillie-PSW with the extra strong Lucas test. No composite below 2^64 passes it.

from .word cimport *


cdef inline bint passes_base_two(const Montgomery* g) noexcept nogil:
    cdef int twos = trailing_zeros(g.m - 1)
    cdef u64 x = mont_pow(add_mod(g.one, g.one, g.m), (g.m - 1) >> twos, g)
    if x == g.one:
        return True
    for _ in range(twos):
        if x == g.m - g.one:
            return True
        x = mont_mul(x, x, g)
    return False


cdef inline bint passes_lucas(const Montgomery* g) noexcept nogil:
    cdef u64 n = g.m, p = 3
    cdef int symbol, bit
    while True:
        symbol = jacobi_word(p * p - 4, n)
        if symbol < 0:
            break
        # A square has no symbol -1, but the only ones that pass base two are multiples of
        # 1093^2 or 3511^2, which end here.
        if symbol == 0:
            return False
        p += 1
    cdef int twos = trailing_zeros(n + 1)
    cdef u64 odd = (n + 1) >> twos, two = add_mod(g.one, g.one, n), first = to_mont(p, g)
    cdef u64 v = two, following = first, mixed, doubled, mask
    for bit in range(63 - leading_zeros(odd), -1, -1):
        mask = 0 - (odd >> bit & 1)
        doubled = v ^ ((v ^ following) & mask)
        mixed = sub_mod(mont_mul(v, following, g), first, n)
        doubled = sub_mod(mont_mul(doubled, doubled, g), two, n)
        mask &= mixed ^ doubled
        v = doubled ^ mask
        following = mixed ^ mask
    if (v == two or v == n - two) and mont_mul(first, v, g) == add_mod(following, following, n):
        return True
    for _ in range(twos - 1):
        if v == 0:
            return True
        v = sub_mod(mont_mul(v, v, g), two, n)
    return False


cdef inline bint is_prime_word(u64 n) noexcept nogil:
    if n < 64:
        return (<u64>0x28208A20A08A28AC >> n) & 1
    if not (n & 1 and n % 3 and n % 5 and n % 7 and n % 11 and n % 13 and n % 17 and n % 19):
        return False
    if not (n % 23 and n % 29 and n % 31 and n % 37 and n % 41 and n % 43 and n % 47 and n % 53):
        return False
    if n < 59 * 59:
        return True
    cdef Montgomery g = montgomery(n)
    return passes_base_two(&g) and passes_lucas(&g)
