"""The values of an integer Polynomial."""

import math
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import check_value, integers, moduli

from sunzi import (
    LimitError,
    Matrix,
    ModArray,
    ModInt,
    ModPolynomial,
    NoSolutionError,
    Polynomial,
    Unknown,
    options,
    phi,
)

x = Unknown("x")
terms = st.dictionaries(st.integers(0, 12) | st.integers(0, 60), integers, max_size=12)


@given(terms, st.integers(-9, 9), st.integers(1, 9), moduli)
def test_values_of_every_kind(f, a, b, m):
    polynomial = Polynomial(f)
    for value in a, Fraction(a, b), ModInt(a, m), ModArray([a, b], m), Matrix([[a, 1], [b, 0]]):
        expected = sum((c * value**n for n, c in f.items()), 0 * value)
        assert (polynomial(value), type(polynomial(value))) == (expected, type(expected))
    assert polynomial(b * x + 1)(a) == polynomial(a * b + 1)
    assert polynomial(ModPolynomial([1, b], m))(a) == polynomial(a * b + 1)
    assert Polynomial(dict(enumerate(polynomial.coefficients()))) == polynomial
    assert polynomial.degree() == len(polynomial.coefficients()) - 1
    assert (polynomial * x).derivative() == polynomial + x * polynomial.derivative()


def test_a_sparse_polynomial_stays_cheap():
    f = x**10**18 + 1
    assert (f(ModInt(3, 7)), f(-1), f(0), f(x**2).degree()) == (5, 2, 1, 2 * 10**18)
    assert f(ModArray([3, 1], 7)).tolist() == [5, 2]
    assert f(Matrix([[1, 1], [0, 1]])) == Matrix([[2, 10**18], [0, 2]])
    for call in f.coefficients, lambda: f(2), lambda: f(Fraction(1, 2)), lambda: f(x + 1):
        with pytest.raises(LimitError):
            call()


def test_an_exact_quotient_may_have_far_longer_coefficients():
    ones = sum(x**i for i in range(50))
    assert (x**50 - 1) ** 20 / (x - 1) ** 20 == ones**20
    assert (x**50 - 1) / (2 - 2 * x) == ones / -2
    assert (2**70_000 * (x**300 - 1)) / (x - 1) == 2**70_000 * sum(x**i for i in range(300))
    for f, g in (x**50 + 1, x - 1), (x, x**10**18 + 1), (x**2 + 1, 2 * x + 1):
        with pytest.raises(NoSolutionError, match="remainder"):
            f / g


def test_a_quotient_that_outgrows_the_memory_is_refused():
    with options(max_bytes=2**20), pytest.raises(LimitError, match="the quotient"):
        x**50_000 // (2 * x + 1)


@pytest.mark.parametrize("length", [7, 8, 30])
def test_a_dense_power_is_a_repeated_product(length):
    f = Polynomial({n: (-3) ** n * (n % 5) + (n == 0) for n in range(length + length // 5)})
    assert f**5 == f * f * f * f * f
    assert {type(c) for c in (f**5).coefficients()} == {int}


def test_a_modint_makes_it_modular():
    a = ModInt(3, 7)
    results = [x + a, a + x, x - a, a - x, x * a, a * x]
    assert {type(f) for f in results} == {ModPolynomial}
    assert [f(1).value for f in results] == [4, 4, 5, 2, 3, 3]


@pytest.mark.parametrize(
    ("name", "latex"), [("x_1", "x_{1}"), ("_", r"{\it \_}"), ("a_b_c", r"{\it a\_b\_c}")]
)
def test_the_unknown_in_latex(name, latex):
    assert (Unknown(name) ** 2)._repr_latex_() == f"${latex}^{{2}}$"


def test_the_constructor_copies_and_checks_a_dict():
    given_terms = {2: 1, 0: 5}
    f = Polynomial(given_terms, "y")
    given_terms.clear()
    assert repr(f) == "Polynomial({2: 1, 0: 5}, 'y')"
    assert repr(Polynomial({1: 0, 2: False, 0: True})) == "Polynomial({0: 1}, 'x')"
    for arguments in ({-1: 1},), ({1: 1}, "2x"):
        with pytest.raises(ValueError, match="must be"):
            Polynomial(*arguments)


rationals = st.fractions(-20, 20, max_denominator=6)
rational_polynomials = st.dictionaries(st.integers(0, 7), rationals, max_size=6).map(Polynomial)
in_three = st.dictionaries(st.tuples(*[st.integers(0, 3)] * 3), rationals, max_size=5).map(
    lambda terms: Polynomial(terms, ("x", "y", "z"))
)


@given(rational_polynomials, rational_polynomials, rational_polynomials)
def test_division_and_gcd_over_the_rationals(f, g, h):
    if g and h:
        quotient, rest = divmod(f, g)
        assert (quotient * g + rest, f * g / g) == (f, f)
        assert rest.degree() < g.degree()
        common = (f * h).gcd(g * h)
        assert common == f.gcd(g) * h / h.coefficients()[-1]
    assert all(type(c) is int or c.denominator > 1 for c in (f * g).coefficients())


@given(st.lists(rationals | st.integers(-(10**30), 10**30), max_size=6), rationals.filter(bool))
def test_rational_roots(roots, leading):
    x = Unknown("x")
    f = math.prod((x - root for root in roots), start=leading * (x**2 - 2))
    assert f.roots() == sorted(set(roots))


@given(st.dictionaries(rationals, rationals, max_size=7))
def test_interpolation(points):
    f = Polynomial.interpolate(list(points), points.values())
    assert f.degree() < max(len(points), 1)
    assert {a: f(a) for a in points} == points


@given(in_three, in_three, st.tuples(rationals, rationals, rationals))
def test_several_unknowns(f, g, point):
    values = dict(zip("xyz", point, strict=True))
    a, b = f(**values), g(**values)
    assert [h(**values) for h in (f + g, f - g, f * g, f**3)] == [a + b, a - b, a * b, a**3]
    assert (f + g - g, hash(f + g - g)) == (f, hash(f))
    check_value(f)


def test_several_unknowns_refuse_what_needs_one():
    x, y = Unknown("x"), Unknown("y")
    assert ((x * y + 3).unknowns, (x + y - y).unknowns) == (("x", "y"), ("x",))
    for method in "roots", "coefficients", "derivative":
        with pytest.raises(ValueError, match="x and y"):
            getattr(x * y, method)()
    with pytest.raises(TypeError, match="y"):
        (x * y)(x=1)


def test_expressions():
    x, n = Unknown("x"), Unknown("n")
    e = 1 - 2 * (x + 1) ** n + phi(n) * 3**x
    assert (e.unknowns, e(n=5, x=2)) == (("n", "x"), 1 - 2 * 3**5 + 4 * 9)
    assert eval(str(e).replace("^", "**"), {"n": 5, "x": 2, "phi": phi}) == e(n=5, x=2)
    check_value(e)
