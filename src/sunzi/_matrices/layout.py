"""How a matrix is stored: its entries row after row, in a list or an array of words."""

from collections.abc import Iterable, MutableSequence, Sequence
from typing import Any, TypeAlias

from sunzi._base.options import paced

Entries: TypeAlias = MutableSequence[Any]
Shape: TypeAlias = tuple[int, int]


def dimensions(shape: Shape) -> str:
    """Return the shape for a message, as 2x3."""
    return f"{shape[0]}x{shape[1]}"


def zeros(like: Entries, count: int) -> Entries:
    """Return zeros in the same kind of container."""
    zero: Any = like[:0]
    zero.append(0)
    result: Entries = zero * count
    return result


def diagonal(like: Entries, size: int, value: int) -> Entries:
    """Return the square matrix with this value down its diagonal."""
    result = zeros(like, size * size)
    for i in range(size):
        result[i * (size + 1)] = value
    return result


def row_of(entries: Entries, i: int, columns: int) -> Entries:
    return entries[i * columns : (i + 1) * columns]


def steps(count: int, length: int) -> Iterable[int]:
    """Return 0..count - 1, with checkpoints, for a loop over lines of ``length`` entries."""
    if count * length < 2**16:
        return range(count if length else 0)
    return paced(range(count), 1 + 2**16 // (length + 16))


def transposed(entries: Entries, rows: int, columns: int) -> Entries:
    result = entries[:]
    if rows < columns:
        for i in steps(rows, columns):
            result[i::rows] = row_of(entries, i, columns)
    else:
        for j in steps(columns, rows):
            result[j * rows : (j + 1) * rows] = entries[j::columns]
    return result


def select_columns(entries: Entries, columns: int, chosen: Sequence[int]) -> Entries:
    rows, width = len(entries) // max(columns, 1), len(chosen)
    result = zeros(entries, rows * width)
    if width and chosen[-1] - chosen[0] == width - 1:
        for i in steps(rows, width):
            start = i * columns + chosen[0]
            result[i * width : (i + 1) * width] = entries[start : start + width]
    else:
        for k in steps(width, rows):
            result[k::width] = entries[chosen[k] :: columns]
    return result


def side_by_side(left: Entries, right: Entries, rows: int) -> Entries:
    result = left[:0]
    for i in steps(rows, (len(left) + len(right)) // max(rows, 1)):
        result += row_of(left, i, len(left) // rows)
        result += row_of(right, i, len(right) // rows)
    return result
