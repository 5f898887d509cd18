"""The loops under polynomials modulo m. The twin documents them, and takes the longer moduli."""

from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.string cimport memcpy, memset

from .convolution cimport *
from ..vectors.vectors cimport *

from importlib import import_module

from sunzi._base.errors import not_invertible

cdef extern from "polynomials/short_products.h" nogil:
    void add_short_product(u64* f, Py_ssize_t count, const u64* g, Py_ssize_t length, u64 a, u64 b, u64 m)

cdef enum:
    HORNER_LANES = 32
    # Up to this degree, a long power reduces its products with a table.
    MOST_TABULATED = 64

cdef object twin_module = None
cdef Primes primes
prepare_primes(&primes)


cdef twin():
    global twin_module
    if twin_module is None:
        twin_module = import_module("sunzi._kernels.pure.polynomials")
    return twin_module


cdef inline Span whole(Vector f) noexcept:
    return Span(f.data, f.length)


cdef inline Span part_of(Span f, Py_ssize_t start, Py_ssize_t stop, const EntryRing* ring) noexcept:
    return Span(f.data + start * ring.width, stop - start)


cdef inline Vector trimmed(Vector f):
    cdef Py_ssize_t length = trimmed_length(f.data, f.length, f.ring.width)
    return f if length == f.length else f.resized(length)


include "modulo_two.pxi"
include "kronecker.pxi"
include "products.pxi"
include "bivariate.pxi"


def product_terms(f, g, Py_ssize_t start, Py_ssize_t stop, /):
    if type(f) is not Vector:
        return twin().product_terms(f, g, start, stop)
    cdef Py_ssize_t work = 0
    cdef Vector result = blank(f, stop - start)
    multiply(result.data, whole(f), whole(<Vector?>g), start, stop, f, &work)
    return result


cdef inline Span lower_terms(Vector f) noexcept:
    return Span(f.data, trimmed_length(f.data, f.length - 1, f.ring.width))


cdef Py_ssize_t barrett_product(
    u64* result, Span f, Span g, Vector h, Vector reciprocal, u64* scratch, Py_ssize_t* work
) except -1:
    """Store fg modulo h and return its length. Result and scratch have room for 2 deg h terms."""
    cdef Py_ssize_t degree = h.length - 1, length = max(f.length + g.length - 1, 0)
    cdef Py_ssize_t count = length - degree, top = degree * h.ring.width
    cdef const u64* lead = entry_at(reciprocal, degree)
    multiply(result, f, g, 0, length, h, work)
    if count > 0:
        # Without their leading terms, both are short for the usual polynomials of a field.
        multiply(scratch, Span(result + top, count), lower_terms(reciprocal), degree, length, h, work)
        if lead[0] != 1 or trimmed_length(lead, h.ring.width, 1) > 1:
            entrywise(MULTIPLY, result + top, result + top, lead, 0, count, h.ring)
        entrywise(ADD, scratch, scratch, result + top, 1, count, h.ring)
        multiply(scratch + top, Span(scratch, count), lower_terms(h), 0, degree, h, work)
        entrywise(SUBTRACT, result, result, scratch + top, 1, degree, h.ring)
    return trimmed_length(result, min(length, degree), h.ring.width)


cdef Vector reduction_table(Vector h):
    """Return x^d, ..., x^(2d - 1) modulo h of degree d, in rows filled up to a multiple of 4."""
    cdef Py_ssize_t degree = h.length - 1, stride = (degree + 3) & -4, i, width = h.ring.width
    cdef Vector table = cleared(h, degree * stride)
    cdef u64 inverse[MAX_RING_WORDS]
    cdef u64* row = table.data
    cdef u64* before
    invert_entry(inverse, entry_at(h, degree), h.ring)
    entrywise(SUBTRACT, row, row, h.data, 1, degree, h.ring)
    entrywise(MULTIPLY, row, row, inverse, 0, degree, h.ring)
    for i in range(1, degree):
        before, row = row, row + stride * width
        entrywise(MULTIPLY, row, table.data, before + (degree - 1) * width, 0, degree, h.ring)
        entrywise(ADD, row + width, row + width, before, 1, degree - 1, h.ring)
    return table


cdef Py_ssize_t tabulated_product(
    u64* result, Span f, Span g, Vector h, Vector table, u64* scratch, Py_ssize_t* work
) except -1:
    """As ``barrett_product``, with the ``reduction_table`` of h."""
    cdef Py_ssize_t degree = h.length - 1, length = f.length + g.length - 1
    cdef Py_ssize_t stride = (degree + 3) & -4, width = h.ring.width
    if not f.length:
        return 0
    if f.length < g.length:
        f, g = g, f
    schoolbook(result, f, g, 0, length, h.ring, work)
    if length > degree:
        combine(
            scratch, result + degree * width, table.data, stride, length - degree,
            stride if is_narrow(h.ring) and degree > 2 else degree, h.ring,
        )
        entrywise(ADD, result, result, scratch, 1, degree, h.ring)
    return trimmed_length(result, min(length, degree), width)


def product_modulo(f, g, h, reciprocal, /):
    if type(f) is not Vector:
        return twin().product_modulo(f, g, h, reciprocal)
    cdef Py_ssize_t work = 0, room = 2 * len(h)
    cdef Vector space = blank(f, 2 * room)
    return space.resized(barrett_product(
        space.data, whole(f), whole(<Vector?>g), <Vector?>h, <Vector?>reciprocal,
        entry_at(space, room), &work,
    ))


def power_modulo(f, exponent, h, reciprocal, report, /):
    if type(f) is not Vector:
        return twin().power_modulo(f, exponent, h, reciprocal, report)
    cdef bytes bits = format(exponent, "b")[1:].encode()
    if is_binary((<Vector>f).ring) and len(h) <= MOST_PACKED:
        return packed_power(f, bits, <Vector?>h, <Vector?>reciprocal, report)
    cdef Py_ssize_t work = 0, room = 2 * len(h), turn = 0, done = 0
    cdef Vector space = blank(f, 3 * room), divisor = <Vector?>h
    cdef Span result = whole(f)
    cdef bint by_table = len(bits) > 8 and divisor.length * space.ring.width <= MOST_TABULATED
    if divisor.length * space.ring.width > 24 and lower_terms(divisor).length <= divisor.length // 4 + 1:
        by_table = False
    cdef Vector aid = reduction_table(divisor) if by_table else <Vector?>reciprocal
    product = tabulated_product if by_table else barrett_product
    cdef char bit
    cdef int step
    for bit in bits:
        done += 1
        if report is not None:
            report(done)
        for step in range(1 + (bit == b"1")):
            turn = room - turn
            result = Span(entry_at(space, turn), product(
                entry_at(space, turn), result, whole(f) if step else result, divisor, aid,
                entry_at(space, 2 * room), &work,
            ))
        count_work(&work, 64)
    return space[turn : turn + result.length] if bits else f


cdef Vector quotient_of(Vector f, Vector g, Py_ssize_t* work):
    cdef const EntryRing* ring = f.ring
    cdef Py_ssize_t degree = g.length - 1, count = max(f.length - degree, 0), i, depth
    cdef u64 inverse[MAX_RING_WORDS]
    cdef u64* term
    if not invert_entry(inverse, entry_at(g, degree), ring):
        return None
    cdef Vector quotient = blank(f, count)
    for i in range(count - 1, -1, -1):
        term, depth = entry_at(quotient, i), min(count - 1 - i, degree)
        dot_entries(term, term + ring.width, entry_at(g, max(degree - 1, 0)), -1, depth, ring)
        if ring.width == 1:
            term[0] = sub_mod(f.data[i + degree], term[0], ring.word.m)
            if inverse[0] != 1:
                term[0] = mul_mod(term[0], inverse[0], &ring.word)
        else:
            wide_subtract(term, entry_at(f, i + degree), term, &ring.wide)
            wide_multiply(term, term, inverse, &ring.wide)
        work[0] += (depth + 4) * ring.width * ring.width
        if work[0] >> 22:
            count_work(work, 0)
    return quotient


cdef void add_full_product(u64* f, Py_ssize_t count, Span g, u64 a, u64 b, Reducer r) noexcept nogil:
    """As ``add_short_product``, for any odd modulus of one word, by Montgomery's reduction."""
    cdef Montgomery form = Montgomery(r.m, inverse_mod_word(r.m), 0, 0)
    a, b = reduce_wide(a, 0, &r), reduce_wide(b, 0, &r)
    cdef u64 here, below = 0, high, low, other_high, other_low
    cdef Py_ssize_t i
    for i in range(min(count, g.length + 1)):
        here = g.data[i] if i < g.length else 0
        low, other_low = mul_wide(a, here, &high), mul_wide(b, below, &other_high)
        low, below = low + other_low, here
        high = add_mod(high + (low < other_low), other_high, r.m)
        f[i] = add_mod(f[i], mont_reduce(high, low, &form), r.m)


cdef Vector less_product(Vector f, Vector q, Vector g, Py_ssize_t length, Py_ssize_t* work):
    """Return so many terms of f - qg, trimmed."""
    cdef Py_ssize_t width = f.ring.width, kept = min(f.length, length), k
    cdef Vector result = blank(f, length)
    cdef u64 m = f.ring.word.m
    cdef u64 a, b
    if width == 1 and (m & 1 or not m >> 62) and q.length <= 6 and g.length:
        memcpy(result.data, f.data, 8 * kept)
        memset(result.data + kept, 0, 8 * (length - kept))
        for k in range(0, q.length, 2):
            a, b = sub_mod(0, q.data[k], m), sub_mod(0, q.data[k + 1], m) if k + 1 < q.length else 0
            if m >> 62:
                add_full_product(result.data + k, length - k, whole(g), a, b, f.ring.word)
            else:
                add_short_product(result.data + k, length - k, g.data, g.length, a, b, m)
        count_work(work, length)
    else:
        multiply(result.data, whole(q), whole(g), 0, length, f, work)
        if kept < length:
            f = f.resized(length)
        entrywise(SUBTRACT, result.data, f.data, result.data, 1, length, f.ring)
    result.length = trimmed_length(result.data, length, width)
    return result


cdef Vector remainder_of(Vector f, Vector g, Vector quotient, Py_ssize_t* work):
    return less_product(f, quotient, g, g.length - 1, work) if quotient.length else f


cdef Vector next_cofactor(Vector a, Vector quotient, Vector c, Py_ssize_t* work):
    return less_product(a, quotient, c, max(a.length, quotient.length + c.length - 1), work)


def long_division(f, g, /):
    if type(f) is not Vector:
        return twin().long_division(f, g)
    cdef Py_ssize_t work = 0
    return quotient_of(f, <Vector?>g, &work)


def remainder(f, g, quotient, /):
    if type(f) is not Vector:
        return twin().remainder(f, g, quotient)
    cdef Py_ssize_t work = 0
    return remainder_of(f, <Vector?>g, <Vector?>quotient, &work)


def longest_for_euclid(f, /):
    if type(f) is not Vector:
        return twin().longest_for_euclid(f)
    cdef const EntryRing* ring = (<Vector>f).ring
    if is_binary(ring):
        return 1 << 17
    if ring.width > 1:
        return 200
    return 1200 if ring.word.m >> 30 else 3000


def sum_of_products(a, f, b, g, /):
    if type(f) is not Vector:
        return twin().sum_of_products(a, f, b, g)
    cdef Py_ssize_t work = 0, length = max(len(a) + len(f), len(b) + len(g), 1) - 1
    cdef Vector result = blank(f, length), other = blank(f, length)
    multiply(result.data, whole(<Vector?>a), whole(f), 0, length, f, &work)
    multiply(other.data, whole(<Vector?>b), whole(<Vector?>g), 0, length, f, &work)
    entrywise(ADD, result.data, result.data, other.data, 1, length, result.ring)
    return trimmed(result)


def euclid(f, g, Py_ssize_t length, /):
    if type(f) is not Vector:
        return twin().euclid(f, g, length)
    if is_binary((<Vector>f).ring):
        return packed_euclid(f, <Vector?>g, length)
    cdef Py_ssize_t work = 0
    while (<Vector?>g).length > length:
        if (quotient := quotient_of(f, g, &work)) is None:
            raise not_invertible(g[len(g) - 1], g.modulus)
        f, g = g, remainder_of(f, g, quotient, &work)
    return f


def euclid_steps(f, g, Py_ssize_t length, /):
    if type(f) is not Vector:
        return twin().euclid_steps(f, g, length)
    cdef Py_ssize_t work = 0
    cdef Vector a = blank(f, 1), b = blank(f, 0), c = b, d = a, quotient
    set_one(a.data, a.ring)
    while (<Vector?>g).length > length:
        if (quotient := quotient_of(f, g, &work)) is None:
            raise not_invertible(g[len(g) - 1], g.modulus)
        f, g = g, remainder_of(f, g, quotient, &work)
        a, c = c, next_cofactor(a, quotient, c, &work)
        b, d = d, next_cofactor(b, quotient, d, &work)
    return ((a, b), (c, d)), (f, g)


def resultant(f, g, /):
    if type(f) is not Vector:
        return twin().resultant(f, g)
    cdef Vector a = <Vector>f, b = <Vector?>g, rest
    cdef u64 total[MAX_RING_WORDS]
    cdef Py_ssize_t work = 0, sign = 1
    set_one(total, a.ring)
    while b.length:
        rest = blank(a, 0) if b.length == 1 else remainder_of(a, b, quotient_of(a, b, &work), &work)
        for _ in range(a.length - max(rest.length, 1)):
            entrywise(MULTIPLY, total, total, entry_at(b, b.length - 1), 0, 1, a.ring)
        sign *= 1 if (a.length | b.length) & 1 else -1
        a, b = b, rest
    return sign * entry_as_int(total, a.ring) if a.length == 1 else 0


def with_roots(points, /):
    if type(points) is not Vector:
        return twin().with_roots(points)
    cdef Vector xs = <Vector>points, result = cleared(xs, xs.length + 1)
    cdef Vector part = blank(xs, xs.length)
    cdef Py_ssize_t done
    cdef u64* low = entry_at(result, xs.length)
    set_one(low, xs.ring)
    for done in range(xs.length):
        entrywise(MULTIPLY, part.data, low, entry_at(xs, done), 0, done + 1, xs.ring)
        low -= xs.ring.width
        entrywise(SUBTRACT, low, low, part.data, 1, done + 1, xs.ring)
    return result


def power_sums(weights, points, /):
    if type(points) is not Vector:
        return twin().power_sums(weights, points)
    cdef Vector xs = <Vector>points, result = blank(xs, xs.length), powers = cleared(xs, xs.length)
    cdef Py_ssize_t k
    for k in range(xs.length):
        set_one(entry_at(powers, k), xs.ring)
    for k in range(xs.length):
        dot_entries(entry_at(result, k), entry_at(weights, 0), powers.data, 1, xs.length, xs.ring)
        entrywise(MULTIPLY, powers.data, powers.data, xs.data, 1, xs.length, xs.ring)
    return result


def monic(f, /):
    if type(f) is not Vector:
        return twin().monic(f)
    cdef Vector source = <Vector>f, result = blank(source, source.length)
    cdef u64 inverse[MAX_RING_WORDS]
    if source.length:
        if not invert_entry(inverse, entry_at(source, source.length - 1), source.ring):
            raise not_invertible(f[source.length - 1], f.modulus)
        entrywise(MULTIPLY, result.data, source.data, inverse, 0, source.length, source.ring)
    return result


def derivative(f, /):
    if type(f) is not Vector:
        return twin().derivative(f)
    cdef Vector source = <Vector>f, result = blank(source, max(source.length - 1, 0))
    cdef const EntryRing* ring = source.ring
    cdef Py_ssize_t i
    memset(result.data, 0, 8 * result.length * ring.width)
    for i in range(result.length):
        result.data[i * ring.width] = i + 1
        if ring.width == 1 and <u64>i + 1 >= ring.word.m:
            result.data[i] = reduce_wide(0, i + 1, &ring.word)
    entrywise(MULTIPLY, result.data, result.data, entry_at(source, 1), 1, result.length, ring)
    return trimmed(result)


cdef int horner(u64* result, Span f, const u64* x, const EntryRing* ring) except -1:
    cdef Py_ssize_t i, width = ring.width
    cdef u64 value = 0
    if width == 1:
        for i in range(f.length - 1, -1, -1):
            value = add_mod(mul_mod(value, x[0], &ring.word), f.data[i], ring.word.m)
        result[0] = value
        return 0
    memset(result, 0, 8 * width)
    for i in range(f.length - 1, -1, -1):
        wide_multiply(result, result, x, &ring.wide)
        wide_add(result, result, f.data + i * width, &ring.wide)
    return 0


def value_at(f, x, /):
    if type(f) is not Vector:
        return twin().value_at(f, x)
    cdef const EntryRing* ring = (<Vector>f).ring
    cdef Py_ssize_t width = ring.width, length = len(f), work = 0, i
    cdef u64 powers[(HORNER_LANES + 1) * MAX_RING_WORDS]
    cdef u64 value[MAX_RING_WORDS]
    cdef u64 part[MAX_RING_WORDS]
    cdef u64* power
    read_entry(powers + width, x, ring)
    # A long polynomial goes in blocks, each a dot product with a single reduction.
    cdef Py_ssize_t blocked = length - length % HORNER_LANES if length > 2 * HORNER_LANES else 0
    horner(value, part_of(whole(f), blocked, length, ring), powers + width, ring)
    set_one(powers, ring)
    for i in range(1, HORNER_LANES if blocked else 0):
        power = powers + i * width
        entrywise(MULTIPLY, power + width, power, powers + width, 0, 1, ring)
    while blocked:
        blocked -= HORNER_LANES
        dot_entries(part, entry_at(f, blocked), powers, 1, HORNER_LANES, ring)
        entrywise(MULTIPLY, value, value, powers + HORNER_LANES * width, 0, 1, ring)
        entrywise(ADD, value, value, part, 0, 1, ring)
        count_work(&work, HORNER_LANES * width * width)
    return entry_as_int(value, ring)


def values_at(f, points, /):
    if type(f) is not Vector:
        return twin().values_at(f, points)
    cdef Vector xs = <Vector?>points, result = cleared(f, xs.length)
    cdef Py_ssize_t start = 0, run, i, work = 0
    cdef u64* block
    while start < xs.length:
        run, block = min(xs.length - start, 256), entry_at(result, start)
        for i in range(len(f) - 1, -1, -1):
            entrywise(MULTIPLY, block, block, entry_at(xs, start), 1, run, xs.ring)
            entrywise(ADD, block, block, entry_at(f, i), 0, run, xs.ring)
            count_work(&work, (run + 8) * xs.ring.width * xs.ring.width)
        start += run
    return result


def combination(factors, table, Py_ssize_t length, /):
    if type(factors) is not Vector:
        return twin().combination(factors, table, length)
    cdef Vector rows = <Vector?>table, result = blank(rows, length)
    cdef Py_ssize_t start = 0, run, depth = len(factors), work = 0
    while start < length:
        run = min(length - start, 256)
        combine(
            entry_at(result, start), entry_at(factors, 0), entry_at(rows, start), length, depth,
            run, rows.ring,
        )
        count_work(&work, run * depth * rows.ring.width * rows.ring.width)
        start += run
    return result
