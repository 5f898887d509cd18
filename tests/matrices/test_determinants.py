import random
from fractions import Fraction

import pytest

from sunzi import Matrix
from sunzi._matrices.determinants import determinant_by_residues


@pytest.mark.parametrize("size", [1, 3, 8, 33])
def test_residues_agree_with_bareiss(size):
    rng = random.Random(size)
    draws = [
        lambda: rng.randint(-(2**40), 2**40),
        lambda: rng.choice((0, 0, 0, 1, -1)),
        lambda: Fraction(2 * rng.randint(-9, 9) + 1, rng.choice((2, 4, 8))),
    ]
    for draw in draws:
        matrix = Matrix([[draw() for _ in range(size)] for _ in range(size)])
        expected = matrix._scalars.echelon(matrix._entries, size, size)[2]
        assert determinant_by_residues(matrix._entries, size) == matrix.det() == expected
        assert type(matrix.det()) is type(expected)


def test_a_determinant_that_reaches_hadamards_bound():
    rows = [[(-1) ** (i & j).bit_count() * (2**50 - 1) for j in range(64)] for i in range(64)]
    assert Matrix(rows).det() == 64**32 * (2**50 - 1) ** 64
    assert Matrix([rows[1], rows[0], *rows[2:]]).det() == -(64**32) * (2**50 - 1) ** 64
    assert Matrix([rows[1], *rows[1:]]).det() == 0
