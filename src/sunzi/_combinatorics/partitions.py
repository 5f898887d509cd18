"""The number of partitions, by the series of Hardy, Ramanujan and Rademacher."""

from bisect import bisect
from math import cos, cosh, isqrt, log, pi, sinh, sqrt
from typing import SupportsIndex

from sunzi._base import gmp
from sunzi._base.arguments import integer
from sunzi._base.display import brief
from sunzi._base.memory import require_bits
from sunzi._base.options import paced
from sunzi._base.progress import Task
from sunzi._kernels import square_roots

_BITS_OF_E = 1.4427


def partition_count(n: SupportsIndex) -> int:
    """Return in how many ways n is a sum of positive integers, in any order. It is 0 for n < 0.

    >>> partition_count(5), partition_count(200)
    (7, 3972999029388)

    Takes about sqrt(n) terms, each to the precision that it needs.
    """
    if (n := integer(n, "n")) < 4:
        return max(n, 1) if n >= 0 else 0
    # The result has about 3.7 sqrt(n) bits, and its exponential needs far more room.
    require_bits(400 * gmp.isqrt(n), f"the work on the partitions of {brief(n)}")
    counts = range(gmp.isqrt(n) // 20 + 1, 4 * gmp.isqrt(n) + 100)
    terms = counts[bisect(counts, False, key=lambda count: _rest(n, count) < 0.4)]
    size, guard = pi * sqrt(24 * n - 1) / 6, 40 + n.bit_length() // 2
    # Operators, because a context's own `div` ignores its precision in gmpy2 2.2.0 and 2.2.1.
    with gmp.context(precision=(bits := int(size * _BITS_OF_E) + guard)) as real:
        exponent = real.const_pi() * real.sqrt(24 * n - 1) / 6
    # Below this, the rounding errors of floats add up to far less than the 0.1 that is spare.
    most_for_floats, total = log(24 * n) + 14, 0.0
    with Task("terms of the series", terms) as task:
        for k, roots in reversed(list(enumerate(_pentagonal_roots(n, terms), 1))):
            task.add(1)
            if not roots:
                continue
            # Selberg's formula for the weight of the term.
            if (z := size / k) < most_for_floats:
                weight = sum([cos(pi * (6 * j + 1) / (6 * k)) * (-1) ** j for j in roots])
                total += weight * (cosh(z) - sinh(z) / z)
                continue
            with gmp.context(precision=int(z * _BITS_OF_E) + guard) as real:
                step, z = real.const_pi() / (6 * k), exponent / k
                weight = sum([real.cos(step * (6 * j + 1)) * (-1) ** j for j in roots])
                odd, even = real.sinh_cosh(z)
                # The small terms come first, so the sum never needs more precision than the term.
                total += weight * (even - odd / z)
    with gmp.context(precision=bits) as real:
        return int(real.rint(total * 4 / (24 * n - 1)).as_integer_ratio()[0])


def _pentagonal_roots(n: int, terms: int) -> list[list[int]]:
    """Return for each k in 1..terms the j in 0..2k - 1 with j(3j + 1)/2 ≡ -n (mod k)."""
    least = list(range(terms + 1))
    for p in range(isqrt(terms), 1, -1):
        least[p * p :: p] = [p] * len(range(p * p, terms + 1, p))
    found = [[0, 1]]
    for k in paced(range(2, terms + 1), 256):
        if (p := least[k]) < k or p <= 3:
            rest = n % k
            lifts = (j for root in found[k // p - 1] for j in range(root, 2 * k, 2 * k // p))
            found.append([j for j in lifts if (j * (3 * j + 1) // 2 + rest) % k == 0])
        elif (root := square_roots.sqrt_mod((1 - 24 * n) % p, p)) is None:
            found.append([])
        else:
            sixth = pow(6, -1, p)
            found.append(
                [j + t for j in {(x - 1) * sixth % p for x in (root, -root)} for t in (0, p)]
            )
    return found


def _rest(n: int, terms: int) -> float:
    """Bound the sum of the later terms (Rademacher)."""
    growth = sinh(pi / terms * sqrt(2 * n / 3))
    return 44 * pi**2 / (225 * sqrt(3 * terms)) + pi / 75 * sqrt(2 * terms / (n - 1)) * growth
