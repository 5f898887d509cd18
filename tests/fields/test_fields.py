import itertools
import math
import random
from fractions import Fraction

import pytest
from support import EDGES, check_value

from sunzi import (
    COMPILED,
    GF,
    LimitError,
    Matrix,
    ModInt,
    ModPolynomial,
    ModulusMismatchError,
    NoSolutionError,
    NotInvertibleError,
    Polynomial,
    QuotientRing,
    Unknown,
    next_prime,
)

x = Unknown("x")
SMALL = [2, 3, 4, 5, 8, 9, 16, 25, 27]
LARGE = [2**64, 2**128, 3**41, *(next_prime(2**bits) ** 2 for bits in (31, 32, 63, 64, 128, 520))]


@pytest.mark.parametrize("q", SMALL)
def test_every_element_of_a_small_field(q):
    F = GF(q)
    elements, p, k = list(F), F.polynomial.modulus, F.polynomial.degree()
    assert [a.to_int() for a in elements] == list(range(q))
    orders = {}
    for a in elements:
        conjugates = [a ** (p**i) for i in range(k)]
        powers = list(itertools.accumulate([F(1), *[a] * q], lambda u, v: u * v))
        assert (a.trace() == sum(conjugates), a.norm() == a ** ((q - 1) // (p - 1))) == (True, True)
        assert (a.minimal_polynomial()(a), a.minimal_polynomial().degree()) == (
            0,
            len({*conjugates}),
        )
        roots = [b for b in elements if b * b == a]
        assert (a.is_square(), a.is_unit()) == (bool(roots), bool(a))
        assert not roots or a.sqrt() == roots[0]
        for b in elements:
            if b in powers:
                assert b.log(a) == powers.index(b)
            else:
                with pytest.raises(NoSolutionError):
                    b.log(a)
        if a:
            orders[a] = powers.index(1, 1)
            assert (a.order(), a / a, a**-2) == (orders[a], 1, 1 / powers[2])
    assert F.primitive_root() == max(orders, key=orders.get)


@pytest.mark.parametrize(("p", "longest"), [(2, 8), (3, 5), (5, 4), (7, 3)])
def test_irreducibility_and_the_default_polynomial(p, longest):
    for k in range(1, longest + 1):
        monic = [ModPolynomial([*c[::-1], 1], p) for c in itertools.product(range(p), repeat=k)]
        irreducible = [f for f in monic if f.factor() == {f: 1}]
        assert [f for f in monic if f.is_irreducible()] == irreducible
        assert GF(p**k).polynomial.coefficients() == irreducible[0].coefficients()


@pytest.mark.parametrize("q", LARGE, ids=lambda q: q.bit_length())
def test_large_fields(q):
    F, rng = GF(q), random.Random(0)
    a, b = (F.from_int(rng.randrange(q)) for _ in range(2))
    assert (a * b / a, a**q, (a * a).sqrt() in (a, -a)) == (b, a, True)
    assert (a**123456).log(a, bounds=(10**5, 10**6)) == 123456
    assert (a * b).norm() == a.norm() * b.norm()
    check_value(a)
    check_value(F)


@pytest.mark.parametrize("m", [*EDGES, 12, 32])
def test_a_ring_with_any_modulus(m):
    R = QuotientRing(ModPolynomial(x**3 - x - 1, m))
    a = R(x**10**6 + 2)
    assert (R.root**3, a, R.root.inverse()) == (R.root + 1, R.root**10**6 + 2, R([-1, 0, 1]))
    assert (R.size, R.from_int(a.to_int())) == (m**3, a)
    M = Matrix([[R.root, a], [0, 1]])
    assert (M.det(), M * M.inverse()) == (R.root, M**0)
    check_value(a)


@pytest.mark.parametrize("q", [4, 9, 2**8, 101**2])
def test_matrices_and_polynomials_over_a_field(q):
    F, rng = GF(q), random.Random(q)
    for size in 1, 2, 3, 3, 4:
        A, B = (
            Matrix([[F.from_int(rng.randrange(q)) for _ in range(size)] for _ in range(size)])
            for _ in range(2)
        )
        assert (A * B).det() == A.det() * B.det()
        assert (A.rank() == size) == bool(A.det())
        assert A.charpoly()(A) == 0 * A
        if A.det():
            assert A * A.inverse() == A.rref() == A ** A.order() == F(1) * Matrix.identity(size)
        b = A @ ([F.root] * size)
        assert A @ A.solve(b).particular == b
        check_value(A)
        xs = [F.from_int(n) for n in sorted(rng.sample(range(q), size))]
        f = Polynomial({0: F.root})
        for root in xs:
            f *= x - root
        assert (f * (x - xs[0])).roots() == xs
        assert f.gcd(x - xs[0]) == x - xs[0]
        assert [Polynomial.interpolate(xs, b)(t) for t in xs] == list(b)
    solutions = Matrix([[F.root, 1]]).solve([1])
    assert solutions.count() == q
    assert all(F.root * u + v == 1 for u, v in itertools.islice(solutions, 9))
    check_value(solutions)


@pytest.mark.parametrize(
    ("p", "degrees"),
    [
        (2, [1, 2, 63, 64, 65, 127, 128, 129, 700]),
        (3, [1, 48, 49, 50, 1499, 1500] if COMPILED else [1, 48, 49, 50]),
        (2**64 - 59, [1, 7, 599, 600] if COMPILED else [7]),
        (2**127 - 1, [99, 100]),
    ],
)
def test_inverses_and_powers_on_both_sides_of_each_method(p, degrees):
    rng = random.Random(p)
    for degree in degrees:
        f, g = (ModPolynomial([*(rng.randrange(p) for _ in range(degree)), 1], p) for _ in "fg")
        a = QuotientRing(f)(g)
        assert a**11 == math.prod([a] * 11)
        assert a.is_unit() == (f.gcd(g) == 1)
        assert not a.is_unit() or a * a.inverse() == 1
        assert not QuotientRing(f * g)(g * (x + 1)).is_unit()


def test_conversions_and_refusals():
    F = GF(9)
    assert (F(Fraction(1, 2)), F(ModInt(2, 3)), F(Unknown("t") ** 2), F([2])) == (2, 2, 2, 2)
    for call, error, words in [
        (lambda: GF(12), ValueError, "power of a prime"),
        (lambda: GF(1), ValueError, "power of a prime"),
        (lambda: GF(4, x**2 + 1), ValueError, "irreducible"),
        (lambda: GF(8, x**2 + x + 1), ValueError, "degree 3"),
        (lambda: GF(2**10**6), LimitError, "pass one"),
        (lambda: F.root + GF(27).root, ModulusMismatchError, "GF"),
        (lambda: F.root + ModInt(1, 5), ModulusMismatchError, "5"),
        (lambda: Matrix([[F.root]]) + Matrix([[1]]), ModulusMismatchError, "rings"),
        (lambda: F(1.5), TypeError, "value"),
        (lambda: F.from_int(9), ValueError, "below"),
        (lambda: 1 / F(0), NotInvertibleError, "it is 0"),
        (lambda: QuotientRing(ModPolynomial([1, 2], 4)), NotInvertibleError, "leading"),
        (lambda: QuotientRing(ModPolynomial(x**2, 3)).root.sqrt(), ValueError, "needs a field"),
    ]:
        with pytest.raises(error, match=words):
            call()
