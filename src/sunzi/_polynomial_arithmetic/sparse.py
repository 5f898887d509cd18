"""Arithmetic on sparse integer polynomials, held as mappings of exponent to coefficient."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from math import comb
from typing import Any, cast

from sunzi._algebra.powers import by_squaring
from sunzi._algebra.rings import Element
from sunzi._base import kronecker
from sunzi._base.arithmetic import fold, power, power_bits, power_mod
from sunzi._base.memory import require_bits, require_list
from sunzi._base.options import checkpoint, pace_for, paced, spans
from sunzi._base.rationals import Exact
from sunzi._integers.euclid import checked_lcm

# Exponents to their non-zero coefficients.
Sparse = Mapping[int, int]

# Up to about this size, Horner's rule on Python's own integers is quickest.
_SHORT_BITS = 2**13
# A product this small needs no check on its size, and is quickest term by term.
_FEW_PAIRS, _SHORT = 100, 2**1024


def add(f: Mapping[int, Any], g: Mapping[int, Any], sign: int = 1) -> dict[int, Any]:
    """Return f + sign * g."""
    total = dict(f)
    for n, c in g.items():
        total[n] = total.get(n, 0) + c if sign > 0 else total.get(n, 0) - c
        if not total[n]:
            del total[n]
    return total


def multiply(f: Sparse, g: Sparse) -> Sparse:
    """Return f * g."""
    pairs = len(f) * len(g)
    if not pairs:
        return {}
    bound = _weight(f) * _weight(g)
    if pairs <= _FEW_PAIRS and bound < _SHORT:
        return term_by_term(f, g)
    length = max(f) + max(g) + 1
    require_list(min(pairs, length), bound.bit_length(), "the product of polynomials", extra=100)
    if pairs <= 4 * length:
        return term_by_term(f, g, pace_for(bound))
    return from_dense(kronecker.product(left := dense(f), left if g is f else dense(g)))


def from_dense(coefficients: list[int]) -> Sparse:
    """Return the terms of a list of ints or mpzs, the lowest first."""
    terms: dict[int, int] = {}
    for start, stop in spans(0, len(coefficients), 2**14):
        terms.update(enumerate(map(int, coefficients[start:stop]), start))
    return terms if all(coefficients) else {n: c for n, c in terms.items() if c}


def term_by_term(
    f: Mapping[int, Element], g: Mapping[int, Element], pace: int = 1024
) -> dict[int, Element]:
    """Return f * g over any ring, with a checkpoint after about ``pace`` products."""
    result: dict[int, Element] = {}
    right = list(g.items())
    for i, a in paced(f.items(), 1 + pace // (len(g) + 1)):
        for j, b in right if len(g) < pace else paced(right, pace):
            n = i + j
            result[n] = result[n] + a * b if n in result else a * b
    return result if all(result.values()) else {n: c for n, c in result.items() if c}


def raised(f: Sparse, k: int) -> Sparse:
    """Return f ** k for k >= 0."""
    if len(f) <= 1 or k == 0:
        return {n * k: int(power(c, k, "the coefficient")) for n, c in f.items()} if k else {0: 1}
    length = k * (max(f) - min(f)) + 1
    if min(k, len(f)) < 64:
        length = min(length, comb(k + len(f) - 1, len(f) - 1))
    else:
        length = min(length, 2**100)
    require_list(length, power_bits(_weight(f), k), "the power of a polynomial", extra=100)
    if 8 <= len(f) > max(f) // 2:
        return from_dense(by_squaring(dense(f), k, kronecker.product))
    return by_squaring(f, k, multiply)


def _weight(f: Sparse) -> int:
    """Return the sum of the sizes of the coefficients, which bounds those of any product."""
    return sum(map(abs, f.values()))


def dense(f: Sparse, zero: int = 0) -> list[int]:
    """Return every coefficient, the lowest first. The caller has checked that they fit."""
    coefficients = [zero] * (max(f, default=-1) + 1)
    for n, c in f.items():
        coefficients[n] = c
    return coefficients


def reduced(f: Sparse, m: int) -> Sparse:
    """Return f with its coefficients reduced modulo m."""
    return {n: rest for n, c in f.items() if (rest := c % m)}


def derivative(f: Sparse) -> Sparse:
    """Return f'."""
    return {n - 1: n * c for n, c in f.items() if n}


def value_modulo(f: Sparse, x: int, m: int) -> int:
    """Return f(x) modulo m, by Horner's rule with a power across each gap."""
    value, above = 0, max(f, default=0)
    for n in paced(sorted(f, reverse=True), 64):
        value = (value * (x if above - n == 1 else power_mod(x, above - n, m)) + f[n]) % m
        above = n
    return int(value * power_mod(x, above, m) % m)


def rational_value(f: Sparse, p: int, q: int) -> tuple[int, int]:
    """Return a numerator and denominator of f(p / q), for q >= 1, in quasi-linear time."""
    if not f:
        return 0, 1
    degree, size = max(f), p.bit_length() + q.bit_length()
    if q == 1 and degree < 8 * len(f) and degree * size < _SHORT_BITS:
        value = 0
        for n in range(degree, -1, -1):
            value = value * p + f.get(n, 0)
        return value, 1
    exponents, what = sorted(f), "the value of the polynomial"
    require_bits(power_bits(max(abs(p), q), exponents[-1]), what, "evaluate it at a ModInt")

    def part(first: int, last: int) -> int:
        """Sum those terms over the lowest power of x, times the least power of q that will do."""
        if first == last:
            return f[exponents[first]]
        if last - first > 64:
            checkpoint()
        middle = (first + last) // 2
        low = part(first, middle) * power(q, exponents[last] - exponents[middle], what)
        return low + part(middle + 1, last) * power(
            p, exponents[middle + 1] - exponents[first], what
        )

    numerator = part(0, len(exponents) - 1) * power(p, exponents[0], what)
    return numerator, power(q, exponents[-1], what)


def over_common_denominator(f: Mapping[Any, Exact]) -> tuple[Mapping[Any, int], int]:
    """Return rational terms times their least common denominator, and that denominator."""
    if set(map(type, f.values())) <= {int}:
        return cast(Sparse, f), 1
    common = int(fold(checked_lcm, {c.denominator for c in f.values()}, 1))
    require_list(len(f), common.bit_length(), "a common denominator")
    return {n: common // c.denominator * c.numerator for n, c in paced(f.items())}, common


def value_in_ring(f: Mapping[int, Any], x: Any) -> Any:
    """Return f(x) for an x with ``+``, ``*`` and ``**``, joining halves of the terms."""
    exponents = sorted(f)
    # Dense terms need only two gaps on each level.
    power_of_x: Callable[[int], Any] = lru_cache(2 * len(f).bit_length() + 2)(x.__pow__)

    def part(first: int, last: int, lowest: int) -> Any:
        """Sum those terms, over x^lowest."""
        checkpoint()
        if last - first < 4:
            terms = [power_of_x(n - lowest) * f[n] for n in exponents[first : last + 1]]
            return sum(terms[1:], terms[0])
        middle = (first + last + 1) // 2
        high = part(middle, last, exponents[middle])
        return part(first, middle - 1, lowest) + high * power_of_x(exponents[middle] - lowest)

    return part(0, len(exponents) - 1, 0) if f else power_of_x(0) * 0
