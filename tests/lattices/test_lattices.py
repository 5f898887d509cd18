import itertools
import random
from fractions import Fraction
from functools import reduce
from math import dist, gcd
from operator import mul
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import compiled_only, integers

from sunzi import (
    COMPILED,
    GF,
    LimitError,
    Matrix,
    ModPolynomial,
    NoSolutionError,
    TimeLimitError,
    Unknown,
    next_prime,
    options,
)
from sunzi._kernels import lattices
from sunzi._lattices import enumeration, reduction
from sunzi._matrices.reducedness import is_surely_reduced

x = Unknown("x")


def dot(u, v):
    return sum(map(mul, u, v))


def matrices(entries, most=5):
    rows = st.integers(1, most).flatmap(
        lambda n: st.lists(st.lists(entries, min_size=n, max_size=n), min_size=1, max_size=most + 1)
    )
    return rows.map(Matrix)


def check_reduced(B, delta=Fraction(99, 100)):
    rows, orthogonal = B.tolist(), B.gram_schmidt().tolist()
    norms = [dot(v, v) for v in orthogonal]
    assert all(norms)
    for i, row in enumerate(rows):
        mu = [Fraction(dot(row, v), norm) for v, norm in zip(orthogonal[:i], norms, strict=False)]
        assert all(abs(share) <= Fraction(51, 100) for share in mu)
        assert not i or norms[i] >= (delta - mu[-1] ** 2) * norms[i - 1]


entries = st.integers(-3, 3) | integers | st.builds(pow, st.integers(-3, 3), st.integers(0, 1500))


@given(matrices(entries), st.sampled_from([Fraction(3, 10), Fraction(3, 4), Fraction(99, 100), 1]))
def test_lll_gives_a_reduced_basis_of_the_same_lattice(M, delta):
    B = M.lll(delta)
    check_reduced(B, delta)
    assert B.hermite_form() == M.hermite_form()
    assert (M / 6).lll(delta).shape == B.shape
    assert ((M / 6).lll(delta) * 6).hermite_form() == M.hermite_form()


@compiled_only
@pytest.mark.parametrize(("size", "bits"), [(3, 22), (10, 44), (20, 200), (6, 5000), (33, 66)])
def test_the_kernel_alone_nearly_reduces(size, bits):
    rng = random.Random(size)
    rows = [[int(i == j) for j in range(size)] + [rng.getrandbits(bits)] for i in range(size)]
    dependent = [*rows, [a - b for a, b in zip(*rows[:2], strict=True)], [0] * (size + 1)]
    found = lattices.nearly_reduced(dependent, 0.99, lambda _: None)
    assert (len(found), Matrix(found).hermite_form()) == (size, Matrix(rows).hermite_form())
    assert max(abs(entry) for row in found for entry in row).bit_length() <= bits // size + 6


@given(matrices(st.integers(-9, 9)))
def test_gram_schmidt(M):
    G = M.gram_schmidt()
    for i, v in enumerate(G.tolist()):
        assert not any(dot(v, row) for row in M.tolist()[:i])
        assert dot(v, v) == dot(v, M.tolist()[i])
    assert Matrix(M.tolist() + G.tolist()).rank() == G.rank() == M.rank()


@given(
    matrices(st.integers(-9, 9), 3),
    st.lists(st.fractions(-30, 30, max_denominator=4), min_size=3, max_size=3),
)
def test_vectors_against_a_search(M, target):
    target, rows = target[: M.shape[1]], M.lll().tolist()
    found = M.closest_vector(target)
    steps = [
        [dot(c, column) for column in zip(*rows, strict=True)]
        for c in itertools.product(range(-2, 3), repeat=len(rows))
        if any(c)
    ]
    gap = [a - b for a, b in zip(found, target, strict=True)]
    assert Matrix([*M.tolist(), found]).hermite_form() == M.hermite_form()
    assert all(2 * dot(gap, step) + dot(step, step) >= 0 for step in steps)
    if rows:
        v = M.shortest_vector()
        assert dot(v, v) == min(dot(step, step) for step in steps)


@given(matrices(st.integers(-40, 40), 3), st.booleans())
def test_the_quick_proof_accepts_only_reduced_rows(M, is_reduced_first):
    rows = M.lll(1).tolist() if is_reduced_first else M.tolist()
    if len(rows) > 1 and is_surely_reduced(rows, Fraction(3, 4)):
        check_reduced(Matrix(rows), Fraction(3, 4))
    else:
        assert len(rows) < 2 or not is_reduced_first


def test_enumeration_finds_what_reduction_misses():
    rng, better = random.Random(1), 0
    for _ in range(6):
        M = Matrix([[rng.randint(-99, 99) for _ in range(14)] for _ in range(14)])
        v, first = M.shortest_vector(), M.lll(Fraction(26, 100)).tolist()[0]
        target = [rng.randint(-999, 999) for _ in range(14)]
        far, near = (
            [a - b for a, b in zip(u, target, strict=True)]
            for u in (M.lll().nearest_plane(target), M.closest_vector(target))
        )
        assert (dot(v, v) <= dot(first, first), dot(near, near) <= dot(far, far)) == (True, True)
        better += dot(near, near) < dot(far, far)
    assert better
    steep = Matrix([[2, 1, 0], [1, 3, 0], [5, 7, 10**400]])
    assert steep.closest_vector([5 + 2 * 10**50, 7 + 10**50, 6 * 10**399]) == (
        5 + 2 * 10**50,
        7 + 10**50,
        10**400,
    )
    assert Matrix([[2, 0], [0, 2]]).nearest_plane([1, -1]) == (2, 0)


@given(matrices(st.integers(-6, 6) | integers, 3))
def test_normal_forms(M):
    rows, H, S = M.tolist(), M.hermite_form().tolist(), M.smith_form()
    pivots = [next(j for j, entry in enumerate(row) if entry) for row in H]
    assert pivots == sorted(set(pivots))
    assert all(0 <= above[j] < H[i][j] for i, j in enumerate(pivots) for above in H[:i])
    assert all(
        H[i][j] > 0 and M.transpose().solve_integer(H[i]).count() for i, j in enumerate(pivots)
    )
    assert all(Matrix(H).transpose().solve_integer(row).count() for row in rows if H)
    for k in range(1, min(M.shape) + 1):
        minors = (
            Matrix([[row[j] for j in columns] for row in chosen]).det()
            for chosen in itertools.combinations(rows, k)
            for columns in itertools.combinations(range(M.shape[1]), k)
        )
        assert reduce(mul, (S[i, i] for i in range(k))) == gcd(*minors)
    assert S.shape == M.shape


@pytest.mark.parametrize("size", [1, 2, 5, 9, 36])
@pytest.mark.parametrize("extra_rows", [0, 2])
def test_a_hermite_form_is_found_again_after_mixing(size, extra_rows):
    rng = Random(size)
    choices = [
        [1, 2**61 - 1],
        [1, 1, 2, 6, 12, 2**70],
        [1, 3329],
        [1] * 8 + [2**127, 2**128, 6**50],
    ]
    for pivots in (rng.choices(choice, k=size) for choice in choices * (1 if size > 9 else 6)):
        form = [
            [0] * i + [pivots[i]] + [rng.randrange(pivot) for pivot in pivots[i + 1 :]]
            for i in range(size)
        ]
        rows = form + [[0] * size] * extra_rows
        for _ in range(8 * size if len(rows) > 1 else 0):
            (i, j), times = rng.sample(range(len(rows)), 2), rng.randint(-3, 3)
            rows[i] = [a + times * b for a, b in zip(rows[i], rows[j], strict=True)]
        assert Matrix(rows).hermite_form().tolist() == form


@pytest.mark.parametrize("bits", [21, 22, 44, 63, 64, 400, 401, 1500])
def test_reducedness_is_proved_for_entries_of_any_length(bits):
    rng = Random(bits)
    M = Matrix([[rng.randint(-(2**bits), 2**bits) for _ in range(5)] for _ in range(5)])
    rows = M.lll().tolist()
    check_reduced(Matrix(rows))
    assert abs(Matrix(rows).det()) == abs(M.det())
    assert is_surely_reduced(rows, Fraction(9, 10))
    rows[4] = [a + 2 * b for a, b in zip(rows[4], rows[1], strict=True)]
    assert not is_surely_reduced(rows, Fraction(9, 10))


@pytest.mark.parametrize("m", [1, 2, 12, 1009 * 1013, 2**40, 3**20 * 101])
def test_small_roots_against_trying_each(m):
    rng = random.Random(m)
    for degree, bound in itertools.product([1, 2, 3], [0, 5, 3000]):
        f = (x - rng.randint(-bound, bound)) * (x ** (degree - 1) + rng.randrange(m) * (degree > 1))
        for divisor in m, max(m // 1013, 1):
            expected = [r for r in range(-bound, bound + 1) if gcd(f(r), m) >= divisor]
            assert ModPolynomial(f, m).small_roots(bound, divisor) == expected


@pytest.mark.parametrize(
    ("degree", "share"), [(1, 1), (2, 1), (1, 0.5), *[(5, 1), (2, 0.5), (1, 0.4)] * COMPILED]
)
def test_small_roots_reach_nine_tenths_of_the_theory(degree, share):
    rng, bits = random.Random(degree), 500 if COMPILED else 200
    p = next_prime(rng.getrandbits(int(bits * share)) | 1 << int(bits * share))
    m, bound = (
        p * next_prime(2 ** int(bits * (1 - share))) if share < 1 else p,
        2 ** int(0.9 * share**2 * bits / degree),
    )
    for root in bound, -bound + 1:
        f = (x + rng.randrange(m)) ** degree
        assert root in ModPolynomial(f - f(root) % p, m).small_roots(bound, p)


def test_refusals_and_limits():
    M = Matrix([[1, 2], [3, 4]])
    for call, error, words in [
        (Matrix([[1]], 7).lll, ValueError, "no modulus"),
        (lambda: M.lll(0.99), TypeError, "delta"),
        (lambda: M.lll(Fraction(1, 4)), ValueError, "delta"),
        (lambda: M.closest_vector([1]), ValueError, "2 entries"),
        (lambda: M.nearest_plane([0.5, 1]), TypeError, "entry 0"),
        ((M / 2).hermite_form, ValueError, "integer"),
        ((0 * M).shortest_vector, NoSolutionError, "other than 0"),
        (lambda: ModPolynomial(x**3 - 5, 3**700).small_roots(2**600), LimitError, r"up to 2\^3"),
    ]:
        with pytest.raises(error, match=words):
            call()
    assert (0 * M).lll().shape == (0, 2)
    rng = random.Random(0)
    large = Matrix([[int(i == j) for j in range(90)] + [rng.getrandbits(2000)] for i in range(90)])
    with pytest.raises(TimeLimitError), options(timeout=0.05):
        large.lll()


def test_what_needs_rationals_refuses_other_entries():
    with pytest.raises(ValueError, match="rational entries"):
        Matrix([[GF(9).root, 1]]).solve_integer([2])
    with pytest.raises(ValueError, match="delta must be"):
        Matrix([[1]]).lll(10**5000)


@pytest.mark.parametrize("seed", range(20))
def test_the_exact_methods_need_no_help_from_floats(seed, monkeypatch):
    rng = Random(seed)
    rows = [[rng.randrange(-999, 1000) for _ in range(6)] for _ in range(6)]
    assert is_surely_reduced(reduction.finished(rows).rows, Fraction(98, 100))

    def distances():
        targets = ([Random(k).randrange(9999) * i for i in range(6)] for k in range(8))
        return [dist(v, Matrix(rows).closest_vector(v)) for v in targets]

    expected = distances()
    monkeypatch.setattr(enumeration, "_MOST_RATIO", 0)
    assert distances() == expected
