"""The shortest linear recurrence of a sequence: the problem of Berlekamp and Massey."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, overload

from sunzi._base import gmp
from sunzi._base.errors import NoSolutionError, NotInvertibleError
from sunzi._base.memory import require_bytes
from sunzi._base.progress import Task
from sunzi._base.rationals import Exact
from sunzi._factoring.factorization import Factorization
from sunzi._integers.euclid import part_sharing_primes
from sunzi._integers.remainders import merge_all
from sunzi._kernels import for_modulus, polynomials, vectors
from sunzi._matrices.denominators import clear_denominators
from sunzi._matrices.matrix import Matrix
from sunzi._modular.modarray import ModArray
from sunzi._modular.modint import ModInt, ResidueLike
from sunzi._modular.modulus import ModulusLike
from sunzi._modular.reading import listed, read_residues, ring_among
from sunzi._polynomial_arithmetic.division import quotient
from sunzi._polynomial_arithmetic.gcd import after_step, half_gcd
from sunzi._recurrences.far_terms import RationalLike, rationals

_TASK = "order of the recurrence"


@overload
def find_recurrence(terms: Iterable[ResidueLike], modulus: ModulusLike) -> list[int]: ...
@overload
def find_recurrence(terms: Iterable[RationalLike], modulus: None = None) -> list[Exact]: ...
@overload
def find_recurrence(terms: ModArray | Iterable[ModInt], modulus: None = None) -> list[int]: ...
def find_recurrence(terms: Any, modulus: ModulusLike | None = None) -> list[int] | list[Exact]:
    """Return the fewest coefficients with which ``linear_recurrence`` gives these terms.

    >>> find_recurrence([0, 1, 1, 2, 3, 5, 8, 13]), find_recurrence([1, 2, 5, 12, 29, 70], 100)
    ([1, 1], [2, 1])

    The modulus is the one given, or else that of the ModInts; with neither, the answer is exact.
    A recurrence of order d is certain from 2d terms on. Takes O(n log^2 n) operations modulo a
    prime, O(e n^2) for a factor p^e of the modulus, and O(n d^2) without one.
    """
    if modulus is None and (modulus := ring_among(terms := listed(terms, "terms"))) is None:
        return _exact(clear_denominators(rationals(terms, "terms"))[0])
    return _modular(read_residues(terms, modulus, "terms")[1])


def _modular(sequence: vectors.Vector) -> list[int]:
    m = sequence.modulus
    try:
        return _coefficients(characteristic_polynomial(sequence)) if m > 1 else []
    except NotInvertibleError as error:
        shared = part_sharing_primes(m, error.gcd)
        primes = Factorization(error.gcd) if shared == m else ()
    if len(primes) == 1:
        return _by_approximation(sequence, *primes)
    moduli = [part_sharing_primes(m, p) for p in primes] or [shared, m // shared]
    parts = [_modular(for_modulus(vectors.Vector, q)(q, sequence)) for q in moduli]
    # A shorter recurrence goes on with zeros.
    columns = ([c[i] if i < len(c) else 0 for c in parts] for i in range(max(map(len, parts))))
    return [int(merge_all(list(zip(column, moduli, strict=True)))[0]) for column in columns]


def characteristic_polynomial(sequence: vectors.Vector) -> vectors.Vector:
    """Return the monic one of least degree, or raise NotInvertibleError."""
    # With the terms as a polynomial S, the first one highest, t is a characteristic polynomial
    # just when tS modulo x^n is shorter than t. The least is a cofactor in Euclid's algorithm.
    pair = sequence.zeros(len(sequence)) + sequence.like([1]), sequence[::-1].trimmed()
    with Task(_TASK, len(sequence) // 2) as task:
        (earlier, later), (before, rest) = half_gcd(*pair, task)
    cofactors = earlier[1], later[1]
    if len(rest) >= len(later[1]):
        cofactors = after_step(cofactors, quotient(before, rest))
    return polynomials.monic(cofactors[1])


def _coefficients(characteristic: vectors.Vector) -> list[int]:
    return polynomials.monic(characteristic)[-2::-1].negated().tolist()


def _by_approximation(sequence: vectors.Vector, p: int) -> list[int]:
    """Find that t modulo a power of p, one term of tS ≡ r at a time (Byrne and Fitzpatrick).

    For each power of p there is a least pair (t, r) in which t is the longer and leads with that
    power, and one in which r does. Each is kept as its rank, that power's exponent negated, t,
    and the terms of tS - r that are still to be cleared.
    """
    m, n = sequence.modulus, len(sequence)
    exponent, zero = gmp.remove(m, p)[1], sequence.zeros(1)
    require_bytes(4 * exponent * n * sequence.entry_bytes, "the search for the recurrence")
    pairs = []
    for i in range(exponent):
        lead = sequence.like([p**i])
        pairs += [(0, -i, lead, sequence[::-1].times(p**i)), (1, -i, zero, lead.negated())]
    with Task(_TASK, n) as task:
        for done in range(n):
            task.report(done)
            pairs.sort(key=lambda pair: pair[:2])
            # Of the pairs so far, the one whose term divides those of the others.
            divisor, inverse, best = m, 0, pairs[0]
            for k, (rank, power, t, error) in enumerate(pairs):
                term = error[0] if error else 0
                if term % divisor:
                    best, divisor = pairs[k], gmp.gcd(term, m)
                    inverse = gmp.invert(term // divisor, m)
                    pairs[k] = rank + 2, power, zero + t, error
                    continue
                if times := term // divisor * inverse:
                    t, error = t.minus(best[2].times(times)), error.minus(best[3].times(times))
                pairs[k] = rank, power, t, error[1:]
    return _coefficients(next(t for rank, i, t, _ in pairs if rank % 2 == i == 0).trimmed())


def _exact(terms: list[int]) -> list[Exact]:
    """Guess the order modulo a prime, and then settle it by solving exactly."""

    def solution(order: int) -> list[Exact] | None:
        if not 0 < order < len(terms):
            return None if any(terms[order:]) else [0] * order
        rows = [terms[i - order : i][::-1] for i in range(order, len(terms))]
        try:
            return list(Matrix(rows).solve(terms[order:]).particular)
        except NoSolutionError:
            return None

    order = len(characteristic_polynomial(vectors.Vector(2**61 - 1, terms))) - 1
    while (found := solution(order)) is None:
        order += 1
    while order and (shorter := solution(order - 1)) is not None:
        found, order = shorter, order - 1
    return found
