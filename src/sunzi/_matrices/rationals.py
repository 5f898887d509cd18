"""Matrix arithmetic over the rationals, by clearing denominators and working on integers."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction

from sunzi._base import arithmetic
from sunzi._base.arguments import as_rational
from sunzi._base.errors import modulus_mismatch
from sunzi._base.memory import require_list
from sunzi._base.options import paced
from sunzi._base.rationals import Exact, quotient
from sunzi._kernels import integer_matrices
from sunzi._matrices import exact_elimination, exact_powers, exact_products
from sunzi._matrices.denominators import (
    Quotients,
    clear_denominators,
    compact,
    is_whole,
    quotients,
    split,
    whole_rows,
)
from sunzi._matrices.row_major import (
    Entries,
    diagonal,
    diagonal_blocks,
    others,
    row_of,
    select_columns,
    select_rows,
    side_by_side,
    spread,
    zeros,
)
from sunzi._matrices.scalars import Relations
from sunzi._modular.modint import ModInt

_SIDE_WORTH_SPLITTING = 8
_SIDE_WORTH_TESTING = 12


class Rationals:
    """The rationals as the scalars of a matrix."""

    __slots__ = ()
    modulus = ring = None

    compact = staticmethod(compact)
    sum = staticmethod(exact_products.combine)
    product = staticmethod(exact_products.product)
    power = staticmethod(exact_powers.power)

    def require_room(self, count: int, what: str) -> None:
        require_list(count, 0, what)

    def store(self, numbers: Iterable[Exact]) -> Entries[Exact]:
        return list(numbers)

    def number(self, value: object) -> Exact | None:
        if isinstance(value, ModInt):
            raise modulus_mismatch(None, value.modulus)
        if type(value) is Fraction and type(value.numerator) is type(value.denominator) is int:
            number: Exact | None = value
        else:
            number = as_rational(value)
        return number.numerator if number is not None and number.denominator == 1 else number

    def element(self, entry: Exact) -> Exact:
        return entry

    def reciprocal(self, entry: Exact) -> Exact | None:
        return quotient(entry.denominator, entry.numerator) if entry else None

    def scaled(self, entries: Entries[Exact], factor: Exact) -> Entries[Exact]:
        return exact_products.combine(None, entries, factor)

    def determinant(self, entries: Entries[Exact], size: int) -> Exact:
        whole, scales = whole_rows(entries, size, size)
        det = exact_elimination.determinant(whole, size)
        return det if whole is entries else quotient(det, arithmetic.product(scales))

    def inverse(self, entries: Entries[Exact], size: int) -> Entries[Exact] | None:
        if size <= _SIDE_WORTH_SPLITTING or len(blocks := diagonal_blocks(entries, size)) == 1:
            return self._inverse_of_block(entries, size)
        # One common denominator would be as long as those of all the blocks together.
        result = zeros(entries, len(entries))
        for block in paced(blocks, 1):
            start, side = block.start, len(block)
            square = select_columns(select_rows(entries, size, block), size, block)
            if (inverse := self._inverse_of_block(square, side)) is None:
                return None
            for k, i in enumerate(block):
                result[i * size + start : i * size + block.stop] = row_of(inverse, k, side)
        return result

    def _inverse_of_block(self, entries: Entries[Exact], size: int) -> Entries[Exact] | None:
        whole, scales = whole_rows(entries, size, size)
        if size == 2:
            (a, b, c, d), (s, t) = whole, scales
            det = exact_elimination.determinant(whole, 2)
            return quotients([d * s, -b * t, -c * s, a * t], det) if det else None
        # Finding the kernel of a large singular matrix would take far longer than this test.
        if size > _SIDE_WORTH_TESTING and exact_elimination.is_singular(whole, size):
            return None
        sides = diagonal(whole, size, 1)
        sides[:: size + 1] = scales
        augmented = side_by_side(whole, integer_matrices.compact(sides), size)
        pivots, denominator, numerators = exact_elimination.reduce(augmented, size, 2 * size)
        return quotients(numerators, denominator) if pivots[-1] < size else None

    def rank(self, entries: Entries[Exact], rows: int, columns: int) -> int:
        return exact_elimination.rank(whole_rows(entries, rows, columns)[0], rows, columns)

    def howell_form(self, entries: Entries[Exact], rows: int, columns: int) -> Entries[Exact]:
        whole = whole_rows(entries, rows, columns)[0]
        pivots, denominator, numerators = exact_elimination.reduce(whole, rows, columns)
        tops, bottoms = split(quotients(numerators, denominator))
        return Quotients(
            spread(tops, pivots, columns), [d or 1 for d in spread(bottoms, pivots, columns)]
        )

    def charpoly(self, entries: Entries[Exact], size: int) -> Entries[Exact]:
        if is_whole(entries):
            return exact_elimination.charpoly(entries, size)
        whole, common = clear_denominators(entries)
        scaled = enumerate(exact_elimination.charpoly(whole, size))
        return [quotient(c, arithmetic.power(common, size - k)) for k, c in paced(scaled, 1)]

    def relations(
        self, entries: Entries[Exact], target: Entries[Exact], columns: int
    ) -> Relations[Entries[Exact]] | None:
        pivots, denominator, numerators = self.reduce_system(entries, target, columns)
        if columns in pivots:
            return None
        multiples = dict.fromkeys(others(pivots, columns + 1), 1)
        return Relations(pivots, multiples, quotients(numerators, -denominator))

    def reduce_system(
        self, entries: Entries[Exact], target: Entries[Exact], columns: int
    ) -> exact_elimination.Reduction:
        """Return the reduced form of [M | -target]."""
        rows, width = len(target), columns + 1
        if is_whole(entries) and is_whole(target):
            both: Entries[Exact] = side_by_side(
                entries, integer_matrices.compact([-b for b in target]), rows
            )
        else:
            (a, b), (c, d) = split(entries), split(target)
            both = Quotients(
                side_by_side(a, integer_matrices.compact([-n for n in c]), rows),
                side_by_side(b, d, rows),
            )
        return exact_elimination.reduce(whole_rows(both, rows, width)[0], rows, width)


RATIONALS = Rationals()
