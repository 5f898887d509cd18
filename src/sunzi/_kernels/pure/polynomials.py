"""The loops under polynomials modulo m, on vectors of coefficients with the lowest first.

Unlike its compiled twin, this takes an m of any size. It multiplies through GMP, where the twin
uses the schoolbook method and number-theoretic transforms.
"""

from collections.abc import Callable
from itertools import pairwise, zip_longest
from operator import mul
from sys import byteorder
from typing import Self

from sunzi import _kernels
from sunzi._algebra.euclid import euclid as any_euclid
from sunzi._algebra.euclid import extended_euclid
from sunzi._algebra.polynomials import long_division as long_quotient
from sunzi._algebra.powers import by_squaring
from sunzi._algebra.rings import IntegersModulo
from sunzi._base import kronecker
from sunzi._base.arithmetic import checked_inverse, power_mod
from sunzi._base.errors import not_invertible
from sunzi._base.gmp import gcd, mpz
from sunzi._base.options import checkpoint, pace_for, paced
from sunzi._kernels.pure.vectors import Vector

Pair = tuple[Vector, Vector]
# The terms of a sum: each is a polynomial, the power of x that it is multiplied by, and a sign.
Parts = tuple[tuple[Vector, int, int], ...]
_LEAST_TRANSFORM_BITS = 2**15


def long_product(a: bytes, b: bytes, /) -> bytes:
    """Return the product of two numbers, all in digits of four bytes with the lowest first."""
    product = _number(a) * _number(b)
    return product.to_bytes(len(a) + len(b), "little")


def _number(digits: bytes) -> int:
    return type(mpz(0)).from_bytes(digits, "little")


def _times(a: int, b: int) -> int:
    """Past 2,048 bits the compiled build comes here too, and its transform beats GMP's products."""
    if (
        not _kernels.COMPILED
        or min(a, b).bit_length() < _LEAST_TRANSFORM_BITS
        or byteorder == "big"
    ):
        return a * b
    left, right = (n.to_bytes((n.bit_length() + 31) // 32 * 4, "little") for n in (a, b))
    return _number(_kernels.polynomials.long_product(left, right))


def product_terms(f: Vector, g: Vector, start: int, stop: int, /) -> Vector:
    """Return terms start..stop - 1 of fg, for 0 <= start <= stop, with zeros past its end."""
    left = list(f._entries[:stop])
    right = left if g is f else list(g._entries[:stop])
    return f._reduced(kronecker.product(left, right, _times)[start:stop]).resized(stop - start)


def product_modulo(f: Vector, g: Vector, h: Vector, reciprocal: Vector, /) -> Vector:
    """Return fg modulo a longer h, trimmed, by Barrett's method.

    ``reciprocal`` is the quotient of x^(2 deg h) by h.
    """
    length, degree = max(len(f) + len(g) - 1, 0), len(h) - 1
    product = product_terms(f, g, 0, length)
    if length <= degree:
        return product.trimmed()
    return remainder(product, h, product_terms(product[degree:], reciprocal, degree, length))


def power_modulo(
    f: Vector, exponent: int, h: Vector, reciprocal: Vector, report: Callable[[int], None] | None, /
) -> Vector:
    """Return f^exponent as ``product_modulo`` would, for exponent >= 1. Report the bits done."""

    def multiply(a: Vector, b: Vector) -> Vector:
        return product_modulo(a, b, h, reciprocal)

    return by_squaring(f, exponent, multiply, report and (lambda _, done: report(done + 1)))


def long_division(f: Vector, g: Vector, /) -> Vector | None:
    """Return the quotient, in quadratic time, or None unless g ends in a unit."""
    m = f._m
    if gcd(g[-1], m) != 1:
        return None
    return f._reduced(long_quotient(IntegersModulo(m), f._entries, g._entries, pace_for(m)))


def remainder(f: Vector, g: Vector, quotient: Vector, /) -> Vector:
    """Return the trimmed remainder of a trimmed f, given its quotient by g."""
    degree = len(g) - 1
    return f[:degree].minus(product_terms(quotient, g, 0, degree)).trimmed() if quotient else f


class _Polynomial:
    """Gives coefficients the operators of Euclid's algorithm. Only a difference is reduced."""

    def __init__(self, terms: list[int], m: int) -> None:
        self.terms, self.m = kronecker.trimmed(terms), m

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __sub__(self, other: Self) -> Self:
        m, pairs = self.m, zip_longest(self.terms, other.terms, fillvalue=0)
        return type(self)([(a - b) % m for a, b in pairs], m)

    def __mul__(self, other: Self) -> Self:
        return type(self)(kronecker.product(self.terms, other.terms), self.m)

    def __divmod__(self, other: Self) -> tuple[Self, Self]:
        m = self.m
        if gcd(other.terms[-1], m) != 1:
            raise not_invertible(int(other.terms[-1]), int(m))
        terms = long_quotient(IntegersModulo(m), self.terms, other.terms, pace_for(m))
        quotient = type(self)([c % m for c in terms], m)
        return quotient, self - quotient * other


def longest_for_euclid(f: Vector, /) -> int:
    """Return the length up to which ``euclid`` beats the half-gcd, under this modulus."""
    return 100


def euclid(f: Vector, g: Vector, length: int, /) -> Vector:
    """Return the first remainder of ``euclid_steps``. For a length of 0 it is a gcd."""
    x, y = (_Polynomial(list(h._entries), f._m) for h in (f, g))
    return f._reduced(any_euclid(x, y, lambda rest: len(rest.terms) > length).terms)


def euclid_steps(f: Vector, g: Vector, length: int, /) -> tuple[tuple[Pair, Pair], Pair]:
    """Return the first remainders whose second is no longer, after the matrix that makes them.

    The time is quadratic. A divisor that does not lead with a unit raises NotInvertibleError.
    """
    x, y, zero, one = (_Polynomial(list(h), f._m) for h in (f._entries, g._entries, [], [1]))
    rests, rows = extended_euclid(x, y, zero, one, lambda rest: len(rest.terms) > length)
    first, second, last = ((f._reduced(u.terms), f._reduced(v.terms)) for u, v in (*rows, rests))
    return (first, second), last


def resultant(f: Vector, g: Vector, /) -> int:
    """Return a number congruent to the resultant modulo a prime, for a trimmed f longer than g."""
    (a, b), total = (_Polynomial(list(h._entries), f._m) for h in (f, g)), 1
    while b:
        checkpoint()
        rest, m, n = divmod(a, b)[1], len(a.terms), len(b.terms)
        factor = power_mod(b.terms[-1], m - max(len(rest.terms), 1), f._m)
        a, b, total = b, rest, total * (factor if (m | n) % 2 else -factor) % f._m
    return int(total) if len(a.terms) == 1 else 0


def sum_of_products(a: Vector, f: Vector, b: Vector, g: Vector, /) -> Vector:
    """Return af + bg, trimmed."""
    first, second = (
        kronecker.product(list(u._entries), list(v._entries), _times) for u, v in ((a, f), (b, g))
    )
    return f._reduced(kronecker.added(first, second)).trimmed()


def with_roots(points: Vector, /) -> Vector:
    """Return the product of x - a over a few points a."""
    terms, m = [1], points._m
    for a in points._paced(points._entries):
        terms = [(low - a * high) % m for low, high in pairwise([0, *terms, 0])]
    return points._reduced(terms)


def power_sums(weights: Vector, points: Vector, /) -> Vector:
    """Return the sum of weight * a^k over a few points a, for each k below their number."""
    sums = []
    for _ in points:
        sums.append(weights.total())
        weights = weights.times(points)
    return points.like(sums)


def monic(f: Vector, /) -> Vector:
    """Return f over its leading coefficient, unless f is 0; or raise NotInvertibleError."""
    return f.times(checked_inverse(f[-1], f._m)) if f else f


def _sum_of(parts: Parts, length: int, row: int) -> Vector:
    """Return so many terms of the sum, with 0 in the second half of each row."""
    total = parts[0][0].zeros(length)
    for f, shift, sign in parts:
        moved = (f.zeros(shift) + f if shift >= 0 else f[-shift:])[:length]
        total = total.plus(moved) if sign > 0 else total.minus(moved)
    zeros = total.zeros(row // 2)
    for start in total._paced(range(row // 2, length, row)):
        total[start : start + row // 2] = zeros
    return total


def separated(parts: Parts, length: int, row: int, /) -> Pair:
    """Return the even terms and the odd terms of ``_sum_of``, for a power of two ``row``."""
    total = _sum_of(parts, length, row)
    return total[0::2], total[1::2]


def interleaved(evens: Parts, odds: Parts, length: int, row: int, /) -> Vector:
    """Return the vector whose even terms and odd terms are two such sums."""
    result = evens[0][0].zeros(2 * length)
    result[0::2], result[1::2] = _sum_of(evens, length, row), _sum_of(odds, length, row)
    return result


def derivative(f: Vector, /) -> Vector:
    """Return f', trimmed."""
    return f[1:].times(f.counting(1, len(f) - 1)).trimmed()


def value_at(f: Vector, x: int, /) -> int:
    """Return f(x), by Horner's rule."""
    value, m = 0, f._m
    x %= m
    for coefficient in f._paced(reversed(f._entries)):
        value = (value * x + coefficient) % m
    return int(value)


def values_at(f: Vector, points: Vector, /) -> Vector:
    """Return the value at each point, by Horner's rule."""
    pace = 1 + pace_for(f.modulus) // (len(f) + 1)
    return f._reduced(value_at(f, x) for x in paced(points._entries, pace))


def combination(factors: Vector, table: Vector, length: int, /) -> Vector:
    """Return the sum of factors[k] times row k of a table whose rows have this length."""
    starts = paced(range(length), 1 + pace_for(table.modulus) // (len(factors) + 1))
    return table._reduced(
        sum(map(mul, factors._entries, table._entries[i::length])) for i in starts
    )
