"""Matrix arithmetic modulo m, on a Vector of the entries."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TypeVar

from sunzi._algebra.powers import by_squaring
from sunzi._base.arguments import as_rational
from sunzi._base.gmp import gcd, invert
from sunzi._base.memory import fits, require_bytes
from sunzi._base.options import pace_for, paced
from sunzi._base.progress import Task
from sunzi._kernels import elimination, for_modulus, is_compiled, matrix_product, vectors
from sunzi._matrices import exact_products, modular_elimination
from sunzi._matrices.modular_elimination import annihilator, cancelling, echelon, require_workspace
from sunzi._matrices.row_major import diagonal, others, select_columns, side_by_side
from sunzi._matrices.scalars import Relations
from sunzi._modular.modint import ModInt
from sunzi._modular.modulus import Modulus

_Square = TypeVar("_Square")


class Residues:
    """Z/mZ as the scalars of a matrix."""

    __slots__ = ("modulus", "ring")

    def __init__(self, ring: Modulus) -> None:
        self.ring, self.modulus = ring, ring.value

    def require_room(self, count: int, what: str) -> None:
        entry_bytes = self.store(()).entry_bytes if self.modulus >> 64 else 8
        require_bytes(count * entry_bytes, what)

    def store(self, numbers: Iterable[int]) -> vectors.Vector:
        return for_modulus(vectors.Vector, self.modulus)(self.modulus, numbers)

    def compact(self, entries: vectors.Vector) -> vectors.Vector:
        return entries

    def number(self, value: object) -> int | None:
        number = value if isinstance(value, ModInt) else as_rational(value)
        return None if number is None else self.ring(number).value

    def element(self, entry: int) -> ModInt:
        return self.ring(entry)

    def reciprocal(self, entry: int) -> int | None:
        return int(invert(entry, self.modulus)) if gcd(entry, self.modulus) == 1 else None

    def sum(self, left: vectors.Vector, right: vectors.Vector, sign: int) -> vectors.Vector:
        return left.plus(right) if sign > 0 else left.minus(right)

    def scaled(self, entries: vectors.Vector, factor: int) -> vectors.Vector:
        return entries.negated() if factor == -1 else entries.times(factor)

    def product(
        self, left: vectors.Vector, right: vectors.Vector, rows: int, inner: int, columns: int
    ) -> vectors.Vector:
        if rows * columns > len(left):
            self.require_room(rows * columns, "the product")
        if self.modulus >> 64:
            shape = rows, inner, columns
            if self._suits_primes(*shape):
                return left.like(
                    exact_products.product_by_primes(left.tolist(), right.tolist(), *shape)
                )
            require_workspace(left, rows * columns + len(right))
            return for_modulus(matrix_product.product, self.modulus)(left, right, *shape)
        return matrix_product.product(left, right, rows, inner, columns)

    def _suits_primes(self, *shape: int) -> bool:
        """Return whether the product over the integers, through word primes, is quicker."""
        bits = self.modulus.bit_length()
        if min(shape) < 16 or bits > 2**13 or not is_compiled(matrix_product.product):
            return False
        in_words, by_primes = exact_products.nanoseconds(bits, bits, *shape)
        converting = 250 * shape[1] * (shape[0] + shape[2])
        return by_primes + converting < in_words and fits(
            exact_products.workspace(bits, bits, *shape)
        )

    def power(self, base: vectors.Vector, size: int, exponent: int) -> vectors.Vector:
        if size == 2:
            return for_modulus(matrix_product.power_2x2, self.modulus)(base, exponent)
        if not exponent:
            return diagonal(base, size, 1)
        return reported_power(base, exponent, lambda a, b: self.product(a, b, size, size, size))

    def determinant(self, entries: vectors.Vector, size: int) -> int:
        return modular_elimination.determinant(entries, size)

    def inverse(self, entries: vectors.Vector, size: int) -> vectors.Vector | None:
        return modular_elimination.inverse(entries, size)

    def rank(self, entries: vectors.Vector, rows: int, columns: int) -> int:
        return len(echelon(entries, rows, columns)[1])

    def howell_form(self, entries: vectors.Vector, rows: int, columns: int) -> vectors.Vector:
        return modular_elimination.howell_form(entries, rows, columns)

    def charpoly(self, entries: vectors.Vector, size: int) -> vectors.Vector:
        require_workspace(entries, len(entries))
        return for_modulus(elimination.charpoly, self.modulus)(entries, size)

    def relations(
        self, entries: vectors.Vector, target: vectors.Vector, columns: int
    ) -> Relations[vectors.Vector] | None:
        m, rows, width = self.modulus, len(target), columns + 1
        form, pivots = echelon(side_by_side(entries, target.negated(), rows), rows, width)
        if columns in pivots:
            return None
        multiples = dict.fromkeys(others(pivots, width), 1) if m > 1 else {columns: 1}
        heads = modular_elimination.heads_of(form, pivots, width)
        if has_zero_divisor := gcd(heads.product(), m) != 1:
            for column, head in paced(zip(pivots, heads, strict=True), pace_for(m) // 16 + 1):
                if (least := annihilator(head, m)) != m:
                    multiples[column] = least
            multiples = dict(sorted(multiples.items()))
        sides, count = select_columns(form, width, list(multiples)), len(multiples)
        for k, factor in paced(enumerate(multiples.values()), 64) if has_zero_divisor else ():
            if factor != 1:
                sides[k::count] = sides[k::count].times(factor)
        return Relations(pivots, multiples, cancelling(form, pivots, width, sides))


def reported_power(
    base: _Square, exponent: int, multiply: Callable[[_Square, _Square], _Square]
) -> _Square:
    """Return base ** exponent, for exponent >= 1."""
    with Task("squarings of the matrix", exponent.bit_length() - 1) as task:
        return by_squaring(base, exponent, multiply, lambda _, done: task.report(done))
