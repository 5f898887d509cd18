"""Greatest common divisors, least common multiples and Bézout's identity."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import SupportsIndex, overload

from sunzi._base import gmp
from sunzi._base.arguments import integer, rational
from sunzi._base.arithmetic import fold
from sunzi._base.memory import require_bits


@overload
def gcd(*ns: SupportsIndex) -> int: ...
@overload
def gcd(*ns: SupportsIndex | Fraction) -> int | Fraction: ...
def gcd(*ns: SupportsIndex | Fraction) -> int | Fraction:
    """Return the greatest common divisor of integers or Fractions; of none, 0.

    >>> gcd(12, -18), gcd(Fraction(1, 4), Fraction(1, 6))
    (6, Fraction(1, 12))

    Quasi-linear in the size of the input. The result is a Fraction if an argument is.
    """
    return _combine([rational(n, "an argument of gcd") for n in ns], _gcd_of, _lcm_of)


@overload
def lcm(*ns: SupportsIndex) -> int: ...
@overload
def lcm(*ns: SupportsIndex | Fraction) -> int | Fraction: ...
def lcm(*ns: SupportsIndex | Fraction) -> int | Fraction:
    """Return the least common multiple of integers or Fractions; of none, 1.

    >>> lcm(4, 6, 10), lcm(Fraction(1, 4), Fraction(1, 6))
    (60, Fraction(1, 2))

    Quasi-linear in the size of the input. The result is a Fraction if an argument is.
    """
    return _combine([rational(n, "an argument of lcm") for n in ns], _lcm_of, _gcd_of)


def xgcd(a: SupportsIndex, b: SupportsIndex) -> tuple[int, int, int]:
    """Return (g, x, y) with ``a*x + b*y == g == gcd(a, b)`` and ``abs(x) + abs(y)`` least.

    >>> xgcd(240, 46)
    (2, -9, 47)

    x is 0 when ``abs(a) == abs(b)``. Quasi-linear in the size of the input.
    """
    g, x, y = gmp.gcdext(integer(a, "a"), integer(b, "b"))
    return int(g), int(x), int(y)


def checked_lcm(a: int, b: int) -> int:
    """Return the lcm as an mpz, or raise LimitError."""
    if a.bit_length() + b.bit_length() <= 4096:
        return gmp.lcm(a, b)
    missing = b // gmp.gcd(a, b)
    require_bits(a.bit_length() + missing.bit_length(), "the least common multiple")
    return abs(a * missing)


def _gcd_of(ns: Sequence[int]) -> int:
    return int(gmp.gcd(*ns))


def _lcm_of(ns: Sequence[int]) -> int:
    return int(checked_lcm(*ns) if len(ns) == 2 else abs(fold(checked_lcm, ns, 1)))


def _combine(
    ns: Sequence[int | Fraction],
    of_numerators: Callable[[Sequence[int]], int],
    of_denominators: Callable[[Sequence[int]], int],
) -> int | Fraction:
    numerator = of_numerators([n.numerator for n in ns])
    if Fraction not in map(type, ns):
        return numerator
    return Fraction(numerator, of_denominators([n.denominator for n in ns]))
