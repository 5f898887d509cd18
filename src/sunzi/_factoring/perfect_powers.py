"""Perfect powers, which the quadratic sieve cannot split."""

from itertools import count

from sunzi._base import gmp
from sunzi._base.options import checkpoint
from sunzi._primes.primality import is_prime, next_prime


def perfect_root(n: int) -> int | None:
    """Return r with n = r^k for a prime k, or None if n > 1 is no perfect power."""
    if not gmp.is_power(n):
        return None
    exponent = 2
    while not (_may_be_power(n, exponent) and (root := gmp.iroot(n, exponent))[1]):
        checkpoint()
        exponent = next_prime(exponent)
    return root[0]


def _may_be_power(n: int, exponent: int) -> bool:
    """Apply Euler's criterion modulo one prime, which is far cheaper than taking the root."""
    p = next(filter(is_prime, count(2 * exponent + 1, 2 * exponent)))
    return gmp.powmod(n, (p - 1) // exponent, p) <= 1
