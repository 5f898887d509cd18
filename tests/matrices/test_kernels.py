import math
import random
from array import array

import pytest
from support import EDGES, compiled_only, twins

pytestmark = [
    compiled_only,
    pytest.mark.parametrize(
        "m", [m for m in EDGES if m < 2**64] + [720720, 998244353, 3 * 10**9, 6**24, 2**61 - 1]
    ),
]


def samples(count, m):
    """Yield entries that are random, as large as can be, and rich in zeros and zero divisors."""
    rng = random.Random(m)
    yield array("Q", [rng.randrange(m) for _ in range(count)])
    yield array("Q", [m - 1]) * count
    factors = [0, 0, math.gcd(m, 2**5), math.gcd(m, 3**4 * 5), math.gcd(m, 6)]
    yield array("Q", [rng.randrange(m) * rng.choice(factors) % m for _ in range(count)])


def test_products(m):
    compiled, pure = twins("matrix_product")
    for shape in [(0, 3, 2), (1, 40, 9), (5, 7, 11), (17, 259, 19), (130, 2, 5), (4, 3, 258)]:
        rows, inner, columns = shape
        for a, b in zip(samples(rows * inner, m), samples(inner * columns, m), strict=True):
            assert compiled.product(a, b, *shape, m) == pure.product(a, b, *shape, m)
            assert compiled.combine(b, b[::-1], m - 1, m) == pure.combine(b, b[::-1], m - 1, m)


def test_elimination(m):
    compiled, pure = twins("elimination")
    for rows, columns in [(0, 2), (2, 0), (1, 9), (9, 3), (67, 72)]:
        for entries in samples(rows * columns, m):
            form, pivots = compiled.echelon(entries, rows, columns, m)
            assert (form, pivots) == pure.echelon(entries, rows, columns, m)
            free = [j for j in range(columns) if j not in pivots]
            triangle, sides = (
                array("Q", [form[i * columns + j] for i in range(len(pivots)) for j in chosen])
                for chosen in (pivots, free)
            )
            arguments = triangle, sides, len(pivots), len(free), m
            assert compiled.back_substitute(*arguments) == pure.back_substitute(*arguments)


def test_2x2_powers(m):
    compiled, pure = twins("matrix2")
    for entries in samples(4, m):
        for exponent in [0, 255, 256, *EDGES]:
            assert compiled.power(entries, exponent, m) == pure.power(entries, exponent, m)
