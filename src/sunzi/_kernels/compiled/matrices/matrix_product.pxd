# What the other matrix kernels see of the product: C += A B, on parts of larger matrices.

from ..vectors.vectors cimport *

cdef extern from "matrices/tiles.h" nogil:
    ctypedef struct wide_sum:
        u64 low, middle, top
    wide_sum plus_product(wide_sum total, u64 a, u64 b)
    wide_sum wide_dot(const u64* a, const u64* b, Py_ssize_t stride, Py_ssize_t depth)
    void long_dot(
        u64* total, const u64* a, Py_ssize_t a_width, const u64* b, Py_ssize_t b_width,
        Py_ssize_t depth,
    )

cdef enum:
    # Work is counted in products of words. A job below the first figure keeps the GIL.
    BRIEF_WORK = 1 << 15
    WORK_OF_REDUCING = 8
    # The entries of an array have at most this many bits, so a sum of two does not overflow.
    SHORT_BITS = 62


# The stride of a row and the width of an entry are in words.
cdef struct View:
    u64* first
    Py_ssize_t stride, width


cdef struct Job:
    const EntryRing* ring
    Py_ssize_t work


# Counts work, and passes a checkpoint when there has been enough.
cdef int spend(Py_ssize_t* work, Py_ssize_t products) except -1 nogil
cdef int add_multiple(
    u64* target, const u64* source, Py_ssize_t count, const u64* factor, Job* job
) except -1 nogil
cdef int add_product(
    View c, View a, View b, Py_ssize_t rows, Py_ssize_t inner, Py_ssize_t columns, Job* job
) except -1 nogil


cdef inline View view(Vector entries, Py_ssize_t columns) noexcept nogil:
    return View(entries.data, columns * entries.ring.width, entries.ring.width)


cdef inline u64* at(View whole, Py_ssize_t row, Py_ssize_t column) noexcept nogil:
    return whole.first + row * whole.stride + column * whole.width


cdef inline View part(View whole, Py_ssize_t row, Py_ssize_t column) noexcept nogil:
    return View(at(whole, row, column), whole.stride, whole.width)


cdef inline u64 reduce_sum(wide_sum total, const Reducer* ring) noexcept nogil:
    if total.top or total.middle >= ring.m:
        total.middle = reduce_wide(total.top, total.middle, ring)
    return reduce_wide(total.middle, total.low, ring)


cdef inline bint fit_a_word(Py_ssize_t products, const Reducer* ring) noexcept nogil:
    """Whether `reduce_word` may take a sum of so many products."""
    return 32 < ring.shift < 63 and <u64>products <= <u64>1 << (2 * ring.shift - 64)


cdef inline u64 reduce_word(u64 total, const Reducer* ring) noexcept nogil:
    cdef u64 reciprocal = <u64>1 << ring.shift | ring.reciprocal >> (64 - ring.shift)
    total -= ring.m * mul_high(total, reciprocal)
    return min(total, total - ring.m)


cdef inline void dot(
    u64* result, const u64* a, const u64* b, Py_ssize_t depth, const EntryRing* ring
) noexcept nogil:
    cdef u64 total[2 * MAX_RING_WORDS + 1]
    cdef Py_ssize_t k
    if ring.width == 1 and depth <= 16 and fit_a_word(depth, &ring.word):
        total[0] = 0
        for k in range(depth):
            total[0] += a[k] * b[k]
        result[0] = reduce_word(total[0], &ring.word)
    elif ring.width == 1:
        result[0] = reduce_sum(wide_dot(a, b, 1, depth), &ring.word)
    elif depth < 12:
        wide_dot_mod(result, a, ring.width, b, ring.width, depth, &ring.wide)
    else:
        long_dot(total, a, ring.width, b, ring.width, depth)
        wide_reduce(result, total, 2 * ring.width + 1, &ring.wide)


cdef inline void subtract(
    u64* result, const u64* a, const u64* b, const EntryRing* ring
) noexcept nogil:
    if ring.width == 1:
        result[0] = sub_mod(a[0], b[0], ring.word.m)
    else:
        wide_subtract(result, a, b, &ring.wide)
