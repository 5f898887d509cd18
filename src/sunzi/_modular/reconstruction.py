"""Rational reconstruction, by stopping Euclid's algorithm half way."""

from fractions import Fraction

from sunzi._base import gmp
from sunzi._base.display import brief
from sunzi._base.errors import NoSolutionError
from sunzi._base.options import checkpoint


def small_fraction(a: int, m: int) -> Fraction:
    """Return the one fraction with numerator and denominator up to sqrt((m - 1) / 2) that is a."""
    bound = gmp.isqrt((m - 1) // 2)
    previous, numerator, before, denominator = gmp.mpz(m), gmp.mpz(a), 0, 1
    while numerator > bound:
        quotient, remainder = divmod(previous, numerator)
        previous, numerator = numerator, remainder
        before, denominator = denominator, before - quotient * denominator
        if m.bit_length() > 4096:
            checkpoint()
    if abs(denominator) > bound or gmp.gcd(denominator, m) != 1:
        raise NoSolutionError(
            f"no fraction with numerator and denominator up to {brief(bound)} "
            f"is {brief(a)} modulo {brief(m)}"
        )
    return Fraction(int(numerator), int(denominator))
