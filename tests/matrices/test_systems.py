import math
import random
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import check_value, integers, moduli

from sunzi import LimitError, LinearSolutions, Matrix, Matrix2, ModInt, NoSolutionError, options


def grids(entries):
    def of_width(n):
        return st.lists(st.lists(entries, min_size=n, max_size=n), min_size=1, max_size=4)

    return st.integers(1, 5).flatmap(of_width)


def members(solutions, m):
    span = {tuple(x.value for x in solutions.particular)}
    for vector in solutions.kernel:
        span = {
            tuple((x + t * dx.value) % m for x, dx in zip(start, vector, strict=True))
            for start in span
            for t in range(m)
        }
    return span


def naive_rref(rows):
    done, pending = [], rows
    for j in range(len(rows[0])):
        if top := next((row for row in pending if row[j]), None):
            top = [x / top[j] for x in top]
            done, pending = (
                [[x - row[j] * y for x, y in zip(row, top, strict=True)] for row in part]
                for part in (done, pending)
            )
            done.append(top)
    return done + pending[len(done) :], len(done)


def test_worked_examples():
    system = Matrix([[2, 1, -1], [-3, -1, 2], [-2, 1, 2]]).solve([8, -11, -3])
    assert (system.particular, system.kernel, system.count()) == ((2, 3, -1), (), 1)
    matrix = Matrix([[1, 2, 3], [2, 4, 6]])
    assert (matrix.rank(), matrix.rref().tolist()) == (1, [[1, 2, 3], [0, 0, 0]])
    assert (len(matrix.solve([1, 2]).kernel), matrix.solve([1, 2]).count()) == (2, math.inf)
    assert Matrix2([[2, 4], [6, 8]], 12).solve([2, 6]).count() == 8


@pytest.mark.parametrize("m", range(1, 13))
def test_solution_sets_against_brute_force(m):
    rng = random.Random(m)
    shapes = [(1, 2), (2, 1), (2, 2), (3, 2), (2, 3), (3, 3)]
    for height, width in shapes * 4:
        step = rng.choice((1, 1, 2, 3))
        rows = [[rng.randrange(m) * step for _ in range(width)] for _ in range(height)]
        fibres = {}
        for x in product(range(m), repeat=width):
            image = tuple(sum(a * t for a, t in zip(row, x, strict=True)) % m for row in rows)
            fibres.setdefault(image, set()).add(x)
        for b in [rng.choice(list(fibres)), tuple(rng.randrange(m) for _ in rows)]:
            if b in fibres:
                solutions = Matrix(rows, m).solve(b)
                assert (members(solutions, m), solutions.count()) == (fibres[b], len(fibres[b]))
            else:
                with pytest.raises(NoSolutionError):
                    Matrix(rows, m).solve(b)


@given(grids(st.one_of(st.integers(-2, 2), integers)), st.one_of(st.none(), moduli))
def test_solutions_satisfy_the_system(rows, m):
    matrix = Matrix(rows, m)
    b = matrix @ rows[0]
    solutions = matrix.solve(b)
    assert matrix @ solutions.particular == b
    assert all(any(vector) and not any(matrix @ vector) for vector in solutions.kernel)
    check_value(solutions)


@given(grids(st.integers(-2, 2)), st.sampled_from([None, 2, 3, 2**61 - 1, 2**127 - 1]))
def test_rref_over_fields(rows, p):
    expected, rank = naive_rref([[ModInt(x, p) if p else Fraction(x) for x in r] for r in rows])
    matrix = Matrix(rows, p)
    assert (matrix.rref(), matrix.rank()) == (Matrix(expected), rank)
    kernel = matrix.solve([0] * len(rows)).kernel
    assert Matrix(kernel).rank() == len(kernel) == len(rows[0]) - rank


def test_one_equation_can_give_many_pivots():
    powers = [2**k for k in reversed(range(63))]
    assert Matrix([powers], 2**63).solve([1]).count() == 2 ** (63 * 62)


@pytest.mark.parametrize("p", [None, 7, 2**89 - 1])
def test_long_runs_of_empty_columns(p):
    rows = [[3] * 200 + [0, 0] + [3] * 200, [6] * 200 + [0, 1] + [6] * 200, [9] * 200 + [0] * 202]
    reduced = Matrix(rows, p).rref().tolist()
    assert [row.index(1) for row in reduced] == [0, 201, 202]


def test_a_modulus_that_cannot_be_factored():
    p, q = 2**521 - 1, 2**607 - 1
    assert Matrix([[p, q], [p, 0]], p * q).solve([q, 0]).count() == p * q


@pytest.mark.parametrize("m", [None, 5, 2**127 - 1])
def test_empty_systems(m):
    tall = Matrix([[], []], m)
    assert (tall.solve([0, 0]).particular, tall.rank(), tall.rref()) == ((), 0, tall)
    assert tall.transpose().solve([]).count() == (m * m if m else math.inf)
    with pytest.raises(NoSolutionError, match="row 1"):
        tall.solve([0, 1])


def test_errors():
    with pytest.raises(NoSolutionError, match=r"3x1 system has no solution: .* row 1 "):
        Matrix([[1], [2], [3]]).solve([1, 1, 1])
    with pytest.raises(NoSolutionError, match="modulo 4: a multiple of its first row"):
        Matrix([[2, 2]], 4).solve([1])
    with pytest.raises(NoSolutionError, match="2000x1 system"):
        Matrix([[1]] * 2000, 7).solve(range(2000))
    with pytest.raises(ValueError, match="b must have 1 entries to fit a 1x2 matrix, got 2"):
        Matrix([[1, 2]]).solve([1, 2])
    with pytest.raises(TypeError, match=r"entry 0 of b .* float"):
        Matrix([[1, 2]]).solve([0.5])
    for m, method in product((1, 6), (Matrix.rank, Matrix.rref)):
        with pytest.raises(ValueError, match=f"prime modulus, got {m}"):
            method(Matrix([[1]], m))
    with options(max_bytes=10**6), pytest.raises(LimitError, match="kernel"):
        Matrix([[1] * 1000], 7).solve([0])


def test_solutions_as_values():
    solutions = LinearSolutions([1, 0], [[2, 2], [4, 4], [0, 0]], 8)
    assert solutions.count() == 4
    assert str(solutions) == "x ≡ (1, 0) + t1 (2, 2) + t2 (4, 4) + t3 (0, 0) (mod 8)"
    assert solutions != LinearSolutions([1, 0], [[2, 2], [4, 4], [0, 0]], 16)
    assert str(Matrix([[2]]).solve([1])) == "x = (1/2)"
    with pytest.raises(ValueError, match="2 entries"):
        LinearSolutions([1, 0], [[1]])
