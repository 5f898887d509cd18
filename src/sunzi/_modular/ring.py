"""Modulus and ModInt. Each makes the other, so they share a file; the algorithms are elsewhere."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING, SupportsIndex, TypeAlias, final

from sunzi._base import gmp
from sunzi._base.arguments import as_rational, at_least, wrong_type
from sunzi._base.display import decimal, literal
from sunzi._base.errors import modulus_mismatch
from sunzi._base.values import Operand, Value, public
from sunzi._factoring.factorization import Factorization
from sunzi._kernels import residues
from sunzi._primes.primality import is_prime

ModulusLike: TypeAlias = "SupportsIndex | Modulus | Factorization"
ResidueLike: TypeAlias = "SupportsIndex | Fraction | ModInt | Factorization"


@public
class Modulus(residues.Ring, Value):
    __slots__ = ("_factors",)

    def __new__(cls, m: ModulusLike) -> Modulus:
        if isinstance(m, Modulus):
            return m
        return residues.Ring.__new__(cls, modulus_value(m))

    if TYPE_CHECKING:

        def __call__(self, value: ResidueLike) -> ModInt: ...

    def _representative(self, value: object) -> int:
        if isinstance(value, ModInt):
            if value.modulus != self.value:
                raise modulus_mismatch(self.value, value.modulus)
            return value.value
        number = as_rational(value)
        if number is None:
            raise wrong_type(value, "value", "an integer or a Fraction")
        if isinstance(number, int):
            return number
        return (self(number.numerator) / number.denominator).value

    def __int__(self) -> int:
        return self.value

    def is_prime(self) -> bool:
        return is_prime(self.value)

    def factorization(self) -> Factorization:
        return Factorization(self.value)

    def phi(self) -> int:
        return self.factorization().phi()


@final
@residues.adopt
class ModInt(residues.Residue, Operand):
    __slots__ = ()
    _ring: Modulus

    def __new__(cls, value: ResidueLike, modulus: ModulusLike) -> ModInt:
        return ring_of(modulus)(value)

    @property
    def ring(self) -> Modulus:
        return self._ring

    @property
    def modulus(self) -> int:
        return self._ring.value

    def __int__(self) -> int:
        return self.value

    def inverse(self) -> ModInt:
        return 1 / self

    def is_unit(self) -> bool:
        return gmp.gcd(self.value, self.modulus) == 1

    def __reduce__(self) -> tuple[type[ModInt], tuple[int, int]]:
        return ModInt, (self.value, self.modulus)

    def __repr__(self) -> str:
        return f"ModInt({literal(self.value)}, {literal(self.modulus)})"

    def __str__(self) -> str:
        return f"{decimal(self.value)} (mod {decimal(self.modulus)})"


def modulus_value(m: object, name: str = "modulus") -> int:
    """Return an integer, Modulus or Factorization argument as an int of at least 1."""
    return at_least(int(m) if isinstance(m, Modulus | Factorization) else m, 1, name)


def ring_of(modulus: ModulusLike) -> Modulus:
    """Return a ring for the argument, shared with other recent residues of that modulus."""
    return _recent_ring(modulus) if type(modulus) is int else Modulus(modulus)


_recent_ring = lru_cache(maxsize=16)(Modulus)
