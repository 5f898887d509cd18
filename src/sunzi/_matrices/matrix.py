"""Matrix, Matrix2 and the operators that mix them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, Self, SupportsIndex, TypeAlias, final, overload

from sunzi._base.arguments import as_integer, at_least
from sunzi._base.display import brief
from sunzi._base.errors import (
    NotInvertibleError,
    modulus_mismatch,
    not_invertible,
    residue_as_exponent,
)
from sunzi._base.values import public
from sunzi._matrices.algebra import MatrixAlgebra
from sunzi._matrices.exact import Exact
from sunzi._matrices.layout import Entries, Shape, diagonal, dimensions
from sunzi._matrices.reading import Number, RationalLike, is_ordered, read_rows, scalars_for
from sunzi._matrices.solutions import Entry, vector_of
from sunzi._matrices.systems import scaled
from sunzi._modular.modint import ModInt
from sunzi._modular.modulus import ModulusLike

if TYPE_CHECKING:
    _RationalRows: TypeAlias = Iterable[Iterable[RationalLike]]
    _Rows: TypeAlias = Iterable[Iterable[Number]]
    # Leaves out NumPy arrays, whose items a type checker cannot tell from ModInts.
    _RowsWithModInts: TypeAlias = Sequence[Iterable[Number]] | Iterator[Iterable[Number]]


class MatrixOperators(MatrixAlgebra[Entry]):
    __slots__ = ()

    def _result(self, other: MatrixOperators[Any], entries: Entries, shape: Shape) -> Any:
        return (other if type(self) is Matrix2 else self)._with(entries, shape)

    def _require_fit(self, other: MatrixOperators[Any], fit: bool, action: str) -> None:
        if self._scalars.modulus != other._scalars.modulus:
            raise modulus_mismatch(self._scalars.modulus, other._scalars.modulus)
        if not fit:
            first, second = (f"a {dimensions(x._shape)} matrix" for x in (self, other))
            raise ValueError(f"cannot {action.format(first, second)}")

    def _combine(self, other: object, sign: int, action: str) -> Any:
        if not isinstance(other, MatrixOperators):
            return NotImplemented
        self._require_fit(other, self._shape == other._shape, action)
        entries = self._scalars.combine(self._entries, other._entries, sign)
        return self._result(other, entries, self._shape)

    def _scaled(self, factor: Exact) -> Self:
        return self._with(scaled(self._scalars, self._entries, factor), self._shape)

    @overload
    def __add__(self, other: Matrix2[Entry]) -> Self: ...
    @overload
    def __add__(self, other: Matrix[Entry]) -> Matrix[Entry]: ...
    def __add__(self, other: object) -> Any:
        return self._combine(other, 1, "add {0} and {1}")

    @overload
    def __sub__(self, other: Matrix2[Entry]) -> Self: ...
    @overload
    def __sub__(self, other: Matrix[Entry]) -> Matrix[Entry]: ...
    def __sub__(self, other: object) -> Any:
        return self._combine(other, -1, "subtract {1} from {0}")

    def __neg__(self) -> Self:
        return self._scaled(-1)

    def __pos__(self) -> Self:
        return self

    @overload
    def __mul__(self, other: Matrix2[Entry] | RationalLike | Entry) -> Self: ...
    @overload
    def __mul__(self, other: Matrix[Entry]) -> Matrix[Entry]: ...
    def __mul__(self, other: Any) -> Any:
        return self @ other if isinstance(other, (Matrix, Matrix2)) else self.__rmul__(other)

    def __rmul__(self, other: RationalLike | Entry) -> Self:
        factor = self._scalars.number(other)
        if factor is None and isinstance(other, list | tuple):
            raise TypeError("* takes a number or a matrix; to multiply by a vector, write @")
        return NotImplemented if factor is None else self._scaled(factor)

    @overload
    def __matmul__(self, other: Matrix2[Entry]) -> Self: ...
    @overload
    def __matmul__(self, other: Matrix[Entry]) -> Matrix[Entry]: ...
    @overload
    def __matmul__(self, other: Iterable[RationalLike | Entry]) -> tuple[Entry, ...]: ...
    def __matmul__(self, other: object) -> Any:
        (rows, inner), scalars = self._shape, self._scalars
        if isinstance(other, MatrixOperators):
            height, columns = other._shape
            self._require_fit(other, inner == height, "multiply {0} by {1}")
            entries = scalars.product(self._entries, other._entries, rows, inner, columns)
            return self._result(other, entries, (rows, columns))
        if not is_ordered(other):
            return NotImplemented
        column = self._vector(other, inner, "the vector")
        return vector_of(scalars, scalars.product(self._entries, column, rows, inner, 1))

    def __rmatmul__(self, other: Iterable[RationalLike | Entry]) -> tuple[Entry, ...]:
        if not is_ordered(other):
            return NotImplemented
        (inner, columns), scalars = self._shape, self._scalars
        row = self._vector(other, inner, "the vector")
        return vector_of(scalars, scalars.product(row, self._entries, 1, inner, columns))

    @overload
    def __truediv__(self, other: Matrix2[Entry] | RationalLike | Entry) -> Self: ...
    @overload
    def __truediv__(self, other: Matrix[Entry]) -> Matrix[Entry]: ...
    def __truediv__(self, other: object) -> Any:
        if isinstance(other, (Matrix, Matrix2)):
            self._require_fit(other, other._shape == (self._shape[1],) * 2, "divide {0} by {1}")
            return self @ other.inverse()
        divisor: Any = self._scalars.number(other)
        if divisor is None:
            return NotImplemented
        factor = self._scalars.reciprocal(divisor)
        if factor is not None:
            return self._scaled(factor)
        if self.modulus is None:
            raise NotInvertibleError("cannot divide a matrix by 0")
        raise not_invertible(divisor, self.modulus)

    def __rtruediv__(self, other: RationalLike | Entry) -> Self:
        factor = self._scalars.number(other)
        return NotImplemented if factor is None else self.inverse()._scaled(factor)

    def __pow__(self, exponent: SupportsIndex) -> Self:
        count = exponent if type(exponent) is int else as_integer(exponent)
        if count is None:
            if isinstance(exponent, ModInt):
                raise residue_as_exponent()
            return NotImplemented
        size = self._size("a power")
        base = self.inverse() if count < 0 else self
        return self._with(self._scalars.power(base._entries, size, abs(count)), self._shape)


@public
@final
class Matrix(MatrixOperators[Entry]):
    """A matrix over Z/mZ for any m, or exact over the rationals if there is no modulus.

    >>> M = Matrix([[1, 2, 0], [0, 1, 2], [2, 0, 1]], 10)
    >>> print(M ** -1)
    [9 2 6]
    [6 9 2]
    [2 6 9] (mod 10)
    >>> M @ (1, 1, 1) == (3, 3, 3)
    True

    The modulus is the one given, or else that of the ModInt entries. A product takes O(n^3)
    operations, and a power O(log exponent) products.
    """

    __slots__ = ()

    @overload
    def __new__(cls, rows: _RationalRows, modulus: None = None) -> Matrix[Exact]: ...  # type: ignore[overload-overlap]
    @overload
    def __new__(cls, rows: _Rows, modulus: ModulusLike) -> Matrix[ModInt]: ...
    @overload
    def __new__(cls, rows: _RowsWithModInts, modulus: None = None) -> Matrix[ModInt]: ...
    def __new__(cls, rows: _Rows, modulus: ModulusLike | None = None) -> Matrix[Any]:
        self = object.__new__(cls)
        self._scalars, self._entries, self._shape = read_rows(rows, modulus)
        return self

    @overload
    @staticmethod
    def identity(n: SupportsIndex, modulus: None = None) -> Matrix[Exact]: ...
    @overload
    @staticmethod
    def identity(n: SupportsIndex, modulus: ModulusLike) -> Matrix[ModInt]: ...
    @staticmethod
    def identity(n: SupportsIndex, modulus: ModulusLike | None = None) -> Matrix[Any]:
        """Return the n x n identity matrix, in O(n^2).

        >>> Matrix.identity(2, 7)
        Matrix([[1, 0], [0, 1]], 7)
        """
        size, scalars = at_least(n, 0, "n"), scalars_for(modulus)
        scalars.require_room(size * size, f"an identity matrix of size {brief(size)}")
        one = scalars.store([1])
        self: Matrix[Any] = object.__new__(Matrix)
        self._scalars, self._shape = scalars, (size, size)
        self._entries = diagonal(one, size, one[0])
        return self


@public
@final
class Matrix2(MatrixOperators[Entry]):
    """A 2x2 matrix. It has the methods of Matrix, and equals the Matrix with the same entries.

    >>> (Matrix2([[1, 1], [1, 0]], 10**9 + 7) ** 10**18)[0, 1]
    ModInt(209783453, 1000000007)
    >>> 1 / Matrix2([[1, 2], [3, 4]])
    Matrix2([[-2, 1], [Fraction(3, 2), Fraction(-1, 2)]])

    A power takes O(log exponent) operations. An operation with a Matrix gives a Matrix.
    """

    __slots__ = ()

    @overload
    def __new__(cls, rows: _RationalRows, modulus: None = None) -> Matrix2[Exact]: ...  # type: ignore[overload-overlap]
    @overload
    def __new__(cls, rows: _Rows, modulus: ModulusLike) -> Matrix2[ModInt]: ...
    @overload
    def __new__(cls, rows: _RowsWithModInts, modulus: None = None) -> Matrix2[ModInt]: ...
    def __new__(cls, rows: _Rows, modulus: ModulusLike | None = None) -> Matrix2[Any]:
        self = object.__new__(cls)
        self._scalars, self._entries, self._shape = read_rows(rows, modulus)
        if self._shape != (2, 2):
            raise ValueError(
                f"a Matrix2 must be 2x2, got {dimensions(self._shape)}; Matrix takes any shape"
            )
        return self

    @overload
    @staticmethod
    def identity(modulus: None = None) -> Matrix2[Exact]: ...
    @overload
    @staticmethod
    def identity(modulus: ModulusLike) -> Matrix2[ModInt]: ...
    @staticmethod
    def identity(modulus: ModulusLike | None = None) -> Matrix2[Any]:
        """Return the 2x2 identity matrix, in O(1).

        >>> Matrix2.identity()
        Matrix2([[1, 0], [0, 1]])
        """
        return Matrix2([[1, 0], [0, 1]], modulus)
