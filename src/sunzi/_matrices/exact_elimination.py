"""Ranks, reduced forms, determinants and characteristic polynomials of integer matrices.

Small ones use Bareiss's method. Large ones are worked modulo primes, and each answer is proved.
"""

from bisect import bisect_left
from collections.abc import Callable

from sunzi._base.arithmetic import QUICK_BITS
from sunzi._base.gmp import gcd, invert, mpz
from sunzi._base.memory import fits, require_bits, require_list
from sunzi._base.progress import Task
from sunzi._kernels import elimination, integer_matrices, is_compiled, twin, vectors
from sunzi._matrices import modular_elimination
from sunzi._matrices.denominators import longest
from sunzi._matrices.exact_products import combine, integer_product
from sunzi._matrices.lifting import RegularSystem, random_column
from sunzi._matrices.row_major import (
    Entries,
    others,
    select_columns,
    select_rows,
    side_by_side,
    transposed,
)
from sunzi._matrices.word_primes import (
    NARROW_BITS,
    WIDE_BITS,
    enough_fields,
    fields,
    from_residues,
    integers_for,
    is_uneven,
    minor_bits,
)

# The pivots, a denominator, and the numerators of the other columns of the reduced echelon form.
Reduction = tuple[list[int], int, list[int]]
# For a smaller determinant, finding a divisor costs more than the primes that it saves.
_SIDE_WORTH_LIFTING = 48
_BITS_WORTH_LIFTING = 400
# Up to so many bits in all, fixed-width words give a characteristic polynomial soonest.
_MOST_FOR_BERKOWITZ = 2**15


def _by_bareiss(entries: Entries[int], rows: int, columns: int, fully: bool) -> Reduction | None:
    """Return Bareiss's result, or None where working modulo primes is quicker."""
    side, bits, kernel = min(rows, columns), longest(entries), integer_matrices.bareiss
    minor_words = side * (bits + 3) // 64 + 1
    # Lifting finds every digit of every entry, where elimination skips the zeros and short ones.
    if is_uneven(entries) and (columns >= 2 * rows or sum(map(bool, entries)) < 0.2 * len(entries)):
        return twin(kernel)(entries, rows, columns, fully)
    if not is_compiled(kernel):
        return kernel(entries, rows, columns, fully) if side < 48 + bits // 64 else None
    if side <= 32 and minor_words <= 40 and fits(32 * len(entries) * (minor_words + 2)):
        return kernel(entries, rows, columns, fully)
    most = 12 + sum(map(int.bit_length, entries)) // (4096 * len(entries) + 1)
    return twin(kernel)(entries, rows, columns, fully) if side < most else None


def _residues(entries: Entries[int], field: vectors.Vector) -> vectors.Vector:
    if isinstance(entries, list):
        return field.like(entries)
    return integer_matrices.Integers(entries, WIDE_BITS).modulo(field)


def _likely_pivots(entries: Entries[int], rows: int, columns: int) -> list[int]:
    """Return the pivots modulo one prime. Those columns are certainly independent."""
    residues = _residues(entries, next(fields(NARROW_BITS)))
    return modular_elimination.echelon(residues, rows, columns)[1]


def rank(entries: Entries[int], rows: int, columns: int) -> int:
    if len(_likely_pivots(entries, rows, columns)) == min(rows, columns):
        return min(rows, columns)
    if rows < columns:
        entries, rows, columns = transposed(entries, rows, columns), columns, rows
    found = _by_bareiss(entries, rows, columns, False) or _by_lifting(entries, rows, columns)
    return len(found[0])


def independent_rows(entries: Entries[int], rows: int, columns: int) -> list[int]:
    """Return as many independent rows as there are columns, which must be independent."""
    flipped = transposed(entries, rows, columns)
    chosen = _likely_pivots(flipped, columns, rows)
    return chosen if len(chosen) == columns else reduce(flipped, columns, rows)[0]


def is_singular(entries: Entries[int], size: int) -> bool:
    pivots = _likely_pivots(entries, size, size)
    if len(pivots) == size:
        return False
    # One dependent column is enough.
    width = others(pivots, size)[0] + 1
    first_columns = select_columns(entries, size, range(width))
    return rank(first_columns, size, width) < width or rank(entries, size, size) < size


def reduce(entries: Entries[int], rows: int, columns: int) -> Reduction:
    if rows >= columns and len(pivots := _likely_pivots(entries, rows, columns)) == columns:
        return pivots, 1, []
    return _by_bareiss(entries, rows, columns, True) or _by_lifting(entries, rows, columns)


def _by_lifting(entries: Entries[int], rows: int, columns: int) -> Reduction:
    """Guess the pivots modulo a prime, solve for the other columns, and check the guess."""
    for field in fields(NARROW_BITS):
        residues = _residues(entries, field)
        pivots = modular_elimination.echelon(residues, rows, columns)[1]
        size, free = len(pivots), others(pivots, columns)
        if not free:
            return pivots, 1, []
        chosen = list(range(rows))
        if size < rows:
            flipped = transposed(select_columns(residues, columns, pivots), rows, size)
            chosen = modular_elimination.echelon(flipped, size, rows)[1]
        top, rest = (select_rows(entries, columns, part) for part in (chosen, others(chosen, rows)))
        if not size:
            if not any(rest):
                return [], 1, []
            continue
        system = RegularSystem(select_columns(top, columns, pivots), size)
        numerators, denominator = system.solve(select_columns(top, columns, free))
        width = len(free)
        if any(
            any(numerators[i * width : i * width + bisect_left(free, j)])
            for i, j in enumerate(pivots)
        ):
            continue
        if rest:
            left, right = (select_columns(rest, columns, part) for part in (pivots, free))
            found = integer_product(left, numerators, rows - size, size, width)
            if any(combine(found, right, -denominator)):
                continue
        return pivots, denominator, numerators
    raise AssertionError("the primes never end")


def determinant(entries: Entries[int], size: int) -> int:
    if size == 2 and longest(entries) < QUICK_BITS // 8:
        a, b, c, d = map(mpz, entries)
        return int(a * d - b * c)
    if (found := _by_bareiss(entries, size, size, False)) is not None:
        return found[1] if len(found[0]) == size else 0
    bits = minor_bits(entries, size)
    if bits > _BITS_WORTH_LIFTING and is_singular(entries, size):
        return 0
    if size >= _SIDE_WORTH_LIFTING and bits > _BITS_WORTH_LIFTING:
        return cramer(entries, size)[0]
    return _determinant_over(1, entries, size, bits)


def cramer(entries: Entries[int], size: int) -> tuple[int, list[int], int]:
    """Return the determinant of a regular matrix, and a solution for a random right side.

    That is in lowest terms, so its denominator divides the determinant, and is usually most of it.
    """
    side = random_column(size)
    if found := _by_bareiss(side_by_side(list(entries), side, size), size, size + 1, True):
        _, det, numerators = found
        return det, *_lowest(numerators, det)
    system = RegularSystem(entries, size)
    numerators, divisor = _lowest(*system.solve(side))
    return _determinant_over(divisor, entries, size, system.determinant_bits), numerators, divisor


def _lowest(numerators: list[int], denominator: int) -> tuple[list[int], int]:
    common = int(gcd(denominator, *numerators)) * (1 if denominator > 0 else -1)
    return [n // common for n in numerators], denominator // common


def _determinant_over(divisor: int, entries: Entries[int], size: int, bits: int) -> int:
    """Return a determinant of at most so many bits, which has this divisor."""

    def cofactor(residues: vectors.Vector) -> vectors.Vector:
        det = modular_elimination.determinant(residues, size)
        return residues.like([det * invert(divisor, residues.modulus)])

    bits -= divisor.bit_length() - 1
    return divisor * _through_primes(cofactor, entries, size, bits, divisor)[0]


def charpoly(entries: Entries[int], size: int) -> list[int]:
    """Return the coefficients, lowest first."""
    if size <= 16 and size * size * longest(entries) <= _MOST_FOR_BERKOWITZ:
        return integer_matrices.charpoly(entries, size)
    if longest(entries) >= 64 * size * size or not is_compiled(elimination.charpoly):
        return twin(integer_matrices.charpoly)(entries, size)
    bits = minor_bits(entries, size, padding=1)
    require_list(size + 1, 2 * bits, "the characteristic polynomial")
    return _through_primes(
        lambda residues: elimination.charpoly(residues, size), entries, size, bits
    )


def _through_primes(
    find: Callable[[vectors.Vector], vectors.Vector],
    entries: Entries[int],
    size: int,
    bits: int,
    coprime_to: int = 1,
) -> list[int]:
    """Return the integers, of at most ``bits`` bits, whose residues ``find`` gives."""
    entry_bits = longest(entries)
    require_bits(bits, "the result")
    packed, found = integers_for(entries)(entries, entry_bits), list[vectors.Vector]()
    is_narrow = coprime_to != 1 and size >= 64 + entry_bits // 8
    chosen = enough_fields(bits, NARROW_BITS if is_narrow else WIDE_BITS, coprime_to)
    with Task("primes", len(chosen)) as task:
        for field in chosen:
            task.report(len(found))
            found.append(find(packed.modulo(field)))
    return list(from_residues(found))
