"""Derangements, Fibonacci numbers and binomials modulo m."""

from libc.string cimport memset

from ..vectors.vectors cimport *

from sunzi._kernels import twin

MAX_BITS = 64 * MAX_RING_WORDS


cdef inline void multiply(u64* result, const u64* a, const u64* b, const EntryRing* ring) noexcept nogil:
    if ring.width == 1:
        result[0] = mul_mod(a[0], b[0], &ring.word)
    else:
        wide_multiply(result, a, b, &ring.wide)


cdef inline void add(u64* result, const u64* a, const u64* b, const EntryRing* ring) noexcept nogil:
    if ring.width == 1:
        result[0] = add_mod(a[0], b[0], ring.word.m)
    else:
        wide_add(result, a, b, &ring.wide)


def derangement_steps(Vector table not None, value, start, Py_ssize_t count, bint keep, /):
    cdef const EntryRing* ring = table.ring
    cdef u64 term[MAX_RING_WORDS]
    cdef u64 factor[MAX_RING_WORDS]
    cdef u64 signs[2][MAX_RING_WORDS]
    cdef Py_ssize_t i, odd = start & 1, first = start if keep else 0
    read_entry(term, value, ring)
    read_entry(factor, start, ring)
    read_entry(signs[0], 1, ring)
    read_entry(signs[1], -1, ring)
    with nogil:
        for i in range(count):
            multiply(term, term, factor, ring)
            add(term, term, signs[(odd + i) & 1], ring)
            add(factor, factor, signs[0], ring)
            if keep:
                words_copy(entry_at(table, first + i), term, ring.width)
    return entry_as_int(term, ring)


def fibonacci(m, n, /):
    cdef EntryRing own
    cdef const EntryRing* ring = &own
    if not read_wide_ring(&own.wide, m, MAX_WORDS):
        return twin(fibonacci)(m, n)
    own.width = own.wide.length
    if own.width == 1:
        own.word = reducer(own.wide.m[0])
    cdef u64 storage[4][MAX_WORDS]
    cdef u64* before = storage[0]
    cdef u64* value = storage[1]
    cdef u64* a = storage[2]
    cdef u64* b = storage[3]
    cdef Py_ssize_t work = 0, length = 1, i
    cdef u64 word
    cdef const u64* words = &word
    cdef Vector long_index
    if not read_word(&word, n):
        length = n.bit_length() // 64 + 1
        long_index = Vector(1).zeros(length)
        read_words(long_index.data, length, int(n))
        words = long_index.data
    memset(storage, 0, sizeof(storage))
    set_one(before, ring)
    for i in range(64 * length - 1 - leading_zeros(words[length - 1] | 1), -1, -1):
        add(a, before, before, ring)
        add(a, a, value, ring)
        multiply(before, before, before, ring)
        multiply(b, value, value, ring)
        multiply(value, value, a, ring)
        add(before, before, b, ring)
        if words[i >> 6] >> (i & 63) & 1:
            add(before, before, value, ring)
            before, value = value, before
        if i % 64 == 63:
            count_work(&work, 256 * ring.width * ring.width)
    return entry_as_int(value, ring)


def table_binomial(table, n, k, prime, /):
    if n >> 63:
        return twin(table_binomial)(table, n, k, prime)
    return word_binomial(<Vector?>table, n, k, prime)


cdef object word_binomial(Vector table, u64 n, u64 k, prime):
    cdef const EntryRing* ring = table.ring
    cdef u64 top[MAX_RING_WORDS]
    cdef u64 bottom[MAX_RING_WORDS]
    cdef u64 carried[MAX_RING_WORDS]
    # A p or q past a word is above n, like the greatest word.
    cdef u64 q = ring.word.m if ring.width == 1 else ~<u64>0, p, rest = n - k
    if not read_word(&p, prime):
        p = q
    read_entry(carried, prime, ring)
    set_one(top, ring)
    set_one(bottom, ring)
    while k or rest != n:
        multiply(top, top, entry_at(table, n % q), ring)
        multiply(bottom, bottom, entry_at(table, k % q), ring)
        multiply(bottom, bottom, entry_at(table, rest % q), ring)
        if n % q < k % q or n % q - k % q < rest % q:
            multiply(top, top, entry_at(table, q - 1), ring)
        n, k, rest = n // p, k // p, rest // p
        if n != k + rest:
            multiply(top, top, carried, ring)
            if words_are_zero(top, ring.width):
                return 0
    invert_entry(bottom, bottom, ring)
    multiply(top, top, bottom, ring)
    return entry_as_int(top, ring)
