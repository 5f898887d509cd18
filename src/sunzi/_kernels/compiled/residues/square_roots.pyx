"""Square roots modulo a prime, by Tonelli and Shanks."""

from ..arithmetic.montgomery cimport *

# Past this, GMP's powers are quicker even through Python.
MAX_BITS = 256

detect_adx()


cdef u64 word_sqrt(u64 a, u64 p) noexcept nogil:
    """The lesser root of a unit modulo an odd p, or 0 if there is none."""
    cdef Montgomery form = montgomery(p)
    cdef const Montgomery* g = &form
    cdef int twos = trailing_zeros(p - 1), order
    a = to_mont(a, g)
    cdef u64 half = mont_pow(a, (p - 1) >> twos >> 1, g), non_square = 2
    # Throughout, root^2 = a * error, and the order of the error falls.
    cdef u64 root = mont_mul(a, half, g), error = mont_mul(root, half, g), step = 0, power
    while error != g.one:
        power, order = error, 0
        while order < twos and power != g.one:
            power = mont_mul(power, power, g)
            order += 1
        if order == twos:
            return 0
        if step == 0:
            while jacobi_word(non_square, p) >= 0:
                non_square += 1
            step = mont_pow(to_mont(non_square, g), (p - 1) >> twos, g)
        for _ in range(twos - order - 1):
            step = mont_mul(step, step, g)
        root = mont_mul(root, step, g)
        step = mont_mul(step, step, g)
        error = mont_mul(error, step, g)
        twos = order
    root = from_mont(root, g)
    return min(root, p - root)


cdef bint wide_sqrt(u64* root, const u64* a, const WideRing* ring) noexcept nogil:
    """The same for several words. Return whether there is a root."""
    cdef u64[MAX_WORDS] odd, power, error, step
    cdef Chain chain
    cdef int n = ring.length, twos = split_predecessor(odd, ring), order
    cdef u64 non_square = 0
    start_chain(&chain, ring)
    enter_chain(root, a, &chain)
    shift_down(step, odd, n, 1)
    chain_power(power, root, step, n, &chain)
    chain_multiply(root, root, power, &chain)
    chain_multiply(error, root, power, &chain)
    while words_compare(error, chain.one, n):
        words_copy(power, error, n)
        order = 0
        while order < twos and words_compare(power, chain.one, n):
            chain_multiply(power, power, power, &chain)
            order += 1
        if order == twos:
            return False
        if not non_square:
            non_square = 2
            while jacobi_of_word(non_square, ring.m, n) >= 0:
                non_square += 1
            set_word(step, non_square)
            enter_chain(step, step, &chain)
            chain_power(step, step, odd, n, &chain)
        for _ in range(twos - order - 1):
            chain_multiply(step, step, step, &chain)
        chain_multiply(root, root, step, &chain)
        chain_multiply(step, step, step, &chain)
        chain_multiply(error, error, step, &chain)
        twos = order
    leave_chain(root, root, &chain)
    words_subtract(power, ring.m, root, n)
    if words_compare(power, root, n) < 0:
        words_copy(root, power, n)
    return True


def sqrt_mod(a, p, /):
    cdef u64[MAX_WORDS] square, root
    cdef WideRing ring
    a = int(a)
    if not read_wide_ring(&ring, int(p), MAX_WORDS) or not read_words(square, MAX_WORDS, a):
        raise OverflowError("the modulus is too long for compiled code")
    if words_are_zero(square, ring.length) or not ring.m[0] & 1:
        return a
    if ring.length == 1:
        return <object>word_sqrt(square[0], ring.m[0]) or None
    return int_from_words(root, ring.length) if wide_sqrt(root, square, &ring) else None
