"""The points of a curve over a finite field, as a ``Group``."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import count

from sunzi._algebra.groups import BabySteps, Costs, Group, Solver, Walk
from sunzi._algebra.weierstrass import Affine, Law, short_law
from sunzi._base import gmp
from sunzi._base.arithmetic import product_seconds
from sunzi._base.options import checkpoint, spans
from sunzi._kernels import curves, for_modulus, is_compiled, square_roots

_KEYS_AT_ONCE = 2**12


class Points(Group[Affine]):
    """Pairs of the elements of any field, in which a product takes so many seconds."""

    identity = None

    def __init__(self, law: Law, seconds: float) -> None:
        self._law = law
        self.costs = Costs(45 * seconds, 30 * seconds, 32 * seconds, 32 * seconds)

    def multiply(self, a: Affine, b: Affine, /) -> Affine:
        return self._law.add(a, b)

    def inverse(self, a: Affine, /) -> Affine:
        return self._law.negative(a)

    def fingerprint(self, a: Affine, /) -> int:
        return hash(a or 0) % 2**64

    def table_bytes(self, steps: int, /) -> int:
        return 1000 * steps


class PrimePoints(Group[Affine]):
    """Pairs of least residues on y^2 = x^3 + ax + b modulo a prime above 3, with the kernel."""

    identity = None

    def __init__(self, a: int, b: int, p: int) -> None:
        self.a, self.b, self.p = int(a % p), int(b % p), p
        self.kernel = for_modulus(curves.Curve, p)(self.a, p)
        if is_compiled(curves.Curve, p):
            step = 8e-8 + 6e-9 * (1 + p.bit_length() // 64) ** 2 if p >> 64 else 3e-8
            self.lanes = 32
            self.costs = Costs(2 * step, 1e-6 + 10 * step, 8e-8 + step, step)
        else:
            step = 2e-6 + 20 * product_seconds(p)
            self.costs = Costs(1.5 * step, step, step, step)

    def __reduce__(self) -> tuple[type[PrimePoints], tuple[int, int, int]]:
        return PrimePoints, (self.a, self.b, self.p)

    def multiply(self, a: Affine, b: Affine, /) -> Affine:
        return self.kernel.add(a, b)

    def inverse(self, a: Affine, /) -> Affine:
        return a and (a[0], -a[1] % self.p)

    def fingerprint(self, a: Affine, /) -> int:
        return hash(a or 0) % 2**64

    def power(self, a: Affine, exponent: int, /) -> Affine:
        return self.kernel.multiple(a, exponent)

    def table_bytes(self, steps: int, /) -> int:
        return 150 * steps

    def baby_steps(self, base: Affine, count: int, /) -> BabySteps[Affine]:
        return _KeyedSteps(self, base, count)

    def walk(self, multipliers: Sequence[Affine], rarity: int, /) -> Walk[Affine]:
        return _KernelWalk(self, multipliers, rarity)

    def own_methods(
        self, q: int, count: int, /
    ) -> Iterator[tuple[float, Callable[[Affine], Solver[Affine]]]]:
        if q == self.p:
            yield 0.0, lambda base: lambda target: self._by_lifting(base, target)

    def _by_lifting(self, base: Affine, target: Affine) -> int | None:
        """Find a logarithm between points of order p from their lifts modulo p^2 (Smart)."""
        if base is None or target is None:
            return 0
        p = gmp.mpz(self.p)
        for a in count(self.a, self.p):
            law, sizes = short_law(a, p * p), []
            for x, y in base, target:
                y += (x**3 + a * x + self.b - y * y) * gmp.invert(2 * y, p)
                # How far p times the point is from zero shows in the chord of its last sum.
                u, v = law.multiple((x, y % (p * p)), p - 1) or (x, y)
                sizes.append((u - x) // p * gmp.invert(v - y, p) % p)
            # One lift in p is the canonical one, which tells nothing.
            if sizes[0]:
                break
        k = int(sizes[1] * gmp.invert(sizes[0], p) % p)
        return k if self.power(base, k) == target else None

    def ordinate(self, x: int) -> int | None:
        """Return the lesser y that goes with x, if there is one."""
        p = self.p
        return for_modulus(square_roots.sqrt_mod, p)(((x * x + self.a) * x + self.b) % p, p)

    def random_points(self) -> Iterator[Affine]:
        """Yield the same endless run of points each time."""
        p, x = self.p, 0
        while True:
            checkpoint()
            # Steps of p over the golden ratio spread evenly, and reach every x.
            x = (x + p * 0x9E3779B9 // 2**32) % p
            if (y := self.ordinate(x)) is not None:
                yield x, y

    def twist(self) -> PrimePoints:
        """Return the curve that has the other x coordinates, and so the opposite trace."""
        d = next(d for d in count(2) if gmp.jacobi(d, self.p) < 0)
        return PrimePoints(self.a * d**2, self.b * d**3, self.p)


class _KeyedSteps(BabySteps[Affine]):
    """Baby steps that are kept by their keys, so that each match must be checked.

    A key stands for a point and its negative, so half of the steps reach to both sides of a giant.
    """

    def __init__(self, group: PrimePoints, base: Affine, count: int, /) -> None:
        self._points, self._base, count = group, base, int(count)
        keys = group.kernel.progression(None, base, count // 2 + 2)
        self._places = dict(zip(reversed(keys), range(len(keys) - 1, -1, -1), strict=True))
        self.order = None
        if len(self._places) < len(keys):
            order = next(j + i for j, key in enumerate(keys) if (i := self._places[key]) < j)
            if group.power(base, order) is None:
                self.order = count = order
        self.count, self._stride = count, group.inverse(group.power(base, count))

    def find(self, target: Affine, start: int, giants: int, /) -> int | None:
        group, places, count = self._points, self._places, self.count
        for low, high in spans(start, start + giants, min(_KEYS_AT_ONCE, max(giants // 8, 128))):
            middles = range(low * count + count // 2, high * count, count)
            first = group.multiply(target, group.inverse(group.power(self._base, middles[0])))
            keys = group.kernel.progression(first, self._stride, high - low)
            if places.keys().isdisjoint(keys):
                continue
            for middle, key in zip(middles, keys, strict=True):
                for k in (middle - places[key], middle + places[key]) if key in places else ():
                    if k // count == middle // count and group.power(self._base, k) == target:
                        return k
        return None


class _KernelWalk(Walk[Affine]):
    def __init__(self, group: PrimePoints, multipliers: Sequence[Affine], rarity: int, /) -> None:
        self._kernel, self._multipliers, self._rarity = group.kernel, multipliers, rarity

    def run(self, starts: Sequence[Affine], steps: int, /) -> list[tuple[Affine, list[int]]]:
        return self._kernel.walk(starts, self._multipliers, self._rarity, steps)
