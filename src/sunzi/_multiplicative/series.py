"""A multiplicative function as a Dirichlet product, and its values at the powers of a prime.

Long values may be mpzs.
"""

from collections.abc import Callable, Mapping
from operator import mul
from typing import SupportsIndex

from sunzi._base.arguments import integer
from sunzi._base.arithmetic import power_bits
from sunzi._base.display import brief
from sunzi._base.memory import require_list
from sunzi._base.options import checkpoint, pace_for, paced
from sunzi._factoring.divisors import prime_power

RuleFunction = Callable[[int, int], SupportsIndex]


class Rule:
    """A caller's function on prime powers. It checks each value, and is hashed by identity."""

    def __init__(self, function: RuleFunction) -> None:
        self.function = function

    def __call__(self, p: int, e: int) -> int:
        value = self.function(p, e)
        return value if type(value) is int else integer(value, f"rule({brief(p)}, {brief(e)})")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Rule) and self.function is other.function

    def __hash__(self) -> int:
        return id(self.function)


# How often each factor is convolved in, negative for its inverse. A factor k stands for n -> n^k.
Product = Mapping[int | Rule, int]

PHI: Product = {1: 1, 0: -1}
MOBIUS: Product = {0: -1}
DIVISOR_COUNT: Product = {0: 2}
DIVISOR_SUM: Product = {1: 1, 0: 1}


def sole_factor(factors: Product) -> int | Rule | None:
    """Return the factor if the product is just that, and otherwise None."""
    return next(iter(factors)) if list(factors.values()) == [1] else None


def at_prime(factors: Product, p: int) -> int:
    """Return f(p), which convolution simply adds."""
    total = 0
    for factor, times in factors.items():
        total += times * (factor(p, 1) if isinstance(factor, Rule) else prime_power(p, factor))
    return total


def at_powers(factors: Product, p: int, e: int) -> list[int]:
    """Return f(1), f(p), ..., f(p^e) in O(e^2), calling each rule once for each power.

    These are the coefficients of a power series A. Convolution multiplies such series, so it adds
    their logarithmic derivatives x A'(x) / A(x), which Newton's identities lead to and back from.
    """
    degree = max([factor for factor in factors if isinstance(factor, int)], default=0)
    if e * (degree + 1) > 64:
        require_list(2 * e, power_bits(p, degree * e), f"the values up to {brief(p)}^{brief(e)}")
    derivative = [0] * e
    for factor, times in paced(factors.items(), 16):
        terms = _logarithmic_derivative(factor, p, e)
        derivative = [total + times * term for total, term in zip(derivative, terms, strict=True)]
    values = [1]
    for i in range(1, e + 1):
        values.append(_convolve(derivative, values) // i)
    return values


def _logarithmic_derivative(factor: int | Rule, p: int, e: int) -> list[int]:
    if isinstance(factor, int):
        return [prime_power(p, factor * i) for i in paced(range(1, e + 1), 1)]
    values: list[int] = []
    terms: list[int] = []
    for i in range(1, e + 1):
        value = factor(p, i)
        terms.append(i * value - _convolve(terms, values))
        values.append(value)
    return terms


def _convolve(rising: list[int], falling: list[int]) -> int:
    checkpoint()
    return sum(paced(map(mul, rising, reversed(falling)), pace_for(falling[-1]))) if falling else 0
