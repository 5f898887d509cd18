# Long numbers as polynomials in 2^32, which transforms modulo three primes multiply.


cdef inline Py_ssize_t slot_digits(const EntryRing* ring) noexcept:
    """The terms in the product of two coefficients, each a polynomial in 2^32."""
    return 4 * ring.width - (1 if ring.wide.m[ring.width - 1] >> 32 else 3)


cdef inline u32 shrunk(u32 digit, const Field* field) noexcept nogil:
    return min(digit, digit - 2 * field.p)


cdef Operand spread(u32* target, Span f, const EntryRing* ring, const Field* field) noexcept:
    cdef Py_ssize_t width = ring.width, slot = slot_digits(ring), i, j
    cdef Operand result = Operand(target, NULL, f.length * slot)
    cdef const u64* words = f.data
    for i in range(f.length):
        for j in range(width):
            target[2 * j] = shrunk(<u32>words[j], field)
            target[2 * j + 1] = shrunk(words[j] >> 32, field)
        memset(target + 2 * width, 0, 4 * (slot - 2 * width))
        target, words = target + slot, words + width
    return result


cdef int kronecker_part(
    u64* result, Span f, Span g, int levels, Py_ssize_t start, Py_ssize_t stop, Vector like,
    Py_ssize_t* work,
) except -1:
    """Store terms start..stop - 1 of fg. The digits that wrap round must fall below them."""
    cdef const EntryRing* ring = like.ring
    cdef Py_ssize_t n = <Py_ssize_t>8 << levels, slot = slot_digits(ring), i, j
    cdef Vector space = blank(like, (4 * n + n // 4 + 16) // (2 * ring.width) + 1)
    cdef u32* residues = aligned(space.data)
    cdef u32* other = residues + 3 * n
    cdef u32* digits
    cdef Wanted wanted = Wanted(NULL, start * slot, stop * slot)
    cdef Operand left, right
    cdef u64 total[2 * MAX_RING_WORDS + 1]
    cdef u64 carry
    for i in range(3):
        right = left = spread(residues + i * n, f, ring, &primes.fields[i])
        if f.data != g.data or f.length != g.length:
            right = spread(other, g, ring, &primes.fields[i])
        with nogil:
            convolve(wanted, left, right, primes.weights[2][i], n, other + n, &primes.fields[i])
        count_work(work, 4 * n)
    for i in range(start, stop):
        digits = residues + i * slot
        carry = carry_digits(digits, n, slot)
        for j in range(slot // 2):
            total[j] = digits[2 * j] | <u64>digits[2 * j + 1] << 32
        total[slot // 2], total[slot // 2 + 1] = digits[slot - 1] | carry << 32, carry >> 32
        wide_reduce(result + (i - start) * ring.width, total, slot // 2 + 2, &ring.wide)
        count_work(work, 4 * ring.width * ring.width)
    return 0


def long_product(bytes a, bytes b, /):
    cdef Py_ssize_t length = (len(a) + len(b)) // 4
    cdef int levels = levels_for(length), i
    if levels > MOST_LEVELS:
        return twin().long_product(a, b)
    cdef Py_ssize_t n = <Py_ssize_t>8 << levels
    cdef bytes space = PyBytes_FromStringAndSize(NULL, 4 * (4 * n + n // 4 + 32))
    cdef u32* residues = aligned(<char*>space)
    cdef u32* other = residues + 3 * n
    cdef Wanted wanted = Wanted(NULL, 0, length)
    for i in range(3):
        convolve(
            wanted, load_digits(residues + i * n, a, &primes.fields[i]),
            load_digits(other, b, &primes.fields[i]), primes.weights[2][i], n, other + n,
            &primes.fields[i],
        )
    carry_digits(residues, n, length)
    return (<char*>residues)[: 4 * length]


cdef inline Operand load_digits(u32* target, bytes digits, const Field* field) noexcept:
    cdef Py_ssize_t count = len(digits) // 4, i
    memcpy(target, <char*>digits, 4 * count)
    for i in range(count):
        target[i] = shrunk(target[i], field)
    return Operand(target, NULL, count)


cdef u64 carry_digits(u32* residues, Py_ssize_t stride, Py_ssize_t length) noexcept nogil:
    """Replace the weighted residues by digits, and return what is above them. See ``recombine``."""
    cdef u64 p = TRANSFORM_PRIMES[0], q = TRANSFORM_PRIMES[1], r = TRANSFORM_PRIMES[2]
    cdef u64 x, y, z, low, high, top, carry = 0
    cdef Py_ssize_t i
    for i in range(length):
        x, y, z = residues[i], residues[stride + i], residues[2 * stride + i]
        top = (x * ((<u64>1 << 56) // p) + y * ((<u64>1 << 56) // q) + z * ((<u64>1 << 56) // r) + (<u64>1 << 54)) >> 56
        # The value is r (xq + yp - top pq) + z pq, which is taken in two halves of 32 bits.
        x = x * q + y * p - top * p * q
        low = (x & 0xFFFFFFFFU) * r + (p * q & 0xFFFFFFFFU) * z + (carry & 0xFFFFFFFFU)
        high = <u64>(<long long>x >> 32) * r + (p * q >> 32) * z
        residues[i] = <u32>low
        carry = high + (low >> 32) + (carry >> 32)
    return carry
