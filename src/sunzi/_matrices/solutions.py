"""LinearSolutions, the set of solutions of a linear system."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from math import inf
from typing import Any, Generic, TypeVar, final, overload

from sunzi._base.arithmetic import product
from sunzi._base.memory import require_bits, require_list
from sunzi._base.options import paced
from sunzi._base.values import Value, public
from sunzi._matrices import display
from sunzi._matrices.exact import Exact
from sunzi._matrices.layout import Entries
from sunzi._matrices.reading import (
    Number,
    Numbers,
    RationalLike,
    Scalars,
    listed,
    read_line,
    scalars_for,
)
from sunzi._modular.modint import ModInt
from sunzi._modular.modulus import ModulusLike

Entry = TypeVar("Entry", bound="ModInt | Exact")


def vector_of(scalars: Scalars, entries: Entries) -> tuple[Any, ...]:
    """Return a vector as a caller sees it."""
    zero, element = scalars.element(0), scalars.element
    return tuple([element(entry) if entry else zero for entry in paced(entries, 2**16)])


@public
@final
class LinearSolutions(Value, Generic[Entry]):
    """The vectors ``particular`` plus any combination of those in ``kernel``.

    >>> solutions = Matrix([[1, 2, 3]]).solve([6])
    >>> print(solutions)
    x = (6, 0, 0) + t1 (-2, 1, 0) + t2 (-3, 0, 1)

    Which vectors describe the set may change between releases, and ``==`` compares the vectors.
    """

    __slots__ = ("_kernel", "_particular", "_scalars", "_vectors")
    _kernel: tuple[tuple[Entry, ...], ...]
    _particular: tuple[Entry, ...]
    _scalars: Scalars
    _vectors: list[Entries]

    @overload
    def __new__(  # type: ignore[overload-overlap]
        cls,
        particular: Iterable[RationalLike],
        kernel: Iterable[Iterable[RationalLike]],
        modulus: None = None,
    ) -> LinearSolutions[Exact]: ...
    @overload
    def __new__(
        cls, particular: Iterable[Number], kernel: Iterable[Iterable[Number]], modulus: ModulusLike
    ) -> LinearSolutions[ModInt]: ...
    @overload
    def __new__(
        cls,
        particular: Numbers,
        kernel: Sequence[Numbers] | Iterator[Numbers],
        modulus: None = None,
    ) -> LinearSolutions[ModInt]: ...
    def __new__(
        cls, particular: Any, kernel: Any, modulus: ModulusLike | None = None
    ) -> LinearSolutions[Any]:
        lines = [listed(particular, "particular")]
        lines += [listed(line, "a vector of the kernel") for line in listed(kernel, "kernel")]
        if any(len(line) != len(lines[0]) for line in lines):
            raise ValueError(f"each vector of the kernel must have {len(lines[0])} entries")
        scalars = scalars_for(modulus, *lines)
        scalars.require_room(len(lines) * len(lines[0]), "the kernel")
        first, *rest = (read_line(line, scalars, "a vector") for line in paced(lines, 16))
        return solutions_of(scalars, first, rest)

    @property
    def particular(self) -> tuple[Entry, ...]:
        """One solution."""
        return self._particular

    @property
    def kernel(self) -> tuple[tuple[Entry, ...], ...]:
        """Vectors that generate the solutions of Mx = 0; over a field, a basis of them."""
        return self._kernel

    @overload
    def count(self: LinearSolutions[ModInt]) -> int: ...
    @overload
    def count(self) -> int | float: ...
    def count(self) -> int | float:
        """Return the number of solutions, which is ``math.inf`` if they are endless.

        >>> Matrix([[2, 4], [6, 8]], 12).solve([2, 6]).count()
        8

        Takes one elimination of the kernel, which is quick for one that ``solve`` made.
        """
        scalars, generators = self._scalars, self._vectors[1:]
        if (m := scalars.modulus) is None:
            return inf if any(map(any, generators)) else 1
        # Read backwards, the vectors from ``solve`` are in echelon form already.
        entries, columns = scalars.store(()), len(self._particular)
        for vector in paced(generators, 64):
            entries += vector
        form, pivots, _ = scalars.echelon(entries[::-1], len(generators), columns)
        require_bits(len(pivots) * m.bit_length(), "the number of solutions")
        heads = (form[i * columns + column] for i, column in enumerate(pivots))
        return int(product(scalars.annihilator(head) or m for head in heads))

    def _plain(self) -> tuple[list[Exact], list[list[Exact]], int | None]:
        first, *rest = map(self._scalars.plain, self._vectors)
        return first, rest, self._scalars.modulus

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LinearSolutions):
            return NotImplemented
        return self._scalars.modulus == other._scalars.modulus and self._vectors == other._vectors

    def __hash__(self) -> int:
        return hash((self._particular, self._kernel))

    def __reduce__(self) -> tuple[Callable[..., object], tuple[object, ...]]:
        return LinearSolutions, self._plain()

    def __repr__(self) -> str:
        particular, kernel, modulus = self._plain()
        return (
            f"LinearSolutions({display.list_source(particular)}, "
            f"[{', '.join(map(display.list_source, kernel))}]{display.modulus_source(modulus)})"
        )

    def _sum(self, spell: Callable[[Entries], str], parameter: str, dots: str) -> str:
        first, *rest = self._vectors
        terms = (
            dots if k is None else f"{parameter.format(k + 1)} {spell(rest[k])}"
            for k in display.shown(len(rest))
        )
        return " + ".join([spell(first), *terms])

    def __str__(self) -> str:
        total, m = self._sum(display.vector_text, "t{}", "..."), self._scalars.modulus
        return f"x {'=' if m is None else '≡'} {total}{display.modulus_text(m)}"

    def _repr_latex_(self) -> str:
        total = self._sum(lambda v: display.matrix_latex(v, (len(v), 1)), "t_{{{}}}", r"\cdots")
        m = self._scalars.modulus
        relation = "=" if m is None else r"\equiv"
        return f"$x {relation} {total}{display.modulus_latex(m)}$"


def solutions_of(
    scalars: Scalars, particular: Entries, kernel: list[Entries]
) -> LinearSolutions[Any]:
    """Wrap stored vectors."""
    if (m := scalars.modulus) is not None:
        filled = sum(len(vector) - vector.count(0) for vector in paced(kernel, 64))
        require_list(filled, m.bit_length(), "the kernel", extra=16)
    result: LinearSolutions[Any] = object.__new__(LinearSolutions)
    result._scalars, result._vectors = scalars, [particular, *kernel]
    result._particular = vector_of(scalars, particular)
    result._kernel = tuple(vector_of(scalars, vector) for vector in paced(kernel, 16))
    return result
