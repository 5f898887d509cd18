"""Perfect powers, which the quadratic sieve cannot split."""

from sunzi._base import gmp
from sunzi._base.options import checkpoint
from sunzi._primes.primality import next_prime


def perfect_root(n: int) -> int | None:
    """Return r with n = r^k for a prime k, or None if n > 1 is no perfect power."""
    if not gmp.is_power(n):
        return None
    exponent = 2
    while not (root := gmp.iroot(n, exponent))[1]:
        checkpoint()
        exponent = next_prime(exponent)
    return root[0]
