# Declares multiword.h and python_ints.h, which explain these.

from .word cimport *

cdef extern from "arithmetic/multiword.h" nogil:
    enum: MAX_WORDS, MAX_RING_WORDS, MAX_MONTGOMERY_WORDS
    void words_copy(u64* result, const u64* a, int n)
    bint words_are_zero(const u64* a, int n)
    int words_compare(const u64* a, const u64* b, int n)
    int words_add(u64* result, const u64* a, const u64* b, int n)
    int words_subtract(u64* result, const u64* a, const u64* b, int n)
    u64 words_add_multiple(u64* total, const u64* a, u64 factor, int n)
    u64 words_subtract_multiple(u64* total, const u64* a, u64 factor, int n)

    ctypedef struct WideRing:
        u64 m[MAX_RING_WORDS]
        int length
    void prepare_wide_ring(WideRing* ring)
    void wide_add(u64* result, const u64* a, const u64* b, const WideRing* ring)
    void wide_subtract(u64* result, const u64* a, const u64* b, const WideRing* ring)
    void wide_multiply(u64* result, const u64* a, const u64* b, const WideRing* ring)
    void wide_dot_mod(
        u64* result, const u64* a, Py_ssize_t a_stride, const u64* b, Py_ssize_t b_stride,
        Py_ssize_t count, const WideRing* ring,
    )
    void wide_reduce(u64* result, const u64* value, int length, const WideRing* ring)

cdef extern from "python_objects/python_ints.h":
    object plain_integer(object value)
    # For the rest, the number must be an int, not an mpz.
    bint is_negative_int "IS_NEGATIVE" (object number)
    Py_ssize_t digit_count "DIGIT_COUNT" (object number)
    Py_ssize_t int_bits(object number)
    object int_from_size(const u64* words, Py_ssize_t n, bint negative)
    bint read_words(u64* words, Py_ssize_t n, object number)
    object int_from_words(const u64* words, Py_ssize_t n)


cdef inline bint read_word(u64* word, number) noexcept:
    """Return whether an argument is a plain int in 0..2^64 - 1, and store it if so."""
    return type(number) is int and not is_negative_int(number) and read_words(word, 1, number)


cdef inline int read_size(u64* words, number) noexcept:
    """Store the absolute value of a plain int in MAX_WORDS. Return its length, or else 0."""
    cdef int length = MAX_WORDS
    if type(number) is not int or not read_words(words, MAX_WORDS, number):
        return 0
    while length > 1 and not words[length - 1]:
        length -= 1
    return length


cdef inline void set_word(u64* words, u64 value) noexcept nogil:
    """Fill MAX_WORDS with a number of one word."""
    cdef int i
    for i in range(MAX_WORDS):
        words[i] = 0 if i else value


cdef inline u64 word_remainder(const u64* n, int length, const Reducer* divisor) noexcept nogil:
    cdef u64 rest = 0
    cdef int i
    for i in range(length - 1, -1, -1):
        rest = reduce_wide(rest, n[i], divisor)
    return rest


cdef inline bint read_wide_ring(WideRing* ring, m, int most) noexcept:
    """Read an int m >= 1 and return whether it fits in so many words. One word is not prepared."""
    if not read_words(ring.m, most, m):
        return False
    ring.length = most
    while ring.length > 1 and not ring.m[ring.length - 1]:
        ring.length -= 1
    if ring.length > 1:
        prepare_wide_ring(ring)
    return True


cdef inline int read_wide_residue(u64* result, number, const WideRing* ring) except -1:
    """Store the least residue of an int of any size and sign."""
    cdef u64 value[2 * MAX_RING_WORDS + 1]
    cdef int n = ring.length
    if not read_words(result, n, number) or words_compare(result, ring.m, n) >= 0:
        if not read_words(value, 2 * n + 1, number):
            read_words(result, n, number % int_from_words(ring.m, n))
            return 0
        wide_reduce(result, value, 2 * n + 1, ring)
    if is_negative_int(number) and not words_are_zero(result, n):
        words_subtract(result, ring.m, result, n)
    return 0
