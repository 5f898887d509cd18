"""The methods that Matrix and Matrix2 share."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Self

from sunzi._base.display import brief
from sunzi._matrices import systems
from sunzi._matrices.layout import Entries, dimensions, transposed
from sunzi._matrices.reading import RationalLike, listed, read_line
from sunzi._matrices.residues import Residues
from sunzi._matrices.solutions import Entry, LinearSolutions, solutions_of
from sunzi._matrices.stored import StoredMatrix


class MatrixAlgebra(StoredMatrix[Entry]):
    __slots__ = ()

    def transpose(self) -> Self:
        """Return the matrix with rows and columns exchanged, in linear time.

        >>> Matrix([[1, 2, 3]]).transpose()
        Matrix([[1], [2], [3]])
        """
        rows, columns = self._shape
        return self._with(transposed(self._entries, rows, columns), (columns, rows))

    def trace(self) -> Entry:
        """Return the sum of the diagonal of a square matrix, in O(n) additions.

        >>> Matrix2([[1, 2], [3, 4]], 3).trace()
        ModInt(2, 3)
        """
        size, scalars = self._size("the trace"), self._scalars
        total = scalars.product(scalars.store([1] * size), self._entries[:: size + 1], 1, size, 1)
        trace: Entry = self._element(total[0])
        return trace

    def det(self) -> Entry:
        """Return the determinant of a square matrix, for any modulus, in O(n^3) operations.

        >>> Matrix([[2, 3], [3, 2]]).det(), Matrix([[2, 3], [3, 2]], 6).det()
        (-5, ModInt(1, 6))
        """
        size = self._size("the determinant")
        det: Entry = self._element(systems.determinant(self._scalars, self._entries, size))
        return det

    def inverse(self) -> Self:
        """Return the inverse of a square matrix, in O(n^3) operations.

        >>> Matrix2([[2, 3], [3, 2]], 6).inverse()
        Matrix2([[2, 3], [3, 2]], 6)

        Raises NotInvertibleError unless the determinant is a unit. No entry need be one.
        """
        size = self._size("the inverse")
        return self._with(systems.inverse(self._scalars, self._entries, size), self._shape)

    def rank(self) -> int:
        """Return the rank r, over the rationals or modulo a prime, in O(rows * columns * r).

        >>> Matrix([[1, 2], [3, 1]]).rank(), Matrix([[1, 2], [3, 1]], 5).rank()
        (2, 1)
        """
        self._require_field("rank")
        return len(self._scalars.echelon(self._entries, *self._shape)[1]) if self._entries else 0

    def rref(self) -> Self:
        """Return the reduced row echelon form, over the rationals or modulo a prime.

        >>> Matrix([[2, 4, 1], [1, 2, 1]]).rref()
        Matrix([[1, 2, 0], [0, 0, 1]])

        Takes O(rows * columns * rank) operations.
        """
        self._require_field("rref")
        entries = systems.reduced_form(self._scalars, self._entries, *self._shape)
        return self._with(entries, self._shape)

    def solve(self, b: Iterable[RationalLike | Entry]) -> LinearSolutions[Entry]:
        """Return every solution of Mx = b, for any shape and modulus.

        >>> Matrix([[2, 1], [1, 3]]).solve([5, 5]).particular
        (2, 1)
        >>> print(Matrix([[2, 4]], 6).solve([2]))
        x ≡ (1, 0) + t1 (3, 0) + t2 (1, 1) (mod 6)

        Takes O(rows * columns^2) operations. Raises NoSolutionError if there is none.
        """
        rows, columns = self._shape
        target = self._vector(b, rows, "b")
        particular, kernel = systems.solve(self._scalars, self._entries, rows, columns, target)
        return solutions_of(self._scalars, particular, kernel)

    def _vector(self, values: object, length: int, name: str) -> Entries:
        line = listed(values, name)
        if len(line) != length:
            raise ValueError(
                f"{name} must have {length} entries to fit a {dimensions(self._shape)} matrix, "
                f"got {len(line)}"
            )
        return read_line(line, self._scalars, name)

    def _require_field(self, method: str) -> None:
        if isinstance(self._scalars, Residues) and not self._scalars.ring.is_prime():
            raise ValueError(
                f"{method} needs a prime modulus, got {brief(self._scalars.modulus)}; "
                "solve, det and inverse work for any modulus"
            )
