# Cyclic products of vectors: by one transform if the modulus allows it, and otherwise by
# transforms modulo several primes and the Chinese remainder theorem.

from libc.math cimport log2
from libc.stdint cimport uint32_t as u32
from libc.string cimport memset

from ..arithmetic.multiword cimport *
from ..vectors.vectors cimport *

cdef extern from "polynomials/transform.h" nogil:
    enum: MOST_LEVELS, PRIME_COUNT
    const u32* TRANSFORM_PRIMES
    ctypedef struct Field:
        u32 p, one, r
    u32 field_product(u32 a, u32 b, const Field* field)
    bint prepare_field(Field* field, u32 p, int levels, u32 candidate)
    void scale_lanes(
        u32* result, const u32* a, const u32* addend, size_t count, u32 factor, const Field* field
    )
    ctypedef struct Operand:
        u32* points
        const u64* words
        size_t length
    ctypedef struct Wanted:
        u64* words
        size_t start, stop
    void convolve(
        Wanted wanted, Operand a, Operand b, u32 weight, size_t n, u32* scratch, const Field* field
    )

cdef extern from "Python.h":
    ctypedef struct PyThreadState
    PyThreadState* PyEval_SaveThread()
    void PyEval_RestoreThread(PyThreadState* thread)

cdef enum:
    BATCH = 256
    # Taking residues is quadratic in the words, so longer coefficients are cut into digits.
    MOST_RESIDUE_WORDS = 8


# Coefficients, lowest first, inside some vector.
cdef struct Span:
    const u64* data
    Py_ssize_t length


cdef struct Primes:
    Field fields[PRIME_COUNT]
    double bits[PRIME_COUNT]  # of the product of the primes up to this one
    u32 weights[PRIME_COUNT][PRIME_COUNT]  # [n][i] inverts primes 0..n but i, modulo prime i


cdef inline int levels_for(Py_ssize_t points) noexcept nogil:
    """Those of the shortest transform with so many points."""
    return max(2, 61 - leading_zeros((points - 1) | 1))


cdef inline bint find_field(Field* field, u64 p, int levels) noexcept nogil:
    cdef u32 candidate
    for candidate in range(3, 64):
        if jacobi_word(candidate, p) < 0:
            return prepare_field(field, p, levels, candidate)
    return False


cdef inline void prepare_primes(Primes* primes) noexcept nogil:
    cdef u64 cofactors[PRIME_COUNT]
    cdef u64 p
    cdef int n, i
    for n in range(PRIME_COUNT):
        p, cofactors[n] = TRANSFORM_PRIMES[n], 1
        find_field(&primes.fields[n], p, MOST_LEVELS)
        primes.bits[n] = log2(p) + (primes.bits[n - 1] if n else 0)
        for i in range(n):
            cofactors[i] = cofactors[i] * p % TRANSFORM_PRIMES[i]
            cofactors[n] = cofactors[n] * TRANSFORM_PRIMES[i] % p
        for i in range(n + 1):
            primes.weights[n][i] = inverse_mod(cofactors[i], TRANSFORM_PRIMES[i])


cdef inline bint allows_transform(const EntryRing* ring, int levels) noexcept nogil:
    cdef u64 m = ring.word.m
    return ring.width == 1 and 1 < m < 1 << 30 and trailing_zeros(m - 1) >= levels


cdef inline int primes_needed(
    const Primes* primes, const EntryRing* ring, Py_ssize_t terms
) noexcept nogil:
    """Enough for twice any sum of so many products."""
    cdef double bits = 128 * (ring.width - 1) + 2 * log2(ring.wide.m[ring.width - 1] + 1.0)
    cdef int count = 1
    bits += log2(terms) + 1
    while primes.bits[count - 1] < bits:
        count += 1
    return count


cdef inline Operand operand(
    u32* target, Span f, const EntryRing* ring, const Field* field
) noexcept nogil:
    """Bring the coefficients below 4p, 32 bits at a time."""
    cdef Operand result = Operand(target, NULL, f.length)
    cdef u32 halves[BATCH]
    cdef Py_ssize_t width = ring.width, start = 0, run, half, i
    cdef const u64* words
    cdef u32 weight
    cdef int shift
    if width == 1 and ring.word.m <= 4 * <u64>field.p:
        result.words = f.data
        return result
    while start < f.length:
        run, weight = min(<Py_ssize_t>BATCH, f.length - start), field.one
        memset(halves + run, 0, 4 * (-run & 7))
        for half in range(2 * width):
            words, shift = f.data + start * width + half // 2, half % 2 * 32
            if width == 1:
                for i in range(run):
                    halves[i] = <u32>(words[i] >> shift)
            else:
                for i in range(run):
                    halves[i] = <u32>(words[i * width] >> shift)
            scale_lanes(target, halves, target if half else NULL, run, weight, field)
            weight = field_product(weight, field.r, field)
        start, target = start + run, target + run
    return result


cdef inline void crt_factors(u64* factors, int count, const EntryRing* ring) noexcept nogil:
    """With M the product of the primes, store each M / p and then -M, modulo m."""
    cdef Py_ssize_t width = ring.width, i
    cdef u64 p[MOST_RESIDUE_WORDS]
    cdef u64* whole = factors + count * width
    memset(p, 0, sizeof(p))
    set_one(whole, ring)
    for i in range(count):
        p[0] = TRANSFORM_PRIMES[i] if width > 1 else TRANSFORM_PRIMES[i] % ring.word.m
        entrywise(MULTIPLY, factors, factors, p, 0, i, ring)
        words_copy(factors + i * width, whole, width)
        entrywise(MULTIPLY, whole, whole, p, 0, 1, ring)
    p[0] = 0
    entrywise(SUBTRACT, whole, p, whole, 0, 1, ring)


cdef inline void recombine(
    u64* result, const u32* residues, Py_ssize_t stride, Py_ssize_t length, int count,
    const u64* factors, const EntryRing* ring,
) noexcept nogil:
    """Each value is the sum of its weighted residues times M / p, less a small multiple of M.

    The value is below M / 2, so a rough sum of residue / p tells that multiple.
    """
    cdef u64 digits[(PRIME_COUNT + 1) * BATCH]
    cdef u64 total[MOST_RESIDUE_WORDS + 1]
    cdef u64* excess = digits + count * BATCH
    cdef Py_ssize_t width = ring.width, i, j
    cdef u32 share
    cdef u64 digit
    for j in range(length):
        excess[j] = <u64>1 << 54
    for i in range(count):
        share = (<u64>1 << 56) // TRANSFORM_PRIMES[i]
        for j in range(length):
            digits[i * BATCH + j] = residues[i * stride + j]
            excess[j] += <u64>residues[i * stride + j] * share
    for j in range(length):
        excess[j] >>= 56
    if width == 1:
        combine(result, factors, digits, BATCH, count + 1, length, ring)
        return
    for j in range(length):
        memset(total, 0, sizeof(total))
        for i in range(count + 1):
            digit = digits[i * BATCH + j]
            total[width] += words_add_multiple(total, factors + i * width, digit, width)
        wide_reduce(result + j * width, total, width + 1, &ring.wide)


cdef inline u32* aligned(void* address) noexcept nogil:
    return <u32*>((<size_t>address + 63) & ~(<size_t>63))


cdef inline int cyclic_part(
    u64* result, Span f, Span g, int levels, Py_ssize_t start, Py_ssize_t stop, Vector like,
    const Primes* primes, Py_ssize_t* work,
) except -1:
    """Store terms start..stop - 1 of fg modulo x^n - 1, for n = 8 * 2^levels."""
    cdef const EntryRing* ring = like.ring
    cdef Py_ssize_t n = <Py_ssize_t>8 << levels, i, run
    cdef Field own
    cdef bint direct = allows_transform(ring, levels) and find_field(&own, ring.word.m, levels)
    cdef int count = 1 if direct else primes_needed(primes, ring, min(f.length, g.length))
    # The second factor is used up before the result is stored, so it lies there if it can.
    cdef Py_ssize_t room = n + 16
    cdef bint borrows = 2 * (stop - start) * ring.width >= room
    cdef Vector space = blank(like, (count * n + n // 4 + 32 + (0 if borrows else n)) // (2 * ring.width) + 1)
    cdef u32* a = aligned(space.data)
    cdef u32* b = aligned(result) if borrows else a + count * n + n // 4
    cdef PyThreadState* thread
    cdef const Field* field = &own
    cdef bint is_square = f.data == g.data and f.length == g.length
    cdef Operand left, right
    cdef Wanted wanted
    wanted.words, wanted.start, wanted.stop = result if direct else NULL, start, stop
    for i in range(count):
        if not direct:
            field = &primes.fields[i]
        thread = PyEval_SaveThread() if n >= 1 << 14 else NULL
        left = operand(a + i * n, f, ring, field)
        right = left if is_square else operand(b, g, ring, field)
        convolve(wanted, left, right, primes.weights[count - 1][i], n, a + count * n, field)
        if thread != NULL:
            PyEval_RestoreThread(thread)
        count_work(work, 4 * n)
    if direct:
        return 0
    cdef u64 factors[(PRIME_COUNT + 1) * MOST_RESIDUE_WORDS]
    crt_factors(factors, count, ring)
    while start < stop:
        run = min(<Py_ssize_t>BATCH, stop - start)
        recombine(result, a + start, n, run, count, factors, ring)
        result, start = result + run * ring.width, start + run
        count_work(work, run * count * ring.width)
    return 0
