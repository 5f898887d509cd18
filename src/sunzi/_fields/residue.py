"""PolynomialResidue, an element of a quotient ring or a finite field."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, SupportsIndex, TypeAlias, Union, final

import sunzi
from sunzi._algebra.groups import Invertible
from sunzi._base.arguments import as_integer, wrong_type
from sunzi._base.display import literal
from sunzi._base.errors import NoSolutionError, NotInvertibleError, residue_as_exponent
from sunzi._base.gmp import jacobi, powmod
from sunzi._base.public_classes import RingScalar, public
from sunzi._base.styles import LATEX, TEXT, Style
from sunzi._factoring.factorization import Factorization
from sunzi._fields import finite_fields
from sunzi._integers.digits import from_digits
from sunzi._kernels import polynomials, vectors
from sunzi._logarithms.partial_order import Size
from sunzi._logarithms.verbs import log_in, order_in
from sunzi._modular.modint import ModInt
from sunzi._polynomial_arithmetic.inversion import inverse_in
from sunzi._polynomials.mod_polynomial import ModPolynomial, polynomial_over
from sunzi._recurrences.shortest import characteristic_polynomial

_Number: TypeAlias = SupportsIndex | Fraction | ModInt
_Operand: TypeAlias = Union["PolynomialResidue", _Number]


@public
@final
class PolynomialResidue(RingScalar):
    """An element of a QuotientRing, which is usually made by calling the ring.

    >>> a = GF(2**8).root
    >>> print((a**7 + 1) * a, (1 / a).to_int(), sep="; ")
    a^4 + a^3 + 1 (mod 2, a^8 + a^4 + a^3 + a + 1); 141

    It has ``+ - * / **`` with its own kind, integers, Fractions and ModInts, and can be an entry of
    a Matrix or a coefficient of a Polynomial. A product takes three products of polynomials.
    """

    __slots__ = ("_ring", "_terms")
    _ring: sunzi.QuotientRing
    _terms: vectors.Vector

    def __new__(cls, value: Any, ring: sunzi.QuotientRing) -> PolynomialResidue:
        if not isinstance(ring, sunzi.QuotientRing):
            raise wrong_type(ring, "ring", "a QuotientRing")
        return ring(value)

    @property
    def ring(self) -> sunzi.QuotientRing:
        """The ring that it is in."""
        return self._ring

    @property
    def polynomial(self) -> ModPolynomial:
        """The polynomial of least degree in its class."""
        return self._ring._polynomial._with(self._terms)

    @property
    def _characteristic(self) -> int:
        return self._terms.modulus

    def to_int(self) -> int:
        """Return the number whose digits in base m are the coefficients, in quasi-linear time.

        >>> (GF(2**8).root ** 8).to_int()
        27
        """
        return from_digits(self._terms[::-1], self._terms.modulus) if self._terms else 0

    def __add__(self, other: _Operand) -> PolynomialResidue:
        g = self._ring._operand(other)
        return NotImplemented if g is None else residue_over(self._ring, self._terms.plus(g))

    def __radd__(self, other: _Number) -> PolynomialResidue:
        return self.__add__(other)

    def __sub__(self, other: _Operand) -> PolynomialResidue:
        g = self._ring._operand(other)
        return NotImplemented if g is None else residue_over(self._ring, self._terms.minus(g))

    def __rsub__(self, other: _Number) -> PolynomialResidue:
        return (-self).__add__(other)

    def __neg__(self) -> PolynomialResidue:
        return residue_over(self._ring, self._terms.negated())

    def __pos__(self) -> PolynomialResidue:
        return self

    def __mul__(self, other: _Operand) -> PolynomialResidue:
        ring = self._ring
        if (g := ring._operand(other)) is None:
            return NotImplemented
        return residue_over(ring, ring._remainders.multiply(self._terms, g))

    def __rmul__(self, other: _Number) -> PolynomialResidue:
        return self.__mul__(other)

    def __truediv__(self, other: _Operand) -> PolynomialResidue:
        g = self._ring._operand(other)
        if g is None:
            return NotImplemented
        ring = self._ring
        return residue_over(ring, ring._remainders.multiply(self._terms, self._inverse_of(g)))

    def __rtruediv__(self, other: _Number) -> PolynomialResidue:
        f = self._ring._operand(other)
        return NotImplemented if f is None else residue_over(self._ring, f) / self

    def __pow__(self, exponent: SupportsIndex) -> PolynomialResidue:
        if (k := as_integer(exponent)) is None:
            if isinstance(exponent, ModInt):
                raise residue_as_exponent()
            return NotImplemented
        ring, terms = self._ring, (self.inverse() if k < 0 else self)._terms
        k = abs(k)
        if ring._is_field and k >> ring._remainders.degree * terms.modulus.bit_length():
            k = (k - 1) % (ring.size - 1) + 1
        return residue_over(ring, ring._remainders.power(terms, k))

    def inverse(self) -> PolynomialResidue:
        """Return 1 / self, or raise NotInvertibleError.

        >>> GF(2**8).from_int(0x53).inverse().to_int() == 0xCA
        True

        Takes an extended gcd of polynomials, and factors the modulus only if that fails.
        """
        return residue_over(self._ring, self._inverse_of(self._terms))

    def _inverse_of(self, f: vectors.Vector) -> vectors.Vector:
        if (terms := inverse_in(self._ring._remainders, f)) is None:
            reason = "it shares a factor with the ring's polynomial" if f else "it is 0"
            raise NotInvertibleError(
                f"the element has no inverse: {reason}", modulus=self._characteristic
            )
        return terms

    def is_unit(self) -> bool:
        """Return whether there is an inverse, which takes as long as finding it.

        >>> GF(9).root.is_unit(), GF(9)(3).is_unit()
        (True, False)
        """
        return inverse_in(self._ring._remainders, self._terms) is not None

    def _units(self, what: str) -> tuple[Invertible, Size]:
        self._ring._require_field(what)
        return self._ring._units(), Size(lambda: self._ring.size - 1)

    def order(self, multiple: SupportsIndex | Factorization | None = None) -> int:
        """Return the least k >= 1 with ``self ** k == 1`` in a field, or raise NotInvertibleError.

        >>> GF(2**8).root.order()
        51

        Factors size - 1 as far as the answer needs, or else a given ``multiple`` of the order.
        """
        group, size = self._units("order")
        if not self:
            raise NotInvertibleError("0 has no order, since it has no inverse")
        if len(self._terms) == 1:
            return self.polynomial(0).order(multiple)
        return order_in(group, self, size, multiple, "element")

    def log(
        self,
        base: _Operand,
        *,
        order: SupportsIndex | Factorization | None = None,
        bounds: tuple[SupportsIndex, SupportsIndex] | None = None,
    ) -> int:
        """Return the least k >= 0 with ``base ** k == self`` in a field, or raise NoSolutionError.

        >>> a = GF(2**8).root
        >>> a.log(a + 1)
        25

        The hints are those of ``ModInt.log``. Takes O(sqrt(q)) products for the largest prime q of
        the order of the base, or O(sqrt(stop - start)) with ``bounds``.
        """
        (group, size), base = self._units("log"), self._ring(base)
        if max(len(self._terms), len(base._terms)) <= 1:
            return self.polynomial(0).log(base.polynomial(0), order=order, bounds=bounds)
        if not (self and base):
            raise NoSolutionError("the element has no logarithm: just one of it and the base is 0")
        return log_in(group, base, self, size, (order, bounds), "element")

    def is_square(self) -> bool:
        """Return whether there is a square root in the field, which takes the norm.

        >>> GF(9)(-1).is_square(), GF(27)(-1).is_square()
        (True, False)
        """
        self._ring._require_field("is_square")
        return not self or self._has_square_root()

    def _has_square_root(self) -> bool:
        return (p := self._characteristic) == 2 or jacobi(self._norm(), p) > 0

    def sqrt(self) -> PolynomialResidue:
        """Return the square root that is the lesser by ``to_int``, or raise NoSolutionError.

        >>> print(GF(9)(-1).sqrt())
        a (mod 3, a^2 + 1)

        Takes a few powers.
        """
        self._ring._require_field("sqrt")
        if not self:
            return self
        if not self._has_square_root():
            raise NoSolutionError("the element is not a square in its field")
        root = finite_fields.square_root(self)
        return -root if 2 * root._terms[-1] > self._characteristic else root

    def minimal_polynomial(self) -> ModPolynomial:
        """Return the monic polynomial of least degree over GF(p) that has this root, in x.

        >>> print((GF(9).root + 1).minimal_polynomial())
        x^2 + x + 2 (mod 3)

        Takes twice as many products as the degree of the field.
        """
        self._ring._require_field("minimal_polynomial")
        ring, power = self._ring._remainders, self._terms.like((1,))
        constants = power.resized(2 * ring.degree)
        for k in range(1, len(constants) if self else 0):
            power = ring.multiply(power, self._terms)
            constants[k] = power[0]
        # The constant terms obey it, and an irreducible polynomial leaves no shorter recurrence.
        return polynomial_over(self._ring._polynomial._ring, characteristic_polynomial(constants))

    def trace(self) -> ModInt:
        """Return the sum of its conjugates, which takes linear time after the first in its field.

        >>> (GF(9).root + 1).trace()
        ModInt(2, 3)
        """
        ring, terms = self._ring, self._terms
        ring._require_field("trace")
        return ring._polynomial._ring(terms.dot(ring._power_sums()[: len(terms)]))

    def norm(self) -> ModInt:
        """Return the product of its conjugates, which takes Euclid's algorithm.

        >>> (GF(9).root + 1).norm()
        ModInt(2, 3)
        """
        self._ring._require_field("norm")
        return self._ring._polynomial._ring(self._norm())

    def _norm(self) -> int:
        f, g, p = self._ring._remainders.divisor, self._terms, self._characteristic
        if not g or p == 2:
            return int(bool(g))
        result = polynomials.resultant(f, g)
        return result if f[-1] == 1 else result * powmod(f[-1], 1 - len(g), p)

    def _roots_of(self, f: Any) -> list[Any]:
        self._ring._require_field("roots")
        return sorted(finite_fields.roots(f, self._ring), key=PolynomialResidue.to_int)

    def _is_in_field(self) -> bool:
        return self._ring.is_field()

    def __bool__(self) -> bool:
        return len(self._terms) > 0

    def __eq__(self, other: object) -> bool:
        if isinstance(other, PolynomialResidue):
            is_same_ring = self._ring is other._ring or self._ring == other._ring
            return is_same_ring and self._terms == other._terms
        if isinstance(other, ModInt) or as_integer(other) is not None:
            return self.polynomial == other or self._ring.size == 1
        return NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(self._terms)) if len(self._terms) > 1 else hash(self.polynomial(0))

    def __reduce__(self) -> tuple[type[PolynomialResidue], tuple[object, ...]]:
        return PolynomialResidue, (self._terms.tolist(), self._ring)

    def __repr__(self) -> str:
        return f"{self._ring!r}([{', '.join(map(literal, self._terms))}])"

    def _spelled(self, style: Style) -> str:
        return self.polynomial._spelled(style)

    def _suffix(self, style: Style) -> str:
        return self._ring._suffix(style)

    def __str__(self) -> str:
        return self._spelled(TEXT) + self._suffix(TEXT)

    def _repr_latex_(self) -> str:
        return f"${self._spelled(LATEX)}{self._suffix(LATEX)}$"


def residue_over(ring: sunzi.QuotientRing, terms: vectors.Vector) -> PolynomialResidue:
    """Wrap terms of a lower degree than the ring's polynomial."""
    result = object.__new__(PolynomialResidue)
    result._ring, result._terms = ring, terms.trimmed()
    return result
