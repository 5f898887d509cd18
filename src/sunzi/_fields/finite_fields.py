"""What needs a finite field: its group of units, square roots, and the roots of a polynomial."""

from __future__ import annotations

from collections.abc import Iterator
from random import Random
from typing import Any

import sunzi
from sunzi._algebra.groups import Costs, Invertible
from sunzi._base.options import checkpoint
from sunzi._kernels import is_compiled, vectors
from sunzi._polynomials.polynomial import Unknown
from sunzi._roots.cyclic_groups import root_in_group


def units(field: sunzi.QuotientRing) -> Invertible:
    """Return the group of the elements other than 0."""
    step, terms = product_seconds(field), field.polynomial._coefficients
    return Invertible(
        field(1), Costs(step, step, 2 * step, 2 * step), 300 + len(terms) * terms.entry_bytes
    )


def product_seconds(field: sunzi.QuotientRing) -> float:
    """Estimate the time of a product."""
    f = field.polynomial
    seconds = 1e-6 + 2e-8 * f.degree() * (1 + f.modulus.bit_length() // 32)
    return seconds if is_compiled(vectors.Vector, f.modulus) else 30 * seconds


def random_elements(field: sunzi.QuotientRing) -> Iterator[sunzi.PolynomialResidue]:
    """Yield the same endless run of elements each time."""
    rng, f = Random(0), field.polynomial
    while True:
        checkpoint()
        yield field([rng.randrange(f.modulus) for _ in range(f.degree())])


def square_root(a: sunzi.PolynomialResidue) -> sunzi.PolynomialResidue:
    """Return a root of a square that is not 0."""
    field = a.ring
    root: sunzi.PolynomialResidue = root_in_group(
        field._units(), field.size - 1, a, 2, lambda: [field._non_square()]
    )
    return root


def roots(f: Any, field: sunzi.QuotientRing) -> Iterator[sunzi.PolynomialResidue]:
    """Yield each root once, by Cantor and Zassenhaus's method."""
    x: Any = Unknown(f._names[0]) * field(1)
    q, shifts = field.size, random_elements(field)
    pending = [f.gcd(pow(x, q, f) - x)] if f.degree() > 1 else [f]
    while pending:
        if (g := pending.pop()).degree() == 1:
            constant, leading = g.coefficients()
            yield -constant / leading
        elif g.degree() > 1:
            # At each root this takes one of two values, by chance.
            if q % 2:
                test = pow(x + next(shifts), q // 2, g) - 1
            else:
                test = square = x * next(shifts)
                for _ in range(q.bit_length() - 2):
                    test += (square := square * square % g)
            part = g.gcd(test)
            pending += [part, g / part]
