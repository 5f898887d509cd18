"""The numbers that have only small primes."""

from bisect import bisect
from itertools import islice
from math import comb, exp, log
from typing import SupportsIndex

from sunzi._base.arguments import at_least, integer
from sunzi._base.memory import require_list
from sunzi._base.options import paced
from sunzi._base.table import Table, table_of
from sunzi._primes.sieve import iter_primes

_WHAT = "the list of smooth numbers"


def smooth_numbers(limit: SupportsIndex, bound: SupportsIndex) -> Table:
    """Return the numbers in 1..limit with no prime above the bound, in order.

    >>> smooth_numbers(20, 3)
    Table([1, 2, 3, 4, 6, 8, 9, 12, 16, 18])

    Takes O(r log r) for r numbers, however large the limit is.
    """
    limit, bound = integer(limit, "limit"), at_least(bound, 1, "bound")
    if limit < 1:
        return table_of([])
    bound, bits = min(bound, limit), limit.bit_length()
    require_list(_least_count(limit, bound), bits // 2, _WHAT)
    # Those that are small enough for a multiple by the next prime are kept in order.
    found, small = [1], [1]
    for p in paced(iter_primes(), 64):
        if p > bound:
            break
        most = limit // p
        del small[bisect(small, most) :]
        multiples = small.copy()
        while multiples:
            if len(found) + len(multiples) >> 12 > len(found) >> 12:
                require_list(len(found) + len(multiples), bits // 2, _WHAT)
            multiples = [n * p for n in paced(multiples, 2**14)]
            found += multiples
            del multiples[bisect(multiples, most) :]
            small += multiples
        small.sort()
    found.sort()
    return table_of(found)


def _least_count(limit: int, bound: int) -> int:
    """Return a lower bound on how many there are."""
    volume = most = 0.0
    for count, p in enumerate(islice(iter_primes(), 2000), 1):
        if p > bound:
            break
        # The exponents of the first primes fill a simplex.
        volume += log(log(limit) / (count * log(p)))
        most = max(most, volume)
    if limit >= 4 and bound >= 2:
        # Konyagin and Pomerance's bound.
        most = max(most, log(limit) * (1 - log(log(limit)) / log(bound)) - 1e-9)
    least = max(bound, int(exp(min(most, 700))))
    if not 16 < bound < 2**64:
        return least
    # Any product of few enough primes is one of them.
    factors, primes = min(int(log(limit) / log(bound) - 1e-9), 40), int(bound / log(bound))
    return max(least, comb(primes + factors, factors))
