"""Sums and products of matrices modulo m. Unlike its compiled twin, this takes an m of any size.

A matrix is its reduced entries, row after row: in an array of type "Q", or in a list if m is
larger than a word. Results come in the same kind of container as the first argument.
"""

from collections.abc import MutableSequence, Sequence
from operator import mul

from sunzi._base.gmp import mpz, pack, unpack
from sunzi._base.options import checkpoint, pace_for, paced


class Packing:
    """Keeps a row in one large integer, so that a row operation is one call to GMP."""

    def __init__(self, m: int, terms: int, columns: int) -> None:
        """Make slots wide enough for a residue plus ``terms`` products."""
        self.m = mpz(m)
        self.slot = 2 * m.bit_length() + terms.bit_length() + 1
        self.pace = 1 + pace_for(m) * 8 // (columns + 1)

    def pack(self, row: Sequence[int]) -> int:
        return pack(list(row), self.slot)

    def unpack(self, packed: int, count: int) -> list[int]:
        """Return the first ``count`` slots, reduced. The rest must be empty."""
        m = self.m
        row = [entry % m for entry in paced(unpack(packed, self.slot), pace_for(m))]
        return row[:count] + [0] * (count - len(row))

    def reduce(self, packed: int) -> int:
        checkpoint()
        return self.pack(self.unpack(packed, packed.bit_length() // self.slot + 1))

    def combination(self, factors: Sequence[int], rows: Sequence[int]) -> int:
        checkpoint()
        return sum(map(mul, factors, rows if len(rows) < self.pace else paced(rows, self.pace)))


def combine(
    left: MutableSequence[int], right: Sequence[int], factor: int, m: int, /
) -> MutableSequence[int]:
    """Return left + factor * right, for a reduced factor."""
    result = left[:0]
    result.extend(
        (a + factor * b) % m for a, b in paced(zip(left, right, strict=True), pace_for(m))
    )
    return result


def product(
    left: MutableSequence[int], right: Sequence[int], rows: int, inner: int, columns: int, m: int, /
) -> MutableSequence[int]:
    """Return the product of a rows x inner matrix and an inner x columns one."""
    packing = Packing(m, inner, columns)
    packed = [
        packing.pack(right[k * columns : (k + 1) * columns])
        for k in paced(range(inner), packing.pace)
    ]
    result = left[:0]
    for i in range(rows):
        total = packing.combination(left[i * inner : (i + 1) * inner], packed)
        result.extend(packing.unpack(total, columns))
    return result
