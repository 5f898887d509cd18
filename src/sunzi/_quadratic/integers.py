"""The integers of the five imaginary quadratic fields that have Euclid's algorithm."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import Any

import sunzi
from sunzi._algebra.euclid import euclid, extended_euclid
from sunzi._base import gmp
from sunzi._base.arguments import wrong_type
from sunzi._base.display import brief
from sunzi._factoring.factorization import Factorization
from sunzi._squares.gaussian import two_squares

_EUCLIDEAN = (-1, -2, -3, -7, -11)


def _require_euclidean(z: sunzi.QuadraticNumber, what: str) -> None:
    if z._d not in _EUCLIDEAN:
        raise ValueError(f"{what} needs d in -1, -2, -3, -7, -11, got {brief(z._d)}")


def nearest(z: sunzi.QuadraticNumber) -> sunzi.QuadraticNumber:
    """Return an integer of the field from which z differs by a norm below 1."""
    _require_euclidean(z, "a remainder of imaginary numbers")
    x, y, bottom = z._x, z._y, z._z
    if z._d % 4 != 1:
        return z._with((2 * x + bottom) // (2 * bottom), (2 * y + bottom) // (2 * bottom))
    # Here both parts may be halves of odd numbers.
    twice_b = (4 * y + bottom) // (2 * bottom)
    return z._with(twice_b + 2 * ((2 * x - (twice_b - 1) * bottom) // (2 * bottom)), twice_b, 2)


def _integers(values: Sequence[Any], what: str) -> list[sunzi.QuadraticNumber]:
    """Return the arguments as integers of one field."""
    numbers = [z for z in values if isinstance(z, sunzi.QuadraticNumber)]
    model = next((z for z in numbers if z._y), numbers[0])
    _require_euclidean(model, what)
    found = []
    for value in values:
        if (parts := model._beside(value)) is None:
            raise wrong_type(value, f"an argument of {what}", "an integer or a QuadraticNumber")
        z = value if getattr(value, "_d", 0) == model._d else model._with(*parts[:3])
        if z._z != 1 and not (z._z == 2 and z._d % 4 == 1 and z._x * z._y % 2):
            raise ValueError(f"{what} needs integers of the field, got {str(z)[:80]}")
        found.append(z)
    return found


def _normalising_unit(z: sunzi.QuadraticNumber) -> sunzi.QuadraticNumber:
    """Return the unit that turns z towards the positive reals: to a > 0 and b >= 0 if it can."""
    turn, count = {-1: ((0, 1), 4), -3: ((1, 1, 2), 6)}.get(z._d, ((-1, 0), 2))
    unit, step = z._with(1, 0), z._with(*turn)
    for _ in range(count):
        if (z._x > 0 and z._y >= 0 and (count < 6 or z._y < z._x)) or (
            count == 2 and (z._x, z._y) > (0, 0)
        ):
            break
        unit, z = unit * step, z * step
    return unit


def gcd(values: Sequence[Any]) -> sunzi.QuadraticNumber:
    """Return the greatest common divisor."""
    common = reduce(_gcd_of_two, _integers(values, "gcd"))
    return common if common._x > 0 == common._y else common * _normalising_unit(common)


def _gcd_of_two(a: sunzi.QuadraticNumber, b: sunzi.QuadraticNumber) -> sunzi.QuadraticNumber:
    # The ideal holds both norms, and often they leave nothing but a small integer.
    n = gmp.gcd(a.norm().numerator, b.norm().numerator)
    if n <= 1:
        return a._with(int(n), 0)
    a, b = (z._with(z._x % (n * z._z), z._y % (n * z._z), z._z) for z in (a, b))
    return euclid(euclid(a._with(n, 0), a), b)


def xgcd(a: Any, b: Any) -> tuple[sunzi.QuadraticNumber, ...]:
    """Return that, and the x and y for which it is ax + by."""
    a, b = _integers((a, b), "xgcd")
    (common, _), ((x, y), _) = extended_euclid(a, b, a._with(0, 0), a._with(1, 0))
    unit = _normalising_unit(common)
    return common * unit, x * unit, y * unit


def gaussian_factors(
    z: sunzi.QuadraticNumber,
) -> tuple[sunzi.QuadraticNumber, dict[sunzi.QuadraticNumber, int]]:
    """Return the unit and the exponents of the primes."""
    content = int(gmp.gcd(z._x, z._y))
    candidates = []
    for p in {*Factorization(content), *Factorization(int((z / content).norm()))}:
        [(a, b)] = two_squares(p) or [(p, 0)]
        candidates += [(a * a + b * b, x, y) for x, y in {(a, b), (b, a)} if x]
    exponents: dict[sunzi.QuadraticNumber, int] = {}
    for _, a, b in sorted(candidates):
        # By the greatest squares of the prime first, so that a high power takes few divisions.
        powers = [prime := z._with(a, b)]
        while (z / powers[-1])._z == 1:
            powers.append(powers[-1] ** 2)
        for k in reversed(range(len(powers) - 1)):
            if (rest := z / powers[k])._z == 1:
                z, exponents[prime] = rest, exponents.get(prime, 0) + 2**k
    return z, exponents
