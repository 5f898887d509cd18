"""A store of rational numbers, and how a matrix of them becomes one of integers."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator, Sized
from typing import Any, TypeGuard, overload

from sunzi._base.arithmetic import fold
from sunzi._base.memory import require_list
from sunzi._base.options import pace_for, paced
from sunzi._base.rationals import Exact, coprime_quotient
from sunzi._integers.euclid import checked_lcm
from sunzi._kernels import integer_matrices
from sunzi._matrices.row_major import Entries, row_of, steps, transposed

# Clearing denominators needs no checks while the result is surely shorter than this.
_UNCHECKED_BITS = 2**22


class Quotients:
    """Numerators and denominators in lowest terms. A Fraction is slow to make, so it waits."""

    __slots__ = ("denominators", "numerators")

    def __init__(self, numerators: Entries[int], denominators: Entries[int]) -> None:
        self.numerators, self.denominators = numerators, denominators

    def __len__(self) -> int:
        return len(self.numerators)

    def __iter__(self) -> Iterator[Exact]:
        return map(coprime_quotient, self.numerators, self.denominators)

    @overload
    def __getitem__(self, position: int) -> Exact: ...
    @overload
    def __getitem__(self, position: slice) -> Quotients: ...
    def __getitem__(self, position: int | slice) -> Exact | Quotients:
        if isinstance(position, slice):
            return Quotients(self.numerators[position], self.denominators[position])
        return coprime_quotient(self.numerators[position], self.denominators[position])

    def __setitem__(self, position: slice, values: Entries[Exact]) -> None:
        self.numerators[position], self.denominators[position] = split(values)

    def __eq__(self, other: Any) -> bool:
        return isinstance(other, Quotients) and all(
            a == b if type(a) is type(b) else list(a) == list(b)
            for a, b in zip(split(self), split(other), strict=True)
        )


def split(numbers: Entries[Exact]) -> tuple[Entries[int], Entries[int]]:
    """Return the numerators and the denominators."""
    if isinstance(numbers, Quotients):
        return numbers.numerators, numbers.denominators
    store = integer_matrices.compact
    if is_whole(numbers):
        return store(numbers), store([1] * len(numbers))
    return store([x.numerator for x in numbers]), store([x.denominator for x in numbers])


def compact(numbers: Entries[Exact]) -> Entries[Exact]:
    """Return the numbers in the store that suits them."""
    if not isinstance(numbers, Quotients):
        if is_whole(numbers):
            return integer_matrices.compact(numbers)
        numbers = Quotients(*split(numbers))
    is_needed = longest(numbers.denominators) > 1
    return numbers if is_needed else integer_matrices.compact(numbers.numerators)


def quotients(numerators: Entries[int], denominators: Entries[int] | int) -> Entries[Exact]:
    """Return the numerators over positive denominators, or all over one of either sign."""
    if not isinstance(denominators, Sized) and denominators < 0:
        numerators, denominators = [-n for n in paced(numerators)], -denominators
    return compact(Quotients(*integer_matrices.lowest_terms(numerators, denominators)))


def bits_of(number: Exact) -> int:
    return number.numerator.bit_length() + number.denominator.bit_length() - 1


def common_denominator(numbers: Iterable[Exact]) -> int:
    denominators = {number.denominator for number in paced(numbers, 2**16)}
    return 1 if denominators <= {1} else fold(checked_lcm, denominators, 1)


def clear_denominators(numbers: Entries[Exact]) -> tuple[list[int], int]:
    """Return the numbers times their least common denominator, and that denominator."""
    if is_whole(numbers):
        return list(numbers), 1
    if (common := common_denominator(numbers)) == 1:
        return list(map(int, numbers)), 1
    require_list(sum(map(bool, numbers)), common.bit_length(), "a common denominator")
    numbers_in_turn = paced(numbers, pace_for(common))
    return [int(common // x.denominator * x.numerator) for x in numbers_in_turn], int(common)


def whole_rows(entries: Entries[Exact], rows: int, columns: int) -> tuple[Entries[int], list[int]]:
    """Return the matrix with each row's denominators cleared, and what each was multiplied by."""
    if is_whole(entries):
        return entries, [1] * rows
    if _is_surely_short(parts := split(entries), columns):
        return integer_matrices.whole_lines(*parts, rows, columns, False)
    lines = (row_of(entries, i, columns) for i in steps(rows, 16 * columns))
    cleared = list(map(clear_denominators, lines))
    return [n for row, _ in cleared for n in row], [scale for _, scale in cleared]


def whole_columns(
    entries: Entries[Exact], rows: int, columns: int
) -> tuple[Entries[int], list[int]]:
    """Do the same for each column."""
    if _is_surely_short(parts := split(entries), rows):
        return integer_matrices.whole_lines(*parts, rows, columns, True)
    whole, scales = whole_rows(transposed(entries, rows, columns), columns, rows)
    return transposed(whole, columns, rows), scales


def _is_surely_short(parts: tuple[Entries[int], Entries[int]], length: int) -> bool:
    bits = longest(parts[1]) * length
    return bits <= 2**14 and bits * len(parts[1]) <= _UNCHECKED_BITS


def is_whole(entries: Entries[object]) -> TypeGuard[Entries[int]]:
    return type(entries) is array or integer_matrices.bit_length(entries) is not None


def longest(integers: Entries[int]) -> int:
    """Return the bits of the longest of some ints."""
    bits = integer_matrices.bit_length(integers)
    assert bits is not None
    return bits
