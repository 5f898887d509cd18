"""The floating-point part of work on lattices. Whatever it gives is checked exactly."""

from collections.abc import Callable, Sequence
from math import sqrt
from operator import mul

from sunzi._algebra.matrices import Entries
from sunzi._base.options import checkpoint, paced


def nearly_reduced(
    rows: list[list[int]], delta: float, report: Callable[[int], None], /
) -> list[list[int]]:
    """Return rows that generate the same lattice, and report how many have been reached.

    The compiled kernel runs LLL with exact rows and a floating-point Gram-Schmidt process, and
    drops the rows that become 0. In Python that is no quicker than the exact LLL which follows.
    """
    return rows


def inverse_factor(gram: Entries[int], n: int, unit: float, /) -> list[int] | None:
    """Return about ``unit`` times the inverse of the lower triangular L with LL^T = gram.

    Return None if floats cannot find it.
    """
    factor: list[list[float]] = []
    columns: list[list[float]] = []  # of the inverse, each from the diagonal down
    try:
        for i in paced(range(n), 4):
            row: list[float] = []
            for j, earlier in enumerate(factor):
                row.append((gram[i * n + j] - sum(map(mul, row, earlier))) / earlier[j])
            pivot = sqrt(gram[i * n + i] - sum(map(mul, row, row)))
            for j, column in enumerate(columns):
                column.append(-sum(map(mul, row[j:], column)) / pivot)
            factor.append([*row, pivot])
            columns.append([1 / pivot])
        return [int(columns[j][i - j] * unit) if j <= i else 0 for i in range(n) for j in range(n)]
    except (ArithmeticError, ValueError):
        return None


def enumerate_near(
    shares: Sequence[Sequence[float]],
    norms: Sequence[float],
    target: Sequence[float],
    radius: float,
    visit: Callable[[list[int]], float],
    /,
) -> None:
    """Visit the integer x whose squared distance is below the radius (Schnorr and Euchner).

    The distance is the sum of norms[i] (x[i] - c[i])^2, where c[i] is target[i] less the sum of
    x[j] shares[j][i] over j > i. Each visit returns the new radius. For a target of zeros, only one
    of x and -x is visited.
    """
    x = [0] * len(norms)

    def descend(i: int, centres: Sequence[float], used: float, is_symmetric: bool) -> None:
        nonlocal radius
        if i > 2:
            checkpoint()
        centre = centres[i]
        x[i] = round(centre)
        step = 1 if centre >= x[i] else -1
        while (total := used + norms[i] * (x[i] - centre) ** 2) < radius:
            if i:
                moved = [c - x[i] * share for c, share in zip(centres, shares[i], strict=False)]
                descend(i - 1, moved, total, is_symmetric and not x[i])
            else:
                radius = visit(x)
            x[i] += 1 if is_symmetric else step
            step = -step - (1 if step > 0 else -1)

    descend(len(x) - 1, target, 0.0, not any(target))
