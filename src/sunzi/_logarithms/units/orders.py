"""Orders of units, and primitive roots."""

from collections.abc import Collection
from functools import reduce
from itertools import count, zip_longest
from math import prod

from sunzi._algebra.orders import order_dividing
from sunzi._base import gmp
from sunzi._base.arithmetic import power_mod
from sunzi._base.display import brief
from sunzi._base.errors import NoSolutionError, not_invertible
from sunzi._base.options import paced
from sunzi._factoring.factorization import Factorization
from sunzi._factoring.modulus_factors import ModulusFactors
from sunzi._integers.perfect_powers import perfect_power
from sunzi._kernels import logarithms
from sunzi._logarithms.hints import Multiple, checked_multiple
from sunzi._logarithms.units.group import Units
from sunzi._primes.primality import is_prime


def order(a: int, factors: ModulusFactors, multiple: object = None) -> int:
    """Return the order of a reduced unit. The hint is not checked yet."""
    m = factors.m
    if multiple is None and m < 2**64 and (n := logarithms.order(a, m, word_exponents(factors))):
        return n
    if gmp.gcd(a, m) != 1:
        raise not_invertible(a, m, "only a unit has an order")
    hint = None if multiple is None else unit_multiple(multiple, "multiple", a, m)
    if m < 2**64:
        return order(a, factors)
    known = hint if isinstance(hint, Factorization) else factors.known_predecessor()
    if known is not None:
        return order_dividing(Units(m), a, known)
    # These are late, as words seldom need them.
    from sunzi._logarithms.iterative_deepening import find_order
    from sunzi._logarithms.units.prime_by_prime import UnitOrder

    return find_order(UnitOrder(gmp.mpz(a), m, factors, hint))


def unit_multiple(hint: object, name: str, a: int, m: int) -> Multiple:
    """Return a hint that is a positive multiple of the order of a, or raise ValueError."""

    def complaint(n: int) -> str:
        reason = f"{brief(a)}^{brief(n)} is {brief(power_mod(a, n, m))}, not 1"
        return f"{brief(a)} modulo {brief(m)}, but " + (
            reason if gmp.gcd(a, m) == 1 else "only a unit has an order"
        )

    return checked_multiple(hint, name, Units(m), a, complaint)


def word_exponents(factors: ModulusFactors) -> Collection[tuple[int, int]]:
    """Return the prime powers of the greatest order modulo a word."""
    if factors.is_prime():
        return factors.predecessor(factors.m).items()
    return Factorization(factors.carmichael()).items()


def primitive_root(factors: ModulusFactors) -> int:
    """Return the least generator of the units."""
    m = factors.m
    if m in (1, 2, 4):
        return m - 1
    p = m if factors.is_prime() else _odd_prime_of(factors) if m % 4 else None
    if p is None:
        raise NoSolutionError(
            f"there is no primitive root modulo {brief(m)}: the units are cyclic only modulo "
            "1, 2, 4, p^k and 2p^k for an odd prime p"
        )
    return _least_generator(m, p, factors.predecessor(p))


def _least_generator(m: int, p: int, predecessor: Factorization) -> int:
    """For an m whose one odd prime is p, with the factors of p - 1."""
    if p == m < 2**64:
        return logarithms.primitive_root(p, predecessor)
    cofactors = [(p - 1) // q for q in predecessor if q > 2]
    return next(
        g
        for g in paced(count(2), 4)
        if gmp.jacobi(g, p) < 0
        and (g % 2 or m % 2)
        and all(power_mod(g, cofactor, p) != 1 for cofactor in cofactors)
        and (m % (p * p) or power_mod(g, p - 1, p * p) != 1)
    )


def _odd_prime_of(factors: ModulusFactors) -> int | None:
    """Return the odd prime of m if it has just one, which can be told without factoring."""
    if factors.known_factors is not None or factors.m < 2**64:
        odd_primes = [p for p in factors.factors() if p > 2]
        return odd_primes[0] if len(odd_primes) == 1 else None
    base, _ = perfect_power(gmp.remove(factors.m, 2)[0])
    return base if is_prime(base) else None


def unit_group(factors: ModulusFactors) -> list[tuple[int, int]]:
    """Return independent generators with their orders, each a multiple of the next."""
    m = factors.m
    by_prime: dict[int, list[tuple[int, int]]] = {}
    for p, e in paced(factors.factors().items(), 1):
        size = p**e
        if p == 2:
            cycles = [(g, {2: k}) for g, k in ((5, e - 2), (-1, min(e - 1, 1))) if k > 0]
        else:
            root = _least_generator(size, p, before := factors.predecessor(p))
            cycles = [(root, dict(before.items()) | ({p: e - 1} if e > 1 else {}))]
        rest = m // size
        unit = rest * gmp.invert(rest, size)
        for g, exponents in cycles:
            # Each part of prime-power order is 1 modulo the rest of m.
            order = prod(q**k for q, k in exponents.items())
            for q, k in exponents.items():
                part = power_mod(g % size, order // q**k, size) - 1
                by_prime.setdefault(q, []).append((q**k, int((1 + part * unit) % m)))
    columns = (sorted(parts, reverse=True) for parts in by_prime.values())
    rows = paced(zip_longest(*columns, fillvalue=(1, 1)), 1)
    return [
        (reduce(lambda a, part: a * part[1] % m, row, 1), prod(k for k, _ in row)) for row in rows
    ]
