"""Multiplicative, and the four functions that come built in."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import SupportsIndex

from sunzi._base.arguments import at_least, integer, wrong_type
from sunzi._base.arithmetic import product
from sunzi._base.display import brief, literal
from sunzi._base.memory import require_bits
from sunzi._base.options import paced
from sunzi._base.table import Table, table_of, table_over
from sunzi._base.values import Value, public
from sunzi._factoring.divisors import multiply_out, prime_power
from sunzi._factoring.factorization import Factorization, factored
from sunzi._multiplicative import series, sums
from sunzi._multiplicative.series import Product, Rule, RuleFunction
from sunzi._multiplicative.tables import tabulate

_BUILT_IN: dict[str, tuple[Product, Callable[[Factorization], int]]] = {
    "phi": (series.PHI, Factorization.phi),
    "mobius": (series.MOBIUS, Factorization.mobius),
    "divisor_count": (series.DIVISOR_COUNT, Factorization.divisor_count),
    "divisor_sum": (series.DIVISOR_SUM, Factorization.divisor_sum),
}
_MOST_FACTORS_SPELLED = 20
# A factor of a Product with its count, as a pickle holds it.
_Term = tuple[int | RuleFunction, int]


@public
class Multiplicative(Value):
    """The integer function with f(p^e) = ``rule(p, e)`` and f(mn) = f(m) f(n) for coprime m, n.

    >>> unitary_divisor_count = Multiplicative(lambda p, e: 2)
    >>> unitary_divisor_count(360), phi(360), (phi * Multiplicative.power(0))(360)
    (8, 96, 360)

    ``phi``, ``mobius``, ``divisor_count`` and ``divisor_sum`` are built in. A call factors its
    argument, unless that is a Factorization. ``f * g`` is the Dirichlet convolution, which takes
    O(e^2) steps at p^e. Two functions are equal if they are the same convolution of powers and of
    rules, whatever the order.
    """

    __slots__ = ("_factors", "_name")
    _factors: Product
    _name: str | None

    def __init__(self, rule: RuleFunction) -> None:
        if not callable(rule):
            raise wrong_type(rule, "rule", "a function of a prime and an exponent")
        self.__setstate__(([(rule, 1)],))

    @staticmethod
    def power(k: SupportsIndex) -> Multiplicative:
        """Return the function n -> n^k, for k >= 0. Calling it factors nothing.

        >>> Multiplicative.power(2)(12)
        144
        """
        return _convolution([(at_least(k, 0, "k"), 1)])

    def __call__(self, n: SupportsIndex | Factorization) -> int:
        if not isinstance(n, Factorization):
            n = at_least(n, 1, "n")
        elif n.sign < 0:
            raise ValueError("n must be at least 1, got a negative Factorization")
        if self._name:
            return _BUILT_IN[self._name][1](factored(n, "n"))
        sole = series.sole_factor(self._factors)
        if isinstance(sole, int):
            if not isinstance(n, Factorization):
                return int(prime_power(n, sole))
            return multiply_out(n, lambda p, e: prime_power(p, e * sole), "the power", sole)
        items = paced(factored(n, "n").items(), 16)
        values = [
            sole(p, e) if sole else series.at_powers(self._factors, p, e)[e] for p, e in items
        ]
        require_bits(sum([value.bit_length() for value in values]), "the value")
        return int(product(values))

    def __mul__(self, other: Multiplicative) -> Multiplicative:
        if not isinstance(other, Multiplicative):
            return NotImplemented
        return _convolution([*self._terms(1), *other._terms(1)])

    def inverse(self) -> Multiplicative:
        """Return the Dirichlet inverse, which takes O(e^2) steps at p^e.

        >>> Multiplicative.power(0).inverse()
        mobius
        """
        return _convolution(self._terms(-1))

    def table(self, n: SupportsIndex) -> Table:
        """Return 0, f(1), ..., f(n), by linear sieve in O(n).

        >>> phi.table(10)
        Table([0, 1, 1, 2, 2, 4, 2, 6, 4, 6, 4])

        A rule is called once for each prime power.
        """
        values = tabulate(self._factors, at_least(n, 0, "n"))
        return table_of(values) if isinstance(values, list) else table_over(values)

    def prefix_sum(self, n: SupportsIndex) -> int:
        """Return f(1) + ... + f(n), which is 0 for n < 1.

        >>> mobius.prefix_sum(10**6)
        212

        Takes O(n^(2/3)) steps for phi and mobius, O(sqrt(n)) for divisor_count and divisor_sum,
        and O(k^2) for ``power(k)``. Any other function is summed from its table.
        """
        n = integer(n, "n")
        return sums.prefix_sum(self._factors, n) if n > 0 else 0

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Multiplicative):
            return NotImplemented
        return self._factors == other._factors

    def __hash__(self) -> int:
        return hash(frozenset(self._factors.items()))

    def _terms(self, sign: int) -> list[_Term]:
        return [
            (factor.function if isinstance(factor, Rule) else factor, sign * times)
            for factor, times in self._factors.items()
        ]

    # The terms are wrapped in a tuple because pickle drops a state that is empty.
    def __getstate__(self) -> tuple[list[_Term]]:
        return (self._terms(1),)

    def __setstate__(self, state: tuple[Iterable[_Term]]) -> None:
        totals: dict[int | Rule, int] = {}
        for term, times in state[0]:
            factor = term if isinstance(term, int) else Rule(term)
            totals[factor] = totals.get(factor, 0) + times
        self._factors = {factor: times for factor, times in totals.items() if times}
        names = (name for name, (factors, _) in _BUILT_IN.items() if factors == self._factors)
        self._name = next(names, None)

    def __repr__(self) -> str:
        if self._name:
            return self._name
        count = sum(map(abs, self._factors.values()))
        if count > _MOST_FACTORS_SPELLED:
            return f"<a convolution of {brief(count)} multiplicative functions>"
        spelled, rest = [], self
        for name in ("phi", "divisor_sum", "divisor_count", "mobius"):
            built_in = _BUILT_IN[name][0].items()
            while all(rest._factors.get(k, 0) / times >= 1 for k, times in built_in):
                spelled.append(name)
                rest *= _convolution(built_in).inverse()
        for term, times in rest._terms(1):
            call = f".power({literal(term)})" if isinstance(term, int) else f"({term!r})"
            spelled += [f"Multiplicative{call}{'.inverse()' if times < 0 else ''}"] * abs(times)
        return " * ".join(spelled) or "mobius * Multiplicative.power(0)"


def _convolution(terms: Iterable[_Term]) -> Multiplicative:
    function = object.__new__(Multiplicative)
    function.__setstate__((terms,))
    return function


phi = _convolution(series.PHI.items())
"""Euler's φ: how many of 1..n are coprime to n. A call costs a factorization.

>>> phi(360), phi.prefix_sum(10)
(96, 32)
"""

mobius = _convolution(series.MOBIUS.items())
"""Möbius's μ: -1 to the number of primes of a squarefree n, else 0. A call costs a factorization.

>>> mobius.table(6)
Table([0, 1, -1, -1, 0, -1, 1])
"""

divisor_count = _convolution(series.DIVISOR_COUNT.items())
"""The number of positive divisors. A call costs a factorization.

>>> divisor_count(360)
24
"""

divisor_sum = _convolution(series.DIVISOR_SUM.items())
"""The sum of the positive divisors. A call costs a factorization.

>>> divisor_sum(28)
56
"""
