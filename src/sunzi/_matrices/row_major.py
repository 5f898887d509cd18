"""How a matrix is stored: its entries row after row.

Under a modulus the store is a Vector. Integers are in a list, or in an array if they are short,
and other rationals in ``Quotients``. Any of the last three may give way to a list.
"""

from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias, cast

from sunzi._algebra.matrices import Entries as Entries
from sunzi._algebra.matrices import Store as Store
from sunzi._algebra.matrices import steps as steps
from sunzi._kernels import rearranging

Shape: TypeAlias = tuple[int, int]

transposed = rearranging.transposed
select_columns = rearranging.select_columns
side_by_side = rearranging.side_by_side


def dimensions(shape: Shape) -> str:
    """Return the shape for a message, as 2x3."""
    return f"{shape[0]}x{shape[1]}"


def zeros(like: Store, count: int) -> Store:
    """Return zeros to which any entries of the same scalars may be assigned."""
    make = getattr(like, "zeros", None)
    return cast(Store, [0] * count if make is None else make(count))


def joined(like: Store, parts: Iterable[Store]) -> Store:
    """Return the entries of the parts, one after another."""
    if (join := getattr(like[:0], "joined", None)) is not None:
        return cast(Store, join(parts))
    result: list[Any] = []
    for part in parts:
        result += part
    return cast(Store, result)


def diagonal(like: Store, size: int, value: int) -> Store:
    """Return the square matrix with this value down its diagonal."""
    result = zeros(like, size * size)
    for i in range(size):
        result[i * (size + 1)] = value
    return result


def row_of(entries: Store, i: int, columns: int) -> Store:
    return entries[i * columns : (i + 1) * columns]


def select_rows(entries: Store, columns: int, chosen: Sequence[int]) -> Store:
    return joined(
        entries, (row_of(entries, chosen[k], columns) for k in steps(len(chosen), columns))
    )


def diagonal_blocks(entries: Store, size: int) -> list[range]:
    """Return the rows of each of the smallest squares down the diagonal, outside which all is 0."""
    blocks, start, reach = [], 0, 0
    for i in steps(size, 2 * size):
        for j in range(size - 1, reach, -1):
            if entries[i * size + j] or entries[j * size + i]:
                reach = j
                break
        if reach == i:
            blocks.append(range(start, i + 1))
            start = reach = i + 1
    return blocks


def others(chosen: Sequence[int], count: int) -> list[int]:
    """Return the rows or columns that are not among some in increasing order."""
    if not chosen or chosen[-1] < len(chosen):
        return list(range(len(chosen), count))
    return sorted(set(range(count)).difference(chosen))


def spread(block: Store, pivots: list[int], columns: int) -> Store:
    """Return a reduced echelon form, given its pivots and the block of its other columns."""
    result, free = zeros(block, len(pivots) * columns), others(pivots, columns)
    for k in steps(len(free), len(pivots)):
        result[free[k] :: columns] = block[k :: len(free)]
    for i, column in enumerate(pivots):
        result[i * columns + column] = 1
    return result
