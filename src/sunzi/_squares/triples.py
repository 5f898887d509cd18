"""Pythagorean triples in order of their hypotenuse."""

from collections.abc import Iterator
from heapq import heappush, heapreplace
from math import gcd, isqrt
from typing import SupportsIndex

from sunzi._base.arguments import integer, wrong_type
from sunzi._base.memory import require_list
from sunzi._base.options import checkpoint, paced

Triple = tuple[int, int, int]


def pythagorean_triples(limit: SupportsIndex, primitive: bool = True) -> Iterator[Triple]:
    """Yield each (a, b, c) with a^2 + b^2 = c^2 and 0 < a < b < c <= limit, by c and then a.

    >>> list(pythagorean_triples(15)), list(pythagorean_triples(15, primitive=False))
    ([(3, 4, 5), (5, 12, 13)], [(3, 4, 5), (6, 8, 10), (5, 12, 13), (9, 12, 15)])

    Lazy at any limit, with O(log c) steps a triple. The primitive ones, which have no common
    factor, take O(sqrt(c)) memory, and all of them O(c).
    """
    limit = integer(limit, "limit")
    if primitive not in (True, False):
        raise wrong_type(primitive, "primitive", "True or False")
    return _primitive(limit) if primitive else paced(_with_multiples(limit))


def _primitive(limit: int) -> Iterator[Triple]:
    """Run Euclid's formula over one ring low <= m^2 + n^2 < high after another."""
    low = 5
    while low <= limit:
        high = min(low + 32 * isqrt(low), limit + 1)
        found = []
        for m in paced(range(isqrt(low // 2), isqrt(high) + 1)):
            square = m * m
            n = isqrt(low - square - 1) + 1 if square < low else 1
            n += (m + n + 1) % 2
            while n < m and (c := square + n * n) < high:
                if gcd(m, n) == 1:
                    a, b = square - n * n, 2 * m * n
                    found.append((c, a, b) if a < b else (c, b, a))
                n += 2
        found.sort()
        yield from [(a, b, c) for c, a, b in found]
        checkpoint()
        low = high


def _with_multiples(limit: int) -> Iterator[Triple]:
    # The next multiple (c, a, b) of each primitive triple so far, followed by its factor.
    waiting: list[tuple[int, int, int, int]] = []
    fresh = _primitive(limit)
    triple = next(fresh, None)
    while True:
        if triple and (not waiting or triple[2] <= waiting[0][0]):
            a, b, c = triple
            heappush(waiting, (c, a, b, 1))
            triple = next(fresh, None)
            if len(waiting) % 4096 == 0:
                require_list(len(waiting), 0, "the queue of triples", extra=140)
            continue
        if not waiting or waiting[0][0] > limit:
            return
        c, a, b, k = waiting[0]
        yield a, b, c
        heapreplace(waiting, (c + c // k, a + a // k, b + b // k, k + 1))
