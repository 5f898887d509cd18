"""Prefix sums of multiplicative functions, sublinear where the function allows."""

from collections.abc import Callable
from itertools import pairwise
from math import isqrt

from sunzi._base.arithmetic import power_bits
from sunzi._base.display import brief
from sunzi._base.errors import LimitError
from sunzi._base.memory import fits, require_bytes, require_list
from sunzi._base.options import pace_for, paced, spans
from sunzi._base.progress import Task
from sunzi._factoring.divisors import prime_power
from sunzi._kernels import multiplicative
from sunzi._multiplicative import series
from sunzi._multiplicative.tables import BYTES_AN_ENTRY, SPAN, tabulate

_Function = Callable[[int], int]


def prefix_sum(factors: series.Product, n: int) -> int:
    """Return f(1) + ... + f(n), for n >= 1."""
    if not factors or n == 1:
        return 1
    if factors == series.DIVISOR_COUNT:
        return 2 * _sum_to_root(n, lambda j: n // j) - isqrt(n) ** 2
    if factors == series.DIVISOR_SUM:
        root = isqrt(n)
        return _sum_to_root(n, lambda j: j * (n // j) + _triangle(n // j)) - root * _triangle(root)
    if factors == series.MOBIUS:
        return _mertens_of_quotients(n, step=2)(n)
    if factors == series.PHI:
        return _phi_sum(n)
    if isinstance(k := series.sole_factor(factors), int):
        return _power_sum(k, n)
    values = tabulate(factors, n)
    return int(sum(sum(values[low:high]) for low, high in spans(0, n + 1, SPAN)))


def _triangle(n: int) -> int:
    return n * (n + 1) // 2


def _sum_to_root(n: int, term: _Function) -> int:
    """Sum one arm of Dirichlet's hyperbola: ``term(j)`` for j up to the square root of n."""
    root, total = isqrt(n), 0
    with Task("summing", root) as task:
        for low, high in spans(1, root + 1, pace_for(n)):
            total += sum(map(term, range(low, high)))
            if high <= root:
                task.report(high)
    return total


def _phi_sum(n: int) -> int:
    mertens, root = _mertens_of_quotients(n, step=1), isqrt(n)

    def term(j: int) -> int:
        return j * mertens(n // j) + (mertens(j) - mertens(j - 1)) * _triangle(n // j)

    return _sum_to_root(n, term) - _triangle(root) * mertens(root)


def _mertens_of_quotients(n: int, step: int) -> _Function:
    """Return the sum of μ as a function on 0..sqrt(n) and on n // k for k = 1, 1 + step, ..."""
    root = isqrt(n)
    require_bytes((BYTES_AN_ENTRY + 8) * root, f"the sum up to {brief(n)}")
    if n >> 64:
        raise LimitError(f"phi and mobius are summed only below 2^64, a fixed limit; got {n}")
    # A table of about n^(2/3) balances the work. A shorter one only costs time.
    last = max(int(n ** (2 / 3)) // 4, root)
    while last > root and not fits(BYTES_AN_ENTRY * last + 8 * (n // last)):
        last = max(last * 3 // 4, root)
    small = tabulate(series.MOBIUS, last)
    assert not isinstance(small, list)
    for low, high in spans(1, last + 1, SPAN):
        multiplicative.add_up(small, low, high)
    large = multiplicative.zeros(n // (last + 1) + 1)
    with Task("summing", len(large)) as task:
        for k in reversed(range(1, len(large), step)):
            large[k] = multiplicative.mertens(n, k, small, large)
            task.report(len(large) - isqrt(k * len(large)))
    return lambda v: small[v] if v <= last else large[n // v]


def _power_sum(k: int, n: int) -> int:
    """Return 1^k + ... + n^k, from the forward differences of its first k + 1 terms."""
    require_list(min(k + 1, n), power_bits(min(k + 1, n), k), "the terms of the sum")
    require_bytes(power_bits(n, k + 1) // 8, "the sum")
    differences = [prime_power(j, k) for j in paced(range(1, min(k + 1, n) + 1), 1)]
    pace = pace_for(differences[-1])
    if n <= k + 1:
        return int(sum(paced(differences, pace)))
    total, binomial = 0, 1
    for i in paced(range(k + 1), 1):
        binomial = binomial * (n - i) // (i + 1)
        total += binomial * differences[0]
        differences = [b - a for a, b in paced(pairwise(differences), pace)]
    return int(total)
