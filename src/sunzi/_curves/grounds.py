"""What depends on the ring under a curve: the rationals, Z/mZ, or a finite field."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, cast

from sunzi._algebra.groups import Group
from sunzi._algebra.weierstrass import Affine, Law
from sunzi._base import gmp
from sunzi._base.arguments import rational
from sunzi._base.display import brief
from sunzi._base.errors import LimitError
from sunzi._base.memory import require_bits
from sunzi._base.options import paced
from sunzi._base.rationals import coprime_quotient
from sunzi._base.styles import Style
from sunzi._curves import counting
from sunzi._curves.groups import Points, PrimePoints
from sunzi._fields.finite_fields import product_seconds, random_elements
from sunzi._fields.quotient_ring import QuotientRing
from sunzi._logarithms.partial_order import Size
from sunzi._modular.modulus import Modulus
from sunzi._polynomials.mod_polynomial import ModPolynomial
from sunzi._polynomials.polynomial import Polynomial
from sunzi._polynomials.symbolic import spelled

_MOST_SEARCHED = 2**64


class Ground:
    """A curve over the rationals, whose numbers are GMP's. The subclasses have other rings."""

    ring: Any = None

    def __init__(self, coefficients: Sequence[Any]) -> None:
        self.coefficients = a1, a2, a3, a4, a6 = tuple(
            self.number(c, "a coefficient") for c in coefficients
        )
        self.law = Law(self.coefficients[:4])
        # With 2y + a1 x + a3 for y, the curve is y^2 = 4x^3 + b2 x^2 + 2 b4 x + b6.
        self.b2, self.b4, self.b6 = a1**2 + 4 * a2, a1 * a3 + 2 * a4, a3**2 + 4 * a6
        b8 = self.b2 * a6 - a1 * a3 * a4 + a2 * a3**2 - a4**2
        self.c4 = self.b2**2 - 24 * self.b4
        self.discriminant = (
            self.b2 * (9 * self.b4 * self.b6 - self.b2 * b8) - 8 * self.b4**3 - 27 * self.b6**2
        )
        self._count: int | None = None

    def number(self, value: Any, name: str) -> Any:
        """Return a caller's number as a coordinate is kept."""
        value = rational(value, name)
        return gmp.mpq(value.numerator, value.denominator)

    def shown(self, number: Any) -> Any:
        """Return a number as a caller sees it."""
        return coprime_quotient(int(number.numerator), int(number.denominator))

    def plain(self, number: Any) -> Any:
        """Return a number in the simplest form that the ring takes back."""
        return self.shown(number)

    def spelled(self, number: Any, style: Style) -> str:
        return spelled(self.plain(number), style)

    def suffix(self, style: Style) -> str:
        return ""

    def quadratic_at(self, x: Any) -> list[Any]:
        """Return the coefficients of the equation in y, lowest first."""
        a1, a2, a3, a4, a6 = self.coefficients
        return [-(((x + a2) * x + a4) * x + a6), a1 * x + a3, 1]

    def ys(self, x: Any) -> list[Any]:
        """Return the second coordinates that go with x, in order."""
        f = Polynomial(
            {n: self.shown(self.number(0, "") + c) for n, c in enumerate(self.quadratic_at(x))}
        )
        return [self.number(y, "y") for y in f.roots()]

    def pairs(self) -> Iterator[Affine]:
        """Return all the points, in order."""
        if self.ring is None:
            raise ValueError("the points over the rationals cannot be listed; use lift_x")
        return ((x, y) for x in paced(self.ring, 16) for y in self.ys(x))

    def torsion_order(self, pair: Affine) -> int | None:
        """Return the order of a rational point, if it has one, which is at most 12 (Mazur)."""
        total = pair
        for order in paced(range(1, 13), 1):
            if total is None:
                return order
            total = self.law.add(total, pair)
        return None

    def multiple(self, pair: Affine, k: int) -> Affine:
        """Return k >= 0 times a point."""
        if self.ring is None and k > 64:
            if order := self.torsion_order(pair):
                return self.law.multiple(pair, k % order)
            # The digits grow with the square of k.
            _, y = self.law.multiple(pair, 16) or (0, 0)
            bits = y.numerator.bit_length() + y.denominator.bit_length()
            require_bits(bits * k * k // 32, f"{brief(k)} times the point")
        return self.law.multiple(pair, k)

    def field_size(self, what: str) -> int:
        """Return the number of elements, or raise ValueError if the ring is no finite field."""
        raise ValueError(f"{what} needs a curve over a finite field, not the rationals")

    def group(self, what: str) -> Group[Affine]:
        self.field_size(what)
        return Points(self.law, 1e-7)

    def member(self, pair: Affine) -> Affine:
        """Return a point as its group has it."""
        return pair

    def count(self) -> int:
        if self._count is None:
            q = self.field_size("order")
            self._count = (
                1 + len(list(self.pairs())) if q <= counting.MOST_LISTED else q + 1 - self._trace(q)
            )
        return self._count

    def _trace(self, q: int) -> int:
        raise NotImplementedError

    def size_for(self, member: Affine) -> Size | None:
        """Return the way to a multiple of a point's order, if there is one."""
        return Size(self.count)


class Modular(Ground):
    """A curve modulo m. For a prime above 3, the kernel takes it as y^2 = x^3 + ax + b."""

    ring: Modulus

    def __init__(self, coefficients: Sequence[Any], ring: Modulus) -> None:
        self.ring = ring
        super().__init__(coefficients)
        self._short: PrimePoints | None = None
        if ring.value > 3 and ring.is_prime():
            a1, _, a3, *_ = self.coefficients
            self._shifts = [c.value for c in (self.b2 / 12, a1 / 2, a3 / 2)]
            b = (self.b2**3 - 36 * self.b2 * self.b4 + 216 * self.b6) / 864
            self._short = PrimePoints((-self.c4 / 48).value, b.value, ring.value)

    def number(self, value: Any, name: str) -> Any:
        return self.ring(self.ring._representative(value, name))

    def shown(self, number: Any) -> Any:
        return number

    def plain(self, number: Any) -> Any:
        return number.value

    def suffix(self, style: Style) -> str:
        return style.modulo.format(style.number(self.ring.value))

    def ys(self, x: Any) -> list[Any]:
        if self._short is None:
            return ModPolynomial(self.quadratic_at(x), self.ring).roots()
        (shift, slope, height), p = self._shifts, self._short.p
        if (root := self._short.ordinate((x.value + shift) % p)) is None:
            return []
        middle = -height - slope * x.value
        return list(map(self.ring, sorted({(middle + root) % p, (middle - root) % p})))

    def multiple(self, pair: Affine, k: int) -> Affine:
        if self._short is None:
            return super().multiple(pair, k)
        if (member := self._short.power(self.member(pair), k)) is None:
            return None
        shift, slope, height = self._shifts
        x = self.ring(member[0] - shift)
        return x, self.ring(member[1] - height) - slope * x

    def field_size(self, what: str) -> int:
        if not self.ring.is_prime():
            raise ValueError(f"{what} needs a prime modulus, got {brief(self.ring.value)}")
        return self.ring.value

    def group(self, what: str) -> Group[Affine]:
        return self._short or super().group(what)

    def member(self, pair: Affine) -> Affine:
        if pair is None or self._short is None:
            return pair
        (x, y), (shift, slope, height) = pair, self._shifts
        return (x + shift).value, (y + slope * x + height).value

    def _trace(self, q: int) -> int:
        return counting.prime_trace(cast(PrimePoints, self._short))

    def size_for(self, member: Affine) -> Size | None:
        if self._short is None or self._count:
            return Size(self.count)
        if self._short.power(member, p := self.ring.value) is None:
            return Size(lambda: p)
        return Size(self.count, counting.seconds(p) if self._short.a and self._short.b else 0)


class OverField(Ground):
    """A curve over GF(p^k)."""

    ring: QuotientRing

    def __init__(self, coefficients: Sequence[Any], ring: QuotientRing) -> None:
        ring._require_field("a curve over a QuotientRing")
        self.ring = ring
        super().__init__(coefficients)
        self._is_from_prime_field = all(c.polynomial.degree() < 1 for c in self.coefficients)

    def number(self, value: Any, name: str) -> Any:
        return self.ring(value)

    def shown(self, number: Any) -> Any:
        return number

    def plain(self, number: Any) -> Any:
        terms = number.polynomial.coefficients().tolist()
        return terms if len(terms) > 1 else sum(terms)

    def spelled(self, number: Any, style: Style) -> str:
        return cast(str, number._spelled(style))

    def suffix(self, style: Style) -> str:
        return self.ring._suffix(style)

    def field_size(self, what: str) -> int:
        return self.ring.size

    def group(self, what: str) -> Group[Affine]:
        return Points(self.law, product_seconds(self.ring))

    def _trace(self, q: int) -> int:
        f = self.ring.polynomial
        if self._is_from_prime_field:
            below = Modular([c.polynomial(0) for c in self.coefficients], f._ring)
            return counting.extended_trace(f.modulus + 1 - below.count(), f.modulus, f.degree())
        if q > _MOST_SEARCHED:
            raise LimitError(
                "past 2^64 elements, a curve is counted only if its coefficients are in GF(p)"
            )
        first, second = (
            (side.group("order"), side._random_pairs()) for side in (self, self._twist())
        )
        t = counting.trace_by_search(q, (first, second), counting.hasse_interval(q))
        return counting.checked(q, (first, second), t)

    def _random_pairs(self) -> Iterator[Affine]:
        return ((x, y) for x in random_elements(self.ring) for y in self.ys(x)[:1])

    def _twist(self) -> OverField:
        a1, a2, a3, a4, a6 = self.coefficients
        if self.ring.size % 2 == 0:
            d = next(d for d in random_elements(self.ring) if d.trace())
            return OverField([a1, a2 + d * a1**2, a3, a4, a6 + d * a3**2], self.ring)
        d = self.ring._non_square()
        return OverField([0, d * self.b2 / 4, 0, d**2 * self.b4 / 2, d**3 * self.b6 / 4], self.ring)

    def size_for(self, member: Affine) -> Size | None:
        q, f = self.ring.size, self.ring.polynomial
        if self._count or (self._is_from_prime_field and f.modulus < 2**64):
            return Size(self.count)
        if self._is_from_prime_field:
            return Size(self.count, counting.seconds(f.modulus))
        return (
            Size(self.count, 4 * q**0.25 * self.group("").costs.product)
            if q <= _MOST_SEARCHED
            else None
        )
