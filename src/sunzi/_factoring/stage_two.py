"""The second stage of p - 1 and of ECM, which allows the group order one larger prime."""

from functools import lru_cache
from math import gcd, isqrt

from sunzi._base import gmp
from sunzi._base.options import spans
from sunzi._kernels import curves
from sunzi._primes.sieve import word_primes


def stage_two(n: int, a24: int, point: tuple[int, int], bound: int) -> int:
    """Return the divisor of n modulo whose primes the point has a prime order below the bound."""
    return gmp.gcd(curves.stage_two(n, a24, point, *_plan(bound)), n)


@lru_cache(maxsize=16)
def _plan(bound: int) -> tuple[list[int], bytes, int]:
    """Write each prime as giant * stride ± baby. One product then serves both signs."""
    wheel = 2310 if bound > 10**6 else 210
    stride = wheel * (isqrt(bound) // wheel | 1)
    half = stride // 2
    babies = [b for b in range(1, half, 2) if gcd(b, stride) == 1]
    column = {half + sign * b: i for i, b in enumerate(babies) for sign in (1, -1)}
    pairs = bytearray(len(babies) * ((bound - half) // stride + 1))
    for start, stop in spans(half + 1, bound, 2**20):
        for p in word_primes(start, stop):
            row, offset = divmod(p - half, stride)
            pairs[row * len(babies) + column[offset]] = 1
    return babies, bytes(pairs), stride
