import math
import random
from fractions import Fraction

import pytest
from support import EDGES, compiled_only, twins

pytestmark = compiled_only
every_modulus = pytest.mark.parametrize(
    "m", [*EDGES, 720720, 998244353, 3 * 10**9, 6**24, 2**61 - 1, 2**255 - 19, 6**198]
)


def samples(count, m):
    """Yield entries that are random, as large as can be, and rich in zeros and zero divisors."""
    rng, vector = random.Random(m), twins("vectors")[0].Vector
    yield vector(m, [rng.randrange(m) for _ in range(count)])
    yield vector(m, [m - 1] * count)
    factors = [0, 0, math.gcd(m, 2**5), math.gcd(m, 3**4 * 5), math.gcd(m, 6)]
    yield vector(m, [rng.randrange(m) * rng.choice(factors) for _ in range(count)])


@every_modulus
def test_products(m):
    compiled, pure = twins("matrix_product")
    for shape in [(0, 3, 2), (2, 40, 1), (5, 7, 11), (17, 259, 19), (130, 2, 5), (4, 3, 258)]:
        rows, inner, columns = shape
        for a, b in zip(samples(rows * inner, m), samples(inner * columns, m), strict=True):
            assert compiled.product(a, b, *shape) == pure.product(a, b, *shape)
    for entries in samples(4, m):
        for exponent in [0, 255, 256, *EDGES]:
            assert compiled.power_2x2(entries, exponent) == pure.power_2x2(entries, exponent)


@every_modulus
def test_elimination(m):
    compiled, pure = twins("elimination")
    for rows, columns in [(0, 2), (2, 0), (1, 9), (9, 3), (67, 72)]:
        for entries in samples(rows * columns, m):
            form, pivots = compiled.echelon(entries, rows, columns)
            assert (form, pivots) == pure.echelon(entries, rows, columns)
            free = [j for j in range(columns) if j not in pivots]
            triangle, sides = (
                form.like([form[i * columns + j] for i in range(len(pivots)) for j in chosen])
                for chosen in (pivots, free)
            )
            arguments = triangle, sides, len(pivots), len(free)
            assert compiled.back_substitute(*arguments) == pure.back_substitute(*arguments)
    for size in 0, 1, 3, 14:
        for entries in samples(size * size, m):
            assert compiled.charpoly(entries, size) == pure.charpoly(entries, size)


@pytest.mark.parametrize("shape", [(0, 3), (3, 0), (64, 64), (130, 65), (70, 1100)])
def test_bits(shape):
    def results(kernel, entries):
        (rows, columns), square = shape, kernel.BitMatrix(shape[0], shape[0])
        bits = kernel.BitMatrix(rows, columns)
        bits.fill(entries, columns)
        for i in range(rows):
            square.set_one(i, i * i % rows)
            square.set_one(i, i // 2)
        product = square.times(bits)
        yield product.entries(entries, rows, range(columns)), product.reduce(False)
        yield bits.reduce(True), bits.entries(entries, rows, range(columns))

    for entries in samples(math.prod(shape), 2):
        compiled, pure = (list(results(kernel, entries)) for kernel in twins("bit_matrices"))
        assert compiled == pure


@pytest.mark.parametrize("bits", [0, 1, 28, 29, 30, 31, 61, 62, 63, 64, 128, 400])
def test_integers(bits):
    rng, (compiled, pure) = random.Random(bits), twins("integer_matrices")
    for rows, columns in [(0, 0), (1, 3), (4, 4), (7, 5), (6, 9)]:
        for choices in [-(2**bits), 2**bits, 0], [2**bits - 1, 1 - 2**bits, 3]:
            entries = rng.choices(choices, k=rows * columns)
            kept = compiled.compact(entries)
            assert compiled.bit_length(kept) == pure.bit_length(entries)
            for fully in False, True:
                found = compiled.bareiss(kept, rows, columns, fully)
                assert found == pure.bareiss(entries, rows, columns, fully)
            for bottoms in abs(found[1]), [abs(n) // 2 + 1 for n in found[2]]:
                cancelled = compiled.lowest_terms(found[2], bottoms)
                assert tuple(map(list, cancelled)) == pure.lowest_terms(found[2], bottoms)
            below = [abs(n) + rng.randrange(1, 9) for n in entries[::-1]]
            parts = kept, compiled.compact(below)
            for down in False, True:
                whole, scales = compiled.whole_lines(*parts, rows, columns, down)
                assert (list(whole), scales) == pure.whole_lines(
                    entries, below, rows, columns, down
                )
            tops, bottoms = compiled.fraction_sums(*parts, kept[::-1], parts[1][::-1], -3, 2)
            fractions = list(map(Fraction, entries, below))
            sums = [a - 3 * b / 2 for a, b in zip(fractions, fractions[::-1], strict=True)]
            assert list(zip(tops, bottoms, strict=True)) == [q.as_integer_ratio() for q in sums]
            side = min(rows, columns)
            assert compiled.charpoly(kept[: side**2], side) == pure.charpoly(entries, side)
            bound = pure.hadamard_bits(entries[: side**2], side, 1)
            assert compiled.hadamard_bits(kept[: side**2], side, 1) == pytest.approx(bound)
            shape = rows, columns, rows
            assert list(compiled.product(kept, kept, *shape)) == pure.product(
                entries, entries, *shape
            )
