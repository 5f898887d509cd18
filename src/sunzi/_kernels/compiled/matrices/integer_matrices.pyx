"""Integer matrices, with each entry in two's complement in a fixed number of words."""

cimport cython
from cpython.array cimport array, clone
from cpython.mem cimport PyMem_Calloc, PyMem_Free
from libc.math cimport log2, sqrt
from libc.string cimport memset

from .matrix_product cimport *

from math import gcd, lcm

from sunzi._kernels.pure import integer_matrices as twin

cdef extern from "matrices/tiles.h" nogil:
    wide_sum carried(wide_sum total)
    wide_sum plus_dot(wide_sum total, const u64* a, const u64* b, Py_ssize_t depth)
    void low_products(
        u64* total, const u64* a, const u64* b, const u64* c, const u64* d, Py_ssize_t width
    )

cdef array WORDS = array("q")


cdef array new_words(Py_ssize_t count):
    return clone(WORDS, count, False)


cdef Py_ssize_t longest(entries) except -2:
    """The bits of the longest entry, or -1 if one is not an int."""
    cdef Py_ssize_t bits = 0, i
    cdef const long long* words
    cdef u64 every = 0, sign
    if type(entries) is list:
        for entry in <list>entries:
            if type(entry) is not int:
                return -1
            bits = max(bits, int_bits(entry))
        return bits
    if type(entries) is not array:
        return -1
    words = (<array>entries).data.as_longlongs
    for i in range(len(entries)):
        sign = 0 - (<u64>words[i] >> 63)
        every |= (<u64>words[i] ^ sign) - sign
    return 64 - leading_zeros(every) if every else 0


def compact(entries, /):
    if type(entries) is not list or not 0 <= longest(entries) <= SHORT_BITS:
        return entries
    cdef array result = new_words(len(entries))
    cdef Py_ssize_t i
    for i in range(len(entries)):
        read_signed(<u64*>result.data.as_voidptr + i, 1, (<list>entries)[i])
    return result


cdef inline u64 sign_of(const u64* a, Py_ssize_t width) noexcept nogil:
    return 0 - (a[width - 1] >> 63)


cdef inline void negate(u64* a, Py_ssize_t width) noexcept nogil:
    cdef u64 carry = 1
    cdef Py_ssize_t i
    for i in range(width):
        a[i] = ~a[i] + carry
        carry &= a[i] == 0


cdef inline void extend(u64* a, Py_ssize_t width, Py_ssize_t wider) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(width, wider):
        a[i] = sign_of(a, width)


cdef inline void read_signed(u64* a, Py_ssize_t width, number) noexcept:
    read_words(a, width, number)
    if is_negative_int(number):
        negate(a, width)


cdef object signed_int(u64* a, Py_ssize_t width):
    """The words are used up."""
    while width > 1 and a[width - 1] == sign_of(a, width - 1):
        width -= 1
    if width == 1:
        return <long long>a[0]
    cdef bint negative = sign_of(a, width) != 0
    if negative:
        negate(a, width)
    return int_from_size(a, width, negative)


@cython.final
@cython.no_gc
cdef class Integers:
    cdef u64* data
    cdef Py_ssize_t count, width

    def __init__(self, entries, Py_ssize_t bits, /):
        self.reserve(len(entries), bits // 64 + 1)
        self.read(entries)

    def __dealloc__(self):
        PyMem_Free(self.data)

    cdef int reserve(self, Py_ssize_t count, Py_ssize_t width) except -1:
        self.data = <u64*>PyMem_Calloc(count + 1, 8 * width)
        if self.data == NULL:
            raise MemoryError
        self.count, self.width = count, width
        return 0

    cdef int read(self, entries) except -1:
        cdef Py_ssize_t width = self.width, work = 0, i
        cdef bint is_list = type(entries) is list
        cdef const long long* words = NULL if is_list else (<array?>entries).data.as_longlongs
        for i in range(len(entries)):
            if is_list:
                read_signed(self.data + i * width, width, (<list>entries)[i])
                spend(&work, 8 * width)
            else:
                self.data[i * width] = words[i]
                extend(self.data + i * width, 1, width)
        return 0

    def modulo(self, Vector like not None, /):
        cdef Py_ssize_t width = self.width, work = 0, i
        cdef Vector result = blank(like, self.count), weights = blank(like, width + 1)
        cdef Reducer r = like.ring.word
        cdef u64 reciprocal = ~(<u64>0) // r.m, rest
        cdef const u64* entry = self.data
        weights.data[0] = 1
        for i in range(width):
            weights.data[i + 1] = reduce_wide(weights.data[i], 0, &r)
        cdef u64 wrap = weights.data[width]
        for i in range(self.count):
            if width == 1:
                rest = entry[0] - mul_high(entry[0], reciprocal) * r.m
                rest = min(rest, rest - r.m)
            else:
                rest = reduce_sum(wide_dot(entry, weights.data, 1, width), &r)
            result.data[i] = sub_mod(rest, wrap & sign_of(entry, width), r.m)
            entry += width
            if i & 255 == 255:
                spend(&work, 256 * (width + WORK_OF_REDUCING))
        return result

    def lift(self, Integers matrix not None, Vector digits not None, Py_ssize_t size, /):
        cdef Py_ssize_t width = self.width, narrow = matrix.width, columns = self.count // size
        cdef Py_ssize_t work = 0, i, j, k
        cdef u64 p = digits.ring.word.m, inverse = inverse_mod_word(p), borrow, low
        cdef Integers space = zeros(size + width + 2, 1)
        cdef u64* column = space.data
        cdef u64* total = column + size
        cdef u64* entry
        cdef const u64* row
        for j in range(columns):
            for k in range(size):
                column[k] = digits.data[k * columns + j]
            for i in range(size):
                row, entry = matrix.data + i * size * narrow, self.data + (i * columns + j) * width
                if narrow == 1:
                    total[0] = wide_dot(row, column, 1, size).low
                else:
                    long_dot(total, row, narrow, column, 1, size)
                extend(total, narrow, width)
                words_subtract(entry, entry, total, width)
                # The division is exact, so it can run from the low end, where no word is lost.
                borrow = 0
                for k in range(width):
                    low = entry[k]
                    entry[k] = (low - borrow) * inverse
                    borrow = mul_high(entry[k], p) + (low < borrow)
            spend(&work, size * (size * narrow + 4 * width))


cdef Integers zeros(Py_ssize_t count, Py_ssize_t width):
    cdef Integers result = Integers.__new__(Integers)
    result.reserve(count, width)
    return result


cdef Integers raised(entries, Py_ssize_t extra):
    """The entries and some zeros, each made positive by adding the value of its sign bit."""
    cdef Integers result = zeros(len(entries) + extra, longest(entries) // 64 + 1)
    cdef Py_ssize_t i
    result.read(entries)
    for i in range(result.count):
        result.data[(i + 1) * result.width - 1] ^= <u64>1 << 63
    return result


cdef inline void net_dot(
    u64* total, const u64* row, Py_ssize_t m, const u64* column, Py_ssize_t n, Py_ssize_t depth,
    const u64* first_excess, const u64* second_excess,
) noexcept:
    cdef wide_sum found
    if m == n == 1:
        found = wide_dot(row, column, 1, depth)
        total[0], total[1], total[2] = found.low, found.middle, found.top
        words_subtract(total, total, first_excess, 3)
        words_subtract(total, total, second_excess, 3)
    else:
        long_dot(total, row, m, column, n, depth)
        words_subtract(total, total, first_excess, m + n + 1)
        words_subtract(total, total, second_excess, m + n + 1)


cdef array short_product(
    array left, array right, Py_ssize_t rows, Py_ssize_t inner, Py_ssize_t columns
):
    cdef array result = clone(WORDS, rows * columns, rows * columns > 0)
    cdef long long* target
    cdef const long long* source
    cdef long long factor
    cdef Py_ssize_t work = 0, i, j, k
    for i in range(rows):
        target = result.data.as_longlongs + i * columns
        for k in range(inner):
            factor = left.data.as_longlongs[i * inner + k]
            source = right.data.as_longlongs + k * columns
            for j in range(columns):
                target[j] += factor * source[j]
        spend(&work, inner * columns)
    return result


def plus_multiple(left, right, factor, /):
    cdef Py_ssize_t count = len(right), work = 0, i
    cdef Py_ssize_t bits = longest(right) + int_bits(factor) - (int_bits(factor) == 1)
    cdef long long times
    cdef array result
    if type(right) is array and bits <= SHORT_BITS and (left is None or type(left) is array):
        result, times = new_words(count), factor
        for i in range(count):
            result.data.as_longlongs[i] = times * (<array>right).data.as_longlongs[i]
        for i in range(0 if left is None else count):
            result.data.as_longlongs[i] += (<array>left).data.as_longlongs[i]
        return result if longest(result) <= SHORT_BITS else result.tolist()
    cdef list terms = right if type(right) is list else right.tolist(), found = [None] * count
    cdef list others = left if left is None or type(left) is list else left.tolist()
    cdef int sign = factor if int_bits(factor) == 1 else 0
    for i in range(count):
        if others is None:
            found[i] = -terms[i] if sign < 0 else factor * terms[i]
        elif sign:
            found[i] = others[i] + terms[i] if sign > 0 else others[i] - terms[i]
        else:
            found[i] = others[i] + factor * terms[i]
        spend(&work, 64 + bits)
    return found


def product(left, right, Py_ssize_t rows, Py_ssize_t inner, Py_ssize_t columns, /):
    """Multiply the raised entries. A row and a column of raised zeros give the excess."""
    cdef Py_ssize_t bits = longest(left) + longest(right) + 64 - leading_zeros(inner | 1)
    if type(left) is type(right) is array and bits <= SHORT_BITS:
        return short_product(left, right, rows, inner, columns)
    cdef Integers a = raised(left, inner), b = raised(right, 1)
    cdef Py_ssize_t m = a.width, n = b.width, width = m + n + 1, work = 0, i, j, k
    cdef Integers line = zeros(inner, n), excess = zeros(rows + 4, width)
    cdef u64* of_column = excess.data + (rows + 1) * width
    cdef u64* total = of_column + width
    cdef const u64* none = total + width
    cdef u64* of_row
    cdef const u64* row
    cdef list result = [None] * (rows * columns)
    for j in range(-1, columns):
        for k in range(inner):
            i = b.count - 1 if j < 0 else k * columns + j
            words_copy(line.data + k * n, b.data + i * n, n)
        for i in range(rows, -1, -1):
            row, of_row = a.data + i * inner * m, excess.data + i * width
            if j < 0:
                net_dot(of_row, row, m, line.data, n, inner, none, none)
            elif i == rows:
                net_dot(of_column, row, m, line.data, n, inner, of_row, none)
            else:
                net_dot(total, row, m, line.data, n, inner, of_row, of_column)
                result[i * columns + j] = signed_int(total, width)
            work += (inner + 32) * m * n
            if work >> 24:
                spend(&work, 1)
    return result


def bit_length(entries, /):
    cdef Py_ssize_t bits = longest(entries)
    return None if bits < 0 else bits


def weighted_sums(list vectors not None, list weights not None, modulus, /):
    cdef Py_ssize_t terms = len(vectors), count = len(vectors[0]), work = 0, i, k
    weights = [*weights, -modulus]
    cdef Py_ssize_t width = longest(weights) // 64 + 1 + (0 if modulus else 2)
    cdef Integers by_weight = Integers(weights, 64 * width - 1), by_word = zeros(width, terms + 1)
    cdef Integers space = zeros(2 * terms + 1 + width, 1)
    cdef array shares = array("d", [w / modulus if modulus else 0 for w in weights])
    cdef u64* factors = space.data
    cdef u64* total = factors + terms + 1
    cdef const u64** sources = <const u64**>(total + width)
    cdef double multiple
    cdef wide_sum column
    cdef bint is_short = 0 < int_bits(modulus) <= SHORT_BITS
    result = new_words(count) if is_short else [None] * count
    for k in range(terms + 1):
        for i in range(width):
            by_word.data[i * (terms + 1) + k] = by_weight.data[k * width + i]
    for k in range(terms):
        sources[k] = (<Vector?>vectors[k]).data
    for i in range(count):
        multiple = 0.5
        for k in range(terms):
            factors[k] = sources[k][i]
            multiple += <long long>factors[k] * shares.data.as_doubles[k]
        factors[terms] = <long long>multiple
        column = wide_sum(0, 0, 0)
        for k in range(width):
            column = plus_dot(carried(column), factors, by_word.data + k * (terms + 1), terms + 1)
            total[k] = column.low
        if is_short:
            (<array>result).data.as_longlongs[i] = total[0]
        else:
            (<list>result)[i] = signed_int(total, width)
        spend(&work, (terms + 16) * width)
    return result


include "integer_minors.pxi"
include "fractions.pxi"
