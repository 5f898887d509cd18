"""The inner loops of discrete logarithms. ``baby_giant`` also serves moduli past a word."""

from collections.abc import Sequence

from sunzi._base.arithmetic import product
from sunzi._base.gmp import invert, mpz, powmod
from sunzi._base.options import pace_for, paced


def table_bytes(steps: int, m: int, /) -> int:
    """Return the most memory that a table of this many baby steps takes."""
    return steps * (200 + m.bit_length() // 4)


def baby_giant(base: int, target: int, m: int, babies: int, giants: int, /) -> int | None:
    """Return the least k < babies * giants with base^k ≡ target, modulo an odd m.

    The base is a unit whose order is at least ``babies``.
    """
    m, x = mpz(m), mpz(1)
    exponents = {}
    for j in paced(range(babies), pace_for(m)):
        exponents[x] = j
        x = x * base % m
    stride, x = invert(x, m), mpz(target)
    for i in paced(range(giants), pace_for(m)):
        if x in exponents:
            return i * babies + exponents[x]
        x = x * stride % m
    return None


def smooth_fractions(
    start: int, step: int, count: int, p: int, root: int, primes: Sequence[int], /
) -> list[tuple[int, int, int]]:
    """Return (i, a, b), i < count, where start * step^i ≡ ±a/b and both factor over the primes.

    a and b are at most ``root``, the integer square root of p. The primes start with 2.
    """
    primorial = product(primes)
    found = []
    x = start
    for i in range(count):
        previous, a, u, b = p, x, 0, 1
        while a > root:
            quotient = previous // a
            previous, a, u, b = a, previous - quotient * a, b, u + quotient * b
        if powmod(primorial, 64, a * b) == 0:
            found.append((i, a, b))
        x = x * step % p
    return found
