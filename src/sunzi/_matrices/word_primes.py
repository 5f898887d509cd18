"""Integer matrices through their residues modulo primes of one word."""

from collections.abc import Iterator
from functools import lru_cache
from math import ceil, log2, prod

from sunzi._base.gmp import invert, mpz
from sunzi._base.memory import require_list
from sunzi._base.options import pace_for, paced
from sunzi._kernels import integer_matrices, twin, vectors
from sunzi._matrices.denominators import longest
from sunzi._matrices.row_major import Entries
from sunzi._primes.primality import previous_prime

# The narrow primes suit the vector instructions. The wide ones need half as many passes.
NARROW_BITS = 29
WIDE_BITS = 62
# Combining residues in one pass takes quadratic time, so more than this are combined in halves.
_MOST_IN_ONE_PASS = 128


def fields(bits: int) -> Iterator[vectors.Vector]:
    """Yield an empty Vector for each prime below 2^bits, in decreasing order."""
    field = _field_below(1 << bits)
    while True:
        yield field
        field = _field_below(field.modulus)


@lru_cache(maxsize=1024)
def _field_below(n: int) -> vectors.Vector:
    return vectors.Vector(previous_prime(n))


def enough_fields(result_bits: int, bits: int, coprime_to: int = 1) -> list[vectors.Vector]:
    """Return enough primes for ``from_residues`` to find numbers of this length and either sign."""
    chosen, missing = [], result_bits + 2.0
    for field in paced(fields(bits), 64):
        if coprime_to % field.modulus:
            chosen.append(field)
            if (missing := missing - log2(field.modulus)) < 0:
                break
    return chosen


def is_uneven(entries: Entries[int]) -> bool:
    """Return whether a few entries are long, and far longer than the rest."""
    bits = longest(entries)
    return bits > 2**13 and bits * len(entries) > 8 * sum(map(int.bit_length, entries))


def integers_for(entries: Entries[int]) -> type[integer_matrices.Integers]:
    """Return the class for the entries. The compiled one makes each as long as the longest."""
    if is_uneven(entries):
        return twin(integer_matrices.Integers)
    require_list(len(entries), longest(entries), "the work on the matrix")
    return integer_matrices.Integers


def from_residues(residues: list[vectors.Vector]) -> Entries[int]:
    """Return the integers nearest to 0 that have these vectors of residues."""
    return _combined(residues)[0]


def _combined(residues: list[vectors.Vector]) -> tuple[Entries[int], int]:
    if len(residues) <= _MOST_IN_ONE_PASS:
        modulus, weights, inverses = _basis(tuple([vector.modulus for vector in residues]))
        scaled = [vector.times(k) for vector, k in zip(residues, inverses, strict=True)]
        return integer_matrices.weighted_sums(scaled, weights, modulus), modulus
    half = len(residues) // 2
    (low, m), (high, n) = _combined(residues[:half]), _combined(residues[half:])
    m, n = mpz(m), mpz(n)
    inverse, middle = invert(m, n), n // 2
    pairs = paced(zip(low, high, strict=True), pace_for(m))
    return [int(a + (((b - a) * inverse + middle) % n - middle) * m) for a, b in pairs], m * n


@lru_cache(maxsize=16)
def _basis(primes: tuple[int, ...]) -> tuple[int, list[int], list[int]]:
    """Return the product, its quotient by each prime, and their inverses modulo those primes."""
    modulus = prod(primes)
    weights = [modulus // p for p in primes]
    return modulus, weights, [int(invert(w, p)) for w, p in zip(weights, primes, strict=True)]


def from_digits(digits: list[vectors.Vector]) -> Entries[int]:
    """Return the integers, as ints or mpzs, that have these digits in base p, lowest first."""
    p, half = digits[0].modulus, len(digits) // 2
    if len(digits) <= _MOST_IN_ONE_PASS // 2:
        return integer_matrices.weighted_sums(digits, [p**k for k in range(len(digits))], 0)
    shift = mpz(p) ** half
    pairs = zip(from_digits(digits[:half]), from_digits(digits[half:]), strict=True)
    return [low + high * shift for low, high in paced(pairs, pace_for(shift))]


def minor_bits(entries: Entries[int], size: int, padding: int = 0) -> int:
    """Return Hadamard's bound on the bits of a minor, with ``padding`` added to each length."""
    if 0 < size <= 8 and (most := longest(entries)) < 900:
        return ceil(size * (log2(2**most * size**0.5 + padding))) + 1
    return (
        ceil(integer_matrices.hadamard_bits(integer_matrices.compact(entries), size, padding)) + 1
    )
