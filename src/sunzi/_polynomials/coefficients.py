"""Sparse arithmetic for any coefficients: integers, fractions, or the numbers of another ring."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from sunzi._algebra.polynomials import interpolation, long_division
from sunzi._algebra.powers import by_squaring
from sunzi._algebra.rings import Ring, UnitsInvert
from sunzi._base import gmp, kronecker
from sunzi._base.arguments import as_rational
from sunzi._base.arithmetic import power
from sunzi._base.display import brief
from sunzi._base.errors import NotInvertibleError
from sunzi._base.memory import require_bytes, require_list
from sunzi._base.options import paced
from sunzi._base.public_classes import RingScalar
from sunzi._base.rationals import coprime_quotient, quotient
from sunzi._polynomial_arithmetic import sparse
from sunzi._polynomials.symbolic import Coefficient

# From exponents to coefficients, which are all rational or all in one ring.
Terms: TypeAlias = Mapping[int, Any]
_MPQ = type(gmp.mpq(0, 1))


class _Rationals(Ring[Any]):
    """Long work is done on GMP's rationals, which ``tidy`` turns back into ints and Fractions."""

    zero, one = 0, 1

    def divider(self, divisor: Any, /) -> Any:
        inverse, size = gmp.mpq(divisor.denominator, divisor.numerator), 0

        def divide(multiple: Any) -> Any:
            # A quotient's coefficients may grow at every step, and GMP aborts if memory runs out.
            nonlocal size
            result = multiple * inverse
            if (size := size + result.__sizeof__()) >> 16:
                require_bytes(2 * size, "the quotient")
            return result

        return divide


def _simplest(c: Any) -> Any:
    if type(c) is _MPQ:
        return coprime_quotient(int(c.numerator), int(c.denominator))
    return c.numerator if type(c) is Fraction and c.denominator == 1 else c


def _quick(ring: Ring[Any], numbers: Iterable[Any]) -> list[Any]:
    """Return numbers in the ring, and in the form in which it computes fastest."""
    if isinstance(ring, _Rationals):
        return [gmp.mpq(c.numerator, c.denominator) if c else 0 for c in paced(numbers)]
    return [ring.zero + c for c in paced(numbers)]


def as_coefficient(value: object) -> Coefficient | None:
    """Return an operand as a coefficient, or None if it cannot be one."""
    return value if isinstance(value, RingScalar) else _simplest(as_rational(value))


def ring_for(*numbers: Any) -> Ring[Any]:
    """Return the ring of the first number that is not rational, or else the rationals."""
    scalar: Any = next((c for c in numbers if isinstance(c, RingScalar)), None)
    return _Rationals() if scalar is None else UnitsInvert(scalar - scalar, scalar**0)


def is_rational(*polynomials: Terms) -> bool:
    return not any(isinstance(next(iter(f.values()), 0), RingScalar) for f in polynomials)


def tidy(f: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """Return terms without zeros and whole Fractions, and all in one ring."""
    kinds = set(map(type, f.values()))
    if kinds <= {int}:
        return f if all(f.values()) else {n: c for n, c in f.items() if c}
    zero = ring_for(*f.values()).zero
    same = ((n, _simplest(c) if type(zero) is int else zero + c) for n, c in paced(f.items()))
    return {n: c for n, c in same if c}


def multiply(f: Terms, g: Terms) -> Terms:
    if not is_rational(f, g):
        require_list(
            min(len(f) * len(g), max(f, default=0) + max(g, default=0)), 1024, "the product"
        )
        return sparse.term_by_term(f, g, 64)
    (f, d), (g, e) = sparse.over_common_denominator(f), sparse.over_common_denominator(g)
    return _over(sparse.multiply(f, g), d * e)


def raised(f: Terms, k: int) -> Terms:
    if is_rational(f) or not k:
        f, d = sparse.over_common_denominator(f if k else {})
        return _over(sparse.raised(f, k), power(d, k, "the denominator"))
    return by_squaring(f, k, multiply)


def _over(f: Mapping[int, int], denominator: int) -> Terms:
    if denominator == 1:
        return f
    return {n: quotient(c, denominator) for n, c in paced(f.items(), 64)}


def dense(f: Terms, zero: Any = 0) -> list[Any]:
    """Return every coefficient, the lowest first, or raise LimitError."""
    length = max(f, default=-1) + 1
    require_bytes(8 * length, f"a list of {brief(length)} coefficients")
    return sparse.dense(f, zero)


def from_dense(coefficients: Iterable[Any]) -> Terms:
    return {n: c for n, c in enumerate(paced(coefficients)) if c}


def divided(f: Terms, g: Terms) -> Terms:
    """Return the quotient by a g that is not 0, without the remainder."""
    ring = ring_for(*f.values(), *g.values())
    degree = max(g)
    if len(g) == 1:
        divide = ring.divider(g[degree])
        return {n - degree: divide(c) for n, c in paced(f.items()) if n >= degree}
    if max(f, default=0) < degree:
        return {}
    return from_dense(long_division(ring, _quick(ring, dense(f)), _quick(ring, dense(g)), 64))


def exact_quotient(f: Terms, g: Terms) -> Terms | None:
    """Return an exact quotient of rational polynomials from one long division, or else None."""
    if len(g) == 1 or max(f, default=0) < max(g) or not is_rational(f, g):
        return None
    (f, d), (g, e) = sparse.over_common_denominator(f), sparse.over_common_denominator(g)
    content = int(gmp.gcd(*g.values()))
    found = kronecker.exact_quotient(dense(f), [c // content for c in dense(g)])
    if found is None:
        return None
    return _over(sparse.from_dense(found if e == 1 else [c * e for c in found]), d * content)


def through_points(xs: Sequence[Any], ys: Sequence[Any]) -> Terms:
    """Return the polynomial of least degree through the points, or raise NotInvertibleError."""
    ring = ring_for(*xs, *ys)
    xs, ys = _quick(ring, xs), _quick(ring, ys)
    if len(set(xs)) < len(xs):
        raise NotInvertibleError("two of the xs are equal, and interpolation divides by x - x")
    return tidy(from_dense(interpolation(ring, xs, ys)))


def rational_gcd(f: Terms, g: Terms) -> Terms:
    """Return the monic greatest common divisor of rational polynomials that are not 0."""
    (f, _), (g, _) = sparse.over_common_denominator(f), sparse.over_common_denominator(g)
    common = kronecker.common_factor(dense(f), dense(g))[0]
    return _over(sparse.from_dense(common), common[-1])
