"""The counting functions of one modulus, which share its tables."""

from __future__ import annotations

from sunzi._base import gmp
from sunzi._combinatorics.modular_binomials import Binomials, is_quicker_exactly
from sunzi._combinatorics.modular_derangements import Derangements
from sunzi._combinatorics.modular_factorials import Factorials
from sunzi._combinatorics.prime_powers import PrimePowers
from sunzi._factoring.modulus_factors import ModulusFactors
from sunzi._kernels import factorials

# Up to these, the exact factorial is quicker than products modulo a word, or a longer modulus.
_EXACT_FACTORIAL, _EXACT_FACTORIAL_IF_WIDE = 1300, 2**16
# Tables are quicker still, so only this many calls take the exact way.
_EXACT_CALLS = 16


class ModularCounting:
    """The counting functions of one modulus. Each gives some number congruent to its answer."""

    _powers: PrimePowers | None = None
    _factorials: Factorials | None = None
    _binomials: Binomials | None = None
    _derangements: Derangements | None = None
    _exact_calls = 0

    def __init__(self, ring: ModulusFactors) -> None:
        self._ring = ring

    def _shared(self) -> PrimePowers:
        self._powers = self._powers or PrimePowers(self._ring)
        return self._powers

    def _is_new(self) -> bool:
        self._exact_calls += 1
        return self._exact_calls <= _EXACT_CALLS

    def factorial(self, n: int) -> int:
        """Return n! for n >= 0."""
        if self._factorials is None:
            m = self._ring.m
            if n <= (_EXACT_FACTORIAL_IF_WIDE if m >> 64 else _EXACT_FACTORIAL) and self._is_new():
                return int(gmp.fac(n) % m)
            self._factorials = Factorials(self._shared())
        return self._factorials.at(n)

    def binomial(self, n: int, k: int) -> int:
        """Return C(n, k) for 0 <= k <= n."""
        if 2 * k > n:
            k = n - k
        if self._binomials is None:
            m = self._ring.m
            # A tiny one is quicker even than the tables, and needs no factors of m.
            most = 2048 if m >> 64 else 256
            is_tiny = n < most or k * n.bit_length() < most
            if is_tiny or ((n < 2048 or is_quicker_exactly(n, k, m)) and self._is_new()):
                return int(gmp.comb(n, k) % m)
            self._binomials = Binomials(self._shared())
        return self._binomials.at(n, k)

    def derangements(self, n: int) -> int:
        """Return the number of permutations of n >= 0 things with no fixed point."""
        if self._derangements is None:
            self._derangements = Derangements(self._shared())
        return self._derangements.at(n)


def fibonacci(n: int, m: int) -> int:
    """Return F(n) for any integer n."""
    value = factorials.fibonacci(m, abs(n))
    return -value if n < 0 and n % 2 == 0 else value
