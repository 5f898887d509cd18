"""Matrix arithmetic over the rationals, on lists of ints and Fractions."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from sunzi._base import arithmetic
from sunzi._base.arguments import as_rational
from sunzi._base.errors import modulus_mismatch
from sunzi._base.memory import require_list
from sunzi._base.options import paced
from sunzi._matrices import bareiss, exact_powers, exact_products
from sunzi._matrices.exact import Exact, clear_denominators, quotient
from sunzi._matrices.layout import Entries, row_of
from sunzi._modular.modint import ModInt


class Rationals:
    """The rationals as the scalars of a matrix. Residues documents the methods."""

    __slots__ = ()
    modulus = None

    combine = staticmethod(exact_products.combine)
    product = staticmethod(exact_products.product)
    power = staticmethod(exact_powers.power)

    def require_room(self, count: int, what: str) -> None:
        require_list(count, 0, what)

    def store(self, numbers: Iterable[Any]) -> Entries:
        return list(numbers)

    def number(self, value: object) -> Exact | None:
        if isinstance(value, ModInt):
            raise modulus_mismatch(None, value.modulus)
        if type(value) is Fraction and type(value.numerator) is type(value.denominator) is int:
            number: Exact | None = value
        else:
            number = as_rational(value)
        return number.numerator if number is not None and number.denominator == 1 else number

    def plain(self, entries: Entries) -> list[Any]:
        return list(entries)

    def element(self, entry: Exact) -> Exact:
        return entry

    def reciprocal(self, entry: Exact) -> Exact | None:
        return quotient(entry.denominator, entry.numerator) if entry else None

    def echelon(self, entries: Entries, rows: int, columns: int) -> tuple[Entries, list[int], Any]:
        whole = [clear_denominators(row_of(entries, i, columns)) for i in paced(range(rows), 16)]
        form, pivots, sign = bareiss.echelon([row for row, _ in whole], columns)
        if pivots != list(range(rows)):
            return form, pivots, 0
        minor = sign * form[(rows - 1) * (columns + 1)] if rows else 1
        return form, pivots, quotient(minor, arithmetic.product(scale for _, scale in whole))

    def back_substitute(self, triangle: Entries, sides: Entries, size: int, width: int) -> Entries:
        return bareiss.back_substitute(triangle, sides, size, width)

    def annihilator(self, pivot: Exact) -> int:
        return 0


RATIONALS = Rationals()
