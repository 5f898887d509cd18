"""Euclid's algorithm, in any ring with a remainder."""

from collections.abc import Callable
from typing import Protocol, Self, TypeVar

from sunzi._base.options import checkpoint


class EuclideanElement(Protocol):
    """Its ``divmod`` leaves a remainder that is in some sense smaller than the divisor."""

    def __bool__(self) -> bool: ...
    def __sub__(self, other: Self, /) -> Self: ...
    def __mul__(self, other: Self, /) -> Self: ...
    def __divmod__(self, other: Self, /) -> tuple[Self, Self]: ...


_Element = TypeVar("_Element", bound=EuclideanElement)
_Pair = tuple[_Element, _Element]


def euclid(a: _Element, b: _Element, goes_on: Callable[[_Element], bool] = bool) -> _Element:
    """Return the last remainder that goes on, which by default is a greatest common divisor."""
    while goes_on(b):
        checkpoint()
        a, b = b, divmod(a, b)[1]
    return a


def extended_euclid(
    a: _Element,
    b: _Element,
    zero: _Element,
    one: _Element,
    goes_on: Callable[[_Element], bool] = bool,
) -> tuple[_Pair[_Element], tuple[_Pair[_Element], _Pair[_Element]]]:
    """Return the first two remainders whose second does not go on, and the matrix that gives them.

    So by default the first is a greatest common divisor, and the first row its Bézout coefficients.
    """
    x, y, next_x, next_y = one, zero, zero, one
    while goes_on(b):
        checkpoint()
        a, (quotient, b) = b, divmod(a, b)
        x, next_x = next_x, x - quotient * next_x
        y, next_y = next_y, y - quotient * next_y
    return (a, b), ((x, y), (next_x, next_y))
