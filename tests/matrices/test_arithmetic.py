import math
import random
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import permutations, product

import gmpy2
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from support import EDGES, integers, moduli

from sunzi import (
    LimitError,
    Matrix,
    Matrix2,
    ModInt,
    ModulusMismatchError,
    NotInvertibleError,
    TimeLimitError,
    options,
)

numbers = st.one_of(integers, st.fractions(max_denominator=10**6))


def squares(entries, most=4):
    def of_size(n):
        return st.lists(st.lists(entries, min_size=n, max_size=n), min_size=n, max_size=n)

    return st.integers(0, most).flatmap(of_size)


def naive_product(a, b):
    return [
        [sum(x * y for x, y in zip(row, column, strict=True)) for column in zip(*b, strict=True)]
        for row in a
    ]


def naive_det(rows):
    return sum(
        (-1) ** sum(a > b for i, a in enumerate(order) for b in order[i:])
        * math.prod(row[j] for row, j in zip(rows, order, strict=True))
        for order in permutations(range(len(rows)))
    )


def test_worked_examples():
    q = Matrix2([[1, 1], [1, 0]])
    assert ((q**10)[0, 1], (q**-3).tolist(), q @ (5, 3)) == (55, [[-1, 2], [2, -3]], (8, 5))
    assert (Matrix2([[1, 1], [1, 0]], 10**9 + 7) ** 10**18)[0, 1] == ModInt(209783453, 10**9 + 7)
    assert (1 / Matrix2([[1, 2], [3, 4]])).tolist() == [[-2, 1], [Fraction(3, 2), Fraction(-1, 2)]]
    hilbert = Matrix([[Fraction(1, i + j + 1) for j in range(4)] for i in range(4)])
    assert hilbert.det() == Fraction(1, 6048000)
    assert (hilbert.inverse()[3, 3], hilbert.trace()) == (2800, Fraction(176, 105))


def test_an_inverse_needs_no_unit_entry():
    assert Matrix2([[2, 3], [3, 2]], 6).inverse().tolist() == [[2, 3], [3, 2]]
    key = Matrix([[2, 3, 1, 4], [1, 5, 3, 2], [3, 2, 4, 1], [4, 1, 2, 5]], 26)
    expected = [[7, 21, 10, 10], [1, 7, 19, 3], [14, 1, 15, 1], [25, 23, 3, 12]]
    assert key.inverse().tolist() == expected
    spread = Matrix([[6, 10, 15], [10, 15, 6], [15, 6, 10]], 30)
    assert spread * spread.inverse() == Matrix.identity(3, 30)


@pytest.mark.parametrize("m", range(1, 7))
def test_every_small_2x2(m):
    identity = Matrix2.identity(m)
    for a, b, c, d in product(range(m), repeat=4):
        matrix, det = Matrix2([[a, b], [c, d]], m), (a * d - b * c) % m
        assert (matrix.det().value, matrix.trace().value) == (det, (a + d) % m)
        assert matrix**5 == matrix * matrix * matrix * matrix * matrix
        if math.gcd(det, m) == 1:
            assert matrix * matrix**-1 == matrix / matrix == matrix**0 == identity
        else:
            with pytest.raises(NotInvertibleError) as caught:
                matrix.inverse()
            error = caught.value
            assert (error.value, error.modulus, error.gcd) == (det, m, math.gcd(det, m))


@given(squares(integers), moduli)
def test_modular_laws(rows, m):
    matrix, det = Matrix(rows, m), naive_det(rows)
    assert matrix.det() == matrix.transpose().det() == ModInt(det, m)
    assert matrix**2 == matrix @ matrix == Matrix(naive_product(rows, rows), m)
    assert matrix ** (2**64 + 3) == (matrix**2**32) ** 2**32 * matrix**3
    assert 3 * matrix - matrix == matrix + matrix == -matrix * ModInt(-2, m)
    if math.gcd(det, m) == 1:
        assert matrix.inverse() @ matrix == Matrix.identity(len(rows), m)


@given(squares(numbers))
def test_rational_laws(rows):
    matrix, det = Matrix(rows), naive_det(rows)
    assert matrix.det() == det
    assert (matrix**3).tolist() == naive_product(rows, naive_product(rows, rows))
    assert matrix / 3 + matrix * Fraction(2, 3) == +matrix
    if det:
        assert matrix**-2 * matrix == 1 / matrix
        assert matrix / matrix == Matrix.identity(len(rows))
    for entry in [matrix.det(), matrix.trace(), *(x for row in (matrix**2).tolist() for x in row)]:
        assert type(entry) is (int if entry.denominator == 1 else Fraction)
        assert type(entry.numerator) is type(entry.denominator) is int


@pytest.mark.parametrize("m", [*EDGES, 17, 720720, 2**28 + 3, 998244353, 2**2048 - 1, 2**2048 + 1])
def test_sizes_past_one_panel(m):
    rng, size = random.Random(m), 70 if m < 2**64 else 20
    lower = [[rng.randrange(m) if j < i else i == j for j in range(size)] for i in range(size)]
    upper = [[rng.randrange(m) if j > i else -(i == j) for j in range(size)] for i in range(size)]
    matrix = Matrix(upper, m) * Matrix(lower, m)
    assert matrix.det() == (-1) ** size
    assert (6 * matrix).det() == (-6) ** size
    assert matrix.inverse() * matrix == Matrix.identity(size, m)


@pytest.mark.parametrize("bits", [30, 31, 61, 62, 63])
def test_2x2_integer_products_at_their_extremes(bits):
    rng, extremes = random.Random(bits), [0, 1, -1, 2**bits - 1, 1 - 2**bits, -(2**bits)]
    for _ in range(100):
        a, b = ([rng.choices(extremes, k=2) for _ in range(2)] for _ in "ab")
        assert Matrix2(a) * Matrix2(b) == Matrix2(naive_product(a, b))
        assert (Matrix2(a) ** 4).tolist() == naive_product(*[naive_product(a, a)] * 2)


@pytest.mark.parametrize("bound", [1, 2**14, 2**29 - 1, 2**31, 2**200])
def test_integer_products_at_their_extremes(bound):
    a = [[bound] * 9, [-bound] * 9, [bound, -bound, 0] * 3]
    b = [list(column) for column in zip(*a, strict=True)]
    assert (Matrix(a) @ Matrix(b)).tolist() == naive_product(a, b)


@pytest.mark.parametrize("m", [None, 1, 12, 2**70])
def test_empty_shapes(m):
    empty, tall = Matrix([], m), Matrix([[], []], m)
    assert (empty.shape, empty.det(), empty.trace()) == ((0, 0), 1, 0)
    assert empty.inverse() == empty**10**30 == Matrix.identity(0, m) == empty
    assert tall @ tall.transpose() == Matrix([[0, 0], [0, 0]], m)
    assert tall.transpose() @ tall == empty
    assert (tall @ (), (1, 2) @ tall) == ((0, 0), ())


def test_the_classes_mix():
    small, general = Matrix2([[1, 2], [3, 4]], 7), Matrix([[1, 2], [3, 4]], 7)
    assert small == general
    assert hash(small) == hash(general)
    for operator in ("__add__", "__sub__", "__mul__", "__matmul__", "__truediv__"):
        for left, right in product((small, general), repeat=2):
            expected = Matrix2 if left is right is small else Matrix
            assert type(getattr(left, operator)(right)) is expected
    assert {type(x) for x in (-small, 2 * small, 2 / small, small**2, small.rref())} == {Matrix2}
    assert small @ Matrix([[1], [1]], 7) == Matrix([[3], [0]], 7)


def test_vectors_on_either_side():
    matrix = Matrix([[1, 2, 3], [4, 5, 6]])
    assert matrix @ [1, 0, Fraction(1, 3)] == (2, 6)
    assert [1, -1] @ matrix == np.array([1, -1]) @ matrix == (-3, -3, -3)
    assert repr(Matrix([[1, 2]], 5) @ range(2)) == "(ModInt(2, 5),)"
    with pytest.raises(TypeError, match="write @"):
        matrix * [1, 2, 3]


@pytest.mark.parametrize("two", [np.int64(2), gmpy2.mpz(2), sympy.Integer(2), Fraction(2)])
@pytest.mark.parametrize("m", [None, 7])
def test_foreign_numbers_scale(two, m):
    matrix = Matrix([[1, 2], [3, 5]], m)
    assert two * matrix == matrix * two == matrix + matrix
    assert two / matrix == (matrix / two).inverse()


def test_operands_that_do_not_fit():
    wide, square = Matrix([[1, 2, 3], [4, 5, 6]]), Matrix2([[1, 2], [3, 4]])
    for text, message in [
        ("wide + square", "add a 2x3 matrix and a 2x2"),
        ("wide - square", "subtract a 2x2 matrix from a 2x3"),
        ("wide @ square", "multiply a 2x3 matrix by a 2x2"),
        ("square / wide", "divide a 2x2 matrix by a 2x3"),
        ("wide @ (1, 2)", "3 entries to fit a 2x3 matrix, got 2"),
        ("wide ** 1", "square matrix, not a 2x3"),
        ("wide.det()", "square"),
        ("wide.trace()", "square"),
        ("1 / wide", "square"),
    ]:
        with pytest.raises(ValueError, match=message):
            eval(text, {"wide": wide, "square": square})


@pytest.mark.parametrize(
    "text", ["a + 1", "a * 0.5", "a / 2.0", "a @ 2", "a @ 'xy'", "a ** 0.5", "a ** z", "a < a"]
)
def test_strange_operands(text):
    with pytest.raises(TypeError):
        eval(text, {"a": Matrix2.identity(7), "z": ModInt(1, 7)})


@pytest.mark.parametrize("m", [None, 5])
@pytest.mark.parametrize("text", ["a + b", "b - a", "a * b", "a / b", "z * a", "a @ (z, z)"])
def test_moduli_never_mix(text, m):
    names = {"a": Matrix2.identity(m), "b": Matrix.identity(2, 7), "z": ModInt(1, 7)}
    assert names["a"] != names["b"]
    with pytest.raises(ModulusMismatchError):
        eval(text, names)


def test_dividing_by_a_non_unit():
    for divisor in (0, Matrix([[1, 2, 3], [2, 4, 6], [0, 0, 1]])):
        with pytest.raises(NotInvertibleError) as caught:
            Matrix.identity(3) / divisor
        assert (caught.value.value, caught.value.modulus, caught.value.gcd) == (0, None, 0)
    for divisor in (8, 2 * Matrix.identity(3, 12)):
        with pytest.raises(NotInvertibleError) as caught:
            Matrix.identity(3, 12) / divisor
        assert (caught.value.value, caught.value.modulus, caught.value.gcd) == (8, 12, 4)


@pytest.mark.parametrize("m", [None, 7, 2**70])
def test_a_product_that_is_too_large(m):
    column = Matrix([[1]] * 2000, m)
    with options(max_bytes=10**6), pytest.raises(LimitError):
        column @ column.transpose()


def test_a_sparse_product_is_not_refused_for_one_large_entry():
    matrix = Matrix([[(i == j) << (10**5 * (i == 0)) for j in range(30)] for i in range(30)])
    with options(max_bytes=10**5):
        assert (matrix * matrix)[0, 0] == 4**10**5
        with pytest.raises(LimitError):
            Matrix([[2**10**5]] * 30) * Matrix([[1] * 30])


@pytest.mark.parametrize("m", [None, 998244353, 2**61 - 1, 2**127 - 1])
@pytest.mark.parametrize("text", ["a * a", "a.det()", "a.inverse()", "a ** 10**30"])
def test_time_limits(text, m):
    rows = np.random.default_rng(0).integers(2**40, size=(1, 400)).tolist()[0]
    matrix = Matrix([rows[i:] + rows[:i] for i in range(400)], m)
    with options(timeout=0), pytest.raises(TimeLimitError):
        eval(text, {"a": matrix})


def test_threads_share_a_matrix():
    rng = random.Random(1)
    matrix = Matrix([[rng.randrange(10**6) for _ in range(40)] for _ in range(40)], 720720)
    with ThreadPoolExecutor(8) as pool:
        dets = list(pool.map(lambda k: (matrix**k).det(), range(16)))
    assert dets == [matrix.det() ** k for k in range(16)]
