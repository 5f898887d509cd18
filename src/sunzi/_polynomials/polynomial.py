"""Polynomial and Unknown: sparse polynomials, in one unknown or several."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Generic, SupportsIndex, TypeVar, cast, overload

from sunzi._algebra.euclid import euclid
from sunzi._algebra.powers import by_squaring
from sunzi._base.arguments import as_integer, as_rational, at_least, wrong_type
from sunzi._base.display import literal, source
from sunzi._base.errors import NoSolutionError, NotInvertibleError
from sunzi._base.options import paced
from sunzi._base.public_classes import RingScalar, RingValue, public
from sunzi._base.rationals import Exact, quotient
from sunzi._base.styles import TEXT, Style
from sunzi._equations.equation import Remainder
from sunzi._formulas import exact
from sunzi._modular.modarray import ModArray
from sunzi._modular.modint import ModInt
from sunzi._modular.modulus import Modulus, ModulusLike
from sunzi._modular.reading import listed
from sunzi._polynomial_arithmetic import sparse
from sunzi._polynomials import coefficients, monomials
from sunzi._polynomials.coefficients import Terms, as_coefficient, ring_for, tidy
from sunzi._polynomials.expression import Expression
from sunzi._polynomials.mod_polynomial import ModPolynomial, reduced, require_ring_value
from sunzi._polynomials.symbolic import (
    Coefficient,
    SparseTerms,
    Symbolic,
    checked_name,
    sum_of_terms,
    values_by_name,
)
from sunzi._roots.rational_roots import rational_roots

if TYPE_CHECKING:
    import typing_extensions

    # So a plain ``Polynomial`` has integer coefficients.
    _C = typing_extensions.TypeVar("_C", bound=Coefficient, covariant=True, default=int)
else:
    _C = TypeVar("_C", bound=Coefficient, covariant=True)
_D = TypeVar("_D", bound=Coefficient)
_Point = TypeVar("_Point", bound=ModInt | ModArray | ModPolynomial | RingValue)
_COEFFICIENT = "an integer, a Fraction, or a number of a finite or quadratic field"


@public
class Polynomial(SparseTerms, Generic[_C]):
    """A sparse polynomial in one unknown or several, usually built from Unknowns.

    >>> x, y = Unknown("x"), Unknown("y")
    >>> print((x - 1) ** 2 / 2, divmod(x**3, x - 1)[0], (x + y) ** 2, sep="; ")
    x^2/2 - x + 1/2; x^2 + x + 1; x^2 + 2x*y + y^2
    >>> x * x + 1, (x * x + 1)(3), (x * y + 3)(x=1, y=2)
    (Polynomial({2: 1, 0: 1}, 'x'), 10, 5)

    The coefficients are rational, or in a finite or quadratic field. Call it at a number, a
    ModArray, a square matrix or a polynomial. With a ModInt it gives a ModPolynomial. ``/`` must
    be exact, and ``% m`` starts an Equation. A sum is linear in the number of terms. A product
    takes a step for each pair of terms, or quasi-linear time when both are dense and rational.
    """

    __slots__ = ()

    @overload
    def __new__(cls, terms: Mapping[int, _C], unknown: str = "x") -> Polynomial[_C]: ...
    @overload
    def __new__(cls, terms: Mapping[Any, _C], unknown: Sequence[str]) -> Polynomial[_C]: ...
    def __new__(cls, terms: Mapping[Any, Any], unknown: Sequence[str] = "x") -> Polynomial[Any]:
        if not isinstance(terms, Mapping):
            raise wrong_type(terms, "terms", "a mapping of exponents to coefficients")
        self = object.__new__(cls)
        if not isinstance(unknown, tuple | list):
            self._names = (checked_name(unknown),)
            self._terms = tidy(
                {at_least(n, 0, "an exponent"): _checked(c) for n, c in terms.items()}
            )
            return self
        names = list(map(checked_name, unknown))
        if not names or len(set(names)) < len(names):
            raise ValueError(f"the unknowns must be one or more different names, got {names}")
        if not all(isinstance(n, tuple) and len(n) == len(names) for n in terms):
            raise ValueError(
                f"each term needs a tuple of {len(names)} exponents, one for each name"
            )
        given = {
            tuple([at_least(k, 0, "an exponent") for k in n]): _checked(c) for n, c in terms.items()
        }
        self._terms, self._names = monomials.without_unused(tidy(given), names)
        return self

    @overload
    @staticmethod
    def interpolate(
        xs: Iterable[SupportsIndex | Fraction], ys: Iterable[SupportsIndex | Fraction]
    ) -> Polynomial[Exact]: ...
    @overload
    @staticmethod
    def interpolate(xs: Iterable[_D | int], ys: Iterable[_D | int]) -> Polynomial[_D]: ...
    @staticmethod
    def interpolate(xs: Iterable[Any], ys: Iterable[Any]) -> Polynomial[Any]:
        """Return the polynomial of least degree that takes each of the xs to its y.

        >>> print(Polynomial.interpolate([0, 1, 2], [0, 1, 3]))
        x^2/2 + x/2

        Takes O(n^2) operations. Raises NotInvertibleError if two of the xs are equal.
        """
        points, values = (list(map(_checked, listed(*pair))) for pair in ((xs, "xs"), (ys, "ys")))
        if len(points) != len(values):
            raise ValueError(f"xs and ys must have one length, got {len(points)} and {len(values)}")
        return polynomial_with(coefficients.through_points(points, values))

    def _with(self, terms: Mapping[Any, Any], names: tuple[str, ...] = ()) -> Polynomial[Any]:
        result: Polynomial[Any] = object.__new__(Polynomial)
        result._terms, result._names = terms, names or self._names
        return result

    def _operand(self, other: object) -> Polynomial[Any] | None:
        if isinstance(other, Polynomial):
            return other
        c = other if type(other) is int else as_coefficient(other)
        return None if c is None else self._with({0: c} if c else {}, self._names[:1])

    def _combined(self, g: Polynomial[Any], combine: Callable[[Terms, Terms], Terms]) -> Any:
        """Apply a sum or product for one unknown to polynomials in any."""
        if len(self._names) == 1 and g._names == self._names:
            return self._with(tidy(combine(self._terms, g._terms)))
        names = sorted({*self.unknowns, *g.unknowns}) or self._names
        base = monomials.highest_exponent(self) + monomials.highest_exponent(g) + 1
        terms = combine(monomials.packed(self, names, base), monomials.packed(g, names, base))
        return self._unpacked(terms, names, base)

    def _unpacked(self, terms: Terms, names: Sequence[str], base: int) -> Polynomial[Any]:
        spread = monomials.unpacked(tidy(terms), len(names), base)
        return self._with(*monomials.without_unused(spread, names))

    def _modulo(self, ring: Modulus) -> ModPolynomial:
        return reduced(self, ring, self._names[0])

    @overload
    def __add__(self, other: ModInt) -> ModPolynomial: ...
    @overload
    def __add__(self, other: SupportsIndex) -> Polynomial[_C]: ...
    @overload
    def __add__(self, other: Polynomial[_D] | _D) -> Polynomial[_C | _D]: ...
    def __add__(self, other: Any) -> Any:
        if (g := self._operand(other)) is not None:
            return self._combined(g, sparse.add)
        return self._modulo(other.ring) + other if isinstance(other, ModInt) else NotImplemented

    @overload
    def __radd__(self, other: ModInt) -> ModPolynomial: ...
    @overload
    def __radd__(self, other: SupportsIndex) -> Polynomial[_C]: ...
    @overload
    def __radd__(self, other: _D) -> Polynomial[_C | _D]: ...
    def __radd__(self, other: Any) -> Any:
        return self.__add__(other)

    @overload
    def __sub__(self, other: ModInt) -> ModPolynomial: ...
    @overload
    def __sub__(self, other: SupportsIndex) -> Polynomial[_C]: ...
    @overload
    def __sub__(self, other: Polynomial[_D] | _D) -> Polynomial[_C | _D]: ...
    def __sub__(self, other: Any) -> Any:
        if (g := self._operand(other)) is not None:
            return self._combined(g, lambda f, g: sparse.add(f, g, -1))
        return self._modulo(other.ring) - other if isinstance(other, ModInt) else NotImplemented

    @overload
    def __rsub__(self, other: ModInt) -> ModPolynomial: ...
    @overload
    def __rsub__(self, other: SupportsIndex) -> Polynomial[_C]: ...
    @overload
    def __rsub__(self, other: _D) -> Polynomial[_C | _D]: ...
    def __rsub__(self, other: Any) -> Any:
        return (-self).__add__(other)

    def __neg__(self) -> Polynomial[_C]:
        return self._with({n: -c for n, c in self._terms.items()})

    def __pos__(self) -> Polynomial[_C]:
        return self

    @overload
    def __mul__(self, other: ModInt) -> ModPolynomial: ...
    @overload
    def __mul__(self, other: SupportsIndex) -> Polynomial[_C]: ...
    @overload
    def __mul__(self, other: Polynomial[_D] | _D) -> Polynomial[_C | _D]: ...
    def __mul__(self, other: Any) -> Any:
        if (g := self._operand(other)) is not None:
            is_whole = self._is_whole() and g._is_whole()
            return self._combined(g, sparse.multiply if is_whole else coefficients.multiply)
        return self._modulo(other.ring) * other if isinstance(other, ModInt) else NotImplemented

    @overload
    def __rmul__(self, other: ModInt) -> ModPolynomial: ...
    @overload
    def __rmul__(self, other: SupportsIndex) -> Polynomial[_C]: ...
    @overload
    def __rmul__(self, other: _D) -> Polynomial[_C | _D]: ...
    def __rmul__(self, other: Any) -> Any:
        return self.__mul__(other)

    @overload
    def __truediv__(self, other: ModInt) -> ModPolynomial: ...
    @overload
    def __truediv__(self, other: SupportsIndex) -> Polynomial[_C | Fraction]: ...
    @overload
    def __truediv__(self, other: Polynomial[_D] | _D) -> Polynomial[_C | _D | Fraction]: ...
    def __truediv__(self, other: Any) -> Any:
        if (g := self._operand(other)) is None:
            return self._modulo(other.ring) / other if isinstance(other, ModInt) else NotImplemented
        if g and not g.unknowns:
            return self * tidy(coefficients.divided({0: 1}, g._terms))[0]
        if g:
            name = self._shared_name(g, "division with a remainder")
            if (terms := coefficients.exact_quotient(self._terms, g._terms)) is not None:
                return self._with(terms, (name,))
        result, rest = divmod(self, g)
        if rest:
            raise NoSolutionError(
                f"the division leaves a remainder of degree {rest.degree()}; for the quotient and "
                "the remainder, use divmod(f, g)"
            )
        return result

    def __rtruediv__(self, other: SupportsIndex | Fraction) -> Polynomial[_C | Exact]:
        f = self._operand(other)
        return NotImplemented if f is None else f / self

    def __divmod__(
        self, other: Polynomial[_D] | _D
    ) -> tuple[Polynomial[_C | _D | Exact], Polynomial[_C | _D | Exact]]:
        if (result := self.__floordiv__(other)) is NotImplemented:
            return NotImplemented
        return result, self - result * other

    def __rdivmod__(self, other: Exact) -> tuple[Polynomial[_C | Exact], Polynomial[_C | Exact]]:
        f = self._operand(other)
        return NotImplemented if f is None else divmod(f, self)

    def __floordiv__(self, other: Polynomial[_D] | _D) -> Polynomial[_C | _D | Exact]:
        if (g := self._operand(other)) is None:
            return NotImplemented
        if not g:
            raise NotInvertibleError("cannot divide a polynomial by 0")
        name = self._shared_name(g, "division with a remainder")
        return self._with(tidy(coefficients.divided(self._terms, g._terms)), (name,))

    def __rfloordiv__(self, other: Exact) -> Polynomial[_C | Exact]:
        f = self._operand(other)
        return NotImplemented if f is None else f // self

    @overload
    def __mod__(self, modulus: Polynomial[_D]) -> Polynomial[_C | _D | Exact]: ...
    @overload
    def __mod__(self, modulus: ModulusLike) -> Remainder: ...
    def __mod__(self, modulus: Any) -> Any:
        if isinstance(modulus, Polynomial):
            return divmod(self, modulus)[1]
        return NotImplemented if isinstance(modulus, ModPolynomial) else Remainder(self, modulus)

    def __rmod__(self, other: Exact) -> Polynomial[_C | Exact]:
        f = self._operand(other)
        return NotImplemented if f is None else f % self

    def _shared_name(self, g: Polynomial[Any], what: str) -> str:
        if len(self._names) == 1 and g._names == self._names:
            return self._names[0]
        names = tuple(sorted({*self.unknowns, *g.unknowns}))
        return self._with({}, names)._one_name(what)

    @overload
    def __pow__(self, exponent: SupportsIndex, divisor: ModPolynomial) -> ModPolynomial: ...
    @overload
    def __pow__(
        self, exponent: SupportsIndex, divisor: Polynomial[_D]
    ) -> Polynomial[_C | _D | Exact]: ...
    @overload
    def __pow__(self, exponent: SupportsIndex) -> Polynomial[_C]: ...
    @overload
    def __pow__(self, exponent: Symbolic) -> Expression: ...
    def __pow__(self, exponent: Any, divisor: Any = None) -> Any:
        if isinstance(divisor, ModPolynomial):
            return pow(divisor.__rmod__(cast(Any, self)), exponent, divisor)
        if isinstance(divisor, Polynomial):
            k = at_least(exponent, 0, "exponent")
            rest = (self if k else self**0) % divisor
            return by_squaring(rest, k or 1, lambda f, g: f * g % divisor)
        if divisor is not None:
            raise wrong_type(divisor, "the divisor in pow(f, e, g)", "a polynomial")
        if as_integer(exponent) is None:
            is_unknown = isinstance(exponent, Symbolic)
            return Expression("**", self, exponent) if is_unknown else NotImplemented
        k = at_least(exponent, 0, "exponent")
        raised = sparse.raised if self._is_whole() else coefficients.raised
        if len(self._names) == 1:
            return self._with(tidy(raised(self._terms, k)))
        base = monomials.highest_exponent(self) * max(k, 1) + 1
        return self._unpacked(
            raised(monomials.packed(self, self._names, base), k), self._names, base
        )

    def __rpow__(self, base: SupportsIndex | Fraction) -> Expression:
        if isinstance(base, ModInt):
            raise TypeError("a ModInt cannot have an unknown exponent; write b**x % m == a")
        return NotImplemented if as_rational(base) is None else Expression("**", base, self)

    @overload
    def __call__(self, value: SupportsIndex) -> _C: ...
    @overload
    def __call__(self: Polynomial[Exact], value: Fraction) -> Fraction: ...
    @overload
    def __call__(self, value: Polynomial[_D]) -> Polynomial[_C | _D]: ...
    @overload
    def __call__(self, value: _Point) -> _Point: ...
    @overload
    def __call__(self, **values: SupportsIndex) -> _C: ...
    @overload
    def __call__(self, **values: Any) -> Any: ...
    def __call__(self, value: Any = None, /, **values: Any) -> Any:  # type: ignore[misc]
        if value is None and "value" not in self._names:
            value = values.pop("value", None)
        if value is None:
            return self._at_values(values_by_name(self.unknowns, values))
        if values:
            raise TypeError("give a polynomial one value, or values by name, but not both")
        if len(self._names) > 1:
            raise ValueError(
                f"a call without names needs one unknown; write f({'=..., '.join(self._names)}=...)"
            )
        return self._at(value)

    def _at(self, value: Any) -> Any:
        f = self._terms
        if type(value) is int and self._is_whole():
            return int(sparse.rational_value(f, value, 1)[0])
        if not coefficients.is_rational(f):
            point = as_coefficient(value)
            point = (
                require_ring_value(value) if point is None else ring_for(*f.values()).zero + point
            )
            return sparse.value_in_ring(f, point)
        if isinstance(value, ModInt):
            m = value.modulus
            return value.ring(sparse.value_modulo(self._terms_modulo(m), value.value, m))
        if (number := as_rational(value)) is not None:
            f, common = sparse.over_common_denominator(f)
            top, bottom = sparse.rational_value(f, number.numerator, number.denominator)
            result = quotient(top, bottom * common)
            return result if type(number) is int else Fraction(result)
        if not isinstance(value, ModArray | ModPolynomial):
            return sparse.value_in_ring(f, require_ring_value(value))
        if max(f, default=0) < 8 * len(f):
            return self._modulo(value._ring)(value)
        return sparse.value_in_ring(self._terms_modulo(value.modulus), value)

    def _at_values(self, point: Sequence[Any]) -> Any:
        if len(point) < 2:
            return self._at(point[0]) if point else self._terms.get(0, 0)
        point = [x if isinstance(x, ModInt | RingValue) else _checked(x) for x in point]
        ring = next((x.ring for x in point if isinstance(x, ModInt)), None)
        total: Any = 0
        for exponents, c in paced(self._terms.items(), 64):
            factors = [c, *map(exact.power, point, exponents)]
            total = total + exact.multiply(*(map(ring, factors) if ring else factors))
        return exact.simplest(total)

    def degree(self) -> int:
        """Return the highest exponent of the one unknown, or -1 for the zero polynomial.

        >>> (Unknown("x") ** 10**18 + 1).degree()
        1000000000000000000

        Takes a step for each term.
        """
        self._one_name("degree")
        return int(max(self._terms)) if self._terms else -1

    def coefficients(self) -> list[_C]:
        """Return every coefficient up to the degree, lowest first, in O(degree).

        >>> (Unknown("x") ** 3 - 2).coefficients()
        [-2, 0, 0, 1]
        """
        self._one_name("coefficients")
        return coefficients.dense(self._terms, ring_for(next(iter(self._terms.values()), 0)).zero)

    def derivative(self) -> Polynomial[_C]:
        """Return the derivative, with a step for each term.

        >>> print((Unknown("x") ** 3 - 2).derivative())
        3x^2
        """
        self._one_name("derivative")
        return self._with(tidy(sparse.derivative(self._terms)))

    def gcd(self, g: Polynomial[_D] | _D) -> Polynomial[_C | _D | Exact]:
        """Return the monic greatest common divisor, which is 0 if both are.

        >>> x = Unknown("x")
        >>> print((2 * x**2 + x).gcd(4 * x**2 - 1))
        x + 1/2

        Takes quasi-linear time over the rationals, and O(n^2) operations over another field.
        """
        if (other := self._operand(g)) is None:
            raise wrong_type(g, "g", "a Polynomial or a number")
        name = self._shared_name(other, "gcd")
        if self and other and coefficients.is_rational(self._terms, other._terms):
            return self._with(coefficients.rational_gcd(self._terms, other._terms), (name,))
        common = euclid(self._with(self._terms), other)
        return common / common._terms[common.degree()] if common else common

    def roots(self) -> list[_C | Exact]:
        """Return the distinct rational roots in order, or those in the finite field of f.

        >>> x = Unknown("x")
        >>> ((2 * x - 1) ** 2 * (x + 3) * (x**2 - 2)).roots()
        [-3, Fraction(1, 2)]

        Takes polynomial time, and factors nothing. Raises ValueError for the zero polynomial.
        """
        self._one_name("roots")
        if not self:
            raise ValueError("every number is a root of the zero polynomial")
        scalar = next(iter(self._terms.values()))
        if isinstance(scalar, RingScalar):
            return scalar._roots_of(self)
        return list(rational_roots(sparse.over_common_denominator(self._terms)[0]))

    def __bool__(self) -> bool:
        return bool(self._terms)

    def _key(self) -> object:
        """Return what equality compares: a constant is its number, whatever the unknown."""
        if not self.unknowns:
            return self._terms.get(0, 0)
        return *self._names, frozenset(self._terms.items())

    def __eq__(self, other: object) -> bool:
        key = other._key() if isinstance(other, Polynomial) else as_coefficient(other)
        return NotImplemented if key is None else self._key() == key

    def __hash__(self) -> int:
        return hash(self._key())

    def _falling(self) -> list[tuple[Any, Any]]:
        if len(self._names) == 1:
            return sorted(self._terms.items(), reverse=True)
        return sorted(self._terms.items(), key=lambda term: (sum(term[0]), term[0]), reverse=True)

    def _given_names(self) -> str | tuple[str, ...]:
        return self._names if len(self._names) > 1 else self._names[0]

    def __reduce__(self) -> tuple[type[Polynomial[Any]], tuple[object, ...]]:
        return Polynomial, (dict(self._falling()), self._given_names())

    def __repr__(self) -> str:
        def monomial(n: Any) -> str:
            return f"({', '.join(map(literal, n))})" if isinstance(n, tuple) else literal(n)

        items = ", ".join(f"{monomial(n)}: {source(c)}" for n, c in self._falling())
        return f"Polynomial({{{items}}}, {self._given_names()!r})"

    def _spelled(self, style: Style) -> str:
        scalar = next(iter(self._terms.values()), 0)
        suffix = scalar._suffix(style) if isinstance(scalar, RingScalar) else ""
        return sum_of_terms(self._falling(), self._names, style) + suffix

    def __str__(self) -> str:
        return self._spelled(TEXT)


def polynomial_with(terms: Terms) -> Polynomial[Any]:
    """Wrap tidy terms in x."""
    result: Polynomial[Any] = object.__new__(Polynomial)
    result._terms, result._names = terms, ("x",)
    return result


def _checked(value: object) -> Any:
    if (c := value if type(value) is int else as_coefficient(value)) is not None:
        return c
    if isinstance(value, ModInt):
        raise TypeError("a coefficient is a ModInt; for polynomials modulo m, use ModPolynomial")
    raise wrong_type(value, "a coefficient", _COEFFICIENT)


@public
class Unknown(Polynomial[int]):
    """The polynomial x itself, under any name. Making one takes O(1).

    >>> n = Unknown("n")
    >>> print(3 * n % 7 == 1)
    3n ≡ 1 (mod 7)
    """

    __slots__ = ()

    def __new__(cls, name: str = "x") -> Unknown:
        return super().__new__(cls, {1: 1}, checked_name(name))  # type: ignore[return-value]

    def __reduce__(self) -> tuple[type[Polynomial[Any]], tuple[object, ...]]:
        return Unknown, self._names

    def __repr__(self) -> str:
        return f"Unknown({self._names[0]!r})"
