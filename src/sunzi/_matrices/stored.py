"""What Matrix and Matrix2 hold, and how they are read, compared and shown."""

from __future__ import annotations

import sys
from collections.abc import Callable
from operator import methodcaller
from typing import TYPE_CHECKING, Any, Generic, Self, SupportsIndex, overload

from sunzi._base.arguments import integer, wrong_type
from sunzi._base.display import brief
from sunzi._base.memory import require_list
from sunzi._base.options import paced
from sunzi._base.values import Value
from sunzi._matrices import display
from sunzi._matrices.exact import Exact
from sunzi._matrices.layout import Entries, Shape, dimensions, row_of
from sunzi._matrices.reading import Scalars
from sunzi._matrices.solutions import Entry
from sunzi._modular.modint import ModInt

# So many entries are enough to tell matrices apart in a hash.
_HASHED_ENTRIES = 2**16


class StoredMatrix(Value, Generic[Entry]):
    __slots__ = ("_entries", "_scalars", "_shape")
    _entries: Entries
    _scalars: Scalars
    _shape: Shape
    # Otherwise Python would iterate by trying M[0], M[1], ...
    __iter__ = None

    def _with(self, entries: Entries, shape: Shape) -> Self:
        """Return a matrix of the same class and scalars."""
        result = object.__new__(type(self))
        result._scalars, result._entries, result._shape = self._scalars, entries, shape
        return result

    def _size(self, what: str) -> int:
        """Return the side of a square matrix, or raise ValueError."""
        rows, columns = self._shape
        if rows != columns:
            raise ValueError(f"{what} needs a square matrix, not a {dimensions(self._shape)} one")
        return rows

    def _element(self, entry: Any) -> Any:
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
    def tolist(self: StoredMatrix[ModInt]) -> list[list[int]]: ...
    @overload
    def tolist(self) -> list[list[Exact]]: ...
    def tolist(self) -> list[list[Any]]:
        """Return the rows as lists of plain numbers, in linear time.

        >>> Matrix([[-1, 8]], 7).tolist()
        [[6, 1]]
        """
        rows, columns = self._shape
        require_list(rows * (columns + 2), 0, "a list of the rows")
        plain, every = self._scalars.plain, 1 + 2**16 // (columns + 16)
        return [plain(row_of(self._entries, i, columns)) for i in paced(range(rows), every)]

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
        if not isinstance(other, StoredMatrix):
            return NotImplemented
        return (
            self._shape == other._shape
            and self._scalars.modulus == other._scalars.modulus
            and self._entries == other._entries
        )

    def __hash__(self) -> int:
        sample = self._entries[:: 1 + len(self._entries) // _HASHED_ENTRIES]
        return hash((self._shape, self._scalars.modulus, *sample))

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
        return display.matrix_text(self._entries, self._shape) + display.modulus_text(self.modulus)

    def _repr_latex_(self) -> str:
        body = display.matrix_latex(self._entries, self._shape)
        return f"${body}{display.modulus_latex(self.modulus)}$"
