"""Turns a caller's rows and vectors into stored entries, or says what is wrong with them."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set, Sized
from fractions import Fraction
from itertools import chain
from typing import Any, SupportsIndex, TypeAlias, cast

from sunzi._base.arguments import refuse_frame, wrong_type
from sunzi._base.errors import modulus_mismatch
from sunzi._base.memory import in_chunks
from sunzi._base.options import checkpoint, paced
from sunzi._base.public_classes import RingScalar
from sunzi._kernels import vectors
from sunzi._matrices.denominators import is_whole
from sunzi._matrices.elements import Elements
from sunzi._matrices.modulo_two import ModuloTwo
from sunzi._matrices.rationals import RATIONALS
from sunzi._matrices.residues import Residues
from sunzi._matrices.row_major import Entries, Shape, joined
from sunzi._matrices.scalars import AnyScalars, Scalars, Stored
from sunzi._modular.modint import ModInt
from sunzi._modular.modulus import Modulus, ModulusLike, ring_of

RationalLike: TypeAlias = SupportsIndex | Fraction
Number: TypeAlias = SupportsIndex | Fraction | ModInt
# Leaves out NumPy arrays, whose items a type checker cannot tell from ModInts.
Numbers: TypeAlias = Sequence[Number] | Iterator[Number]

_PLAIN = {list, tuple}
_FEW = 32
_CHUNK = 2**16
_ENTRIES_BETWEEN_CHECKS = 2**12
# Starting a row takes about as long as reading this many entries.
_ROW_COST = 32


def scalars_of(ring: Modulus | None) -> AnyScalars:
    if ring is None:
        return RATIONALS
    scalars: Scalars[int, vectors.Vector] = ModuloTwo(ring) if ring.value == 2 else Residues(ring)
    return cast(AnyScalars, scalars)


def scalars_for(modulus: ModulusLike | None, *lines: Iterable[object]) -> AnyScalars:
    """Return the scalars of the modulus, else of an entry that has a ring, else the rationals."""
    if modulus is not None:
        return scalars_of(ring_of(modulus))
    for line in lines:
        kinds = set(map(type, line))
        if any(issubclass(kind, RingScalar) for kind in kinds):
            return scalars_around(next(x for x in line if isinstance(x, RingScalar)))
        if ModInt in kinds:
            return scalars_of(next(x for x in line if isinstance(x, ModInt)).ring)
    return RATIONALS


def scalars_around(number: Any) -> AnyScalars:
    """Return the scalars of the ring that a RingScalar is in."""
    return cast(AnyScalars, Elements(number - number))


def is_ordered(value: object) -> bool:
    """Return whether the value can stand for a row or a vector."""
    return (
        isinstance(value, Iterable)
        and not isinstance(value, str | Set | Mapping)
        and getattr(value, "ndim", 1) != 0
    )


def listed(values: Any, name: str) -> Sequence[Any]:
    """Return an iterable as a list or tuple, unless it is too long or endless."""
    if type(values) is list or type(values) is tuple:
        return values
    if not is_ordered(values):
        raise wrong_type(values, name, "a sequence")
    refuse_frame(values, name)
    _refuse_masked(values, name)
    if getattr(values, "ndim", None) == 1 and len(values) <= _CHUNK:
        values = values.tolist() if hasattr(values, "tolist") else values
    return list(chain.from_iterable(in_chunks(values, 48, name)))


def read_line(values: Sequence[Any], scalars: AnyScalars, name: str) -> Stored:
    """Return the entries for a row or a vector."""
    if len(values) > _CHUNK:
        scalars.require_room(len(values), name)
    if is_whole(values if type(values) is list else list(values)):
        return scalars.store(values)
    numbers: list[Any] = list(map(scalars.number, paced(values)))
    for position, number in enumerate(numbers):
        if number is None:
            expected = "an integer, a Fraction or a ModInt"
            raise wrong_type(values[position], f"entry {position} of {name}", expected)
    return scalars.store(numbers)


def read_rows(rows: Any, modulus: ModulusLike | None) -> tuple[AnyScalars, Stored, Shape]:
    """Return the scalars, entries and shape of a matrix."""
    scalars, width = scalars_for(modulus), 0
    if (numbers := _few_integers(rows)) is not None:
        return scalars, scalars.store(numbers), (len(rows), len(rows[0]))
    if type(rows) is not list and (shape := shape_of(rows)) is not None:
        scalars, width = _with_own_modulus(rows, scalars), shape[1]
        scalars.require_room(shape[0] * width, "the matrix")
        rows = _as_rows(rows)
        if shape[0] * width and (entries := _read_array(rows, scalars)) is not None:
            return scalars, entries, shape
    if type(rows) is not list and not is_ordered(rows):
        raise wrong_type(rows, "rows", "a sequence")
    return _read_in_turn(rows, scalars, width)


def _few_integers(rows: Any) -> Entries[int] | None:
    """Return the entries of a small matrix of plain rows and ints, which need no more checks."""
    if type(rows) not in _PLAIN or not 0 < len(rows) <= _FEW or not {*map(type, rows)} <= _PLAIN:
        return None
    if len({*map(len, rows)}) > 1 or len(rows[0]) > _FEW:
        return None
    numbers = list(chain.from_iterable(rows))
    return numbers if is_whole(numbers) else None


def _read_in_turn(rows: Any, scalars: AnyScalars, width: int) -> tuple[AnyScalars, Stored, Shape]:
    """Take one row at a time, since an iterator may reuse one list, or never end."""
    lines, unchecked = list[Stored](), 0
    for line in rows:
        name = f"row {len(lines)}"
        values = listed(line, name)
        if not lines:
            width = len(values)
        elif len(values) != width:
            raise ValueError(
                f"rows must be of one length, but row 0 has {width} entries "
                f"and {name} has {len(values)}"
            )
        if scalars is RATIONALS and (scalars := scalars_for(None, values)) is not RATIONALS:
            lines = [
                read_line(list(earlier), scalars, "the matrix") for earlier in paced(lines, 16)
            ]
        if (unchecked := unchecked + width + _ROW_COST) > _ENTRIES_BETWEEN_CHECKS:
            unchecked = 0
            checkpoint()
            # Rows that come with no length may never end, so their reading counts too.
            known = isinstance(rows, Sized)
            count = len(rows) * width if known else (len(lines) + 1) * (width + _ROW_COST)
            scalars.require_room(count, "the matrix")
        lines.append(read_line(values, scalars, name))
    return scalars, joined(scalars.store(()), lines), (len(lines), width)


def shape_of(matrix: Any) -> Shape | None:
    """Return the shape of a matrix of any library, or None for something else."""
    if type(matrix) in _PLAIN:
        return None
    if type(matrix).__module__.startswith("cypari") and matrix.type() == "t_MAT":
        return matrix.nrows(), matrix.ncols()
    if hasattr(matrix, "nrows") and hasattr(matrix, "tolist"):
        return matrix.nrows(), matrix.ncols()
    shape = getattr(matrix, "shape", None)
    return (int(shape[0]), int(shape[1])) if isinstance(shape, tuple) and len(shape) == 2 else None


def _with_own_modulus(matrix: Any, given: AnyScalars) -> AnyScalars:
    own = getattr(matrix, "modulus", None) if hasattr(type(matrix), "modulus") else None
    if own is None:
        return given
    own = int(own() if callable(own) else own)
    if given.modulus not in (None, own):
        raise modulus_mismatch(given.modulus, own)
    return scalars_for(own) if given.modulus is None else given


def _as_rows(matrix: Any) -> Any:
    """Return a plain NumPy array or an iterable of rows. Not every matrix iterates by rows."""
    _refuse_masked(matrix, "the matrix")
    if hasattr(matrix, "to_numpy"):
        # Columns of different integer types would be converted to floats.
        is_rounded = matrix.to_numpy().dtype.kind == "f" and hasattr(matrix, "astype")
        return (matrix.astype(object) if is_rounded else matrix).to_numpy()
    if hasattr(matrix, "toarray"):
        return matrix.toarray()
    if isinstance(matrix, getattr(sys.modules.get("numpy"), "ndarray", ())):
        return sys.modules["numpy"].asarray(matrix)
    if hasattr(matrix, "mattranspose"):
        return list(matrix.mattranspose())
    if hasattr(matrix, "nrows"):
        return [[_flint_number(entry) for entry in row] for row in paced(matrix.tolist(), 16)]
    return matrix.tolist() if hasattr(matrix, "tolist") else matrix


def _flint_number(entry: Any) -> Any:
    kind = type(entry).__name__
    if kind == "fmpq":
        return Fraction(int(entry.p), int(entry.q))
    return int(entry) if kind in ("fmpz", "nmod", "fmpz_mod") else entry


def _refuse_masked(values: Any, name: str) -> None:
    masks = sys.modules.get("numpy.ma")
    if masks is not None and isinstance(values, masks.MaskedArray) and masks.is_masked(values):
        raise TypeError(f"{name} has masked entries, which have no value; use .filled(0) first")


def _read_array(rows: Any, scalars: AnyScalars) -> Stored | None:
    """Return the entries of a NumPy array of integers, in one pass. Otherwise return None."""
    kind = getattr(getattr(rows, "dtype", None), "kind", "O")
    if kind in "fc":
        raise TypeError(
            f"entry 0 of row 0 must be exact, not {rows.dtype}, which may have been rounded; "
            "build the array with dtype=int, or use .astype(int)"
        )
    if kind not in "biu":
        return None
    code = "Q" if kind == "u" else "q"
    data = memoryview(rows.astype(code, order="C", copy=False)).cast("B")
    if scalars.modulus is None and max(int(rows.max()), -int(rows.min())) < 2**62:
        words = array("q")
        words.frombytes(data)
        return words
    return scalars.store(data.cast("Q") if kind == "u" else data.cast("q"))
