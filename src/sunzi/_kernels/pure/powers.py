"""Long exponents and Fibonacci numbers modulo m. These twins also serve moduli past a word."""

from sunzi._base.gmp import mpz, powmod
from sunzi._base.options import pace_for, paced


def decimal_residue(digits: bytes, m: int, /) -> int:
    """Return the number that these ASCII digits spell, modulo m."""
    width = 1024 + m.bit_length()
    total = mpz(0)
    for start in range(0, len(digits), width):
        group = digits[start : start + width]
        total = (total * powmod(10, len(group), m) + mpz(group.decode())) % m
    return int(total)


def fibonacci(n: int, m: int, /) -> int:
    """Return F(n) modulo m for n >= 0, by doubling the index."""
    a, b = mpz(0), mpz(1)
    for bit in paced(format(n, "b"), pace_for(m)):
        even, odd = a * (2 * b - a) % m, (a * a + b * b) % m
        a, b = (odd, (even + odd) % m) if bit == "1" else (even, odd)
    return int(a)
