"""Powers of a 2x2 matrix modulo m. Unlike its compiled twin, this takes an m of any size."""

from collections.abc import MutableSequence

from sunzi._base.gmp import mpz
from sunzi._base.options import pace_for, paced


def power(entries: MutableSequence[int], exponent: int, m: int, /) -> MutableSequence[int]:
    """Return the four entries of M ** exponent, for exponent >= 0.

    By Cayley-Hamilton every power is uM + vI, and its square is its trace times itself, less its
    determinant. That takes half the products of plain squaring.
    """
    a, b, c, d = map(mpz, entries)
    m = mpz(m)
    trace, det = (a + d) % m, (a * d - b * c) % m
    u, v = 0, 1
    for bit in paced(format(exponent, "b"), pace_for(m)):
        u, v = u * (u * trace + 2 * v) % m, (v * v - u * u * det) % m
        if bit == "1":
            u, v = (u * trace + v) % m, -u * det % m
    result = entries[:0]
    result.extend([(u * a + v) % m, u * b % m, u * c % m, (u * d + v) % m])
    return result
