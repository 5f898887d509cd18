"""The units modulo m as a group, with the kernels behind it and the table of what they cost."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

from sunzi._algebra.groups import BabySteps, Costs, Solver, UnitGroup, Walk
from sunzi._kernels import for_modulus, is_compiled, logarithms, residues, walks
from sunzi._logarithms.units import index_calculus

# Up to this length the kernel's powers are quicker than GMP's.
_SHORT_BITS = 256


class Units(UnitGroup):
    """The units modulo m. Baby steps need m > 1, and walks an odd m."""

    def __init__(self, modulus: int) -> None:
        super().__init__(modulus)
        bits = modulus.bit_length()
        self._ring = residues.ResidueRing(int(modulus)) if bits <= _SHORT_BITS else None

    @staticmethod
    @lru_cache(maxsize=64)
    def _costs(bits: int) -> Costs:
        costs = UnitGroup._costs(bits)
        if is_compiled(logarithms.BabySteps):
            costs = costs._replace(table_step=8e-9 + 1.2e-11 * bits)
        if is_compiled(walks.Walk, 1 << bits >> 1):
            costs = costs._replace(walk_step=5e-9 + 5e-10 * (1 + bits // 64) ** 2)
        return costs

    def __reduce__(self) -> tuple[type[Units], tuple[int]]:
        return Units, (int(self.modulus),)

    def power(self, a: int, exponent: int, /) -> int:
        return super().power(a, exponent) if self._ring is None else self._ring._power(a, exponent)

    def table_bytes(self, steps: int, /) -> int:
        return logarithms.table_bytes(steps, self.modulus)

    def baby_steps(self, base: int, count: int, /) -> BabySteps[int]:
        return logarithms.BabySteps(base, self.modulus, count)

    def walk(self, multipliers: Sequence[int], rarity: int, /) -> Walk[int]:
        return for_modulus(walks.Walk, self.modulus)(multipliers, self.modulus, rarity)

    def own_methods(
        self, q: int, count: int, /
    ) -> Iterator[tuple[float, Callable[[int], Solver[int]]]]:
        if index_calculus.applies(q, m := int(self.modulus)):
            seconds = index_calculus.seconds(m, count)
            yield seconds, lambda base: index_calculus.IndexCalculus(base, q, m, count).find
