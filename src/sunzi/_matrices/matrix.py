"""Matrix, and Matrix2 for the 2x2 case."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from operator import methodcaller
from typing import (
    TYPE_CHECKING,
    Any,
    Generic,
    Self,
    SupportsIndex,
    TypeAlias,
    TypeVar,
    cast,
    final,
    overload,
)

from sunzi._base.arguments import as_integer, at_least, integer, wrong_type
from sunzi._base.display import brief
from sunzi._base.errors import (
    ModulusMismatchError,
    NotInvertibleError,
    modulus_mismatch,
    not_invertible,
    residue_as_exponent,
)
from sunzi._base.memory import require_list
from sunzi._base.options import paced
from sunzi._base.public_classes import ResidueArray, RingScalar, RingValue, public
from sunzi._base.rationals import Exact
from sunzi._base.styles import LATEX, TEXT
from sunzi._factoring.factorization import Factorization
from sunzi._kernels import two_by_two, vectors
from sunzi._matrices import display, orders, systems
from sunzi._matrices.lattice_methods import LatticeMethods
from sunzi._matrices.rationals import RATIONALS
from sunzi._matrices.reading import (
    Number,
    RationalLike,
    is_ordered,
    listed,
    read_line,
    read_rows,
    scalars_around,
    scalars_for,
    shape_of,
)
from sunzi._matrices.row_major import (
    Shape,
    diagonal,
    dimensions,
    joined,
    transposed,
    zeros,
)
from sunzi._matrices.scalars import AnyScalars, Stored
from sunzi._matrices.solutions import Entry, LinearSolutions, solutions_of, vector_of
from sunzi._modular.modarray import ModArray, array_over
from sunzi._modular.modint import ModInt
from sunzi._modular.modulus import Modulus, ModulusLike
from sunzi._polynomials.coefficients import from_dense, tidy
from sunzi._polynomials.mod_polynomial import ModPolynomial, polynomial_over
from sunzi._polynomials.polynomial import Polynomial, polynomial_with

_RationalRows: TypeAlias = Iterable[Iterable[RationalLike]]
_Rows: TypeAlias = Iterable[Iterable[Number]]
# Leaves out NumPy arrays, whose items a type checker cannot tell from ModInts.
_RowsWithModInts: TypeAlias = Sequence[Iterable[Number]] | Iterator[Iterable[Number]]

_Matrix = TypeVar("_Matrix", bound="Matrix[Any]")
_Scalar = TypeVar("_Scalar", bound=RingScalar)
# So many entries are enough to tell matrices apart in a hash.
_HASHED_ENTRIES = 2**16


@public
class Matrix(two_by_two.StoredMatrix, ResidueArray, LatticeMethods, RingValue, Generic[Entry]):
    """A matrix modulo any m, or of exact integers and fractions if there is no modulus.

    >>> M = Matrix([[1, 2, 0], [0, 1, 2], [2, 0, 1]], 10)
    >>> print(M ** -1)
    [9 2 6]
    [6 9 2]
    [2 6 9] (mod 10)
    >>> M @ (1, 1, 1) == (3, 3, 3)
    True

    The modulus is the one given, or else that of the ModInt entries. The entries may also be in a
    QuotientRing or a quadratic field. A product takes O(n^3) operations, and a power
    O(log exponent) products.
    """

    __slots__ = ()
    # Otherwise Python would iterate by trying M[0], M[1], ...
    __iter__ = None

    if TYPE_CHECKING:
        _entries: Stored
        _scalars: AnyScalars

        @overload
        def __mul__(self, other: Matrix2[Entry] | RationalLike | Entry) -> Self: ...
        @overload
        def __mul__(self, other: Matrix[Entry]) -> Matrix[Entry]: ...
        def __mul__(self, other: Any) -> Any: ...
        def __rmul__(self, other: RationalLike | Entry) -> Self: ...
        def __pow__(self, exponent: SupportsIndex) -> Self: ...

    @overload
    def __new__(cls, rows: _RationalRows, modulus: None = None) -> Matrix[Exact]: ...  # type: ignore[overload-overlap]
    @overload
    def __new__(cls, rows: _Rows, modulus: ModulusLike) -> Matrix[ModInt]: ...
    @overload
    def __new__(cls, rows: _RowsWithModInts, modulus: None = None) -> Matrix[ModInt]: ...  # type: ignore[overload-overlap]
    @overload
    def __new__(
        cls, rows: Sequence[Sequence[_Scalar | int]], modulus: None = None
    ) -> Matrix[_Scalar]: ...
    def __new__(
        cls, rows: Iterable[Iterable[Any]], modulus: ModulusLike | None = None
    ) -> Matrix[Any]:
        self: Matrix[Any] = _matrix(cls, *read_rows(rows, modulus))
        if cls is Matrix2 and self._shape != (2, 2):
            raise ValueError(
                f"a Matrix2 must be 2x2, got {dimensions(self._shape)}; Matrix takes any shape"
            )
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
        return _matrix(Matrix, scalars, diagonal(scalars.store(()), size, 1), (size, size))

    @property
    def _ring(self) -> Modulus | None:
        return self._scalars.ring

    def _with(self, entries: Stored, shape: Shape) -> Self:
        """Return a matrix of the same class and scalars."""
        return _matrix(type(self), self._scalars, entries, shape)

    def _reshaped(self, entries: Stored, shape: Shape) -> Matrix[Entry]:
        return _matrix(Matrix, self._scalars, entries, shape)

    def _size(self, what: str) -> int:
        """Return the side of a square matrix, or raise ValueError."""
        rows, columns = self._shape
        if rows != columns:
            raise ValueError(f"{what} needs a square matrix, not a {dimensions(self._shape)} one")
        return rows

    def _element(self, entry: Exact) -> Any:
        return self._scalars.element(entry)

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return self._shape

    @property
    def modulus(self) -> int | None:
        """The modulus, or None over the rationals."""
        return self._scalars.modulus

    def __getitem__(self, position: tuple[SupportsIndex, SupportsIndex]) -> Entry:
        if not isinstance(position, tuple) or len(position) != 2:
            raise wrong_type(position, "a matrix index", "a row and a column, as in M[i, j]")
        i, j = integer(position[0], "a row index"), integer(position[1], "a column index")
        rows, columns = self._shape
        if not (-rows <= i < rows and -columns <= j < columns):
            raise IndexError(
                f"index [{brief(i)}, {brief(j)}] is outside a {dimensions(self._shape)} matrix"
            )
        entry: Entry = self._element(self._entries[i % rows * columns + j % columns])
        return entry

    @overload
    def tolist(self: Matrix[ModInt]) -> list[list[int]]: ...
    @overload
    def tolist(self) -> list[list[Exact]]: ...
    def tolist(self) -> list[list[Any]]:
        """Return the rows as lists of plain numbers, in linear time.

        >>> Matrix([[-1, 8]], 7).tolist()
        [[6, 1]]
        """
        rows, columns = self._shape
        require_list(rows * (columns + 2), 0, "a list of the rows")
        entries, lines = self._entries, paced(range(rows), 1 + 2**16 // (columns + 16))
        flat = entries.tolist() if hasattr(entries, "tolist") else list(paced(entries, 2**16))
        return [flat[i * columns : (i + 1) * columns] for i in lines]

    if not TYPE_CHECKING:

        def __array__(self, dtype=None, copy=None):
            if copy is False:
                raise ValueError("a matrix cannot become an array without a copy")
            rows = self.tolist()
            if dtype is None:
                # Left to itself, NumPy would round some large integers to floats.
                fit = all(type(x) is int and -(2**63) <= x < 2**63 for row in rows for x in row)
                dtype = "int64" if fit else object
            return sys.modules["numpy"].array(rows, dtype).reshape(self._shape)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Matrix):
            return NotImplemented
        if self._shape != other._shape or self.modulus != other.modulus:
            return False
        if type(self._entries) is not type(other._entries):
            return list(self._entries) == list(other._entries)
        return bool(self._entries == other._entries)

    def __hash__(self) -> int:
        # A walk in a group needs one hash in every process, which None does not have.
        sample = self._entries[:: 1 + len(self._entries) // _HASHED_ENTRIES]
        return hash((self._shape, self.modulus or 0, *sample))

    def _flipped_if_rowless(self) -> Self | None:
        """A list of rows cannot show the width of a 0 x n matrix, but its transpose can."""
        rows, columns = self._shape
        return self._with(self._entries, (columns, 0)) if columns and not rows else None

    def __reduce__(self) -> tuple[Callable[..., object], tuple[object, ...]]:
        if (flipped := self._flipped_if_rowless()) is not None:
            return methodcaller("transpose"), (flipped,)
        return type(self), (self.tolist(), self.modulus)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __repr__(self) -> str:
        if (flipped := self._flipped_if_rowless()) is not None:
            return f"{flipped!r}.transpose()"
        rows = ", ".join(map(display.list_source, paced(self.tolist(), 16)))
        return f"{type(self).__name__}([{rows}]{display.modulus_source(self.modulus)})"

    def __str__(self) -> str:
        return display.matrix_text(self._entries, self._shape) + display.suffix(self._scalars, TEXT)

    def _repr_latex_(self) -> str:
        body = display.matrix_latex(self._entries, self._shape)
        return f"${body}{display.suffix(self._scalars, LATEX)}$"

    def _result(self, other: Matrix[Any], entries: Stored, shape: Shape) -> Any:
        return (other if type(self) is Matrix2 else self)._with(entries, shape)

    def _require_fit(self, other: Matrix[Any], fit: bool, action: str) -> None:
        if self.modulus != other.modulus:
            raise modulus_mismatch(self.modulus, other.modulus)
        if self.modulus is None and self._scalars != other._scalars:
            raise ModulusMismatchError(
                "cannot mix matrices over different rings; to move rational entries into the "
                "ring of a number a, multiply the matrix by a**0"
            )
        if not fit:
            first, second = (f"a {dimensions(x._shape)} matrix" for x in (self, other))
            raise ValueError(f"cannot {action.format(first, second)}")

    def _combine(self, other: object, sign: int, action: str) -> Any:
        if not isinstance(other, Matrix):
            return NotImplemented
        self._require_fit(other, self._shape == other._shape, action)
        entries = self._scalars.sum(self._entries, other._entries, sign)
        return self._result(other, entries, self._shape)

    def _scaled(self, factor: Exact) -> Self:
        return self._with(self._scalars.scaled(self._entries, factor), self._shape)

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

    def _general_product(self, other: object) -> Any:
        if not isinstance(other, Matrix):
            return self._multiple(other)
        scalars, (rows, inner), (height, columns) = self._scalars, self._shape, other._shape
        if inner != height or scalars is not other._scalars:
            self._require_fit(other, inner == height, "multiply {0} by {1}")
        entries = scalars.product(self._entries, other._entries, rows, inner, columns)
        kind = type(other) if type(self) is Matrix2 else type(self)
        return _matrix(kind, scalars, entries, (rows, columns))

    def _multiple(self, other: object) -> Any:
        if isinstance(other, RingScalar) and self._scalars is RATIONALS:
            scalars = scalars_around(other)
            moved = _matrix(type(self), scalars, scalars.store(self._entries), self._shape)
            return moved._multiple(other)
        factor = self._scalars.number(other)
        if factor is None and isinstance(other, list | tuple):
            raise TypeError("* takes a number or a matrix; to multiply by a vector, write @")
        return NotImplemented if factor is None else self._scaled(factor)

    @overload
    def __matmul__(self, other: Matrix2[Entry]) -> Self: ...
    @overload
    def __matmul__(self, other: Matrix[Entry]) -> Matrix[Entry]: ...
    @overload
    def __matmul__(self: Matrix[ModInt], other: ModArray) -> ModArray: ...  # type: ignore[overload-overlap]
    @overload
    def __matmul__(self, other: Iterable[RationalLike | Entry]) -> tuple[Entry, ...]: ...
    def __matmul__(self, other: object) -> Any:
        (rows, inner), scalars = self._shape, self._scalars
        if isinstance(other, Matrix):
            return self.__mul__(other)
        if not is_ordered(other):
            return NotImplemented
        column = self._vector(other, inner, "the vector")
        return self._like_vector(other, scalars.product(self._entries, column, rows, inner, 1))

    @overload
    def __rmatmul__(self: Matrix[ModInt], other: ModArray) -> ModArray: ...  # type: ignore[overload-overlap]
    @overload
    def __rmatmul__(self, other: Iterable[RationalLike | Entry]) -> tuple[Entry, ...]: ...
    def __rmatmul__(self, other: object) -> Any:
        if not is_ordered(other):
            return NotImplemented
        (inner, columns), scalars = self._shape, self._scalars
        row = self._vector(other, inner, "the vector")
        return self._like_vector(other, scalars.product(row, self._entries, 1, inner, columns))

    @overload
    def __truediv__(self, other: Matrix2[Entry] | RationalLike | Entry) -> Self: ...
    @overload
    def __truediv__(self, other: Matrix[Entry]) -> Matrix[Entry]: ...
    def __truediv__(self, other: object) -> Any:
        if isinstance(other, Matrix):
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

    def _general_power(self, exponent: object) -> Any:
        count = exponent if type(exponent) is int else as_integer(exponent)
        if count is None:
            if isinstance(exponent, ModInt):
                raise residue_as_exponent()
            return NotImplemented
        size = self._size("a power")
        base = self.inverse() if count < 0 else self
        return self._with(self._scalars.power(base._entries, size, abs(count)), self._shape)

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
        det: Entry = self._element(self._scalars.determinant(self._entries, size))
        return det

    def inverse(self) -> Self:
        """Return the inverse of a square matrix, in O(n^3) operations.

        >>> Matrix2([[2, 3], [3, 2]], 6).inverse()
        Matrix2([[2, 3], [3, 2]], 6)

        Raises NotInvertibleError unless the determinant is a unit. No entry need be one.
        """
        size = self._size("the inverse")
        entries = self._scalars.inverse(self._entries, size) if size else self._entries
        if entries is None:
            raise systems.no_inverse(self._scalars, self._entries, size)
        return self._with(entries, self._shape)

    def order(self, multiple: SupportsIndex | Factorization | None = None) -> int:
        """Return the least k >= 1 for which ``self ** k`` is the identity, under a modulus.

        >>> Matrix([[1, 1], [1, 0]], 10).order()
        60

        Raises NotInvertibleError if there is none. Factors m and some numbers p^d - 1 as far as the
        answer needs, or else a given ``multiple`` of the order.
        """
        return orders.order(self, multiple)

    def rank(self) -> int:
        """Return the rank r, over the rationals or modulo a prime, in O(rows * columns * r).

        >>> Matrix([[1, 2], [3, 1]]).rank(), Matrix([[1, 2], [3, 1]], 5).rank()
        (2, 1)
        """
        self._require_field("rank")
        return self._scalars.rank(self._entries, *self._shape) if self._entries else 0

    def rref(self) -> Self:
        """Return the reduced row echelon form, over the rationals or modulo a prime.

        >>> Matrix([[2, 4, 1], [1, 2, 1]]).rref()
        Matrix([[1, 2, 0], [0, 0, 1]])

        Takes O(rows * columns * rank) operations.
        """
        self._require_field("rref")
        form = self._howell_entries()
        if missing := len(self._entries) - len(form):
            form = joined(form, [form, zeros(form, missing)])
        return self._with(form, self._shape)

    def howell_form(self) -> Matrix[Entry]:
        """Return the canonical echelon form for any modulus, without zero rows.

        >>> Matrix([[4, 1]], 8).howell_form()
        Matrix([[4, 1], [0, 2]], 8)

        Each pivot divides the modulus, and the entries above it are smaller. Two matrices have the
        same form if and only if the linear combinations of their rows are the same. Over the
        rationals or modulo a prime it is ``rref`` without the zero rows. Takes O(n^3) operations.
        """
        form, columns = self._howell_entries(), self._shape[1]
        return _matrix(Matrix, self._scalars, form, (len(form) // max(columns, 1), columns))

    def _howell_entries(self) -> Stored:
        entries = self._entries
        return self._scalars.howell_form(entries, *self._shape) if entries else entries

    @overload
    def charpoly(self: Matrix[ModInt]) -> ModPolynomial: ...
    @overload
    def charpoly(self: Matrix[Exact]) -> Polynomial[Exact]: ...
    def charpoly(self) -> ModPolynomial | Polynomial[Exact]:
        """Return the characteristic polynomial det(xI - M), for any modulus or none.

        >>> print(Matrix([[1, 2], [3, 4]]).charpoly())
        x^2 - 5x - 2
        >>> Matrix2([[2, 3], [3, 2]], 6).charpoly()
        ModPolynomial([1, 2, 1], 6)

        Takes O(n^3) operations under a modulus, and about O(n^4) without one.
        """
        size = self._size("the characteristic polynomial")
        coefficients = self._scalars.charpoly(self._entries, size)
        if self._ring is None:
            return polynomial_with(tidy(from_dense(coefficients)))
        return polynomial_over(self._ring, cast(vectors.Vector, coefficients))

    def solve(self, b: Iterable[RationalLike | Entry]) -> LinearSolutions[Entry]:
        """Return every solution of Mx = b, for any shape and modulus.

        >>> Matrix([[2, 1], [1, 3]]).solve([5, 5]).particular
        (2, 1)
        >>> print(Matrix([[2, 4]], 6).solve([2]))
        x ≡ (1, 0) + t1 (3, 0) + t2 (1, 1) (mod 6)

        Takes O(rows * columns^2) operations. Raises NoSolutionError if there is none.
        """
        vectors = systems.solve(self._scalars, self._entries, self._target(b), self._shape[1])
        return solutions_of(self._scalars, vectors)

    def solve_integer(self: Matrix[Exact], b: Iterable[RationalLike]) -> LinearSolutions[int]:
        """Return every solution of Mx = b in integers, for a matrix without a modulus.

        >>> print(Matrix([[6, 10, 15]]).solve_integer([1]))
        x = (1, 1, -1) + t1 (0, -3, 2) + t2 (-5, 0, 2)

        Here t1 and t2 are integers. The kernel is an LLL-reduced basis, so its entries are small,
        and so are those of the particular solution. Takes the time of ``solve`` and of ``lll``.
        Raises NoSolutionError if there is no solution.
        """
        if self._ring is not None:
            raise ValueError(
                f"solve_integer needs a matrix without a modulus, got {brief(self._ring.value)}; "
                "solve works for any modulus"
            )
        entries, target = self._exact("solve_integer")._entries, self._target(b)
        vectors = systems.solve_integer(entries, target, self._shape[1])
        return solutions_of(self._scalars, vectors)

    def _target(self, b: Any) -> Stored:
        """Return the right side of a system, which may be a matrix of one column."""
        rows = self._shape[0]
        if (shape := shape_of(b)) is not None and shape != (rows, 1):
            raise TypeError(
                f"b must be a vector or one column of {rows} entries, not a {dimensions(shape)} "
                "matrix; solve for each column in turn, or write M.inverse() * B"
            )
        if shape is None:
            return self._vector(b, rows, "b")
        scalars, entries, _ = read_rows(b, self._ring)
        if scalars.modulus != self.modulus:
            raise modulus_mismatch(self.modulus, scalars.modulus)
        return entries

    def _vector(self, values: object, length: int, name: str) -> Stored:
        if (shape := shape_of(values)) is not None:
            raise TypeError(
                f"{name} must have one dimension, not the shape {dimensions(shape)}; "
                "to multiply by a matrix of another library, pass it to Matrix first"
            )
        line = values if isinstance(values, ModArray) else listed(values, name)
        if len(line) != length:
            raise ValueError(
                f"{name} must have {length} entries to fit a {dimensions(self._shape)} matrix, "
                f"got {len(line)}"
            )
        if not isinstance(line, ModArray):
            return read_line(line, self._scalars, name)
        if line.modulus != self.modulus:
            raise modulus_mismatch(self.modulus, line.modulus)
        return line._entries

    def _like_vector(self, given: object, entries: Stored) -> Any:
        """Return a ModArray for a ModArray, and otherwise a tuple."""
        if isinstance(given, ModArray):
            return array_over(given._ring, cast(vectors.Vector, entries))
        return vector_of(self._ring, entries)

    def _require_field(self, method: str) -> None:
        if self._ring is not None and not self._ring.is_prime():
            raise ValueError(
                f"{method} needs a prime modulus, got {brief(self._ring.value)}; "
                "howell_form is the echelon form for any modulus"
            )


@public
@final
class Matrix2(Matrix[Entry]):
    """A 2x2 matrix, with all the methods of Matrix.

    >>> (Matrix2([[1, 1], [1, 0]], 10**9 + 7) ** 10**18)[0, 1]
    ModInt(209783453, 1000000007)
    >>> 1 / Matrix2([[1, 2], [3, 4]])
    Matrix2([[-2, 1], [Fraction(3, 2), Fraction(-1, 2)]])

    A power takes O(log exponent) operations. A Matrix2 equals the Matrix with the same entries,
    and an operation with a Matrix gives a Matrix.
    """

    __slots__ = ()

    if TYPE_CHECKING:

        @overload
        def __new__(cls, rows: _RationalRows, modulus: None = None) -> Matrix2[Exact]: ...  # type: ignore[overload-overlap]
        @overload
        def __new__(cls, rows: _Rows, modulus: ModulusLike) -> Matrix2[ModInt]: ...
        @overload
        def __new__(cls, rows: _RowsWithModInts, modulus: None = None) -> Matrix2[ModInt]: ...
        def __new__(cls, rows: _Rows, modulus: ModulusLike | None = None) -> Matrix2[Any]: ...

    @overload  # type: ignore[override]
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


def _matrix(kind: type[_Matrix], scalars: AnyScalars, entries: Stored, shape: Shape) -> _Matrix:
    result = two_by_two.StoredMatrix.__new__(kind)
    result._entries, result._scalars, result._shape = scalars.compact(entries), scalars, shape
    return result
