# cython: c_api_binop_methods=True
"""The base class of Matrix: its fields, and ``*`` and ``**`` for small 2x2 matrices."""

from cpython.array cimport array, clone

from .matrix_product cimport *

from sunzi._kernels import integer_matrices, matrix_product

cdef extern from "python_objects/inherited_operators.h":
    pass

cdef extern from *:
    """
    #define new_instance(type, base, none) \
        ((PyTypeObject *)(base))->tp_new((PyTypeObject *)(type), none, NULL)
    """
    object new_instance(object type, object base, tuple no_arguments)

cdef enum:
    UNCHECKED_BITS = 1 << 12

cdef object bit_length = integer_matrices.bit_length, power_2x2 = matrix_product.power_2x2


cdef class StoredMatrix:
    cdef public object _entries, _scalars
    cdef public tuple _shape

    # As in C, the operator also serves as its reflection.
    def __mul__(left, right):
        if not isinstance(left, StoredMatrix):
            return right._multiple(left)
        if type(left) is type(right) and is_2x2(<StoredMatrix>left) and is_2x2(<StoredMatrix>right):
            entries = small_product((<StoredMatrix>left)._entries, (<StoredMatrix>right)._entries)
            if entries is not None:
                return sibling(<StoredMatrix>left, entries)
        return left._general_product(right)

    def __pow__(base, exponent, modulus):
        if not isinstance(base, StoredMatrix) or modulus is not None:
            return NotImplemented
        cdef u64 count
        if is_2x2(<StoredMatrix>base) and read_word(&count, exponent) and count:
            entries = (<StoredMatrix>base)._entries
            if type(entries) is Vector:
                return sibling(<StoredMatrix>base, power_2x2(entries, exponent))
            if count < UNCHECKED_BITS and (exact_bits(entries) + 1) * count < UNCHECKED_BITS:
                return sibling(<StoredMatrix>base, exact_power(entries, count))
        return base._general_power(exponent)


cdef inline bint is_2x2(StoredMatrix matrix) except -1:
    return matrix._shape is not None and matrix._shape[0] == 2 and matrix._shape[1] == 2


cdef inline StoredMatrix sibling(StoredMatrix matrix, entries):
    cdef StoredMatrix result = <StoredMatrix>new_instance(type(matrix), StoredMatrix, ())
    result._entries, result._scalars, result._shape = entries, matrix._scalars, matrix._shape
    return result


cdef Py_ssize_t exact_bits(entries) except -1:
    """The bits of the longest entry. For anything but ints, too many."""
    bits = bit_length(entries)
    return UNCHECKED_BITS if bits is None else bits


cdef small_product(left, right):
    if type(left) is type(right) is Vector:
        return residue_product(<Vector>left, <Vector>right)
    if type(left) is type(right) is array or exact_bits(left) + exact_bits(right) < UNCHECKED_BITS:
        return exact_product(left, right)
    return None


cdef residue_product(Vector a, Vector b):
    if a.ring.width != b.ring.width or words_compare(a.ring.wide.m, b.ring.wide.m, a.ring.width):
        return None
    cdef Vector result = blank(a, 4)
    for i in range(4):
        dot_entries(entry_at(result, i), entry_at(a, i & 2), entry_at(b, i & 1), 2, 2, a.ring)
    return result


cdef inline u64 signed_product(long long a, long long b, u64* high) noexcept:
    cdef u64 low = mul_wide(a, b, high)
    high[0] -= (b if a < 0 else 0) + (a if b < 0 else 0)
    return low


cdef exact_product(left, right):
    if type(left) is type(right) is array:
        return word_product(<array>left, <array>right)
    a, b, c, d = left
    if left is right:
        cross, trace = b * c, a + d
        return [a * a + cross, b * trace, c * trace, d * d + cross]
    e, f, g, h = right
    return [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h]


cdef word_product(array left, array right):
    cdef const long long* x = left.data.as_longlongs
    cdef const long long* y = right.data.as_longlongs
    cdef u64[4][2] sizes
    cdef u64[2] other
    cdef u64 excess = 0
    cdef bint[4] negative
    cdef int i
    for i in range(4):
        sizes[i][0] = signed_product(x[i & 2], y[i & 1], &sizes[i][1])
        other[0] = signed_product(x[i & 2 | 1], y[i & 1 | 2], &other[1])
        words_add(sizes[i], sizes[i], other, 2)
        negative[i] = sizes[i][1] >> 63
        if negative[i]:
            other[0] = other[1] = 0
            words_subtract(sizes[i], other, sizes[i], 2)
        excess |= sizes[i][1] | sizes[i][0] >> SHORT_BITS
    if excess:
        return [int_from_size(sizes[i], 2, negative[i]) for i in range(4)]
    cdef array result = clone(left, 4, False)
    for i in range(4):
        result.data.as_longlongs[i] = 0 - sizes[i][0] if negative[i] else sizes[i][0]
    return result


cdef exact_power(entries, u64 count):
    if count == 1:
        return entries
    half = exact_power(entries, count // 2)
    square = exact_product(half, half)
    return exact_product(square, entries) if count & 1 else square
