"""Even numbers as sums of two primes."""

from typing import SupportsIndex

from sunzi._base.arguments import integer
from sunzi._base.display import brief
from sunzi._base.errors import NoSolutionError
from sunzi._base.options import paced
from sunzi._primes.primality import is_prime
from sunzi._primes.sieve import iter_primes


def goldbach(n: SupportsIndex) -> tuple[int, int]:
    """Return the primes (p, q) that sum to an even n >= 4, with p as small as it can be.

    >>> goldbach(98)
    (19, 79)

    Takes about ln n primality tests.
    """
    n = integer(n, "n")
    if n < 4 or n % 2:
        raise ValueError(f"n must be even and at least 4, got {brief(n)}")
    for p in paced(iter_primes(), 1 if n >> 256 else 64):
        if 2 * p > n:
            break
        if is_prime(n - p):
            return p, n - p
    raise NoSolutionError(f"no two primes sum to {brief(n)}, which refutes Goldbach's conjecture")
