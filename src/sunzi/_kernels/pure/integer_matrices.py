"""Integer matrices, row after row. Unlike the compiled twin, this is quick on very long entries."""

from __future__ import annotations

from array import array
from collections.abc import Sized
from functools import cache
from math import hypot, lcm, log2
from operator import floordiv, mul
from typing import Any

from sunzi import _kernels
from sunzi._algebra.matrices import Entries, Store, berkowitz, eliminate, product_rows, steps
from sunzi._algebra.rings import INTEGERS
from sunzi._base.gmp import divexact, gcd, mpz
from sunzi._base.memory import require_bits, require_bytes
from sunzi._base.options import pace_for, paced, spans
from sunzi._kernels.pure.vectors import Vector

# Up to about this size Python's own integers are as quick as GMP's.
_SHORT_BITS = 256


def bit_length(entries: Entries[Any], /) -> int | None:
    """Return the bits of the longest entry, or None if one is not an int."""
    if type(entries) is array or (type(entries) is list and set(map(type, entries)) <= {int}):
        return _longest(entries)
    return None


def _longest(entries: Entries[int]) -> int:
    return max(max(entries), -min(entries)).bit_length() if entries else 0


def compact(entries: Store, /) -> Store:
    """Return the entries as they are best kept. The compiled twin makes an array of short ints."""
    return entries


class Integers:
    """Entries that are ready for arithmetic, and stay within ``bits`` bits."""

    def __init__(self, entries: Entries[int], bits: int, /) -> None:
        self._entries = list(entries)

    def modulo(self, like: Vector, /) -> Vector:
        """Return the residues, for a modulus from 2 to 2^63."""
        return like.like(self._entries)

    def lift(self, matrix: Integers, digits: Vector, size: int, /) -> None:
        """Subtract matrix @ digits, and divide by their modulus, which is odd and divides all."""
        p, width = digits.modulus, len(digits) // size
        taken = product(matrix._entries, digits.tolist(), size, size, width)
        pairs = paced(zip(self._entries, taken, strict=True))
        self._entries = [(entry - part) // p for entry, part in pairs]


def weighted_sums(vectors: list[Vector], weights: list[int], modulus: int, /) -> Entries[int]:
    """Return the sum of the vectors times their weights, less the nearest multiple of any modulus.

    The weights are from 0 to the modulus. Where a sum is about half way, either multiple may do.
    For a short modulus the compiled twin returns an array.
    """
    sums = [sum(map(mul, line, weights)) for line in paced(zip(*vectors, strict=True), 64)]
    half = modulus // 2
    return [(total + half) % modulus - half for total in paced(sums)] if modulus else sums


def product(
    left: Entries[int], right: Entries[int], rows: int, inner: int, columns: int, /
) -> Entries[int]:
    """Return the product of a rows x inner matrix and an inner x columns one."""
    bits = max(_longest(left), _longest(right))
    pace, size, result = pace_for(1 << bits), 0, list[int]()
    if bits > _SHORT_BITS:
        left, right = (list(map(mpz, paced(entries, pace))) for entries in (left, right))
    for row in product_rows(0, left, right, (rows, inner, columns), pace):
        result += map(int, row)
        if bits > _SHORT_BITS:
            require_bytes((size := size + sum(n.bit_length() for n in row)) // 8, "the product")
    return result


def bareiss(
    entries: Entries[int], rows: int, columns: int, fully: bool, /
) -> tuple[list[int], int, list[int]]:
    """Return what ``eliminate`` does. Every number that appears is a minor of the input."""
    lines = [
        list(map(mpz, entries[i * columns : (i + 1) * columns])) for i in paced(range(rows), 16)
    ]
    pivots, last, others = eliminate(
        INTEGERS, lines, columns, fully, lambda top: _pace_of_step(top, rows)
    )
    return pivots, int(last), list(map(int, paced(others)))


def _pace_of_step(top: list[int], rows: int) -> int:
    """Check that the step's minors will fit, and return how many may pass between checkpoints."""
    lengths = [n.bit_length() for n in top]
    require_bits(2 * max(lengths), "a minor of the matrix")
    require_bytes(rows * sum(lengths) // 4, "the minors of the matrix")
    return pace_for(1 << max(lengths))


def charpoly(entries: Entries[int], size: int, /) -> list[int]:
    """Return the coefficients of the characteristic polynomial, lowest first."""
    require_bits(size * _longest(entries), "a coefficient of the characteristic polynomial")
    return berkowitz(INTEGERS, entries, size, product)


def hadamard_bits(entries: Entries[int], size: int, padding: int, /) -> float:
    """Return the bits of the product of the lengths of the rows, or of the columns if that is less.

    ``padding`` is added to each length.
    """

    def bits_of_length(line: Entries[int]) -> float:
        if is_short or (bits := _longest(line)) < 900:
            return log2(max(hypot(*line) + padding, 1))
        return bits + log2(size) / 2 + padding

    is_short = _longest(entries) < 900
    by_rows = sum(bits_of_length(entries[i * size : (i + 1) * size]) for i in steps(size, size))
    return min(by_rows, sum(bits_of_length(entries[j::size]) for j in steps(size, size)))


def plus_multiple(left: Entries[int] | None, right: Entries[int], factor: int, /) -> Entries[int]:
    """Return left + factor * right, for ints and a short factor. None stands for zeros."""
    terms = paced(right, 2**13)
    if left is None:
        return [factor * b for b in terms]
    return [a + factor * b for a, b in zip(left, terms, strict=True)]


def lowest_terms(
    numerators: Entries[int], denominators: Entries[int] | int, /
) -> tuple[Entries[int], Entries[int]]:
    """Cancel each fraction. The denominators, or the one that all share, are positive."""
    count = len(numerators)
    bottoms = denominators if isinstance(denominators, Sized) else [mpz(denominators)] * count
    pace = 1 + pace_for(1 << max(_longest(numerators), _longest(bottoms))) // 16
    shared = bottoms
    if count and bottoms is not denominators:
        # A product costs far less than a gcd, and usually shows that little can cancel.
        total = 1
        for n in filter(None, paced(numerators, pace)):
            total = total * n % bottoms[0]
        shared = [gcd(total, bottoms[0])] * count
    tops, reduced, plain = [], [], cache(lambda d, common: int(divexact(d, common)))
    for n, d, multiple in paced(zip(numerators, bottoms, shared, strict=True), pace):
        common = (1 if multiple == 1 else gcd(n, multiple)) if n else d
        tops.append(int(n if common == 1 else divexact(n, common)))
        reduced.append(plain(d, common))
    return tops, reduced


def fraction_sums(
    a: Entries[int], b: Entries[int], c: Entries[int], d: Entries[int], p: int, q: int, /
) -> tuple[Entries[int], Entries[int]]:
    """Return each a/b + (p/q)(c/d) in lowest terms. The denominators are positive."""
    bits = sum(map(_longest, (a, b, c, d, [p, q])))
    if bits > 8 * _SHORT_BITS:
        p, q = mpz(p), mpz(q)
    tops, bottoms, pace = [], [], pace_for(1 << bits)
    for start, stop in spans(0, len(c), pace):
        parts = [part[start:stop] for part in (a, b, c, d)]
        tops += [q * a * d + p * c * b for a, b, c, d in zip(*parts, strict=True)]
        bottoms += [q * b * d for b, d in zip(parts[1], parts[3], strict=True)]
    return _kernels.integer_matrices.lowest_terms(tops, bottoms)


def whole_lines(
    numerators: Entries[int], denominators: Entries[int], rows: int, columns: int, down: bool, /
) -> tuple[Entries[int], list[int]]:
    """Return fractions times the least common denominator of their line, and those denominators.

    The lines are the rows, or the columns if ``down``. The caller has checked the size.
    """
    if down:
        scales = [lcm(*denominators[j::columns]) for j in steps(columns, 16 * rows)]
        each = scales * rows
    else:
        starts = (i * columns for i in steps(rows, 16 * columns))
        scales = [lcm(*denominators[start : start + columns]) for start in starts]
        each = [scale for scale in scales for _ in range(columns)]
    return list(map(mul, map(floordiv, each, denominators), numerators)), scales
