"""Fraction-free elimination, in which every number that appears is a minor of the input."""

from collections.abc import Sequence

from sunzi._base.gmp import divexact, mpz
from sunzi._base.memory import require_bits, require_bytes
from sunzi._base.options import checkpoint, pace_for, paced
from sunzi._matrices.exact import Exact, bits_of, dot, largest, quotient


def echelon(rows: list[list[int]], columns: int) -> tuple[list[int], list[int], int]:
    """Return the non-zero rows of an echelon form, the pivot columns, and the sign of the swaps."""
    pending = [list(map(mpz, row)) for row in paced(rows, 16)]
    form: list[int] = []
    pivots: list[int] = []
    previous, sign, start = mpz(1), 1, 0
    for column in paced(range(columns), 64):
        # The pending rows have shed the columns before ``start``.
        at = column - start
        found = next((i for i, row in enumerate(pending) if row[at]), None)
        if found is None:
            continue
        top = pending.pop(found)[at:]
        sign *= (-1) ** found
        pace = _pace_of_step(top, len(pending))
        pending = [_cancel(row[at:], top, previous, pace) for row in pending]
        form += [0] * column + top
        pivots.append(column)
        previous, start = top[0], column + 1
    return form, pivots, sign


def _pace_of_step(top: list[int], rows: int) -> int:
    """Check that the step's minors will fit, and return how many may pass between checkpoints."""
    most = largest([top])
    require_bits(2 * most.bit_length(), "a minor of the matrix")
    require_bytes(rows * sum(n.bit_length() for n in top) // 4, "the minors of the matrix")
    return pace_for(most)


def _cancel(row: list[int], top: list[int], previous: int, pace: int) -> list[int]:
    """Return the rest of the row once its first entry is cancelled against the top row's."""
    checkpoint()
    head, pivot = row[0], top[0]
    if not head and pivot == previous:
        return row[1:]
    pairs = zip(row[1:], top[1:], strict=True)
    return [
        divexact(pivot * a - head * b, previous)
        for a, b in (pairs if len(row) < pace else paced(pairs, pace))
    ]


def back_substitute(
    triangle: Sequence[int], sides: Sequence[int], size: int, width: int
) -> list[Exact]:
    """Return X with ``triangle @ X + sides == 0``, both being columns of a form from ``echelon``.

    By Cramer's rule the last pivot is a common denominator of X.
    """
    result: list[Exact] = [0] * (size * width)
    if not result:
        return result
    denominator, pace = triangle[-1], pace_for(largest([triangle, sides]))
    tails = [triangle[i * size + i + 1 : (i + 1) * size][::-1] for i in range(size)]
    bits = 0
    for j in range(width):
        numerators: list[int] = []
        for i in paced(reversed(range(size)), 1 + pace // (4 * size)):
            total = denominator * sides[i * width + j] + dot(tails[i], numerators, pace)
            numerators.append(divexact(-total, triangle[i * size + i]))
            result[i * width + j] = quotient(numerators[-1], denominator)
        checkpoint()
        bits += sum(map(bits_of, result[j::width]))
        require_bytes(bits // 8, "the result of the elimination")
    return result
