"""Fermat's method, which splits a product of two close factors of any size."""

from sunzi._base import gmp
from sunzi._base.options import pace_for, paced

_MOST_STEPS = 2**12


def fermat(n: int) -> int | None:
    """Return a factor of an odd composite n, if two differ by a few times its fourth root."""
    middle = gmp.isqrt(n - 1) + 1
    excess = middle * middle - n
    for _ in paced(range(min(1 + n.bit_length() ** 2 // 1024, _MOST_STEPS)), pace_for(n)):
        if gmp.is_square(excess):
            return middle - gmp.isqrt(excess)
        excess += 2 * middle + 1
        middle += 1
    return None
