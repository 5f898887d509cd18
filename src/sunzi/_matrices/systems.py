"""Inverses, reduced forms and linear systems, the same over any scalars."""

from bisect import bisect_left
from typing import Any

from sunzi._base.display import brief
from sunzi._base.errors import NoSolutionError, NotInvertibleError
from sunzi._base.gmp import gcd
from sunzi._matrices.determinants import determinant_by_residues, suits_residues
from sunzi._matrices.layout import (
    Entries,
    diagonal,
    dimensions,
    select_columns,
    side_by_side,
    steps,
    zeros,
)
from sunzi._matrices.reading import Scalars

# Finding the row to blame takes several more eliminations, so only small systems get one.
_MOST_ENTRIES_TO_SEARCH = 2500


def scaled(scalars: Scalars, entries: Entries, factor: Any) -> Entries:
    return scalars.combine(zeros(entries, len(entries)), entries, factor)


def determinant(scalars: Scalars, entries: Entries, size: int) -> Any:
    if size == 2:
        return _adjugate_and_determinant(scalars, entries)[1]
    if scalars.modulus is None and suits_residues(entries, size):
        return determinant_by_residues(entries, size)
    return scalars.echelon(entries, size, size)[2]


def inverse(scalars: Scalars, entries: Entries, size: int) -> Entries:
    if size == 2:
        adjugate, det = _adjugate_and_determinant(scalars, entries)
        return scaled(scalars, adjugate, _reciprocal(scalars, det, size))
    if scalars.modulus == 1:
        return entries
    minus_identity = diagonal(entries, size, scalars.store([-1])[0])
    augmented = side_by_side(entries, minus_identity, size)
    form, pivots, det = scalars.echelon(augmented, size, 2 * size)
    _reciprocal(scalars, det, size)
    return _dependence(scalars, form, pivots, 2 * size, list(range(size, 2 * size)))


def _adjugate_and_determinant(scalars: Scalars, entries: Entries) -> tuple[Entries, Any]:
    a, b, c, d = entries
    adjugate = scalars.store([d, -b, -c, a])
    return adjugate, scalars.product(entries[:2], adjugate[::2], 1, 2, 1)[0]


def _reciprocal(scalars: Scalars, det: Any, size: int) -> Any:
    """Return 1 / det, or raise the error for a matrix that has no inverse."""
    result, m = scalars.reciprocal(det), scalars.modulus
    if result is not None:
        return result
    subject = f"the {dimensions((size, size))} matrix has no inverse"
    if m is None:
        raise NotInvertibleError(f"{subject}: its determinant is 0")
    common = int(gcd(det, m))
    reason = f"{brief(det)} shares the factor {brief(common)} with the modulus" if det else "is 0"
    raise NotInvertibleError(
        f"{subject} modulo {brief(m)}: its determinant {reason}", int(det), m, common
    )


def _dependence(
    scalars: Scalars, form: Entries, pivots: list[int], columns: int, chosen: list[int]
) -> Entries:
    """Return a matrix whose columns say how much of each pivot column cancels a chosen column."""
    triangle, sides = select_columns(form, columns, pivots), select_columns(form, columns, chosen)
    return scalars.back_substitute(triangle, sides, len(pivots), len(chosen))


def _others(pivots: list[int], columns: int) -> list[int]:
    return sorted(set(range(columns)).difference(pivots))


def reduced_form(scalars: Scalars, entries: Entries, rows: int, columns: int) -> Entries:
    """Return the reduced row echelon form, over a field."""
    result = zeros(entries, rows * columns)
    if not result:
        return result
    form, pivots, _ = scalars.echelon(entries, rows, columns)
    free = _others(pivots, columns)
    block = scaled(scalars, _dependence(scalars, form, pivots, columns, free), -1)
    for k in steps(len(free), len(pivots)):
        result[free[k] : len(pivots) * columns : columns] = block[k :: len(free)]
    for i, column in enumerate(pivots):
        result[i * columns + column] = 1
    return result


def solve(
    scalars: Scalars, entries: Entries, rows: int, columns: int, target: Entries
) -> tuple[Entries, list[Entries]]:
    """Return a solution of Mx = target and generators of the kernel, or raise NoSolutionError.

    These are the kernel of [M | -target]. Each column gives a vector: the least multiple of that
    column that those before it can cancel, with the amounts of them that do so.
    """
    width = columns + 1
    augmented = side_by_side(entries, scaled(scalars, target, -1), rows)
    form, pivots, _ = scalars.echelon(augmented, rows, width)
    if columns in pivots:
        raise _inconsistent(scalars, augmented, rows, columns)
    scalars.require_room((width - len(pivots)) * columns, "the kernel")
    multiples = dict.fromkeys(range(width), scalars.store([1])[0])
    for i, column in enumerate(pivots):
        multiples[column] = scalars.annihilator(form[i * width + column])
    chosen = [column for column in range(columns) if multiples[column]] + [columns]
    rank, count = len(pivots), len(chosen)
    sides = select_columns(form, width, chosen)
    for k in steps(count, rank):
        if multiples[chosen[k]] != 1:
            sides[k::count] = scaled(scalars, sides[k::count], multiples[chosen[k]])
    amounts = scalars.back_substitute(select_columns(form, width, pivots), sides, rank, count)
    vectors = []
    for k in steps(count, width):
        vector = zeros(entries, width)
        for column, amount in zip(pivots, amounts[k::count], strict=True):
            vector[column] = amount
        vector[chosen[k]] = multiples[chosen[k]]
        vectors.append(vector[:columns])
    return vectors[-1], vectors[:-1]


def _inconsistent(scalars: Scalars, augmented: Entries, rows: int, columns: int) -> NoSolutionError:
    def is_inconsistent(last: int) -> bool:
        head = augmented[: (last + 1) * (columns + 1)]
        return columns in scalars.echelon(head, last + 1, columns + 1)[1]

    culprit = "a combination of its rows"
    if len(augmented) <= _MOST_ENTRIES_TO_SEARCH:
        row = bisect_left(range(rows), True, key=is_inconsistent)
        culprit = "a multiple of its first row"
        if row:
            culprit = f"a combination of row {row} (counting from 0) and those above"
    where = "" if scalars.modulus is None else f" modulo {brief(scalars.modulus)}"
    return NoSolutionError(
        f"the {dimensions((rows, columns))} system has no solution{where}: "
        f"{culprit} is 0 on the left but not on the right"
    )
