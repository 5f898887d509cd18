"""ModPolynomial, against plain lists and brute force."""

import itertools
import random
from contextlib import suppress
from fractions import Fraction
from math import gcd, prod

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st
from polynomials.naive import MODULI, naive_product, residues
from support import check_value, compiled_only, integers, moduli

from sunzi import (
    Factorization,
    LimitError,
    Matrix,
    Matrix2,
    ModArray,
    ModInt,
    ModPolynomial,
    Modulus,
    ModulusMismatchError,
    NoSolutionError,
    NotInvertibleError,
    TimeLimitError,
    Unknown,
    options,
)
from sunzi._polynomial_arithmetic import gcd as euclid

x = Unknown("x")
PRIMES = [2, 3, 31, 37, 67, 998244353, 2**61 - 1, 2**64 - 59, 2**127 - 1, 2**521 - 1]
SOME_MODULI = [1, 12, 998244353, 2**32, 2**64 - 1, 2**128, 2**512 + 1, 2**2048 + 1]
lists = st.lists(integers, max_size=6)


def monic(rng, m, degree):
    return ModPolynomial([*residues(rng, m, degree), 1], m)


def every_polynomial(m, length):
    return [ModPolynomial(c, m) for c in itertools.product(range(m), repeat=length)]


@given(moduli, lists, lists, lists, integers)
def test_laws(m, a, b, c, point):
    f, g, h = (ModPolynomial(terms, m) for terms in (a, b, c))
    assert f * g == ModPolynomial(naive_product(a, b), m)
    assert f * (g - h) + f * h == g * f
    assert f**3 == f * f * f
    assert (f * g).derivative() == f.derivative() * g + f * g.derivative()
    assert f(point) == sum(term * point**i for i, term in enumerate(a))
    assert f(g)(point) == f(g(point))
    assert (point - f, point * f, f + ModInt(point, m)) == (
        -(f - point),
        f * ModInt(point, m),
        point + f,
    )
    check_value(f)


@pytest.mark.parametrize("m", SOME_MODULI)
def test_division_on_both_sides_of_newton(m):
    rng = random.Random(m)
    for count, degree in (0, 3), (1, 0), (32, 40), (33, 32), (33, 33), (200, 201), (201, 201):
        g = -monic(rng, m, degree)
        q, r = (ModPolynomial(residues(rng, m, n), m) for n in (count, degree))
        assert divmod(q * g + r, g) == (q, r) == ((q * g + r) // g, (q * g + r) % g)


@pytest.mark.parametrize("m", SOME_MODULI)
def test_series_inverse_and_powers(m):
    rng = random.Random(m)
    for length, n in (1, 0), (1, 5), (3, 32), (50, 33), (5, 129), (300, 257):
        f = ModPolynomial([-1, *residues(rng, m, length - 1)], m)
        inverse = f.series_inverse(n)
        assert inverse.degree() < n
        assert (f * inverse - 1) % x**n == 0
    for degree, e in (0, 0), (1, 0), (1, 5), (4, 1), (9, 22), (70, 7):
        f, g = monic(rng, m, 5), monic(rng, m, degree)
        assert pow(f, e, g) == f**e % g


def test_nilpotent_leading_coefficients_do_not_count_as_growth():
    assert ModPolynomial([1, 2], 8) ** 10**30 == 1
    with pytest.raises(LimitError):
        ModPolynomial([1, 2], 6) ** 10**30


@pytest.mark.parametrize("m", SOME_MODULI)
def test_many_points_on_both_sides_of_the_tree(m):
    rng = random.Random(m)
    sizes = [(0, 3), (3, 0), (64, 70), (65, 65), (160, 330), (330, 160)]
    for length, count in sizes + [(1001, 1030), (410, 401)] * (m < 2**64):
        f, points = ModPolynomial(residues(rng, m, length), m), ModArray(residues(rng, m, count), m)
        step = 1 + count // 20
        assert list(f(points)[::step]) == [f(point) for point in points[::step]]


@pytest.mark.parametrize("m", [1, 1009, 1009 * 1013, 2**61 - 1, 2**127 - 1, 2**521 - 1])
def test_interpolation(m):
    rng = random.Random(m)
    for count in 0, 1, 2, 32, 33, 100:
        xs, f = rng.sample(range(-500, 500), count), ModPolynomial(residues(rng, m, count), m)
        assert ModPolynomial.interpolate(xs, f(ModArray(xs, m)), m) == f


def test_interpolation_names_the_points_that_clash():
    with pytest.raises(NotInvertibleError, match=r"xs\[2\] = 6 and xs\[1\] = 1") as caught:
        ModPolynomial.interpolate([2, 1, 6], [0, 0, 0], 35)
    assert (caught.value.value, caught.value.gcd) == (5, 5)
    with pytest.raises(ValueError, match="one length"):
        ModPolynomial.interpolate([1, 2], [0], 7)


@pytest.mark.parametrize("m", range(1, 13))
def test_roots_of_every_small_polynomial(m):
    for f in every_polynomial(m, 3 if m < 10 else 2):
        assert f.roots() == [a for a in Modulus(m) if f(a) == 0]


@pytest.mark.parametrize("p", PRIMES[:-1])
def test_roots_modulo_a_prime(p):
    rng = random.Random(p)
    for count in 1, 2, 3, 12:
        roots = residues(rng, p, count)
        f = prod(ModPolynomial([-root, 1], p) for root in roots)
        assert [root.value for root in (-f).roots()] == sorted(set(roots))


@pytest.mark.parametrize(("p", "length"), [(2, 8), (3, 5), (5, 4)])
def test_factors_of_every_small_polynomial(p, length):
    everything = every_polynomial(p, length)[1:]
    units = [f for f in everything if f.degree() > 0 and f.coefficients()[-1] == 1]
    reducible = {
        f * g
        for f in units
        for g in units
        if f.degree() <= min(g.degree(), length - 1 - g.degree())
    }
    for f in everything:
        factors = f.factor()
        assert prod(g**e for g, e in factors.items()) * f.coefficients()[-1] == f
        assert set(factors) <= set(units) - reducible
        assert list(factors) == sorted(
            factors, key=lambda g: (g.degree(), g.coefficients().tolist())
        )


def is_irreducible(f):
    """Rabin's test."""
    p, n, unknown = f.modulus, f.degree(), ModPolynomial(x, f.modulus)
    coprime = all(f.gcd(pow(unknown, p ** (n // q), f) - x) == 1 for q in Factorization(n))
    return coprime and pow(unknown, p**n, f) == unknown % f


@pytest.mark.parametrize(
    "p", PRIMES[:6] + [pytest.param(p, marks=compiled_only) for p in PRIMES[6:9]]
)
def test_factors_of_equal_degree_and_high_exponent(p):
    rng, expected = random.Random(p), {}
    for degree, exponent in (1, 5), (3, 1), (3, 1), (4, 38), (6, 2), (6, 2), (11, 1):
        f = next(f for _ in itertools.count() if is_irreducible(f := monic(rng, p, degree)))
        expected[f] = expected.get(f, 0) + exponent
    assert prod(f**e for f, e in expected.items()).factor() == expected


@pytest.mark.parametrize("p", PRIMES)
def test_gcd_and_inverse_by_halving(p, monkeypatch):
    rng = random.Random(p)
    f, g, common = monic(rng, p, 40), monic(rng, p, 33), monic(rng, p, 5)
    expected, rest = f, g
    while rest:
        expected, rest = rest, expected % rest
    expected //= expected.coefficients()[-1]
    assert (f * common).gcd(g * common) == expected * common
    monkeypatch.setattr(euclid, "_least_to_halve", lambda f: 4)
    monkeypatch.setattr(euclid.polynomials, "longest_for_euclid", lambda f: 4)
    assert (g * common).gcd(f * common) == expected * common
    f, g = f // expected, g // expected
    assert pow(g, -2, f) * g * g % f == 1
    with pytest.raises(NotInvertibleError):
        pow(g * common, -1, f * common)


def test_worked_values():
    f = Modulus(7)(3) * x**2 + 1
    assert (repr(f), str(f * (x + 5))) == (
        "ModPolynomial([1, 0, 3], 7)",
        "3x^3 + x^2 + x + 5 (mod 7)",
    )
    assert (f(Fraction(1, 2)), f(numpy.int8(2)), f(x + 1)) == (0, 6, 3 * x**2 + 6 * x + 4)
    assert f(Matrix2([[1, 1], [0, 1]], 7)) == Matrix2([[4, 6], [0, 4]], 7)
    assert divmod(ModPolynomial(x**4 + 3 * x + 2, 12), 5 * x**2 + 1) == (5 * x**2 + 11, 3 * x + 3)
    assert (divmod(x**2, f), 5 % f, f // 3, numpy.int64(2) * f) == ((5, 2), 5, x**2 + 5, f + f)
    fibonacci = ModPolynomial(x**2 - x - 1, 10**9 + 7)
    assert pow(x, 10**18, fibonacci) == x**10**18 % fibonacci == 209783453 * x + 470273943
    assert (x**1000 + 2 * x**700 + x**300 + 1) % f == ModPolynomial(
        x**1000 + 2 * x**700 + x**300 + 1, 7
    ) % f
    assert ModPolynomial([ModInt(3, 7), 9]) == ModPolynomial(iter([3, 2]), Factorization(7))
    assert {f: 1}[3 * x**2 + 1] == {ModPolynomial([8], 7): 1}[1] == 1
    assert f != x**10**18 and f != ModPolynomial(f, unknown="t") and f - f + 1 != ModInt(1, 5)
    check_value(ModPolynomial([1, -1], 10**5000, "t_1"))


def test_long_polynomials_are_shown_by_their_ends():
    f = ModPolynomial(range(1, 10**4), 10**9)
    for text in repr(f), str(f), f._repr_latex_():
        assert len(text) < 400 and "9999" in text and ("..." in text or "dots" in text)
    assert str(ModPolynomial(x**1000 + x**500, 7)) == "x^1000 + x^500 (mod 7)"


F = ModPolynomial([1, 2], 12)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: F % 5, TypeError, "roots"),
        (lambda: F % Modulus(12), TypeError, "roots"),
        (lambda: pow(F, 2, 5), TypeError, "roots"),
        (lambda: x // F, NotInvertibleError, "leading coefficient"),
        (lambda: F // 0, ZeroDivisionError, "zero polynomial"),
        (lambda: (F + 1).series_inverse(3), NotInvertibleError, "constant term"),
        (lambda: F + ModInt(1, 7), ModulusMismatchError, "12"),
        (lambda: F(Matrix([[1]])), ModulusMismatchError, "12"),
        (lambda: F(Matrix([[1, 2]], 12)), ValueError, "square"),
        (lambda: F(1.5), TypeError, "float"),
        (lambda: F * Unknown("y"), ValueError, "unknowns x and y"),
        (lambda: F**-1, ValueError, "exponent"),
        (F.factor, ValueError, "prime"),
        (lambda: F.gcd(F), NotInvertibleError, "factor 2"),
        (ModPolynomial([], 7).factor, ValueError, "zero polynomial"),
        (lambda: ModPolynomial([1]), TypeError, "modulus"),
        (lambda: ModPolynomial({2: 1}, 7), TypeError, "dict"),
        (lambda: ModPolynomial(x**10**18, 7), LimitError, "degree"),
        (lambda: F.series_inverse(10**18), LimitError, "degree"),
        (ModPolynomial([], 10**18).roots, LimitError, "roots"),
    ],
)
def test_errors_name_their_cause(call, error, message):
    with pytest.raises(error, match=message):
        call()


@pytest.mark.parametrize("m", [m for m in MODULI if gcd(m, 2) == 1][-4:])
def test_a_time_limit_stops_a_long_power(m):
    with pytest.raises(TimeLimitError), options(timeout=0.01):
        pow(x, 3**10**5, monic(random.Random(m), m, 100))


def test_a_sparse_polynomial_modulo_the_ring_of_one_element():
    assert (x**10**18 + x) % ModPolynomial([1, 1], 1) == 0


@pytest.mark.parametrize("m", [12, 2**61 - 1])
@pytest.mark.parametrize("count", [1024, 1025, 2048, 2100])
def test_a_long_quotient_is_found_in_blocks(m, count):
    rng = random.Random(count)
    g, q, r = monic(rng, m, 201), monic(rng, m, count - 1), monic(rng, m, 200)
    assert divmod(q * g + r, g) == (q, r)


@pytest.mark.parametrize("m", [2, 12, 998244353, 2**32, 2**64 - 1, 2**128 - 1])
@pytest.mark.parametrize("degree", [1, 2, 3, 5, 31, 32, 62, 63, 64])
def test_long_powers_on_both_sides_of_the_table(m, degree):
    rng = random.Random(degree)
    f, g = monic(rng, m, degree - 1), -monic(rng, m, degree)
    for base in f, 6 * f:
        assert pow(base, 27 * 31, g) == pow(pow(base, 27, g), 31, g)


@pytest.mark.parametrize("m", [1, 4, 6, 9, 12])
def test_every_inverse_of_low_degree_modulo_a_composite(m):
    every = [ModPolynomial(pair, m) for pair in itertools.product(range(m), repeat=2)]
    g = ModPolynomial([1, 3, -1], m)
    for f in every:
        if inverses := [h for h in every if f * h % g == 1]:
            assert [pow(f, -1, g)] == inverses
        else:
            with pytest.raises(NotInvertibleError, match="modulo some prime"):
                pow(f, -1, g)


@pytest.mark.parametrize(
    ("m", "degree"), [(2048, 251), (10**30, 120), (2**700, 9), ((2**61 - 1) * (2**89 - 1), 110)]
)
def test_inverses_in_the_rings_of_ntru(m, degree):
    rng, g, found = random.Random(degree), x**degree - 1, 0
    while found < 2:
        f = ModPolynomial([rng.randint(-1, 1) for _ in range(degree)], m)
        with suppress(NotInvertibleError):
            assert pow(f, -2, g) * f * f % g == 1
            found += 1


@pytest.mark.parametrize("length", [8, 9, 63, 64, 65, 127, 128, 129, 700])
def test_packed_bits_modulo_two(length):
    rng = random.Random(length)
    f, g, h = (monic(rng, 2, n) for n in (length - 1, length + 62, 64))
    assert f * g == ModPolynomial(naive_product(*(p.coefficients().tolist() for p in (f, g))), 2)
    assert (f * h).gcd((f * g + 1) * h) == h == ((f * g + 1) * h).gcd(f * h)
    assert f.gcd(0) == f == (0 * f).gcd(f)
    unit = x * g + 1
    assert unit * unit.series_inverse(5 * length) % x ** (5 * length) == 1


@pytest.mark.parametrize("m", [4, 6, 9])
def test_gcd_under_a_composite_modulus(m):
    polynomials = [ModPolynomial(c, m) for c in itertools.product(range(m), repeat=2)]
    for f, tail in itertools.product(polynomials, polynomials[::3]):
        g = tail + ModPolynomial([0, 0, 1], m)
        has_inverse = any(f * h % g == 1 for h in polynomials)
        try:
            common = f.gcd(g)
        except NotInvertibleError as error:
            common = error
        if isinstance(common, Exception):
            assert (1 < common.gcd < m, m % common.gcd, has_inverse) == (True, 0, False)
        else:
            assert (common == 1, f % common, g % common) == (has_inverse, 0, 0)


def test_exact_division():
    f, g = ModPolynomial([3, 9, 6], 35), ModPolynomial([1, 2], 35)
    assert (f / 3 * 3, f * g / g, f * Fraction(1, 3), f / Fraction(1, 2)) == (f, f, f / 3, 2 * f)
    with pytest.raises(NoSolutionError, match="remainder"):
        (f + 1) / g
    with pytest.raises(NotInvertibleError):
        f / 5
