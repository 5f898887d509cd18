"""Values of a polynomial modulo m at many points or at another polynomial, and interpolation."""

from __future__ import annotations

from sunzi._base.display import brief
from sunzi._base.memory import require_bytes
from sunzi._base.options import checkpoint, spans
from sunzi._base.progress import Task
from sunzi._kernels import is_compiled, polynomials, vectors
from sunzi._polynomial_arithmetic.division import series_inverse
from sunzi._polynomial_arithmetic.multiplication import (
    SHORT,
    middle_product,
    multiply,
    require_terms,
)
from sunzi._polynomial_arithmetic.series import shifted

LEAF_POINTS = 32


def values_at(f: vectors.Vector, points: vectors.Vector) -> vectors.Vector:
    """Return the value at each point, in quasi-linear time."""
    if _suits_horner(f, points):
        return polynomials.values_at(f, points)
    # More points than coefficients gain nothing from sharing a tree.
    with Task("evaluating", 2 * len(points)) as task:
        groups = (points[low:high] for low, high in spans(0, len(points), len(f)))
        return f.zeros(0).joined([ProductTree(group, task).values(f) for group in groups])


def _suits_horner(f: vectors.Vector, points: vectors.Vector) -> bool:
    fewer = min(len(f), len(points))
    if fewer <= 2 * LEAF_POINTS:
        return True
    most = 1000 if f.modulus >> 50 == 0 else 400 if f.modulus >> 64 == 0 else 150
    return fewer <= most and is_compiled(vectors.Vector) and f.modulus >> 512 == 0


def composition(f: vectors.Vector, g: vectors.Vector) -> vectors.Vector:
    """Return f(g), trimmed, joining the halves of f with a power g^(2^k)."""
    require_terms(f, (len(f) - 1) * (len(g) - 1) + 1)
    if len(g) == 2 and len(f) > 16 and (moved := shifted(f, g[0])) is not None:
        scales = (f.like([1]) + f.zeros(len(f) - 1).plus(g[1])).running_products()
        return moved.times(scales).trimmed()
    return _composition(f, [g]).trimmed()


def _composition(f: vectors.Vector, squares: list[vectors.Vector]) -> vectors.Vector:
    g = squares[0]
    if len(f) <= 2 or (len(f) <= 16 and len(f) * len(g) <= SHORT):
        result = f[-1:]
        for i in range(len(f) - 2, -1, -1):
            result = multiply(result, g).plus(f[i : i + 1])
        return result
    checkpoint()
    level = (len(f) - 1).bit_length() - 1
    while len(squares) <= level:
        squares.append(multiply(squares[-1], squares[-1]).trimmed())
    low, high = _composition(f[: 1 << level], squares), _composition(f[1 << level :], squares)
    return low.plus(multiply(high, squares[level]))


class ProductTree:
    """The product of x - a over some points a, with those over each half of them.

    Making it adds the number of points to the task, and so does each method.
    """

    def __init__(self, points: vectors.Vector, task: Task, *, is_root: bool = True) -> None:
        if is_root:
            size = len(points) * points.entry_bytes * (len(points) // LEAF_POINTS).bit_length()
            require_bytes(size, f"the work on {brief(len(points))} points")
        self.points, self._task = points, task
        self.halves: tuple[ProductTree, ...] = ()
        if len(points) <= LEAF_POINTS:
            self.product: vectors.Vector = polynomials.with_roots(points)
            task.add(len(points))
        else:
            # A power of two on the left keeps the transforms full.
            cut = 1 << (len(points) - 1).bit_length() - 1
            halves = points[:cut], points[cut:]
            self.halves = tuple(ProductTree(half, task, is_root=False) for half in halves)
            self.product = multiply(self.halves[0].product, self.halves[1].product)

    def values(self, f: vectors.Vector) -> vectors.Vector:
        """Return the value of f at each point."""
        count = len(self.points)
        length = max(len(f), count)
        inverse = series_inverse(self.product[::-1], length)
        assert inverse is not None
        return self._descend(
            polynomials.product_terms(f.resized(length)[::-1], inverse, length - count, length)
        )

    def _descend(self, fraction: vectors.Vector) -> vectors.Vector:
        """Evaluate f, given the terms 1/x, 1/x^2, ... of f / product, one for each point.

        Times one half's product, they are the terms for the other half, so nothing is divided.
        """
        if not self.halves:
            self._task.add(len(self.points))
            return polynomials.values_at(numerator(fraction, self.product), self.points)
        left, right = self.halves
        first = left._descend(middle_product(fraction, right.product[::-1]))
        return first + right._descend(middle_product(fraction, left.product[::-1]))

    def combination(self, weights: vectors.Vector) -> vectors.Vector:
        """Return the sum of weight * product / (x - a) over the points, as Lagrange does."""
        if not self.halves:
            self._task.add(len(self.points))
            return numerator(polynomials.power_sums(weights, self.points), self.product)
        left, right = self.halves
        cut = len(left.points)
        first = multiply(left.combination(weights[:cut]), right.product)
        return first.plus(multiply(right.combination(weights[cut:]), left.product))


def numerator(fraction: vectors.Vector, denominator: vectors.Vector) -> vectors.Vector:
    """Return f, given the first terms 1/x, 1/x^2, ... of f / denominator.

    For the sum of weight / (x - a), the term 1/x^(k+1) is the sum of weight * a^k.
    """
    return polynomials.product_terms(denominator[::-1], fraction, 0, len(fraction))[::-1]
