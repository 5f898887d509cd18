# Products, powers and gcds modulo 2, on packed bits.

cdef extern from "polynomials/binary_polynomials.h" nogil:
    bint CAN_PACK
    void pack_bits(u64* bits, const u64* terms, Py_ssize_t length)
    void unpack_bits(u64* terms, const u64* bits, size_t start, size_t stop)
    void carryless_product(u64* result, const u64* f, Py_ssize_t, const u64* g, Py_ssize_t)
    Py_ssize_t packed_remainder(u64* f, Py_ssize_t f_length, const u64* g, Py_ssize_t g_length)

cdef enum:
    # Packed bits beat a transform while the shorter factor has at most this length.
    MOST_PACKED = 1 << 15


cdef inline bint is_binary(const EntryRing* ring) noexcept:
    return ring.width == 1 and ring.word.m == 2 and CAN_PACK


cdef int packed_product(
    u64* result, Span f, Span g, Py_ssize_t start, Py_ssize_t stop, Vector like, Py_ssize_t* work
) except -1:
    cdef Py_ssize_t f_words = f.length // 64 + 1, g_words = g.length // 64 + 1
    cdef Vector space = blank(like, 2 * (f_words + g_words))
    cdef u64* product = space.data + f_words + g_words
    pack_bits(space.data, f.data, f.length)
    pack_bits(space.data + f_words, g.data, g.length)
    carryless_product(product, space.data, f_words, space.data + f_words, g_words)
    unpack_bits(result, product, start, stop)
    return count_work(work, f_words * g_words + f.length)


cdef inline void upper_bits(u64* result, const u64* bits, Py_ssize_t start, Py_ssize_t words) noexcept:
    cdef Py_ssize_t i, shift = start % 64
    bits += start // 64
    for i in range(words):
        result[i] = bits[i] >> shift | bits[i + 1] << 1 << (63 - shift)


cdef Vector packed_power(Vector f, bytes bits, Vector h, Vector reciprocal, report):
    """The bits are those of the exponent after the first. Products are reduced by Barrett's method."""
    cdef Py_ssize_t degree = h.length - 1, words = degree // 64 + 1, work = 0, done = 0, i
    cdef Vector space = cleared(f, 9 * words + 4)
    cdef u64* base = space.data
    cdef u64* divisor = base + words + 1
    cdef u64* inverse = divisor + words + 1
    cdef u64* power = inverse + words + 1
    cdef u64* top = power + words + 1
    cdef u64* product = top + words
    cdef u64* other = product + 2 * words
    cdef char bit
    cdef int step
    pack_bits(base, f.data, f.length)
    pack_bits(power, f.data, f.length)
    pack_bits(divisor, h.data, h.length)
    pack_bits(inverse, reciprocal.data, reciprocal.length)
    for bit in bits:
        done += 1
        if report is not None:
            report(done)
        for step in range(1 + (bit == b"1")):
            carryless_product(product, power, words, base if step else power, words)
            upper_bits(top, product, degree, words)
            carryless_product(other, top, words, inverse, words)
            upper_bits(top, other, degree, words)
            carryless_product(other, top, words, divisor, words)
            for i in range(words):
                power[i] = product[i] ^ other[i]
        count_work(&work, 64 + 4 * words * words)
    cdef Vector result = blank(f, degree)
    unpack_bits(result.data, power, 0, degree)
    return trimmed(result)


cdef Vector packed_euclid(Vector f, Vector g, Py_ssize_t length):
    cdef Py_ssize_t a_length = f.length, b_length = g.length, work = 0
    cdef Vector space = cleared(f, a_length // 64 + b_length // 64 + 4)
    cdef u64* a = space.data
    cdef u64* b = a + a_length // 64 + 2
    pack_bits(a, f.data, a_length)
    pack_bits(b, g.data, b_length)
    while b_length > length:
        a, b, a_length, b_length = b, a, b_length, packed_remainder(a, a_length, b, b_length)
        count_work(&work, a_length // 32)
    cdef Vector result = blank(f, a_length)
    unpack_bits(result.data, a, 0, a_length)
    return result
