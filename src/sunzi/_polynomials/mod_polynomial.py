"""ModPolynomial, a dense polynomial over Z/mZ. Its algorithms are in ``_polynomial_arithmetic``."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import islice
from operator import itemgetter
from typing import Any, SupportsIndex, TypeAlias, Union, final, overload

import sunzi
from sunzi._base import latex
from sunzi._base.arguments import as_integer, as_rational, at_least, integer, wrong_type
from sunzi._base.display import MOST_ITEMS, brief, decimal, listing, literal
from sunzi._base.errors import (
    NoSolutionError,
    NotInvertibleError,
    modulus_mismatch,
    not_invertible,
    residue_as_exponent,
)
from sunzi._base.options import paced
from sunzi._base.public_classes import RingValue, Value, public
from sunzi._base.rationals import Exact
from sunzi._base.styles import LATEX, TEXT, Style
from sunzi._kernels import for_modulus, polynomials, vectors
from sunzi._lattices import coppersmith
from sunzi._modular.modarray import ModArray, array_over
from sunzi._modular.modint import ModInt, ResidueLike
from sunzi._modular.modulus import Modulus, ModulusLike, ring_of
from sunzi._modular.reading import read_residues
from sunzi._polynomial_arithmetic import division, evaluation, series, series_composition, sparse
from sunzi._polynomial_arithmetic.factoring import irreducible_factors, is_irreducible
from sunzi._polynomial_arithmetic.gcd import gcd
from sunzi._polynomial_arithmetic.interpolation import interpolate
from sunzi._polynomial_arithmetic.inversion import are_coprime, inverse_in
from sunzi._polynomial_arithmetic.multiplication import multiply, raised, require_terms
from sunzi._polynomials.symbolic import SparseTerms, checked_name, sum_of_terms
from sunzi._roots.residue_roots import roots_modulo

_Other: TypeAlias = Union["sunzi.Polynomial[Exact]", ModInt, SupportsIndex, Fraction]
_Operand: TypeAlias = Union["ModPolynomial", _Other]


@public
@final
class ModPolynomial(Value):
    """A dense polynomial over Z/mZ, from its coefficients, lowest first, or from a Polynomial.

    >>> f = ModPolynomial([1, 0, 3], 7)
    >>> print(f * (Unknown("x") + 5))
    3x^3 + x^2 + x + 5 (mod 7)
    >>> f(2), divmod(f, f.derivative())
    (ModInt(6, 7), (ModPolynomial([0, 4], 7), ModPolynomial([1], 7)))

    The modulus is the one given, or else that of the ModInt coefficients. A product or a division
    takes O(n log n) operations, and ``pow(f, e, g)`` takes O(log e) products. A negative e inverts
    f modulo g. A divisor's leading coefficient must be a unit, and ``f / g`` must be exact.
    """

    __slots__ = ("_coefficients", "_name", "_ring")
    _coefficients: vectors.Vector
    _name: str
    _ring: Modulus

    def __new__(
        cls,
        coefficients: Iterable[ResidueLike] | sunzi.Polynomial[Exact] | ModPolynomial,
        modulus: ModulusLike | None = None,
        unknown: str = "x",
    ) -> ModPolynomial:
        if type(unknown) is not str or unknown != "x":
            unknown = checked_name(unknown)
        elif isinstance(coefficients, SparseTerms | ModPolynomial):
            unknown = _name_of(coefficients)
        if type(coefficients) is not list:
            if isinstance(coefficients, SparseTerms):
                if modulus is None:
                    raise TypeError("modulus is missing: a Polynomial has none of its own")
                return reduced(coefficients, ring_of(modulus), unknown)
            if isinstance(coefficients, ModPolynomial):
                coefficients = coefficients.coefficients()
            elif isinstance(coefficients, Mapping):
                raise wrong_type(coefficients, "coefficients", "a sequence or a Polynomial")
        return polynomial_over(*read_residues(coefficients, modulus, "coefficients"), unknown)

    @staticmethod
    def interpolate(
        xs: Iterable[ResidueLike], ys: Iterable[ResidueLike], modulus: ModulusLike
    ) -> ModPolynomial:
        """Return the polynomial of least degree that takes each of the xs to its y.

        >>> print(ModPolynomial.interpolate([1, 2, 3], [4, 0, 9], 11))
        x^2 + 4x + 10 (mod 11)

        Takes O(n log^2 n) operations. Raises NotInvertibleError unless the differences of the xs
        are units.
        """
        ring, points = read_residues(xs, modulus, "xs")
        values = read_residues(ys, ring, "ys")[1]
        if len(points) != len(values):
            raise ValueError(f"xs and ys must have one length, got {len(points)} and {len(values)}")
        return polynomial_over(ring, interpolate(points, values))

    @property
    def modulus(self) -> int:
        """The modulus m."""
        return self._coefficients.modulus

    def degree(self) -> int:
        """Return the highest exponent, or -1 for the zero polynomial, in O(1).

        >>> ModPolynomial([1, 2, 7], 7).degree()
        1
        """
        return len(self._coefficients) - 1

    def coefficients(self) -> ModArray:
        """Return the coefficients, lowest first, in O(1).

        >>> ModPolynomial([1, 2, 7], 7).coefficients()
        ModArray([1, 2], 7)
        """
        return array_over(self._ring, self._coefficients)

    def _with(self, coefficients: vectors.Vector) -> ModPolynomial:
        return polynomial_over(self._ring, coefficients, self._name)

    def _require_modulus(self, other: ModPolynomial | ModArray | ModInt) -> None:
        if other.modulus != self.modulus:
            raise modulus_mismatch(self.modulus, other.modulus)

    def _operand(self, other: object) -> vectors.Vector | None:
        if type(other) is ModPolynomial:
            if other._ring is not self._ring or other._name != self._name:
                self._require_modulus(other)
                self._require_name(other)
            return other._coefficients
        if type(other) is ModInt:
            self._require_modulus(other)
            other = other.value
        elif isinstance(other, SparseTerms):
            self._require_name(other)
            return reduced(other, self._ring, self._name)._coefficients
        if (number := as_rational(other)) is None:
            return None
        n = number if type(number) is int else self._ring._representative(number)
        return self._coefficients.like((n,)).trimmed()

    def _argument(self, other: object, name: str) -> vectors.Vector:
        if (g := self._operand(other)) is None:
            raise wrong_type(other, name, "a polynomial, an integer or a ModInt")
        return g

    def _require_name(self, other: ModPolynomial | SparseTerms) -> None:
        is_constant = isinstance(other, SparseTerms) and not other.unknowns
        if not is_constant and (name := _name_of(other)) != self._name:
            raise ValueError(
                f"cannot mix the unknowns {self._name} and {name}: a ModPolynomial has one, and a "
                "Polynomial may have several"
            )

    def _require_prime(self, action: str, advice: str = "") -> None:
        if not self._ring.is_prime():
            raise ValueError(f"{action} needs a prime modulus, got {brief(self.modulus)}{advice}")

    def __add__(self, other: _Operand) -> ModPolynomial:
        g = self._operand(other)
        return NotImplemented if g is None else self._with(self._coefficients.plus(g))

    def __radd__(self, other: _Other) -> ModPolynomial:
        return self.__add__(other)

    def __sub__(self, other: _Operand) -> ModPolynomial:
        g = self._operand(other)
        return NotImplemented if g is None else self._with(self._coefficients.minus(g))

    def __rsub__(self, other: _Other) -> ModPolynomial:
        g = self._operand(other)
        return NotImplemented if g is None else self._with(g.minus(self._coefficients))

    def __neg__(self) -> ModPolynomial:
        return self._with(self._coefficients.negated())

    def __pos__(self) -> ModPolynomial:
        return self

    def __mul__(self, other: _Operand) -> ModPolynomial:
        if type(other) is int:
            return self._with(self._coefficients.times(other))
        g = self._operand(other)
        return NotImplemented if g is None else self._with(multiply(self._coefficients, g))

    def __rmul__(self, other: _Other) -> ModPolynomial:
        return self.__mul__(other)

    def __truediv__(self, other: _Operand) -> ModPolynomial:
        if (g := self._operand(other)) is None:
            return NotImplemented
        quotient, rest = division.divide(self._coefficients, g)
        if rest:
            raise NoSolutionError(
                f"the division leaves a remainder of degree {len(rest) - 1}; for the quotient and "
                "the remainder, use divmod(f, g)"
            )
        return self._with(quotient)

    def __rtruediv__(self, other: _Other) -> ModPolynomial:
        f = self._operand(other)
        return NotImplemented if f is None else self._with(f) / self

    def __divmod__(self, other: _Operand) -> tuple[ModPolynomial, ModPolynomial]:
        if (g := self._operand(other)) is None:
            return NotImplemented
        quotient, rest = division.divide(self._coefficients, g)
        return self._with(quotient), self._with(rest)

    def __rdivmod__(self, other: _Other) -> tuple[ModPolynomial, ModPolynomial]:
        f = self._operand(other)
        return NotImplemented if f is None else divmod(self._with(f), self)

    def __floordiv__(self, other: _Operand) -> ModPolynomial:
        g = self._operand(other)
        return NotImplemented if g is None else self._with(division.quotient(self._coefficients, g))

    def __rfloordiv__(self, other: _Other) -> ModPolynomial:
        f = self._operand(other)
        return NotImplemented if f is None else self._with(f) // self

    def __mod__(self, other: ModPolynomial | sunzi.Polynomial[Exact]) -> ModPolynomial:
        if type(other) is not ModPolynomial and not isinstance(other, SparseTerms):
            if isinstance(other, ModInt | Modulus) or as_integer(other) is not None:
                raise _remainder_by_number()
            return NotImplemented
        return self._with(division.divide(self._coefficients, self._argument(other, "g"))[1])

    def __rmod__(self, other: _Other) -> ModPolynomial:
        if isinstance(other, SparseTerms):
            self._require_name(other)
            return self._with(
                division.sparse_remainder(other._terms_modulo(self.modulus), self._coefficients)
            )
        f = self._operand(other)
        return NotImplemented if f is None else self._with(f) % self

    def __pow__(
        self,
        exponent: SupportsIndex,
        divisor: ModPolynomial | sunzi.Polynomial[Exact] | None = None,
    ) -> ModPolynomial:
        if (k := as_integer(exponent)) is None:
            if isinstance(exponent, ModInt):
                raise residue_as_exponent()
            return NotImplemented
        if divisor is None:
            return self._with(raised(self._coefficients, at_least(k, 0, "exponent")))
        if not isinstance(divisor, ModPolynomial | SparseTerms):
            raise _remainder_by_number()
        ring = division.Remainders(self._argument(divisor, "the divisor"))
        rest = ring.reduce(self._coefficients)
        base = inverse_in(ring, rest) if k < 0 else rest
        if base is None:
            raise NotInvertibleError(
                "the polynomial has no inverse: it has a factor in common with the divisor"
                + ("" if self._ring.is_prime() else ", modulo some prime of the modulus"),
                modulus=self.modulus,
            )
        return self._with(ring.power(base, abs(k)))

    @overload
    def __call__(self, value: ModArray) -> ModArray: ...
    @overload
    def __call__(self, value: ModPolynomial | sunzi.Polynomial[Exact]) -> ModPolynomial: ...
    @overload
    def __call__(self, value: sunzi.Matrix2[ModInt]) -> sunzi.Matrix2[ModInt]: ...
    @overload
    def __call__(self, value: sunzi.Matrix[ModInt]) -> sunzi.Matrix[ModInt]: ...
    @overload
    def __call__(self, value: SupportsIndex | Fraction | ModInt) -> ModInt: ...
    def __call__(self, value: Any) -> Any:
        f, ring = self._coefficients, self._ring
        if type(value) is int:
            return ring(polynomials.value_at(f, value))
        if type(value) is ModInt or as_rational(value) is not None:
            return ring(polynomials.value_at(f, ring(value).value))
        if isinstance(value, SparseTerms):
            value = reduced(value, ring, _name_of(value))
        if isinstance(value, ModPolynomial):
            self._require_modulus(value)
            return value._with(evaluation.composition(f, value._coefficients))
        if isinstance(value, ModArray):
            self._require_modulus(value)
            return array_over(ring, evaluation.values_at(f, value._entries))
        if getattr(value, "_characteristic", None) == self.modulus:
            return sparse.value_in_ring(dict(self._falling()), value)
        if (m := getattr(require_ring_value(value), "modulus", None)) != self.modulus:
            raise modulus_mismatch(self.modulus, m)
        return sparse.value_in_ring(dict(self._falling()), value)

    def derivative(self) -> ModPolynomial:
        """Return the derivative, in O(n).

        >>> ModPolynomial([1, 0, 3], 7).derivative()
        ModPolynomial([0, 6], 7)
        """
        return self._with(polynomials.derivative(self._coefficients))

    def series_inverse(self, n: SupportsIndex) -> ModPolynomial:
        """Return the first n terms of the power series 1 / f.

        >>> ModPolynomial([1, -1, -1], 10).series_inverse(6)
        ModPolynomial([1, 1, 2, 3, 5, 8], 10)

        Takes O(n log n) operations. Raises NotInvertibleError unless the constant term is a unit.
        """
        f = self._coefficients
        if (inverse := division.series_inverse(f, at_least(n, 0, "n"))) is None:
            sequel = "a series has an inverse only if its constant term has"
            raise not_invertible(f[0] if f else 0, self.modulus, sequel)
        return self._with(inverse)

    def _terms_wanted(self, n: object) -> int:
        require_terms(self._coefficients, count := at_least(n, 0, "n"))
        return count

    def _require_start(self, constant: int, method: str, name: str = "f") -> None:
        if (first := self(0)) != constant:
            raise ValueError(f"{method} needs {name}(0) = {constant}, got {brief(first.value)}")

    def series_log(self, n: SupportsIndex) -> ModPolynomial:
        """Return the first n terms of log f, for f(0) = 1.

        >>> print(ModPolynomial([1, 1], 101).series_log(4))
        34x^3 + 50x^2 + x (mod 101)

        Takes O(n log n). Raises NotInvertibleError unless 1..n - 1 are units.
        """
        self._require_start(1, "series_log")
        return self._with(series.log(self._coefficients, self._terms_wanted(n)))

    def series_exp(self, n: SupportsIndex) -> ModPolynomial:
        """Return the first n terms of exp f, for f(0) = 0.

        >>> print(ModPolynomial([0, 1], 101).series_exp(4))
        17x^3 + 51x^2 + x + 1 (mod 101)

        Takes O(n log n). Raises NotInvertibleError unless 1..n - 1 are units.
        """
        self._require_start(0, "series_exp")
        return self._with(series.exp(self._coefficients, self._terms_wanted(n)))

    def series_sqrt(self, n: SupportsIndex) -> ModPolynomial:
        """Return the first n terms of a square root modulo an odd prime, or raise NoSolutionError.

        >>> print(ModPolynomial([1, -4], 101).series_sqrt(4))
        97x^3 + 99x^2 + 99x + 1 (mod 101)

        Its lowest coefficient is the lesser root of that of f. Takes O(n log n).
        """
        self._require_prime("series_sqrt")
        if self.modulus == 2:
            raise ValueError("series_sqrt needs an odd prime modulus, got 2")
        f, count = self._coefficients, self._terms_wanted(n)
        if not f:
            return self
        if (zeros := series.lowest_degree(f)) % 2:
            raise NoSolutionError(
                f"the series has no square root: it starts at the odd power {zeros}"
            )
        first, shift = self._ring(f[zeros]).sqrt().value, min(zeros // 2, count)
        return self._with(f.zeros(shift) + series.sqrt(f[zeros:], first, count - shift))

    def series_power(self, k: SupportsIndex, n: SupportsIndex) -> ModPolynomial:
        """Return the first n terms of f^k. A negative k needs a unit as the constant term.

        >>> print(ModPolynomial([1, 1], 1000).series_power(10**18 + 5, 4))
        10x^3 + 10x^2 + 5x + 1 (mod 1000)

        Takes O(n log n) modulo a prime above n, and otherwise that for each bit of k.
        """
        k, count = integer(k, "k"), self._terms_wanted(n)
        base = self.series_inverse(count) if k < 0 else self
        return self._with(series.power(base._coefficients, abs(k), count))

    def series_compose(self, g: _Operand, n: SupportsIndex) -> ModPolynomial:
        """Return the first n terms of f(g), for g(0) = 0.

        >>> print(ModPolynomial([1, 1, 1], 101).series_compose(ModPolynomial([0, 1, 1], 101), 4))
        2x^3 + 2x^2 + x + 1 (mod 101)

        Takes O(n log^2 n) time and O(n log n) memory.
        """
        inner = self._with(self._argument(g, "g"))
        inner._require_start(0, "series_compose", "g")
        count = self._terms_wanted(n)
        terms = series_composition.compose(self._coefficients, inner._coefficients, count or 1)
        return self._with(terms[:count])

    def series_reverse(self, n: SupportsIndex) -> ModPolynomial:
        """Return the first n terms of the g with f(g) = x, for f(0) = 0 and a unit f'(0).

        >>> print(ModPolynomial([0, 1, -1], 101).series_reverse(5))
        5x^4 + 2x^3 + x^2 + x (mod 101)

        Takes O(n log^2 n).
        """
        self._require_start(0, "series_reverse")
        f = self._coefficients.resized(max(len(self._coefficients), 2))
        if not self._ring(f[1]).is_unit():
            raise not_invertible(f[1], self.modulus, "a series is reversed only if f'(0) has")
        return self._with(series_composition.reverse(f, self._terms_wanted(n)))

    def small_roots(self, bound: SupportsIndex, divisor: SupportsIndex | None = None) -> list[int]:
        """Return the roots r with abs(r) <= bound, in order, by Coppersmith's method.

        >>> x, n = Unknown("x"), (2**61 - 1) * (2**89 - 1)
        >>> ModPolynomial((x + 10**40) ** 2 - (10**40 + 12345) ** 2, n).small_roots(10**15)
        [12345]

        With a ``divisor``, it is enough that f(r) ≡ 0 modulo some divisor of m that is at least
        that. The leading coefficient must be a unit. It takes polynomial time and factors nothing.
        Past about divisor^(log_m(divisor) / degree) it raises LimitError with what it can reach.
        """
        m = self.modulus
        least = m if divisor is None else at_least(divisor, 1, "divisor")
        if least > m:
            raise ValueError(f"divisor must be at most the modulus {brief(m)}, got {brief(least)}")
        if not self and m > 1:
            raise ValueError("every number is a root of the zero polynomial")
        f = polynomials.monic(self._coefficients)
        return coppersmith.small_roots(f, at_least(bound, 0, "bound"), least)

    def is_irreducible(self) -> bool:
        """Return whether f is no constant and no product of lower degrees, modulo a prime.

        >>> [ModPolynomial([1, c, 1], 2).is_irreducible() for c in (0, 1)]
        [False, True]

        Takes at most the time of ``factor``, and stops at the first factor.
        """
        self._require_prime("is_irreducible")
        return is_irreducible(self._coefficients)

    def roots(self) -> list[ModInt]:
        """Return every residue at which the value is 0, in increasing order, for any modulus.

        >>> [root.value for root in ModPolynomial([-4, 0, 1], 15).roots()]
        [2, 7, 8, 13]

        Factors m, and then takes O(log p log n) products of polynomials for each prime p.
        """
        found = roots_modulo(self._coefficients, self._ring._factors())
        return list(map(self._ring, paced(found, 4096)))

    def gcd(self, g: _Operand) -> ModPolynomial:
        """Return the monic greatest common divisor, in O(n log^2 n) operations.

        >>> ModPolynomial([-1, 0, 1], 5).gcd(ModPolynomial([2, 2], 5))
        ModPolynomial([1, 1], 5)

        Under a composite modulus Euclid's algorithm may meet a number that is not a unit. The
        answer is then 1 if one polynomial is invertible modulo the other, and otherwise it raises
        NotInvertibleError, whose ``gcd`` is a factor of m.
        """
        pair = self._coefficients, self._argument(g, "g")
        try:
            return self._with(gcd(*pair))
        except NotInvertibleError as error:
            if are_coprime(*pair):
                return self**0
            sequel = "Euclid's algorithm must divide by it, so find the gcd modulo each factor"
            raise not_invertible(error.value, self.modulus, sequel) from None

    def factor(self) -> dict[ModPolynomial, int]:
        """Return the monic irreducible factors modulo a prime, with their exponents.

        >>> ModPolynomial([0, 2, 0, 2], 2**31 - 1).factor()
        {ModPolynomial([0, 1], 2147483647): 1, ModPolynomial([1, 0, 1], 2147483647): 1}

        They come by degree and then by their lists of coefficients. The leading coefficient is
        left out. Takes about n + log p products of polynomials, and O(n^2.5) operations more.
        """
        self._require_prime("factor")
        if not self:
            raise ValueError(
                "the zero polynomial has no factorization: every polynomial divides it"
            )
        exponents: dict[tuple[int, ...], int] = {}
        for factor, exponent in irreducible_factors(self._coefficients):
            key = len(factor), *factor.tolist()
            exponents[key] = exponents.get(key, 0) + exponent
        like = self._coefficients.like
        return {self._with(like(key[1:])): exponents[key] for key in sorted(exponents)}

    def __bool__(self) -> bool:
        return len(self._coefficients) > 0

    def __eq__(self, other: object) -> bool:
        f, m = self._coefficients, self.modulus
        if type(other) is ModPolynomial:
            return f == other._coefficients and (len(f) <= 1 or self._name == other._name)
        if isinstance(other, SparseTerms):
            try:
                same_terms = sparse.reduced(other._terms_modulo(m), m) == dict(self._falling())
            except (TypeError, ValueError):
                return False
            return same_terms and (len(f) <= 1 or self._name == _name_of(other))
        if isinstance(other, ModInt) or as_integer(other) is not None:
            return len(f) <= 1 and self(0) == other
        return NotImplemented

    def __hash__(self) -> int:
        # As the integer or the Polynomial with the least coefficients does.
        if len(self._coefficients) <= 1:
            return hash(self(0))
        return hash((self._name, frozenset(filter(itemgetter(1), enumerate(self._coefficients)))))

    def __reduce__(self) -> tuple[type[ModPolynomial], tuple[list[int], int, str]]:
        return ModPolynomial, (self._coefficients.tolist(), self.modulus, self._name)

    def __copy__(self) -> ModPolynomial:
        return self

    def __deepcopy__(self, memo: object) -> ModPolynomial:
        return self

    def _falling(self) -> list[tuple[int, int]]:
        return [(n, c) for n, c in enumerate(paced(self._coefficients, 2**14)) if c][::-1]

    def _shown(self) -> list[tuple[int, int]]:
        """Return the terms, without most of those that display would leave out."""
        f = self._coefficients

        def first_of(exponents: range) -> list[int]:
            return list(islice((n for n in paced(exponents, 2**14) if f[n]), MOST_ITEMS))

        ends = {*first_of(range(len(f))), *first_of(range(len(f))[::-1])}
        return [(n, f[n]) for n in sorted(ends, reverse=True)]

    def __repr__(self) -> str:
        coefficients = ", ".join(listing(self._coefficients, literal))
        name = "" if self._name == "x" else f", {self._name!r}"
        return f"ModPolynomial([{coefficients}], {literal(self.modulus)}{name})"

    def _spelled(self, style: Style) -> str:
        return sum_of_terms(self._shown(), [self._name], style, whole=False)

    def __str__(self) -> str:
        return self._spelled(TEXT) + TEXT.modulo.format(decimal(self.modulus))

    def _repr_latex_(self) -> str:
        return f"${self._spelled(LATEX)}{latex.modulo(self.modulus)}$"


def polynomial_over(ring: Modulus, coefficients: vectors.Vector, name: str = "x") -> ModPolynomial:
    """Wrap a vector of that modulus, lowest first. Nobody may write to it afterwards."""
    result = object.__new__(ModPolynomial)
    result._coefficients, result._name, result._ring = coefficients.trimmed(), name, ring
    return result


def _name_of(f: ModPolynomial | SparseTerms) -> str:
    return f._name if isinstance(f, ModPolynomial) else f._one_name("a ModPolynomial")


def reduced(f: SparseTerms, ring: Modulus, name: str) -> ModPolynomial:
    """Return a Polynomial modulo m, or raise LimitError if its degree is too high."""
    m = ring.value
    terms, like = sparse.reduced(f._terms_modulo(m), m), for_modulus(vectors.Vector, m)(m)
    require_terms(like, length := max(terms, default=-1) + 1)
    coefficients = like.zeros(length)
    for n, c in paced(terms.items()):
        coefficients[n] = c
    return polynomial_over(ring, coefficients, name)


def require_ring_value(value: Any) -> Any:
    """Return the last kind of argument that a polynomial takes, or raise TypeError."""
    if not isinstance(value, RingValue):
        expected = "a number, a ModArray, a square Matrix or a polynomial"
        raise wrong_type(value, "the argument of a polynomial", expected)
    return value


def _remainder_by_number() -> TypeError:
    return TypeError(
        "a ModPolynomial has its modulus already, and only a polynomial leaves a remainder; "
        "to solve f = 0, use f.roots()"
    )
