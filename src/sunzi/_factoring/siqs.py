"""The self-initialising quadratic sieve, whose time depends on the size of n alone.

It collects u for which u^2 - D is smooth, D being a small multiple of n, and then multiplies
some of them into a congruence of squares.
"""

from bisect import bisect
from collections.abc import Iterator
from contextlib import closing
from functools import cache
from itertools import islice
from math import isqrt
from typing import NamedTuple

from sunzi._base.executors import results
from sunzi._base.memory import require_bytes
from sunzi._base.options import paced, settings
from sunzi._base.progress import Progress
from sunzi._factoring.factor_base import best_discriminant, factor_base, families, weights
from sunzi._factoring.relations import Relation, Relations
from sunzi._factoring.search import Search
from sunzi._kernels import quadratic_sieve


class _Tuning(NamedTuple):
    bits: int
    bound: int  # on the primes of the factor base
    width: int  # of the interval that each polynomial is sieved over
    least_sieved: int  # smaller primes cost more to sieve with than they tell
    typical: int  # the size of the primes in a polynomial's leading coefficient
    large: int  # a relation may have one prime up to this many times the bound
    pair: int  # or two such primes, whose product has fewer than so many bits more
    allowance: int  # the bits by which the unsieved primes may help a value


# Found by timing up to 266 bits, and beyond that from the rate at which relations come.
# An interval that fits the first-level cache beats a wider one.
# Two large primes draw level with one at 236 bits.
# The last bound keeps the base within the kernels' 2^16 columns.
_TUNINGS = [
    _Tuning(64, 500, 4096, 10, 50, 8, 1, 6),
    _Tuning(96, 1900, 12288, 25, 90, 12, 1, 7),
    _Tuning(128, 7000, 24576, 50, 200, 30, 1, 13),
    _Tuning(166, 30000, 32768, 100, 400, 60, 1, 17),
    _Tuning(200, 110000, 32768, 200, 500, 100, 1, 25),
    _Tuning(235, 300000, 32768, 350, 600, 100, 1, 30),
    _Tuning(236, 180000, 32768, 350, 600, 70, 17, 24),
    _Tuning(266, 520000, 32768, 500, 700, 150, 20, 28),
    _Tuning(300, 1000000, 57344, 600, 1200, 200, 22, 32),
    _Tuning(350, 1600000, 81920, 700, 2400, 256, 25, 35),
]
MAX_BITS = _TUNINGS[-1].bits
_LEAST_SHARED_BITS = 160
# About 20 ms of sieving, as polynomials times their width.
_TASK_WORK = 2**25
# Some primes occur in no relation, so fewer relations than primes already make a few squares.
_ENOUGH = 0.985
_BYTES_PER_PRIME = 6000


def siqs(n: int) -> Search:
    """Find a proper factor of an odd composite n of 65 to MAX_BITS bits that is no power.

    It ends without one if the polynomials run out, which no known input brings about.
    """
    tuning = _tuning(n.bit_length())
    discriminant = best_discriminant(n)
    dimension = len(factor_base(discriminant, tuning.bound).primes) + 2
    if (needed := dimension * _BYTES_PER_PRIME) > 2**26:
        require_bytes(needed, "the matrix of the quadratic sieve")
    relations, goal = Relations(), int(_ENOUGH * dimension) + 2
    total = goal
    shared = settings().executor is not None and n.bit_length() >= _LEAST_SHARED_BITS
    batches = results(sieve_families, _jobs(discriminant, tuning, shared), shared=shared)
    with closing(batches):
        for batch in batches:
            relations.add(batch)
            yield Progress("sieve relations", min(len(relations), total), total)
            if len(relations) >= goal:
                if factor := relations.split(n, discriminant, dimension):
                    yield factor
                    return
                goal = len(relations) + dimension // 200 + 4


@cache
def _tuning(bits: int) -> _Tuning:
    """Interpolate geometrically between the two nearest rows."""
    above = bisect(_TUNINGS, (bits,))
    low, high = _TUNINGS[above - 1], _TUNINGS[above]
    share = (bits - low.bits) / (high.bits - low.bits)
    tuning = _Tuning(*(round(a * (b / a) ** share) for a, b in zip(low, high, strict=True)))
    return tuning._replace(width=round(tuning.width / 64) * 64)


def _jobs(discriminant: int, tuning: _Tuning, batched: bool) -> Iterator[tuple[object, ...]]:
    base = factor_base(discriminant, tuning.bound)
    # This leading coefficient makes a polynomial as large at its ends as in its middle.
    target = isqrt(2 * discriminant) // tuning.width
    choices = families(base, bisect(base.primes, tuning.least_sieved), target, tuning.typical)
    for first in choices:
        more = _TASK_WORK // (tuning.width << len(first) - 1) if batched else 0
        yield discriminant, tuning, [first, *islice(choices, more)]


def sieve_families(discriminant: int, tuning: _Tuning, choices: list[list[int]]) -> list[Relation]:
    """Return the relations of the polynomials whose leading coefficients have these primes."""
    base = factor_base(discriminant, tuning.bound)
    skipped = bisect(base.primes, tuning.least_sieved)
    large_bound = tuning.large * tuning.bound
    pair_bound = large_bound << tuning.pair - 1
    slack = pair_bound.bit_length() + 2  # for rounded logarithms and repeated primes
    value_bits = (isqrt(discriminant // 32) * tuning.width).bit_length()
    threshold = min(value_bits - slack - tuning.allowance, 128)
    return [
        relation
        for chosen in paced(choices, 1)
        for relation in quadratic_sieve.relations(
            discriminant,
            base.primes,
            base.roots,
            chosen,
            weights(base, chosen, discriminant),
            tuning.width,
            skipped,
            threshold,
            slack,
            large_bound,
            pair_bound,
        )
    ]
