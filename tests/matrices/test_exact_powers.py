from fractions import Fraction
from math import comb

import pytest

from sunzi import LimitError, Matrix, Matrix2, fibonacci, options

EXPONENTS = [10**18, 10**30 + 1, 10**5000 + 2]
CHANGE = Matrix([[1, Fraction(2, 3), 0], [5, 1, Fraction(-1, 7)], [0, 10**6, 1]])


def disguised(rows):
    return CHANGE * Matrix(rows) / CHANGE


@pytest.mark.parametrize("e", EXPONENTS, ids=int.bit_length)
def test_small_results_of_huge_exponents(e):
    assert (Matrix2([[1, 1], [0, 1]]) ** e)[0, 1] == e
    assert (Matrix2([[-1, Fraction(1, 3)], [0, -1]]) ** -e)[0, 1] == Fraction((-1) ** e * e, 3)
    unipotent = disguised([[1, 1, 0], [0, 1, 1], [0, 0, 1]])
    assert unipotent**e == disguised([[1, e, comb(e, 2)], [0, 1, e], [0, 0, 1]])
    order_six = disguised([[0, -1, 0], [1, 1, 0], [0, 0, -1]])
    assert order_six**e == order_six ** (e % 6)
    nilpotent = disguised([[0, 9, 9], [0, 0, 9], [0, 0, 0]])
    assert nilpotent**e == 0 * nilpotent
    projection = Matrix([[Fraction(1, 3)] * 3] * 3)
    assert projection**e == projection


@pytest.mark.parametrize("e", [10**11, *EXPONENTS], ids=int.bit_length)
@pytest.mark.parametrize(
    "rows",
    [
        [[1, 1], [1, 0]],
        [[Fraction(1, 2)]],
        # A rotation, whose entries stay below 1 while their denominators grow.
        [[Fraction(3, 5), Fraction(-4, 5)], [Fraction(4, 5), Fraction(3, 5)]],
        # The trace is 0 unless 3 divides the exponent.
        [[0, 2, 0], [0, 0, 1], [1, 0, 0]],
        [[(i * j + i) % 3 for j in range(30)] for i in range(30)],
    ],
)
def test_large_results_are_refused_before_the_work(rows, e):
    with pytest.raises(LimitError, match="power of the matrix"):
        Matrix(rows) ** e


def test_the_limit_is_close_to_the_true_size():
    with options(max_bytes=10**5):
        assert (Matrix2([[1, 1], [1, 0]]) ** 200_000)[0, 1] == fibonacci(200_000)
        assert (Matrix([[2, 0, 0], [0, 1, 0], [0, 0, 1]]) ** 600_000)[0, 0] == 2**600_000
        with pytest.raises(LimitError):
            Matrix2([[1, 1], [1, 0]]) ** 400_000
        with pytest.raises(LimitError):
            Matrix([[j >= i for j in range(5)] for i in range(5)]) ** 2**300_000
