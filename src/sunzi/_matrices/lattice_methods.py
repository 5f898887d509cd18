"""The methods of Matrix that see its rows as the generators of a lattice."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from itertools import chain
from typing import Any, cast

import sunzi
from sunzi._base.arguments import rational
from sunzi._base.options import paced
from sunzi._base.rationals import Exact, quotient
from sunzi._lattices import enumeration
from sunzi._lattices.reduction import DELTA, Basis, Rows, finished, nearly_reduced, reduced_basis
from sunzi._matrices import normal_forms
from sunzi._matrices.denominators import clear_denominators, is_whole
from sunzi._matrices.rationals import RATIONALS
from sunzi._matrices.reading import RationalLike
from sunzi._matrices.reducedness import is_surely_reduced

# Fewer rows than this are quicker to prove reduced by exact Gram-Schmidt.
_LEAST_FOR_BOUNDS = 3


class LatticeMethods:
    """Each takes a matrix of rationals, whose rows may be dependent."""

    __slots__ = ()

    def _exact(self, what: str) -> sunzi.Matrix[Exact]:
        matrix = cast("sunzi.Matrix[Exact]", self)
        if matrix._scalars is not RATIONALS:
            advice = "; for a lattice modulo m, put m times the identity below M.tolist()"
            raise ValueError(
                f"{what} needs rational entries and no modulus{advice * bool(matrix.modulus)}"
            )
        return matrix

    def _whole(self, what: str, *targets: object) -> tuple[Rows, int]:
        """Return the rows, and then any target, times a common denominator that is returned too."""
        matrix = self._exact(what)
        count, width = matrix._shape
        extra = [matrix._vector(target, width, "v") for target in targets]
        entries, scale = clear_denominators([*matrix._entries, *chain(*extra)])
        starts = paced(range(count + len(extra)), 64)
        return [entries[i * width : (i + 1) * width] for i in starts], scale

    def _from_rows(self, rows: Iterable[Iterable[Exact]], scale: int = 1) -> sunzi.Matrix[Exact]:
        lines = [_over(row, scale) for row in paced(rows, 16)]
        matrix = self._exact("")
        return matrix._reshaped(list(chain(*lines)), (len(lines), matrix._shape[1]))

    def lll(self, delta: RationalLike = DELTA) -> sunzi.Matrix[Exact]:
        """Return a reduced basis of the lattice, without zero rows.

        >>> Matrix([[201, 37], [1648, 297], [1849, 334]]).lll().det() in (1279, -1279)
        True

        Every abs(μ) is at most 0.51, and Lovász's condition holds exactly for a delta between 1/4
        and 1. The basis may differ between builds and machines. Takes polynomial time.
        """
        delta = delta if delta is DELTA else Fraction(rational(delta, "delta"))
        if not delta.denominator < 4 * delta.numerator <= 4 * delta.denominator:
            raise ValueError("delta must be above 1/4 and at most 1")
        rows, scale = self._whole("lll")
        rows = nearly_reduced(rows, delta)
        if len(rows) < _LEAST_FOR_BOUNDS or not is_surely_reduced(rows, delta):
            rows = finished(rows, delta).rows
        return self._from_rows(rows, scale)

    def gram_schmidt(self) -> sunzi.Matrix[Exact]:
        """Return each row less its projection on those before it, in O(n^3) operations.

        >>> print(Matrix([[3, 1], [2, 2]]).gram_schmidt())
        [   3   1]
        [-2/5 6/5]
        """
        rows, scale = self._whole("gram_schmidt")
        basis, multiples, found = Basis(), list[list[int]](), []
        for row in rows:
            # The orthogonal row times the last Gram determinant is whole.
            count, whole = len(basis.rows), row if basis.append(row) else [0] * len(row)
            if any(whole):
                steps = zip(basis.shares[-1], multiples, basis.grams, basis.grams[1:], strict=False)
                for share, other, below, above in paced(steps, 1):
                    whole = [
                        (above * a - share * b) // below for a, b in zip(whole, other, strict=True)
                    ]
                multiples.append(whole)
            found.append(_over(map(int, whole), basis.grams[count] * scale))
        return self._from_rows(found)

    def shortest_vector(self) -> tuple[Exact, ...]:
        """Return a shortest vector of the lattice other than 0.

        >>> Matrix([[201, 37], [1648, 297]]).shortest_vector() in [(1, 32), (-1, -32)]
        True

        Takes exponential time, which is practical to about 40 rows.
        """
        rows, scale = self._whole("shortest_vector")
        if not (basis := reduced_basis(rows)).rows:
            raise sunzi.NoSolutionError("the lattice has no vector other than 0")
        return _over(enumeration.shortest(basis), scale)

    def closest_vector(self, v: Iterable[RationalLike]) -> tuple[Exact, ...]:
        """Return a vector of the lattice that is closest to v.

        >>> Matrix([[201, 37], [1648, 297]]).closest_vector([500, 500])
        (495, 492)

        Takes exponential time, which is practical to about 40 rows.
        """
        (*rows, target), scale = self._whole("closest_vector", v)
        return _over(enumeration.closest(reduced_basis(rows), target), scale)

    def nearest_plane(self, v: Iterable[RationalLike]) -> tuple[Exact, ...]:
        """Return the vector near v that Babai's method finds on these rows. Halves round up.

        >>> Matrix([[10, 0], [3, 10]]).nearest_plane([27, 21])
        (26, 20)

        A row that depends on those before it is passed over. Takes O(n^3) operations.
        """
        (*rows, target), scale = self._whole("nearest_plane", v)
        basis = Basis()
        for row in rows:
            basis.append(row)
        return _over([a - b for a, b in zip(target, basis.shortened(target), strict=True)], scale)

    def _integers(self, what: str) -> tuple[list[int], int, int]:
        matrix = self._exact(what)
        if not is_whole(entries := matrix._entries):
            raise ValueError(f"{what} needs integer entries")
        return list(entries), *matrix._shape

    def hermite_form(self) -> sunzi.Matrix[Exact]:
        """Return the basis in echelon form, with each entry above a pivot in 0..pivot - 1.

        >>> print(Matrix([[2, 4], [3, 1], [5, 5]]).hermite_form())
        [1  7]
        [0 10]

        The entries must be integers. Usually takes about as long as the determinant, and at most
        O(n^3) operations on numbers the size of a minor.
        """
        return self._from_rows(normal_forms.hermite(*self._integers("hermite_form")))

    def smith_form(self) -> sunzi.Matrix[Exact]:
        """Return the diagonal matrix of this shape in which each entry divides the next.

        >>> Matrix([[2, 4], [6, 8]]).smith_form().tolist()
        [[2, 0], [0, 4]]

        The entries must be integers. Takes a few Hermite forms.
        """
        entries, rows, columns = self._integers("smith_form")
        form = [0] * len(entries)
        for i, factor in enumerate(normal_forms.invariant_factors(entries, rows, columns)):
            form[i * (columns + 1)] = factor
        return self._exact("")._reshaped(form, (rows, columns))


def _over(row: Iterable[Any], scale: int) -> tuple[Exact, ...]:
    return tuple(row if scale == 1 else (quotient(int(x), int(scale)) for x in row))
