"""Arithmetic functions of a number that is given as primes and exponents."""

from collections.abc import Callable, Mapping
from math import lcm, prod

from sunzi._base.arithmetic import (
    SMALL_BITS,
    fold,
    power_bits,
    power_mod,
    prime_power,
    product,
)
from sunzi._base.display import brief
from sunzi._base.memory import fits, require_bits, require_list
from sunzi._base.options import checkpoint, paced
from sunzi._integers.euclid import checked_lcm

Exponents = Mapping[int, int]


def size_in_bits(exponents: Exponents) -> int:
    """Return about how many bits the number has, without multiplying it out."""
    return sum(power_bits(p, e) for p, e in paced(exponents.items()))


def _is_small(exponents: Exponents, degree: int = 1) -> bool:
    items = exponents.items()
    return len(items) < 64 and degree * sum([e * p.bit_length() for p, e in items]) < SMALL_BITS


def multiply_out(
    exponents: Exponents, rule: Callable[[int, int], int], what: str, degree: int = 1
) -> int:
    """Return the product of ``rule(p, e)``, which is about the number to the power ``degree``."""
    items = exponents.items()
    if _is_small(exponents, degree):
        return int(prod([rule(p, e) for p, e in items]))
    require_bits(degree * size_in_bits(exponents), what)
    return int(product(rule(p, e) for p, e in items))


def residue(exponents: Exponents, modulus: int) -> int:
    """Return the number modulo a positive modulus, without multiplying it out."""
    result = 1 % modulus
    for p, e in paced(exponents.items(), 64):
        result = result * power_mod(p, e, modulus) % modulus
    return int(result)


def phi_rule(p: int, e: int) -> int:
    """Return Euler's φ of p^e."""
    return prime_power(p, e - 1) * (p - 1) if e > 1 else p - 1


def phi(exponents: Exponents) -> int:
    """Return Euler's φ."""
    return multiply_out(exponents, phi_rule, "phi")


def carmichael(exponents: Exponents) -> int:
    """Return the least exponent that takes every unit to 1."""
    orders = (phi_rule(p, e - 1 if p == 2 and e > 2 else e) for p, e in exponents.items())
    if _is_small(exponents):
        return lcm(*orders)
    require_bits(size_in_bits(exponents), "the Carmichael function")
    return int(fold(checked_lcm, orders, 1))


def divisor_sum(exponents: Exponents, k: int) -> int:
    """Return the sum of the k-th powers of the divisors."""
    if k == 0:
        choices = [e + 1 for e in exponents.values()]
        return int(prod(choices) if len(choices) < 64 else product(choices))

    def geometric_series(p: int, e: int) -> int:
        ratio = p if k == 1 else prime_power(p, k)
        if e <= 2:
            return ratio + 1 if e == 1 else ratio * (ratio + 1) + 1
        return (prime_power(ratio, e) - 1) // (ratio - 1) * ratio + 1

    return multiply_out(exponents, geometric_series, "the divisor sum", degree=k)


def divisors(exponents: Exponents, count: int) -> list[int]:
    """Return the positive divisors, of which there are ``count``, in increasing order."""
    is_long = count > 4096 or not _is_small(exponents) or not fits(count * SMALL_BITS // 8)
    if is_long:
        what = f"a list of {brief(count)} divisors"
        require_list(count, size_in_bits(exponents) // 2, what, "use divisor_count or divisor_sum")
    found = [1]
    for p, e in exponents.items():
        run = found
        for _ in paced(range(e), 16) if is_long else range(e):
            run = [d * p for d in (paced(run, 4096) if is_long else run)]
            found += run
        # Sorting as we go leaves the sort only e + 1 runs to merge.
        found.sort()
        if len(found) > 4096:
            checkpoint()
    return found


def gcd_sum_rule(p: int, e: int) -> int:
    """Return the sum of gcd(i, p^e) over 1 <= i <= p^e."""
    return prime_power(p, e - 1) * (p + e * (p - 1))


def is_perfect(exponents: Exponents) -> bool:
    """Return whether the divisors add up to twice the number."""
    # A test modulo one prime rejects nearly everything without multiplying out.
    m = 2**61 - 1
    scaled_sum = 1
    expected = 2 * residue(exponents, m)
    for p, e in paced(exponents.items()):
        scaled_sum = scaled_sum * (power_mod(p, e + 1, m) - 1) % m
        expected = expected * (p - 1) % m
    if scaled_sum != expected % m:
        return False
    return divisor_sum(exponents, 1) == 2 * multiply_out(exponents, prime_power, "the integer")
