"""The protocol for a finite abelian group, and the two inner loops of a search in one."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

from sunzi._algebra.powers import by_squaring
from sunzi._base.arithmetic import power_mod, product_seconds
from sunzi._base.gmp import invert, mpz
from sunzi._base.options import paced

Member = TypeVar("Member")
# Gives the logarithm of a target to a base that it knows, or None if there is none.
Solver = Callable[[Member], int | None]


class Costs(NamedTuple):
    """Rough times in seconds, by which a strategy chooses among methods."""

    power_bit: float  # for each bit of the exponent of a power
    product: float
    table_step: float  # a baby step or a giant step, while the table fits the cache
    walk_step: float


class Group(Protocol[Member]):
    """A group, written as products. Its members are hashable, and it and they can be pickled.

    A subclass defines the methods without a body, and overrides any that it can do faster.
    """

    identity: Member
    costs: Costs
    # Its walks are quicker if so many run together.
    lanes: int = 1

    def multiply(self, a: Member, b: Member, /) -> Member: ...

    def inverse(self, a: Member, /) -> Member: ...

    def fingerprint(self, a: Member, /) -> int:
        """Return a number >= 0 that is the same in every process, and seldom that of another."""

    def power(self, a: Member, exponent: int, /) -> Member:
        """Return a^exponent, for exponent >= 0."""
        return by_squaring(a, exponent, self.multiply) if exponent else self.identity

    def image(self, a: Member, /) -> Member:
        """Return what a member of a larger group is in this quotient of it."""
        return a

    def table_bytes(self, steps: int, /) -> int:
        """Return the most memory that a table of this many baby steps takes."""
        return 400 * steps

    def baby_steps(self, base: Member, count: int, /) -> BabySteps[Member]:
        return BabySteps(self, base, count)

    def walk(self, multipliers: Sequence[Member], rarity: int, /) -> Walk[Member]:
        return Walk(self, multipliers, rarity)

    def own_methods(
        self, q: int, count: int, /
    ) -> Iterable[tuple[float, Callable[[Member], Solver[Member]]]]:
        """Return the methods that only this group has for so many logarithms of prime order q.

        Each is its estimated seconds, and what prepares it for a base.
        """
        return ()


class Invertible(Group[Any]):
    """Values with ``*``, ``**`` and ``inverse``, such as matrices or the elements of a field."""

    def __init__(self, identity: object, costs: Costs, member_bytes: int) -> None:
        self.identity, self.costs, self._member_bytes = identity, costs, member_bytes

    def multiply(self, a: Any, b: Any, /) -> Any:
        return a * b

    def inverse(self, a: Any, /) -> Any:
        return a.inverse()

    def fingerprint(self, a: Any, /) -> int:
        return hash(a) % 2**64

    def power(self, a: Any, exponent: int, /) -> Any:
        return a ** int(exponent)

    def table_bytes(self, steps: int, /) -> int:
        return steps * self._member_bytes


class UnitGroup(Group[int]):
    """The units modulo m, as least residues."""

    def __init__(self, modulus: int) -> None:
        self.modulus = mpz(modulus)
        self.identity = 1 % self.modulus
        self.costs = self._costs(modulus.bit_length())

    @staticmethod
    @lru_cache(maxsize=64)
    def _costs(bits: int) -> Costs:
        bit = product_seconds(1 << bits >> 1)
        return Costs(bit, 3e-7 + 2 * bit, 3e-7 + 2 * bit, 6e-7 + bit)

    def multiply(self, a: int, b: int, /) -> int:
        return a * b % self.modulus

    def inverse(self, a: int, /) -> int:
        return invert(a, self.modulus)

    def fingerprint(self, a: int, /) -> int:
        return a

    def power(self, a: int, exponent: int, /) -> int:
        return power_mod(a, exponent, self.modulus)

    def image(self, a: int, /) -> int:
        return a % self.modulus

    def table_bytes(self, steps: int, /) -> int:
        return steps * (200 + self.modulus.bit_length() // 4)


def _pace(group: Group[Member]) -> int:
    return 1 + int(0.01 / group.costs.product)


class BabySteps(Generic[Member]):
    """The first ``count`` powers of a base. If the identity comes again, ``order`` is set."""

    def __init__(self, group: Group[Member], base: Member, count: int, /) -> None:
        self._group, x = group, group.identity
        self._exponents: dict[Member, int] = {}
        self.order: int | None = None
        for j in paced(range(count), _pace(group)):
            if j and x == group.identity:
                self.order = count = j
                break
            self._exponents[x] = j
            x = group.multiply(x, base)
        self.count, self._stride = count, group.inverse(x)

    def find(self, target: Member, start: int, giants: int, /) -> int | None:
        """Return the least logarithm within so many giant steps, from the one numbered start."""
        multiply, stride, exponents = self._group.multiply, self._stride, self._exponents
        x = multiply(self._group.power(stride, start), target)
        for i in paced(range(start, start + giants), _pace(self._group)):
            if x in exponents:
                return i * self.count + exponents[x]
            x = multiply(x, stride)
        return None


class Walk(Generic[Member]):
    """Steps by the one of 32 multipliers that the present point chooses.

    It stops at distinguished points, which are ``rarity`` in every 2^64.
    """

    def __init__(self, group: Group[Member], multipliers: Sequence[Member], rarity: int, /) -> None:
        self._group, self._multipliers, self._rarity = group, multipliers, -(-rarity >> 5)

    def run(self, starts: Sequence[Member], steps: int, /) -> list[tuple[Member, list[int]]]:
        """Return each point after at most so many steps, and how often it used each multiplier."""
        return [self._trail(start, steps) for start in starts]

    def _trail(self, x: Member, steps: int) -> tuple[Member, list[int]]:
        multiply, fingerprint, uses = self._group.multiply, self._group.fingerprint, [0] * 32
        for _ in range(steps):
            hashed = int(fingerprint(x) & 2**64 - 1) * 0x9E3779B97F4A7C15
            if hashed & 2**59 - 1 < self._rarity:
                break
            choice = hashed >> 59 & 31
            uses[choice] += 1
            x = multiply(x, self._multipliers[choice])
        return x, uses
