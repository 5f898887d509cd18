"""QuadraticNumber: exact arithmetic with one square root."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import floor
from operator import ge, gt, le, lt
from typing import Any, SupportsIndex, TypeAlias, Union, final, overload

from sunzi._algebra.powers import by_squaring
from sunzi._base import gmp
from sunzi._base.arguments import as_integer, as_rational, integer, rational
from sunzi._base.display import brief, literal, source
from sunzi._base.errors import NotInvertibleError
from sunzi._base.memory import require_bits
from sunzi._base.options import checkpoint
from sunzi._base.public_classes import RingScalar, public
from sunzi._base.rationals import Exact, quotient
from sunzi._base.styles import LATEX, TEXT, Style, joined
from sunzi._factoring.factorization import Factorization
from sunzi._factoring.trial_division import trial_division
from sunzi._quadratic import integers

_Rational: TypeAlias = SupportsIndex | Fraction
_Operand: TypeAlias = Union["QuadraticNumber", _Rational]


@public
@final
class QuadraticNumber(RingScalar):
    """The number a + b√d, for rationals a and b and an integer d that is not a square.

    >>> golden, i = QuadraticNumber(1, 1, 5) / 2, QuadraticNumber(0, 1, -1)
    >>> print(golden**10, golden > Fraction(8, 5), (2 + i) ** 2, gcd(5, 3 + 4 * i), sep="; ")
    123/2 + 55√5/2; True; 3 + 4√-1; 2 + √-1

    It has ``+ - * / **``. For d > 0 it compares and rounds exactly, and ``//`` rounds down. For d
    in -1, -2, -3, -7, -11, ``divmod`` leaves a remainder of smaller norm, and ``gcd`` and ``xgcd``
    take the integers of the field. Each operator takes a few products and a gcd.
    """

    # It is (x + y√d) / z in lowest terms, with z > 0.
    __slots__ = ("_d", "_x", "_y", "_z")
    _d: int
    _x: int
    _y: int
    _z: int

    def __new__(cls, a: _Rational, b: _Rational, d: SupportsIndex) -> QuadraticNumber:
        a, b, d = rational(a, "a"), rational(b, "b"), integer(d, "d")
        if gmp.is_square(d):
            raise ValueError(f"d must not be a square, got {brief(d)}")
        root = _square_factor(abs(d))
        x, y = a.numerator * b.denominator, b.numerator * a.denominator * root
        return _number(x, y, a.denominator * b.denominator, d // root**2)

    @property
    def a(self) -> Exact:
        """The rational part."""
        return quotient(self._x, self._z)

    @property
    def b(self) -> Exact:
        """The coefficient of √d."""
        return quotient(self._y, self._z)

    @property
    def d(self) -> int:
        """The number under the root, without the square factors that were easy to find."""
        return self._d

    def _with(self, x: int, y: int, z: int = 1) -> QuadraticNumber:
        return _number(x, y, z, self._d)

    def _beside(self, other: object) -> tuple[int, int, int, int] | None:
        """Return an operand's x, y and z, over a d that serves both."""
        if not isinstance(other, QuadraticNumber):
            q = as_rational(other)
            return None if q is None else (q.numerator, 0, q.denominator, self._d)
        if other._d == self._d or not other._y:
            return other._x, other._y, other._z, self._d
        if not self._y:
            return other._x, other._y, other._z, other._d
        if not gmp.is_square(product := self._d * other._d):
            raise ValueError(f"cannot mix √{brief(self._d)} with √{brief(other._d)}")
        d = abs(self._d)
        return other._x * d, other._y * int(gmp.isqrt(product)), other._z * d, self._d

    def __add__(self, other: _Operand) -> QuadraticNumber:
        if (found := self._beside(other)) is None:
            return NotImplemented
        x, y, z, d = found
        return _number(self._x * z + x * self._z, self._y * z + y * self._z, self._z * z, d)

    def __radd__(self, other: _Rational) -> QuadraticNumber:
        return self.__add__(other)

    def __sub__(self, other: _Operand) -> QuadraticNumber:
        if (found := self._beside(other)) is None:
            return NotImplemented
        x, y, z, d = found
        return _number(self._x * z - x * self._z, self._y * z - y * self._z, self._z * z, d)

    def __rsub__(self, other: _Rational) -> QuadraticNumber:
        return (-self).__add__(other)

    def __neg__(self) -> QuadraticNumber:
        return self._with(-self._x, -self._y, self._z)

    def __pos__(self) -> QuadraticNumber:
        return self

    def __mul__(self, other: _Operand) -> QuadraticNumber:
        if (found := self._beside(other)) is None:
            return NotImplemented
        x, y, z, d = found
        return _number(self._x * x + d * (self._y * y), self._x * y + self._y * x, self._z * z, d)

    def __rmul__(self, other: _Rational) -> QuadraticNumber:
        return self.__mul__(other)

    def __truediv__(self, other: _Operand) -> QuadraticNumber:
        found = self._beside(other)
        return NotImplemented if found is None else self * _number(*found).inverse()

    def __rtruediv__(self, other: _Rational) -> QuadraticNumber:
        return NotImplemented if as_rational(other) is None else self.inverse() * other

    def __pow__(self, exponent: SupportsIndex) -> QuadraticNumber:
        if (k := as_integer(exponent)) is None:
            return NotImplemented
        if k <= 0:
            return self.inverse() ** -k if k else self._with(1, 0)

        def watch(power: QuadraticNumber, done: int) -> None:
            bits = (abs(power._x) | abs(power._y) | power._z).bit_length()
            if bits > 2**10:
                require_bits(3 * bits << k.bit_length() - done, "the power")
            checkpoint()

        return by_squaring(self, k, QuadraticNumber.__mul__, watch)

    def inverse(self) -> QuadraticNumber:
        """Return 1 / self, which is the conjugate over the norm, in O(1) products.

        >>> print(QuadraticNumber(1, 1, 2).inverse())
        -1 + √2
        """
        if not self:
            raise NotInvertibleError("cannot divide by 0")
        return self._with(self._x * self._z, -self._y * self._z, self._x**2 - self._d * self._y**2)

    def conjugate(self) -> QuadraticNumber:
        """Return a - b√d, in O(1).

        >>> print(QuadraticNumber(1, 2, 3).conjugate())
        1 - 2√3
        """
        return self._with(self._x, -self._y, self._z)

    def norm(self) -> Exact:
        """Return a^2 - d b^2, in O(1) products.

        >>> QuadraticNumber(3, 2, 2).norm()
        1
        """
        return quotient(self._x**2 - self._d * self._y**2, self._z**2)

    def trace(self) -> Exact:
        """Return 2a, in O(1).

        >>> QuadraticNumber(3, 2, 2).trace()
        6
        """
        return quotient(2 * self._x, self._z)

    def factor(self) -> tuple[QuadraticNumber, dict[QuadraticNumber, int]]:
        """Return a unit and the primes of a Gaussian integer, with their exponents.

        >>> unit, primes = QuadraticNumber(5, 5, -1).factor()
        >>> print(unit, *primes, sep="; ")
        -√-1; 1 + √-1; 1 + 2√-1; 2 + √-1

        Each prime has a > 0 and b >= 0, and they come by norm and then a. Factors the norm.
        """
        if self._d != -1 or self._z != 1 or not self:
            raise ValueError(f"factor needs a Gaussian integer other than 0, got {str(self)[:80]}")
        return integers.gaussian_factors(self)

    def _require_real(self, what: str) -> None:
        if self._d < 0 and self._y:
            raise TypeError(f"{what} needs a real number, and √{brief(self._d)} is not; use norm()")

    def __floor__(self) -> int:
        self._require_real("rounding")
        root = gmp.isqrt(self._d * gmp.mpz(self._y) ** 2)
        return int((self._x + (root if self._y >= 0 else -root - 1)) // self._z)

    def __ceil__(self) -> int:
        return -floor(-self)

    def __int__(self) -> int:
        return -floor(-self) if self < 0 else floor(self)

    def __trunc__(self) -> int:
        return int(self)

    @overload
    def __round__(self, ndigits: None = None) -> int: ...
    @overload
    def __round__(self, ndigits: SupportsIndex) -> Exact: ...
    def __round__(self, ndigits: SupportsIndex | None = None) -> Exact:
        if ndigits is None:
            return floor(self + Fraction(1, 2)) if self._y else round(self.a)
        scale = self._with(10, 0) ** integer(ndigits, "ndigits")
        return (round(self * scale) / scale).a

    def __abs__(self) -> QuadraticNumber:
        self._require_real("abs")
        return -self if self < 0 else self

    def _compared(self, other: object, relation: Callable[[int, int], bool]) -> Any:
        if isinstance(other, float):
            if other - other:  # an infinity, or not a number
                return relation(0, other)  # type: ignore[arg-type]
            other = Fraction(other)
        if (found := self._beside(other)) is None:
            return NotImplemented
        for number in self, (second := _number(*found)):
            number._require_real("a comparison")
        gap = self - second
        # t |t| rises with t, so this has the sign of x + y√d.
        return relation(gap._x * abs(gap._x) + gap._d * gap._y * abs(gap._y), 0)

    def __lt__(self, other: _Operand | float) -> bool:
        return self._compared(other, lt)  # type: ignore[no-any-return]

    def __le__(self, other: _Operand | float) -> bool:
        return self._compared(other, le)  # type: ignore[no-any-return]

    def __gt__(self, other: _Operand | float) -> bool:
        return self._compared(other, gt)  # type: ignore[no-any-return]

    def __ge__(self, other: _Operand | float) -> bool:
        return self._compared(other, ge)  # type: ignore[no-any-return]

    def __float__(self) -> float:
        self._require_real("float")
        # The parts may cancel, but the norm keeps the value above 1 / (z (|x| + |y|√d)).
        bits = 70 + (self._z * (abs(self._x) + abs(self._y * self._d))).bit_length()
        return floor(self * (1 << bits)) / (1 << bits)

    def __complex__(self) -> complex:
        if self._d > 0:
            return complex(float(self))
        height = self.b if self._d == -1 else _number(0, self._y, self._z, -self._d)
        return complex(self.a, float(height))

    def __floordiv__(self, other: _Operand) -> QuadraticNumber:
        if (exactly := self.__truediv__(other)) is NotImplemented:
            return NotImplemented
        return exactly._with(floor(exactly), 0) if exactly._d > 0 else integers.nearest(exactly)

    def __mod__(self, other: _Operand) -> QuadraticNumber:
        return NotImplemented if self._beside(other) is None else self - self // other * other

    def __divmod__(self, other: _Operand) -> tuple[QuadraticNumber, QuadraticNumber]:
        whole = self.__floordiv__(other)
        return NotImplemented if whole is NotImplemented else (whole, self - whole * other)

    def __rfloordiv__(self, other: _Rational) -> QuadraticNumber:
        found = self._beside(other)
        return NotImplemented if found is None else _number(*found) // self

    def __rmod__(self, other: _Rational) -> QuadraticNumber:
        found = self._beside(other)
        return NotImplemented if found is None else _number(*found) % self

    def __rdivmod__(self, other: _Rational) -> tuple[QuadraticNumber, QuadraticNumber]:
        found = self._beside(other)
        return NotImplemented if found is None else divmod(_number(*found), self)

    _gcd_of = staticmethod(integers.gcd)
    _xgcd_of = staticmethod(integers.xgcd)

    def __bool__(self) -> bool:
        return bool(self._x or self._y)

    def _key(self) -> object:
        """Return what equality compares, which the square factors of d do not change."""
        return (self.a, self.b**2 * self._d, self._y > 0) if self._y else self.a

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, QuadraticNumber):
            q = as_rational(other)
            return NotImplemented if q is None else not self._y and self.a == q
        if self._d != other._d:
            return self._key() == other._key()
        return (self._x, self._y, self._z) == (other._x, other._y, other._z)

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[type[QuadraticNumber], tuple[Exact, Exact, int]]:
        return QuadraticNumber, (self.a, self.b, self._d)

    def __repr__(self) -> str:
        return f"QuadraticNumber({source(self.a)}, {source(self.b)}, {literal(self._d)})"

    def _spelled(self, style: Style) -> str:
        parts = (self.a, ""), (self.b, style.root.format(style.number(self._d)))
        return joined(style.fraction(q.numerator, q.denominator, root) for q, root in parts if q)

    def __str__(self) -> str:
        return self._spelled(TEXT)

    def _repr_latex_(self) -> str:
        return f"${self._spelled(LATEX)}$"


def _number(x: int, y: int, z: int, d: int) -> QuadraticNumber:
    if z != 1:
        common = gmp.gcd(x, y, z) if z > 0 else -gmp.gcd(x, y, z)
        x, y, z = x // common, y // common, z // common
    elif x.bit_length() > 2**9:
        x, y = gmp.mpz(x), gmp.mpz(y)
    result = object.__new__(QuadraticNumber)
    result._x, result._y, result._z, result._d = x, y, z, d
    return result


def _square_factor(d: int) -> int:
    """Return a number whose square divides d: the greatest, if that is easy."""
    root, rest = 1, d
    for p, e, left in () if d < 2**64 else trial_division(d):
        root, rest = root * p ** (e // 2), int(left)
    for p, e in Factorization(rest).items() if rest < 2**64 else ():
        root *= p ** (e // 2)
    return root * int(gmp.isqrt(rest)) if rest >> 64 and gmp.is_square(rest) else root
