"""Turns a caller's rows and vectors into stored entries, or says what is wrong with them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set, Sized
from fractions import Fraction
from itertools import islice
from typing import Any, SupportsIndex, TypeAlias

from sunzi._base.arguments import wrong_type
from sunzi._base.memory import require_bytes
from sunzi._base.options import checkpoint, paced
from sunzi._matrices.layout import Entries, Shape
from sunzi._matrices.rationals import RATIONALS, Rationals
from sunzi._matrices.residues import Residues
from sunzi._modular.modint import ModInt
from sunzi._modular.modulus import ModulusLike, ring_of

Scalars: TypeAlias = Residues | Rationals
RationalLike: TypeAlias = SupportsIndex | Fraction
Number: TypeAlias = SupportsIndex | Fraction | ModInt
# Leaves out NumPy arrays, whose items a type checker cannot tell from ModInts.
Numbers: TypeAlias = Sequence[Number] | Iterator[Number]

_CHUNK = 2**16
_ENTRIES_BETWEEN_CHECKS = 2**12
# Starting a row takes about as long as reading this many entries.
_ROW_COST = 32


def scalars_for(modulus: ModulusLike | None, *lines: Iterable[object]) -> Scalars:
    """Return the scalars of the modulus, else those of the first ModInt, else the rationals."""
    if modulus is not None:
        return Residues(ring_of(modulus))
    for line in lines:
        if ModInt in map(type, line):
            return Residues(next(x for x in line if isinstance(x, ModInt)).ring)
    return RATIONALS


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
    if getattr(values, "ndim", None) == 1 and len(values) <= _CHUNK:
        values = values.tolist() if hasattr(values, "tolist") else values
    iterator, result = iter(values), []
    while chunk := list(islice(iterator, _CHUNK)):
        result += chunk
        if len(result) > _CHUNK:
            checkpoint()
            require_bytes(48 * len(result), name)
    return result


def read_line(values: Sequence[Any], scalars: Scalars, name: str) -> Entries:
    """Return the entries for a row or a vector."""
    if len(values) > _CHUNK:
        scalars.require_room(len(values), name)
    elif set(map(type, values)) <= {int}:
        return scalars.store(values)
    numbers: list[Any] = list(map(scalars.number, paced(values)))
    for position, number in enumerate(numbers):
        if number is None:
            expected = "an integer, a Fraction or a ModInt"
            raise wrong_type(values[position], f"entry {position} of {name}", expected)
    return scalars.store(numbers)


def read_rows(rows: Any, modulus: ModulusLike | None) -> tuple[Scalars, Entries, Shape]:
    """Return the scalars, entries and shape of a matrix, taking one row at a time."""
    if type(rows) is not list and not is_ordered(rows):
        raise wrong_type(rows, "rows", "a sequence")
    scalars = scalars_for(modulus)
    entries, height, unchecked = scalars.store(()), 0, 0
    width = rows.shape[1] if getattr(rows, "ndim", 0) == 2 else 0
    for line in rows:
        name = f"row {height}"
        values = listed(line, name)
        if not height:
            width = len(values)
        elif len(values) != width:
            raise ValueError(
                f"rows must be of one length, but row 0 has {width} entries "
                f"and {name} has {len(values)}"
            )
        height += 1
        if scalars is RATIONALS and (scalars := scalars_for(None, values)) is not RATIONALS:
            entries = read_line(entries, scalars, "the matrix")
        if (unchecked := unchecked + width + _ROW_COST) > _ENTRIES_BETWEEN_CHECKS:
            unchecked = 0
            checkpoint()
            # Rows that come with no length may never end, so their reading counts too.
            known = isinstance(rows, Sized)
            count = len(rows) * width if known else height * (width + _ROW_COST)
            scalars.require_room(count, "the matrix")
        entries += read_line(values, scalars, name)
    return scalars, entries, (height, width)
