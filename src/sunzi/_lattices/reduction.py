"""LLL. The kernel does most of the work in floating point, and integers finish and prove it."""

from fractions import Fraction
from itertools import chain
from operator import mul

from sunzi._base.gmp import divexact, mpz
from sunzi._base.memory import require_bytes, require_list
from sunzi._base.options import checkpoint, paced
from sunzi._base.progress import Task
from sunzi._kernels import lattices

Rows = list[list[int]]
DELTA = Fraction(99, 100)


class Basis:
    """Independent rows with their Gram-Schmidt data, all in integers (de Weger).

    ``grams[k]`` is the Gram determinant of the first k rows, and ``shares[k][j]`` is μ times
    ``grams[j + 1]``.
    """

    def __init__(self) -> None:
        self.rows: Rows = []
        self.grams = [mpz(1)]
        self.shares: Rows = []

    def project(self, row: list[int]) -> list[int]:
        """Return the shares that a new row would have, and then its Gram determinant."""
        grams, found = self.grams, list[int]()
        for other, shares in zip([*self.rows, row], [*self.shares, found], strict=True):
            checkpoint()
            total = mpz(sum(map(mul, row, other)))
            for a, b, below, above in zip(found, shares, grams, grams[1:], strict=False):
                total = divexact(above * total - a * b, below)
            found.append(total)
        return found

    def append(self, row: list[int]) -> bool:
        """Add a row unless it depends on the others, and return whether it was added."""
        *shares, gram = self.project(row)
        if gram:
            require_list(len(self.grams) ** 2 // 2, gram.bit_length(), "the Gram-Schmidt process")
            self.rows.append(row)
            self.shares.append(shares)
            self.grams.append(gram)
        return bool(gram)

    def shortened(self, row: list[int]) -> list[int]:
        """Return a row less the lattice point that Babai's nearest plane method gives for it."""
        shares = self.project(row)[:-1]
        for j in paced(range(len(shares) - 1, -1, -1), 1):
            row = self._subtract(row, shares, j)
        return row

    def _subtract(self, row: list[int], shares: list[int], j: int) -> list[int]:
        gram = self.grams[j + 1]
        if not (times := (2 * shares[j] + gram) // (2 * gram)):
            return row
        shares[j] -= times * gram
        shares[:j] = [a - times * b for a, b in zip(shares, self.shares[j], strict=False)]
        times = int(times)
        return [a - times * b for a, b in zip(row, self.rows[j], strict=True)]

    def absorb(self, row: list[int], delta: Fraction) -> None:
        """Add any row to a reduced basis, and reduce it again."""
        pending = [row]
        while pending:
            if self.append(row := pending.pop()):
                self.reduce_from(len(self.rows) - 1, delta)
            elif any(row := self.shortened(row)):
                # It is in the span. It takes the place of the last row that it needs, which has
                # at least twice its height there, and the rows from that one on are added again.
                k = max(j for j, share in enumerate(self.project(row)) if share)
                pending += [*self.rows[k:][::-1], row]
                del self.rows[k:], self.shares[k:], self.grams[k + 1 :]

    def reduce_from(self, k: int, delta: Fraction) -> None:
        """Reduce the rows, of which those before k are reduced."""
        rows, grams, shares = self.rows, self.grams, self.shares
        while 0 < k < len(rows):
            checkpoint()
            rows[k] = self._subtract(rows[k], shares[k], k - 1)
            share = shares[k][k - 1]
            exchanged = divexact(grams[k - 1] * grams[k + 1] + share * share, grams[k])
            if delta.denominator * exchanged >= delta.numerator * grams[k]:
                for j in reversed(range(k - 1)):
                    rows[k] = self._subtract(rows[k], shares[k], j)
                k += 1
                continue
            rows[k - 1], rows[k] = rows[k], rows[k - 1]
            shares[k - 1], shares[k] = shares[k][:-1], [*shares[k - 1], share]
            for later in shares[k + 1 :]:
                old = later[k]
                later[k] = divexact(grams[k + 1] * later[k - 1] - share * old, grams[k])
                later[k - 1] = divexact(exchanged * old + share * later[k], grams[k + 1])
            grams[k] = exchanged
            k = max(k - 1, 1)


def nearly_reduced(rows: Rows, delta: Fraction = DELTA) -> Rows:
    """Return rows of the same lattice, which are usually reduced if the kernels are compiled."""
    entries = list(chain(*rows))
    longest = max(map(abs, entries), default=0).bit_length()
    require_bytes(len(entries) * (longest // 3 + 16), "the reduction of the lattice")
    with Task("rows reached", len(rows)) as task:
        # A little more than is asked, so that rounding leaves nothing to do.
        return lattices.nearly_reduced(rows, min(float(delta) + 0.001, 0.9999), task.report)


def finished(rows: Rows, delta: Fraction = DELTA) -> Basis:
    """Return a reduced basis for the rows, by exact arithmetic."""
    basis = Basis()
    with Task("rows proved reduced", len(rows)) as task:
        for row in rows:
            # A first pass that wants more from each exchange does the work in fewer of them.
            basis.absorb(row, min(delta, Fraction(1, 2)))
            task.add(1)
        basis.reduce_from(1, delta)
    return basis


def reduced_basis(rows: Rows, delta: Fraction = DELTA) -> Basis:
    """Return a reduced basis of the lattice that the rows generate."""
    return finished(nearly_reduced(rows, delta), delta)
