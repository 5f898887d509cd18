"""Sums and products of rational matrices."""

from typing import TypeGuard

from sunzi._base.memory import fits, require_bits, require_bytes, require_list
from sunzi._base.options import paced
from sunzi._base.rationals import Exact
from sunzi._kernels import integer_matrices, is_compiled, matrix_product, twin
from sunzi._matrices.denominators import (
    Quotients,
    bits_of,
    compact,
    is_whole,
    longest,
    quotients,
    split,
    whole_columns,
    whole_rows,
)
from sunzi._matrices.row_major import Entries, row_of
from sunzi._matrices.word_primes import NARROW_BITS, enough_fields, from_residues

# Up to this size Python's own integers are as quick as GMP's.
_SHORT_BITS = 2048
_FEW_PRODUCTS = 2**11


def combine(left: Entries[Exact] | None, right: Entries[Exact], factor: Exact) -> Entries[Exact]:
    """Return left + factor * right. None stands for zeros."""
    if len(right) > 512 or bits_of(factor) > _SHORT_BITS:
        filled = len(right) if fits(len(right) * (40 + bits_of(factor))) else sum(map(bool, right))
        require_list(filled, bits_of(factor), "the multiple of the matrix")
    if (
        type(factor) is int
        and is_whole(right)
        and (left is None or is_whole(left))
        and (factor in (1, -1) or factor.bit_length() + longest(right) < _SHORT_BITS)
    ):
        return integer_matrices.plus_multiple(left, right, factor)
    (a, b), (c, d) = split([0] * len(right) if left is None else left), split(right)
    bits = bits_of(factor) + max(longest(a), longest(c)) + 2 * max(longest(b), longest(d))
    if bits > _SHORT_BITS:
        require_bits(bits, "an entry of the result")
    sums = integer_matrices.fraction_sums(a, b, c, d, factor.numerator, factor.denominator)
    return compact(Quotients(*sums))


def product(
    left: Entries[Exact], right: Entries[Exact], rows: int, inner: int, columns: int
) -> Entries[Exact]:
    if 0 < rows * inner * columns <= _FEW_PRODUCTS and _are_short(left) and _are_short(right):
        return integer_matrices.product(left, right, rows, inner, columns)
    require_list(rows * columns, 0, "the product")
    if not rows * inner * columns:
        return [0] * (rows * columns)
    if is_whole(left) and is_whole(right):
        return integer_product(left, right, rows, inner, columns)
    first, across = whole_rows(left, rows, inner)
    second, down = whole_columns(right, inner, columns)
    require_list(rows * columns, (min(across) * min(down)).bit_length(), "the product")
    numerators = integer_product(first, second, rows, inner, columns)
    return quotients(
        numerators,
        integer_product(
            integer_matrices.compact(across), integer_matrices.compact(down), rows, 1, columns
        ),
    )


def _are_short(entries: Entries[Exact]) -> TypeGuard[Entries[int]]:
    bits = integer_matrices.bit_length(entries)
    return bits is not None and bits <= 512


def integer_product(
    left: Entries[int], right: Entries[int], rows: int, inner: int, columns: int
) -> Entries[int]:
    """Multiply in fixed-width words, through word primes, or in GMP, whichever is quickest."""
    shape, a, b = (rows, inner, columns), longest(left), longest(right)
    bits = a + b + inner.bit_length()
    if bits <= 1024 and rows * inner * columns <= _FEW_PRODUCTS:
        return integer_matrices.product(left, right, *shape)
    require_bits(bits, "an entry of the product")
    if is_compiled(integer_matrices.product) and fits(workspace(a, b, *shape)):
        in_words, by_primes = nanoseconds(a, b, *shape)
        if a + b < 512 or min(in_words, by_primes) < _nanoseconds_in_gmp(left, right, columns):
            if by_primes < in_words:
                return product_by_primes(left, right, *shape)
            return integer_matrices.product(left, right, *shape)
    if not fits(rows * columns * bits // 8):
        require_bytes(_bits_at_least(left, right, *shape) // 8, "the product")
    return twin(integer_matrices.product)(left, right, *shape)


def product_by_primes(
    left: Entries[int], right: Entries[int], rows: int, inner: int, columns: int
) -> Entries[int]:
    a, b = longest(left), longest(right)
    x, y = integer_matrices.Integers(left, a), integer_matrices.Integers(right, b)
    return from_residues(
        [
            matrix_product.product(x.modulo(field), y.modulo(field), rows, inner, columns)
            for field in paced(enough_fields(a + b + inner.bit_length(), NARROW_BITS), 1)
        ]
    )


def workspace(a: int, b: int, rows: int, inner: int, columns: int) -> int:
    """Return the bytes that the kernels need for a product, with entries of a and b bits."""
    return inner * (rows * (16 + a // 8) + columns * (16 + b // 8)) + rows * columns * (64 + a + b)


def nanoseconds(a: int, b: int, rows: int, inner: int, columns: int) -> tuple[float, float]:
    """Estimate the time of that product in fixed-width words, and through word primes."""
    x, y, count = a // 64 + 1, b // 64 + 1, rows * columns
    in_words = (rows + 1) * (columns + 1) * (0.6 * inner + 3) * x * y
    primes = (a + b + inner.bit_length() + 2) // NARROW_BITS + 1
    reducing = inner * (rows * (2 + 0.8 * x) + columns * (2 + 0.8 * y))
    multiplying = count * inner * (0.14 if min(rows, columns) >= 8 else 0.7)
    return in_words, primes * (3000 + reducing + multiplying + count * (5 + 0.7 * (x + y)))


def _nanoseconds_in_gmp(left: Entries[int], right: Entries[int], columns: int) -> float:
    """Unlike the kernels, GMP pays for the average entry and not for the longest."""
    short, long = sorted(1 + sum(map(int.bit_length, m)) / len(m) / 64 for m in (left, right))
    return float(len(left) * columns * (80 + long * min(0.5 * short, 3 * short**0.5)))


def _bits_at_least(
    left: Entries[int], right: Entries[int], rows: int, inner: int, columns: int
) -> int:
    """Estimate the product's bits from one term of each entry, so that a sparse one passes."""
    total = 0
    for i in paced(range(rows), 1):
        a, k = max((abs(a), k) for k, a in enumerate(row_of(left, i, inner)))
        total += sum(a.bit_length() + b.bit_length() for b in row_of(right, k, columns) if a and b)
    return total
