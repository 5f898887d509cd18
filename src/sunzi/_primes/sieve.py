"""Primes in bulk."""

from itertools import compress
from math import isqrt

from sunzi._base.memory import require_bytes
from sunzi._base.table import Table, table_of


def primes(stop: int) -> Table:
    """Return the primes below stop."""
    require_bytes(stop, "the sieve")
    flags = bytearray([1]) * stop
    for p in range(2, isqrt(stop) + 1):
        if flags[p]:
            flags[p * p :: p] = bytes(len(range(p * p, stop, p)))
    return table_of(list(compress(range(2, stop), flags[2:])))
