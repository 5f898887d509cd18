"""Turns a caller's rows and vectors into stored entries, or says what is wrong with them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from fractions import Fraction
from itertools import islice
from typing import Any, SupportsIndex, TypeAlias

from sunzi._base.arguments import wrong_type
from sunzi._base.memory import require_bytes
from sunzi._base.options import checkpoint, paced
from sunzi._matrices.layout import Entries, Shape
from sunzi._matrices.rationals import RATIONALS, Rationals
from sunzi._matrices.residues import Residues
from sunzi._modular.ring import ModInt, ModulusLike, ring_of

Scalars: TypeAlias = Residues | Rationals
RationalLike: TypeAlias = SupportsIndex | Fraction
Number: TypeAlias = SupportsIndex | Fraction | ModInt
# Leaves out NumPy arrays, whose items a type checker cannot tell from ModInts.
Numbers: TypeAlias = Sequence[Number] | Iterator[Number]

_CHUNK = 2**16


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
            require_bytes(128 * len(result), name)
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
    """Return the scalars, entries and shape of a matrix."""
    scalars, lines = scalars_for(modulus), listed(rows, "rows")
    entries = scalars.store(())
    if not lines:
        return scalars, entries, (0, rows.shape[1] if getattr(rows, "ndim", 0) == 2 else 0)
    width = 0
    for i, line in enumerate(lines):
        name = f"row {i}"
        values = listed(line, name)
        if scalars is RATIONALS and (scalars := scalars_for(None, values)) is not RATIONALS:
            scalars.require_room(len(lines) * len(values), "the matrix")
            entries = read_line(entries, scalars, "the matrix")
        if not i:
            width = len(values)
            scalars.require_room(len(lines) * width, "the matrix")
        elif len(values) != width:
            raise ValueError(
                f"rows must be of one length, but row 0 has {width} entries "
                f"and {name} has {len(values)}"
            )
        elif i % 64 == 0 or width > 1024:
            checkpoint()
        entries += read_line(values, scalars, name)
    return scalars, entries, (len(lines), width)
