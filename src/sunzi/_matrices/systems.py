"""Linear systems over any scalars and over the integers, and why one has no solution."""

from bisect import bisect_left
from typing import Any, cast

from sunzi._base.display import brief
from sunzi._base.errors import NoSolutionError, NotInvertibleError
from sunzi._base.gmp import gcd
from sunzi._base.options import pace_for, paced
from sunzi._lattices.reduction import reduced_basis
from sunzi._matrices.exact_products import integer_product
from sunzi._matrices.rationals import RATIONALS
from sunzi._matrices.residues import Residues
from sunzi._matrices.row_major import (
    Store,
    dimensions,
    others,
    row_of,
    select_columns,
    steps,
    zeros,
)
from sunzi._matrices.scalars import AnyScalars, Relations, Scalars, Stored
from sunzi._modular.modulus import Modulus

# Finding the row to blame takes several more eliminations, so only small systems get one.
_MOST_ENTRIES_TO_SEARCH = 2500


def solve(scalars: AnyScalars, entries: Stored, target: Stored, columns: int) -> list[Stored]:
    """Return a solution of Mx = target and generators of the kernel, or raise NoSolutionError."""
    if columns > len(target):
        scalars.require_room((columns - len(target)) * columns, "the kernel")
    relations = scalars.relations(entries, target, columns)
    if relations is None:
        raise _inconsistent(scalars, entries, target, columns)
    *kernel, particular = _vectors(scalars, relations, columns)
    return [particular, *kernel]


def _vectors(
    scalars: Scalars[Any, Store], relations: Relations[Store], columns: int
) -> list[Store]:
    """Return each relation as a vector of the kernel of [M | -target], without its last entry."""
    pivots, multiples, amounts = relations
    if (count := len(multiples)) == 1 and len(pivots) == columns:
        return [amounts if scalars.modulus else cast(Store, list(amounts))]
    scalars.require_room(count * columns, "the kernel")
    table = zeros(amounts, (columns + 1) * count)
    # Usually the pivots are the first columns.
    leading = bisect_left(range(len(pivots)), True, key=lambda i: pivots[i] > i)
    table[: leading * count] = amounts[: leading * count]
    for i in paced(range(leading, len(pivots)), 1 + 2**16 // count):
        table[pivots[i] * count : (pivots[i] + 1) * count] = row_of(amounts, i, count)
    for k, (column, multiple) in enumerate(multiples.items()):
        table[column * count + k] = multiple
    return [table[k : columns * count : count] for k in steps(count, columns + 1)]


def solve_integer(entries: Stored, target: Stored, columns: int) -> list[Stored]:
    """Return a short integer solution and a reduced basis of the integer kernel."""
    RATIONALS.require_room((columns - len(target)) * columns, "the kernel")
    pivots, denominator, numerators = RATIONALS.reduce_system(entries, target, columns)
    if columns in pivots:
        raise _inconsistent(RATIONALS, entries, target, columns)
    free = others(pivots, columns + 1)
    choices = _whole_choices(numerators, abs(denominator), len(free))
    if choices is None:
        raise NoSolutionError(
            f"the {dimensions((len(target), columns))} system has no solution in integers, "
            "though it has one in fractions, which solve finds"
        )
    RATIONALS.require_room(len(free) * columns, "the kernel")
    vectors: list[list[int]] = []
    for choice in paced(choices, 1):
        totals = integer_product(numerators, choice, len(pivots), len(free), 1) if pivots else []
        values = dict(zip(free, choice, strict=True))
        for column, total in paced(zip(pivots, totals, strict=True), pace_for(denominator)):
            values[column] = -total // denominator
        vectors.append([values[j] for j in range(columns)])
    if len(vectors) == 1:
        return [*vectors]
    basis = reduced_basis(vectors[:-1])
    return [basis.shortened(vectors[-1]), *basis.rows]


def _whole_choices(numerators: list[int], m: int, width: int) -> list[list[int]] | None:
    """Return a triangular basis of the z with numerators @ z = 0 modulo m, if its last entry is 1.

    These are the values of the free unknowns, and of the constant, that make the others integers.
    """
    count = width - 1
    if not count:
        return None if any(n % m for n in paced(numerators, pace_for(m))) else [[1]]
    RATIONALS.require_room(width * width, "the kernel")
    scalars = Residues(Modulus(m))
    residues = scalars.store(numerators)
    left, target = select_columns(residues, width, range(count)), residues[count::width].negated()
    relations = scalars.relations(left, target, count)
    if relations is None:
        return None
    found = dict(zip(relations.multiples, _vectors(scalars, relations, count), strict=True))
    choices = [[*found[j], 0] if j in found else [0] * width for j in paced(range(width), 16)]
    for j, choice in enumerate(choices):
        choice[j] = relations.multiples.get(j, m)
    return choices


def no_inverse(scalars: AnyScalars, entries: Stored, size: int) -> NotInvertibleError:
    subject, m = f"the {dimensions((size, size))} matrix has no inverse", scalars.modulus
    if m is None:
        return NotInvertibleError(f"{subject}: its determinant is 0")
    det = int(scalars.determinant(entries, size))
    common = int(gcd(det, m))
    reason = f"{brief(det)} shares the factor {brief(common)} with the modulus" if det else "is 0"
    return NotInvertibleError(
        f"{subject} modulo {brief(m)}: its determinant {reason}", det, m, common
    )


def _inconsistent(
    scalars: AnyScalars, entries: Stored, target: Stored, columns: int
) -> NoSolutionError:
    def is_inconsistent(last: int) -> bool:
        return (
            scalars.relations(entries[: (last + 1) * columns], target[: last + 1], columns) is None
        )

    rows, culprit = len(target), "a combination of its rows"
    if rows * (columns + 1) <= _MOST_ENTRIES_TO_SEARCH:
        row = bisect_left(range(rows), True, key=is_inconsistent)
        culprit = "a multiple of its first row"
        if row:
            culprit = f"a combination of row {row} (counting from 0) and those above"
    where = "" if scalars.modulus is None else f" modulo {brief(scalars.modulus)}"
    return NoSolutionError(
        f"the {dimensions((rows, columns))} system has no solution{where}: "
        f"{culprit} is 0 on the left but not on the right"
    )
