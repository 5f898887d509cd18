"""Primality below 2^64."""

from sunzi._base.gmp import is_strong_bpsw_prp


def is_prime(n: int, /) -> bool:
    """Return whether n is prime, for 0 <= n < 2^64, where Baillie-PSW is exact."""
    return n > 1 and is_strong_bpsw_prp(n)
