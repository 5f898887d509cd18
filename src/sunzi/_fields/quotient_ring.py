"""QuotientRing, and GF, which makes one that is a field."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import count
from typing import Any, SupportsIndex, final

import sunzi
from sunzi._algebra.groups import Invertible
from sunzi._base.arguments import as_rational, at_least, integer, wrong_type
from sunzi._base.arithmetic import prime_power
from sunzi._base.display import brief, decimal, literal
from sunzi._base.errors import LimitError, ModulusMismatchError, modulus_mismatch
from sunzi._base.options import paced
from sunzi._base.progress import Task
from sunzi._base.public_classes import Value, public
from sunzi._base.styles import LATEX, TEXT, Style
from sunzi._factoring.factorization import Factorization
from sunzi._fields import finite_fields
from sunzi._fields.residue import PolynomialResidue, residue_over
from sunzi._integers.digits import digits
from sunzi._integers.perfect_powers import perfect_power
from sunzi._kernels import vectors
from sunzi._modular.modint import ModInt, ResidueLike
from sunzi._modular.modulus import Modulus
from sunzi._polynomial_arithmetic import series
from sunzi._polynomial_arithmetic.division import Remainders, sparse_remainder
from sunzi._polynomial_arithmetic.factoring import is_irreducible
from sunzi._polynomials.mod_polynomial import ModPolynomial, polynomial_over
from sunzi._polynomials.polynomial import Polynomial

# The search for a polynomial would take hours once degree^2 * bits of p passes this.
_MOST_SEARCH = 10**9


@public
@final
class QuotientRing(Value):
    """The polynomials modulo f, a ModPolynomial whose leading coefficient is a unit.

    >>> x = Unknown("x")
    >>> R = QuotientRing(ModPolynomial(x**3 - 1, 32))
    >>> print(R(x + 2).inverse())
    25x^2 + 14x + 4 (mod 32, x^3 + 31)

    Call it on an integer, a Fraction, a ModInt, a polynomial, or a list of coefficients with the
    lowest first. Iterating gives the elements in the order of ``to_int``. Making one takes a
    division of polynomials.
    """

    __slots__ = (
        "_is_default",
        "_is_field",
        "_non_residue",
        "_polynomial",
        "_remainders",
        "_sums",
        "_unit_group",
    )
    _is_default: bool
    _is_field: bool | None
    _non_residue: PolynomialResidue | None
    _polynomial: ModPolynomial
    _remainders: Remainders
    _sums: vectors.Vector | None
    _unit_group: Invertible | None

    def __new__(cls, f: ModPolynomial) -> QuotientRing:
        if not isinstance(f, ModPolynomial):
            raise wrong_type(f, "f", "a ModPolynomial")
        if not f and f.modulus > 1:
            raise ValueError("f must not be the zero polynomial")
        self = object.__new__(cls)
        self._polynomial, self._remainders = f, Remainders(f._coefficients)
        self._is_default = False
        self._is_field = self._non_residue = self._sums = self._unit_group = None
        return self

    @property
    def polynomial(self) -> ModPolynomial:
        """The polynomial f."""
        return self._polynomial

    @property
    def root(self) -> PolynomialResidue:
        """The class of the unknown, which is a root of f."""
        return self([0, 1])

    @property
    def size(self) -> int:
        """The number of elements."""
        return int(prime_power(self._remainders.divisor.modulus, max(self._remainders.degree, 0)))

    def is_field(self) -> bool:
        """Return whether the modulus is prime and f is irreducible.

        >>> GF(9).is_field(), QuotientRing(ModPolynomial([1, 0, 1], 5)).is_field()
        (True, False)

        Takes the time of ``ModPolynomial.is_irreducible``, once.
        """
        if self._is_field is None:
            f = self._polynomial
            self._is_field = f._ring.is_prime() and f.is_irreducible()
        return self._is_field

    def _require_field(self, what: str) -> None:
        if not (self._is_field or self.is_field()):
            raise ValueError(f"{what} needs a field: a prime modulus and an irreducible polynomial")

    def _units(self) -> Invertible:
        if self._unit_group is None:
            self._unit_group = finite_fields.units(self)
        return self._unit_group

    def _non_square(self) -> PolynomialResidue:
        """Return one of a field of odd size."""
        if self._non_residue is None:
            elements = finite_fields.random_elements(self)
            self._non_residue = next(z for z in elements if not z.is_square())
        return self._non_residue

    def _power_sums(self) -> vectors.Vector:
        """Return the traces of the powers of the root: f'/f as a series in 1/x (Newton)."""
        if self._sums is None:
            f, k = self._polynomial, self._polynomial.degree()
            slope = f.derivative()._coefficients.resized(k)
            self._sums = series.quotient(slope[::-1], f._coefficients[::-1], k).resized(k)
        return self._sums

    def _mismatch(self, other: QuotientRing) -> ModulusMismatchError:
        first, second = (str(ring)[:200] for ring in (self, other))
        return ModulusMismatchError(f"cannot mix elements of {first} and of {second}")

    def _operand(self, value: object) -> vectors.Vector | None:
        """Return the terms of an element or a number, or None for anything else."""
        if isinstance(value, PolynomialResidue):
            if value._ring is not self and value._ring != self:
                raise self._mismatch(value._ring)
            return value._terms
        if not isinstance(value, ModInt) and as_rational(value) is None:
            return None
        f = self._polynomial
        return self._remainders.reduce(f._argument(value, "value"))

    def __call__(
        self,
        value: ResidueLike
        | PolynomialResidue
        | ModPolynomial
        | Polynomial[int | Fraction]
        | Iterable[ResidueLike],
    ) -> PolynomialResidue:
        f = self._polynomial
        if (terms := self._operand(value)) is not None:
            return residue_over(self, terms)
        if isinstance(value, Polynomial):
            terms = sparse_remainder(value._terms_modulo(f.modulus), f._coefficients)
        elif isinstance(value, ModPolynomial | Iterable) and not isinstance(value, str):
            terms = ModPolynomial(value, f._ring)._coefficients
        else:
            raise wrong_type(value, "value", "a number, a polynomial or a list of coefficients")
        return residue_over(self, self._remainders.reduce(terms))

    def from_int(self, n: SupportsIndex) -> PolynomialResidue:
        """Return the element whose coefficients are the digits of n in base m.

        >>> print(GF(2**8).from_int(0x13).polynomial)
        a^4 + a + 1 (mod 2)

        Takes quasi-linear time. n must be below the size.
        """
        f, n = self._polynomial, at_least(n, 0, "n")
        if n >= self.size:
            raise ValueError(f"n must be below the size {brief(self.size)}, got {brief(n)}")
        return residue_over(self, f._coefficients.like(digits(n, f.modulus)[::-1] if n else ()))

    def primitive_root(self) -> PolynomialResidue:
        """Return the generator of a field's units that is least by ``to_int``.

        >>> GF(2**8).primitive_root().to_int()
        3

        Factors size - 1, and takes a few powers for each candidate.
        """
        self._require_field("primitive_root")
        p, units = self._polynomial.modulus, self.size - 1
        cofactors = [units // q for q in Factorization(units)]
        # No constant generates a larger field.
        candidates = map(self.from_int, paced(count(1 if units < p else p), 1))
        return next(g for g in candidates if all(g**k != 1 for k in cofactors))

    def __iter__(self) -> Iterator[PolynomialResidue]:
        return map(self.from_int, paced(range(self.size), 64))

    def __contains__(self, value: object) -> bool:
        return isinstance(value, PolynomialResidue) and value._ring == self

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, QuotientRing):
            return NotImplemented
        return self._polynomial == other._polynomial

    def __hash__(self) -> int:
        return hash((self._polynomial.modulus, *self._polynomial._coefficients))

    def __reduce__(self) -> tuple[Any, tuple[object]]:
        return (GF, (self.size,)) if self._is_default else (QuotientRing, (self._polynomial,))

    def __repr__(self) -> str:
        if not self._is_default:
            return f"QuotientRing({self._polynomial!r})"
        p, k = literal(self._polynomial.modulus), self._polynomial.degree()
        return f"GF({p})" if k == 1 else f"GF({p}**{k})"

    def _suffix(self, style: Style) -> str:
        f = self._polynomial
        return style.modulo.format(f"{style.number(f.modulus)}, {f._spelled(style)}")

    def __str__(self) -> str:
        f = self._polynomial
        if self._is_default:
            return f"GF({decimal(f.modulus)}{f'^{f.degree()}' * (f.degree() > 1)})"
        return f"(Z/{decimal(f.modulus)}Z)[{f._name}]/({f._spelled(TEXT)})"

    def _repr_latex_(self) -> str:
        f = self._polynomial
        base = rf"(\mathbb{{Z}}/{LATEX.number(f.modulus)}\mathbb{{Z}})"
        return f"${base}[{LATEX.name(f._name)}]/({f._spelled(LATEX)})$"


def GF(
    q: SupportsIndex | Factorization,
    polynomial: ModPolynomial | sunzi.Polynomial[int | Fraction] | None = None,
) -> QuotientRing:
    """Return the field with q elements, in the unknown a, for a prime power q.

    >>> print(GF(2**8).polynomial, GF(9, Unknown("x") ** 2 + 1).root ** 4, sep="; ")
    a^8 + a^4 + a^3 + a + 1 (mod 2); 1 (mod 3, a^2 + 1)

    By default the polynomial is the monic irreducible one whose value at p is least. Finding it
    takes about as many tests of irreducibility as its degree.
    """
    size = int(q) if isinstance(q, Factorization) else q.value if isinstance(q, Modulus) else q
    size = integer(size, "q")
    p, k = perfect_power(size) if size > 1 else (1, 1)
    if not (ring := Modulus(p)).is_prime():
        raise ValueError(f"q must be a power of a prime, got {brief(size)}")
    if polynomial is None:
        return _default_field(p, k)
    if not isinstance(polynomial, Polynomial | ModPolynomial):
        expected = "a Polynomial or a ModPolynomial (for p^k elements, write GF(p**k))"
        raise wrong_type(polynomial, "polynomial", expected)
    if isinstance(polynomial, ModPolynomial) and polynomial.modulus != p:
        raise modulus_mismatch(p, polynomial.modulus)
    if (f := ModPolynomial(polynomial, ring, "a")).degree() != k:
        raise ValueError(f"polynomial must have degree {k} modulo {brief(p)}, got {f.degree()}")
    if not (field := QuotientRing(f)).is_field():
        raise ValueError(f"polynomial must be irreducible modulo {brief(p)}, but it has a factor")
    return field


# Each pickle of an element names its field.
@lru_cache(maxsize=16)
def _default_field(p: int, k: int) -> QuotientRing:
    if k * k * p.bit_length() > _MOST_SEARCH:
        raise LimitError(f"a polynomial of degree {k} would take hours to find; pass one to GF")
    ring = Modulus(p)
    like = ModPolynomial([1], ring)._coefficients
    # Where no x^k + c is irreducible, the search must not go through all of them.
    has_binomial = all((p - 1) % r == 0 for r in Factorization(k)) and (k % 4 or p % 4 == 1)
    with Task("polynomials tried") as task:
        for n in count(0 if has_binomial else p):
            task.add(1)
            terms = like.like(digits(n, p)[::-1]).resized(k) + like
            if is_irreducible(terms):
                break
    field = QuotientRing(polynomial_over(ring, terms, "a"))
    field._is_default = field._is_field = True
    return field
