"""The order of an invertible matrix over a finite ring."""

from __future__ import annotations

from typing import Any

import sunzi
from sunzi._algebra.groups import Costs, Invertible
from sunzi._integers.euclid import lcm
from sunzi._logarithms.partial_order import Size
from sunzi._logarithms.verbs import order_in
from sunzi._matrices.systems import no_inverse
from sunzi._polynomial_arithmetic.factoring import factor_degrees


def _group_of(matrix: sunzi.Matrix[Any]) -> Invertible:
    size, m = matrix.shape[0], matrix.modulus
    step = 2e-6 + size**3 * (1e-9 * m.bit_length() / 30 if m else 3e-6)
    return Invertible(matrix**0, Costs(1.5 * step, step, 3 * step, 3 * step), 400 + 200 * size**2)


def order(matrix: sunzi.Matrix[Any], multiple: object) -> int:
    """Return the order, or raise NotInvertibleError."""
    size = matrix._size("the order")
    if matrix.modulus is None and not (size and isinstance(matrix[0, 0], sunzi.PolynomialResidue)):
        raise ValueError("order needs a matrix with a modulus, or over a finite field")
    if matrix._scalars.reciprocal(matrix._scalars.determinant(matrix._entries, size)) is None:
        raise no_inverse(matrix._scalars, matrix._entries, size)
    return order_in(_group_of(matrix), matrix, Size(lambda: _exponent(matrix)), multiple, "matrix")


def _exponent(matrix: sunzi.Matrix[Any]) -> int:
    """Return a multiple of the order: that of the eigenvalues, times a power of each prime."""
    size = matrix.shape[0]
    if matrix._ring is None:
        field: sunzi.QuotientRing = matrix[0, 0].ring
        field._require_field("order")
        p = field.polynomial.modulus
        return int(lcm(*(field.size**d - 1 for d in range(1, size + 1)), p ** size.bit_length()))
    coefficients, parts = matrix.charpoly().coefficients().tolist(), []
    for p, e in matrix._ring.factorization().items():
        degrees = factor_degrees(sunzi.ModPolynomial(coefficients, p)._coefficients)
        unipotent = sunzi.integer_log(size - 1, p) + 1 if size > 1 else 0
        parts += [p ** (e - 1 + unipotent), *(p**d - 1 for d in degrees)]
    return int(lcm(*parts))
