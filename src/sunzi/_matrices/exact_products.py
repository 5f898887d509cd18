"""Sums and products of rational matrices."""

from itertools import product as pairs_of
from operator import mul

from sunzi._base.gmp import mpz
from sunzi._base.memory import require_bits, require_list
from sunzi._base.options import pace_for, paced
from sunzi._matrices.exact import (
    Exact,
    bits_of,
    clear_denominators,
    integer_product,
    largest,
    quotient,
)
from sunzi._matrices.layout import Entries, row_of

# A job within both bounds needs no checks, and is quickest in Python's own integers.
_FEW_PRODUCTS = 512
_SHORT_BITS = 2048


def _are_short_ints(*numbers: Exact) -> bool:
    return all(type(n) is int and n.bit_length() < _SHORT_BITS for n in numbers)


def combine(left: Entries, right: Entries, factor: Exact) -> Entries:
    """Return left + factor * right."""
    if len(left) <= _FEW_PRODUCTS and _are_short_ints(factor, *left, *right):
        return [a + factor * b for a, b in zip(left, right, strict=True)]
    require_list(len(right) - right.count(0), bits_of(factor), "the multiple of the matrix")
    p, q = mpz(factor.numerator), mpz(factor.denominator)
    bits = bits_of(factor) + max(map(bits_of, paced([0, *left, *right], 2**16)))
    require_bits(bits, "an entry of the result")
    return [
        quotient(
            q * a.numerator * b.denominator + p * b.numerator * a.denominator,
            q * a.denominator * b.denominator,
        )
        for a, b in paced(zip(left, right, strict=True), pace_for(1 << bits))
    ]


def product(left: Entries, right: Entries, rows: int, inner: int, columns: int) -> Entries:
    if 0 < rows * inner * columns <= _FEW_PRODUCTS and _are_short_ints(*left, *right):
        if rows == inner == columns == 2:
            (a, b, c, d), (e, f, g, h) = left, right
            return [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h]
        return [
            sum(map(mul, left[start : start + inner], right[j::columns]))
            for start in range(0, len(left), inner)
            for j in range(columns)
        ]
    require_list(rows * columns, 0, "the product")
    if not rows * inner * columns:
        return [0] * (rows * columns)
    across = [clear_denominators(row_of(left, i, inner)) for i in paced(range(rows), 16)]
    down = [clear_denominators(right[j::columns]) for j in paced(range(columns), 16)]
    numerators = integer_product([row for row, _ in across], [line for line, _ in down], inner)
    scales = [d for _, d in across], [d for _, d in down]
    if (most := largest(scales)) == 1:
        return list(map(int, numerators))
    terms = paced(zip(numerators, pairs_of(*scales), strict=True), pace_for(most))
    return [quotient(n, d * e) for n, (d, e) in terms]
