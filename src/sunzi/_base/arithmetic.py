"""Multi-precision products and powers that obey the limits on size and time."""

from collections.abc import Callable, Iterable
from math import log2, prod
from operator import mul

from sunzi._base.errors import no_residue, not_invertible
from sunzi._base.gmp import invert, mpz, powmod, unpack
from sunzi._base.memory import require_bits
from sunzi._base.options import checkpoint, pace_for, paced

# GMP builds a number of this size in well under half a second. Larger ones are built in steps.
QUICK_BITS = 2**23
# Up to this size Python's own integers are faster than a trip through GMP.
SMALL_BITS = 2048


def power_bits(base: int, exponent: int) -> int:
    """Return about how many bits ``base ** exponent`` has, for an exponent of any size."""
    if abs(base) <= 1:
        return 1
    return (exponent * int(log2(abs(int(base))) * 2**20) >> 20) + 1


def power(base: int, exponent: int, what: str = "the power") -> int:
    """Return ``base ** exponent`` as an mpz, for exponent >= 0, or raise LimitError."""
    if abs(base) <= 1 and exponent > 2:
        exponent = 2 - exponent % 2
    bits = power_bits(base, exponent)
    require_bits(bits, what)
    if bits < QUICK_BITS or exponent < 2:
        result: int = mpz(base) ** exponent
        return result
    if base > 0 and base & (base - 1) == 0:
        result = mpz(1) << (base.bit_length() - 1) * exponent
    else:
        half = power(base, exponent // 2, what)
        result = half * half * base if exponent % 2 else half * half
    checkpoint()
    return result


def prime_power(p: int, e: int) -> int:
    """Return p^e, as an int if it is small and as an mpz if not."""
    result: int = p**e if e * p.bit_length() < SMALL_BITS else power(p, e)
    return result


def fold(combine: Callable[[int, int], int], values: Iterable[int], empty: int) -> int:
    """Combine the values in a balanced tree, which keeps products and lcms quasi-linear."""
    level = [mpz(value) for value in paced(values)] or [mpz(empty)]
    while len(level) > 1:
        pairs = paced(range(1, len(level), 2), pace_for(level[0]))
        level = [combine(level[i - 1], level[i]) for i in pairs] + level[len(level) & ~1 :]
        if level[0].bit_length() > 2**16:
            checkpoint()
    return level[0]


def product(values: Iterable[int]) -> int:
    """Return the product as an mpz. The caller has checked its size."""
    if type(values) is list and len(values) <= 16:
        small: int = prod(values, start=mpz(1))
        return small
    return fold(mul, values, 1)


def checked_inverse(a: int, modulus: int) -> int:
    """Return the inverse as an mpz, or raise NotInvertibleError."""
    try:
        return invert(a, modulus)
    except ZeroDivisionError:
        raise not_invertible(a % modulus, modulus) from None


def fraction_modulo(numerator: int, denominator: int, modulus: int) -> int:
    """Return the least residue of a fraction, or raise NotInvertibleError."""
    try:
        return int(numerator * invert(denominator, modulus) % modulus)
    except ZeroDivisionError:
        raise no_residue(numerator, denominator, modulus) from None


def product_seconds(modulus: int) -> float:
    """Return roughly how long one product modulo this number takes inside GMP."""
    return 1e-9 * (2 + modulus.bit_length() // 64) ** 2


def is_quick_power(exponent_bits: int, modulus: int) -> bool:
    """Return whether GMP does such a modular power in well under half a second."""
    return exponent_bits * product_seconds(modulus) < 0.1


def power_mod(base: int, exponent: int, modulus: int) -> int:
    """Return ``base ** exponent % modulus`` as an mpz, for exponent >= 0, interruptibly."""
    if exponent < 16 or is_quick_power(exponent.bit_length(), modulus):
        return powmod(base, exponent, modulus)
    modulus, result = mpz(modulus), mpz(1)
    if is_quick_power(2**16, modulus):
        # Two powers for each piece double the work, yet beat a Python loop over small numbers.
        for piece in paced(reversed(unpack(mpz(exponent), 2**15)), 1):
            result = powmod(result, 1 << 2**15, modulus) * powmod(base, piece, modulus) % modulus
        return result
    window = [result]
    for _ in paced(range(15), 1):
        window.append(window[-1] * base % modulus)
    for digit in paced(format(exponent, "x"), pace_for(modulus)):
        for _ in range(4):
            result = result * result % modulus
        result = result * window[int(digit, 16)] % modulus
    return result


def factorial_exponent(n: int, p: int) -> int:
    """Return the exponent of the prime p in n!, by Legendre's formula."""
    total = 0
    while n := n // p:
        total += n
    return total
