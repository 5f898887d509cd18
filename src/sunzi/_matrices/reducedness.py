"""A proof that rows are reduced, in three matrix products where Gram-Schmidt takes n^3 long ones.

Floats guess a triangular V for which the rows of W = VB are orthonormal. If WW^T, worked out
exactly, is within e of the identity, each row of W is within 2e of the true unit vector. That
bounds every μ and every norm.
"""

from fractions import Fraction
from itertools import chain
from math import isqrt
from operator import sub

from sunzi._base.options import paced
from sunzi._kernels import integer_matrices, lattices
from sunzi._matrices.denominators import longest
from sunzi._matrices.exact_products import integer_product
from sunzi._matrices.row_major import transposed

_FRACTION_BITS = 44
# Longer entries are scaled down, to keep their squares within the range of a float.
_MOST_BITS = 400


def is_surely_reduced(rows: list[list[int]], delta: Fraction) -> bool:
    """Return True only if every abs(μ) is at most 0.51 and Lovász's condition holds."""
    n, width = len(rows), len(rows[0])
    entries = integer_matrices.compact(list(chain.from_iterable(rows)))
    gram = integer_product(entries, transposed(entries, n, width), n, width, n)
    unit = 1 << (bits := longest(entries)) + _FRACTION_BITS
    shift = max(bits - _MOST_BITS, 0)
    rough = [x >> 2 * shift for x in gram] if shift else gram
    if (guess := lattices.inverse_factor(rough, n, float(unit >> shift))) is None:
        return False
    # Here is BW^T, whose entry (i, j) is about r[i][j], and then WW^T.
    inverse = integer_matrices.compact(guess)
    lengths = integer_product(gram, transposed(inverse, n, n), n, n, n)
    errors = list(integer_product(inverse, lengths, n, n, n))
    errors[:: n + 1] = [x - unit * unit for x in errors[:: n + 1]]
    error = isqrt(integer_product(errors, errors, 1, n * n, 1)[0]) // unit + 1
    if 16 * error > unit:
        return False
    slacks = [2 * error * (isqrt(square) + 1) for square in gram[:: n + 1]]
    lows = [r - slack for r, slack in zip(lengths[:: n + 1], slacks, strict=True)]
    limits, (above, below) = [51 * low // 100 for low in lows], delta.as_integer_ratio()
    for i in paced(range(1, n), 16):
        row = lengths[i * n : i * n + i]
        if min(map(sub, limits, map(abs, row))) < slacks[i]:
            return False
        least = max(lows[i], 0) ** 2 + max(abs(row[-1]) - slacks[i], 0) ** 2
        if below * least < above * (lows[i - 1] + 2 * slacks[i - 1]) ** 2:
            return False
    return True
