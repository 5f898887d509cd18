"""The number of points of a curve over a finite field, which is q + 1 - t for its trace t."""

from collections.abc import Iterator
from itertools import cycle, islice
from math import isqrt
from typing import TypeAlias

from sunzi._algebra.groups import Group
from sunzi._algebra.orders import order_dividing
from sunzi._algebra.weierstrass import Affine
from sunzi._base import gmp
from sunzi._base.progress import Task
from sunzi._continued_fractions.pell import solve_pell
from sunzi._curves import elkies
from sunzi._curves.groups import PrimePoints
from sunzi._factoring.factorization import Factorization
from sunzi._kernels import curves, is_compiled
from sunzi._logarithms.baby_giant import affordable_steps

# Above this size, the points of a curve and of its twist always single out the trace (Mestre,
# Cremona and Sutherland). Up to it they are counted one by one.
MOST_LISTED = 49
# A group with an endless supply of its members.
Side: TypeAlias = tuple[Group[Affine], Iterator[Affine]]


def trace_by_search(q: int, sides: tuple[Side, Side], traces: range) -> int:
    """Return the one of these traces that fits the points of the curve and of its twist."""
    for sign, (group, points) in cycle(zip((1, -1), sides, strict=True)):
        if traces.start + traces.step >= traces.stop:
            break
        point, width = next(points), (traces.stop - 1 - traces.start) // traces.step + 1
        # Seek the first two k for which q + 1 - sign * traces[k] takes the point to zero.
        base = group.power(point if sign > 0 else group.inverse(point), traces.step)
        target = group.power(point, q + 1 - sign * traces.start)
        table = group.baby_steps(base, affordable_steps(group, isqrt(width + width // 2) + 1))
        giants = 1 if table.order else width // table.count + 1
        if (first := table.find(target, 0, giants)) is None:
            raise ArithmeticError("no number of points fits this curve; please report it")
        done = first // table.count + 1
        if table.order:
            second: int | None = first + table.order
        elif q >> 64:
            second = table.find(target, done, giants - done)
        else:
            # Factoring a word is quicker than the rest of the search.
            size = Factorization(q + 1 - sign * traces[first])
            second = first + order_dividing(group, base, size)
        traces = traces[first :: (second or first + width) - first]
    return traces[0]


def hasse_interval(q: int, residue: int = 0, modulus: int = 1) -> range:
    """Return the traces in this class that Hasse's bound allows."""
    most = isqrt(4 * q)
    return range((residue + most) % modulus - most, most + 1, modulus)


def seconds(p: int) -> float:
    """Estimate the time of ``prime_trace`` on a general curve, with 0 for no time worth saving."""
    if (bits := p.bit_length()) < 32:
        return 0.0
    return (bits / 160) ** 4 * (1 if is_compiled(curves.Curve, p) else 20)


def _fits(q: int, sides: tuple[Side, Side], t: int) -> bool:
    """Return whether a trace fits one more point of the curve, and one of its twist."""
    (group, points), (twist, twisted) = sides
    return group.power(next(points), q + 1 - t) is None is twist.power(next(twisted), q + 1 + t)


def checked(q: int, sides: tuple[Side, Side], t: int) -> int:
    """Return a trace, once it has been tried on new points."""
    if not all(_fits(q, sides, t) for _ in range(2)):
        raise ArithmeticError("the number of points does not fit this curve; please report it")
    return t


def prime_trace(group: PrimePoints) -> int:
    """Return the trace modulo a prime above MOST_LISTED."""
    p, twist = group.p, group.twist()
    sides = (group, group.random_points()), (twist, twist.random_points())
    # A supersingular curve has the trace 0, and j = 0 or 1728 leaves at most six others.
    traces = [0, *_with_complex_multiplication(group)] if p >> 44 else []
    for _ in range(8 if traces else 0):
        traces = [t for t in traces if _fits(p, sides, t)]
    return checked(
        p, sides, traces[0] if len(traces) == 1 else trace_by_search(p, sides, _narrowed(group))
    )


def _with_complex_multiplication(group: PrimePoints) -> list[int]:
    if group.a and group.b:
        return []
    halves: list[int] = []
    for u, v in islice(solve_pell(-1 if group.a else -3, group.p), 1):
        halves = [2 * u, 2 * v] if group.a else [2 * u, u + 3 * v, u - 3 * v]
    return [sign * t for t in halves for sign in (1, -1)]


def _narrowed(group: PrimePoints) -> range:
    """Learn the trace modulo small primes, until a search for the rest is quicker."""
    p, bits = group.p, group.p.bit_length()
    searched_bits = min(max(24 + bits // 18, 98 - bits), 38)
    if not is_compiled(curves.Curve, p):
        searched_bits = min(searched_bits, 36)
    goal = bits // 2 + 2 - searched_bits
    if goal <= 0 or bits <= 64 or not (group.a and group.b):
        # If the discriminant is no square, the cubic has one root, which gives a point of order 2.
        is_even = gmp.jacobi(-4 * group.a**3 - 27 * group.b**2, p) < 0
        return hasse_interval(p, 0, 1 + is_even)
    residue, modulus = 0, 1
    with Task("bits of the number of points", goal) as task:
        for prime, t in elkies.traces(group.a, group.b, p):
            residue += modulus * int((t - residue) * gmp.invert(modulus, prime) % prime)
            modulus *= prime
            task.report(modulus.bit_length() - 1)
            if modulus >> goal:
                break
    return hasse_interval(p, residue, modulus)


def extended_trace(t: int, p: int, k: int) -> int:
    """Return the trace over GF(p^k) of a curve with the trace t over GF(p)."""
    before, current = 2, t
    for _ in range(k - 1):
        before, current = current, t * current - p * before
    return current
