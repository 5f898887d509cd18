"""The Chinese remainder theorem for any moduli, on pairs (residue, modulus)."""

from collections.abc import Sequence

from sunzi._base import gmp
from sunzi._base.arithmetic import fold
from sunzi._base.options import pace_for, paced, spans
from sunzi._integers.euclid import checked_lcm
from sunzi._kernels import short_integers

Pair = tuple[int, int]

# The lowest levels of the tree are merged in runs of this length, when the moduli are words.
_RUN = 128


class Clash(Exception):
    """The pairs at these two positions, the lesser first, have no common solution."""


def merge(left: Pair, right: Pair) -> Pair | None:
    """Return the intersection of two reduced classes, or None if it is empty."""
    return short_integers.merge(*left, *right)


def merge_all(pairs: Sequence[Pair]) -> Pair:
    """Return the intersection of reduced classes by a balanced tree of merges, or raise Clash."""
    if len(pairs) <= _RUN and (short := short_integers.merge_run(pairs)):
        return short
    level, width = pairs, 1
    if len(pairs) > _RUN:
        runs = [short_integers.merge_run(pairs[a:b]) for a, b in spans(0, len(pairs), _RUN)]
        if all(runs):
            level, width = [run for run in runs if run], _RUN
    level = [(r, gmp.mpz(m)) for r, m in level]
    while len(level) > 1:
        merged = []
        for i in paced(range(1, len(level), 2), pace_for(level[0][1]) // 8 + 1):
            both = merge(level[i - 1], level[i])
            if both is None:
                # Two consistent blocks clash, so one pair from each does.
                split = i * width
                first = _find_clash(pairs, split - width, split, level[i])
                second = _find_clash(pairs, split, min(split + width, len(pairs)), pairs[first])
                raise Clash(first, second)
            merged.append(both)
        level = [*merged, *level[len(level) & ~1 :]]
        width *= 2
    return level[0]


def _find_clash(pairs: Sequence[Pair], start: int, stop: int, other: Pair) -> int:
    """Bisect a consistent block that clashes with ``other`` down to one pair that does."""
    while stop - start > 1:
        middle = (start + stop) // 2
        half = merge_all(pairs[start:middle])
        if merge(half, other) is None:
            stop = middle
        else:
            start = middle
        # Only the part of the other modulus that this block shares can clash; keep it small.
        shared = gmp.gcd(other[1], fold(checked_lcm, (m for _, m in pairs[start:stop]), 1))
        other = other[0] % shared, shared
    return start


def combine_choices(choices: Sequence[tuple[Sequence[int], int]]) -> list[int]:
    """Return, sorted, each number that takes one of the given residues for each coprime modulus."""
    found, modulus = [0], 1
    for residues, m in choices:
        if modulus == 1:
            found = [int(r) for r in paced(residues, 4096)]
        else:
            inverse = int(gmp.invert(modulus, m))
            pairs = ((x, int(r)) for r in residues for x in found)
            found = [x + (r - x) * inverse % m * modulus for x, r in paced(pairs, 4096)]
        modulus *= int(m)
    found.sort()
    return found
