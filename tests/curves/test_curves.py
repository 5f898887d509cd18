import itertools
import random
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from math import isqrt

import pytest
from support import check_value, compiled_only, twins

from sunzi import (
    COMPILED,
    GF,
    EllipticCurve,
    Factorization,
    LimitError,
    ModInt,
    ModulusMismatchError,
    NoSolutionError,
    NotInvertibleError,
    TimeLimitError,
    jacobi_symbol,
    next_prime,
    options,
    previous_prime,
    primes,
)
from sunzi._curves import elkies
from sunzi._logarithms import pollard


def curves(coefficient_lists, over):
    for coefficients in coefficient_lists:
        try:
            yield EllipticCurve(coefficients, over)
        except ValueError:
            continue


def some_point(E, start=1):
    return next(points[0] for x in itertools.count(start) if (points := E.lift_x(x)))


def naive_count(a, b, p):
    return p + 1 + sum(jacobi_symbol(x**3 + a * x + b, p) for x in range(p))


@pytest.mark.parametrize("q", [2, 3, 4, 5, 7, 8, 9])
def test_small_curves_against_their_equation(q):
    """The differential run takes every curve over these fields."""
    over = q if q in primes(8) else GF(q)
    field, rng = list(GF(q)) if over != q else [ModInt(n, q) for n in range(q)], random.Random(q)
    for E in curves(([rng.choice(field) for _ in range(5)] for _ in range(8)), over):
        a1, a2, a3, a4, a6 = E._ground.coefficients
        zero, *points = everything = list(E)
        assert [(P.x, P.y) for P in points] == [
            (x, y)
            for x, y in itertools.product(field, repeat=2)
            if y * y + a1 * x * y + a3 * y == x**3 + a2 * x * x + a4 * x + a6
        ]
        assert E.order() == len(everything)
        for P in everything:
            Q, R = rng.choices(everything, k=2)
            multiples = list(itertools.accumulate([zero, *[P] * E.order()]))
            assert ((P + Q) + R, P - P, P + Q in everything) == (P + (Q + R), zero, True)
            assert (P.order(), [k * P for k in range(E.order() + 1)]) == (
                multiples.index(zero, 1),
                multiples,
            )
            if Q in multiples:
                assert Q.log(P) == multiples.index(Q)
            else:
                with pytest.raises(NoSolutionError):
                    Q.log(P)
        check_value(E)
        check_value(everything[-1])


@pytest.mark.parametrize("p", [47, 53, 61, 73, 101, 229, 233, 1009])
def test_counts_modulo_small_primes(p):
    for a, b in itertools.product([0, 1, 2, p - 1, p - 11], range(8)):
        for E in curves([[a, b]], p):
            assert E.order() == naive_count(a, b, p)


@pytest.mark.parametrize("q", [64, 81, 121, 125])
def test_counts_over_small_fields(q):
    F, rng = GF(q), random.Random(q)
    lists = [[rng.choice([0, 1, F.from_int(rng.randrange(q))]) for _ in range(5)] for _ in range(5)]
    for E in curves([*lists, [0, 0, 1, 0, 0], [0, 0, F.root, 0, 0], [F.root, 0]], F):
        assert E.order() == len(list(E))


@pytest.mark.parametrize("p", [10007, 2**31 - 1])
def test_elkies_primes_agree_with_a_search(p):
    for a, b in [(1, 1), (2, 3), (-35, 98), (-3, 77)]:
        trace = p + 1 - EllipticCurve([a, b], p).order()
        for prime, t in itertools.islice(elkies.traces(a % p, b % p, p), 7):
            assert trace % prime == t


@pytest.mark.parametrize("bits", [31, 32, 33, 63, 64, 65, *[70, 100, 128] * COMPILED])
def test_counts_annihilate_points(bits):
    for p in previous_prime(2**bits), next_prime(2**bits + 1000):
        for coefficients in [0, 3], [5, 0], [-3, 77], [-35, 98]:
            if COMPILED or bits < 40 or 0 in coefficients:
                E = EllipticCurve(coefficients, p)
                assert abs(E.order() - p - 1) <= isqrt(4 * p)
                assert not any(E.order() * some_point(E, start) for start in (9, 99))


def test_published_counts():
    secp256k1 = EllipticCurve([0, 7], 2**256 - 2**32 - 977)
    assert secp256k1.order() == 2**256 - 0x14551231950B75FC4402DA1732FC9BEBF
    koblitz = EllipticCurve([1, 1, 0, 0, 1], GF(2**163))
    assert koblitz.order() == 2 * 0x4000000000000000000020108A2E0CC0D99F8A5EF


@pytest.mark.parametrize("bits", [8, 32, 63, 64, 128, 192, 256, 320, 512, 521, 576, 577])
def test_the_kernel_keeps_the_group_law(bits):
    E = EllipticCurve([1, 2, 3, 4, 5], previous_prime(2**bits))
    P, total = some_point(E), E.zero
    for k in range(9):
        assert (k * P, -k * P) == (total, -total)
        total += P
    assert 3**200 * P + 5**90 * P == (3**200 + 5**90) * P
    assert bits < 32 or ((10**9 + 12345) * P).log(P, bounds=(10**9, 10**9 + 10**5)) == 10**9 + 12345


@compiled_only
def test_the_kernel_twins_with_small_orders():
    for p in 5, 7, 11, 13:
        for E in curves(itertools.product(range(3), repeat=2), p):
            pairs = [(P.x.value, P.y.value) if P else None for P in E]
            ours, theirs = (k.Curve(E._ground._short.a, p) for k in twins("curves"))
            for P, Q in itertools.product(pairs, repeat=2):
                assert (ours.add(P, Q), ours.multiple(P, 23)) == (
                    theirs.add(P, Q),
                    theirs.multiple(P, 23),
                )
                keys = [kernel.progression(P, Q, 140) for kernel in (ours, theirs)]
                assert list(map(keys[0].index, keys[0])) == list(map(keys[1].index, keys[1]))


def test_rho_kangaroos_and_an_executor(monkeypatch):
    E = EllipticCurve([7, 19], next_prime(2**36 if COMPILED else 2**26))
    G = some_point(E)
    group, q = E._ground.group(""), max(Factorization(G.order()))
    base = group.power(E._ground.member(G._pair), G.order() // q)
    assert pollard.rho(group, base, group.power(base, q // 3), q) == q // 3
    monkeypatch.setattr(pollard, "_SHARED_SECONDS", 0)
    with ProcessPoolExecutor(1) as executor, options(executor=executor):
        assert pollard.kangaroo(group, base, group.power(base, q // 9), q // 8, True) == q // 9


def test_an_anomalous_curve():
    E = EllipticCurve([9976300431432017480, 2423488076503532547], 12682136633353437319)
    G = some_point(E)
    assert (11111111111111111111 * G).log(G) == 11111111111111111111
    assert E._ground._count is None


def test_rationals_and_composites():
    E = EllipticCurve([0, 0, 1, -1, 0])
    P = 8 * E(0, 0)
    assert (P.x, P.y, E.discriminant(), E.j_invariant()) == (
        Fraction(21, 25),
        Fraction(-69, 125),
        37,
        Fraction(110592, 37),
    )
    assert [type(Q.y) for Q in E.lift_x(2)] == [int, int]
    T = EllipticCurve([0, 1])(2, 3)
    assert (T.order(), (6 * 10**50 + 1) * T) == (6, T)
    check_value(P)
    with pytest.raises(NotInvertibleError) as caught:
        3 * EllipticCurve([4, 4], 2773)(1, 3)
    assert caught.value.gcd == 59


def test_refusals():
    E, rational = EllipticCurve([2, 3], 97), EllipticCurve([0, 0, 1, -1, 0])
    for call, error, words in [
        (lambda: E(3, 7), ValueError, "not on the curve"),
        (lambda: EllipticCurve([-3, 2]), ValueError, "singular"),
        (lambda: EllipticCurve([1, 1], 2), ValueError, "singular"),
        (lambda: EllipticCurve([1, 2, 3]), ValueError, "a1, a2"),
        (lambda: EllipticCurve([1.0, 2], 7), TypeError, "coefficient"),
        (lambda: E.zero + rational.zero, ModulusMismatchError, "cannot mix"),
        (lambda: E.zero.x, ValueError, "infinity"),
        (lambda: ModInt(2, 5) * E.zero, TypeError, "value"),
        (lambda: E(3, 6).order(7), ValueError, "multiple"),
        (lambda: EllipticCurve([1, 1], 35).order(), ValueError, "prime"),
        (lambda: iter(rational), ValueError, "rationals"),
        (lambda: rational(0, 0).order(), NoSolutionError, "infinite"),
        (lambda: 10**30 * rational(0, 0), LimitError, "times the point"),
        (lambda: EllipticCurve([1, 0, 0, 0, GF(2**99).root]).order(), LimitError, "2\\^64"),
    ]:
        with pytest.raises(error, match=words):
            call()
    with pytest.raises(TimeLimitError), options(timeout=0.05):
        EllipticCurve([2, 3], 2**521 - 1).order()


def test_sum_takes_points_and_a_field_is_not_a_list_of_coefficients():
    P = EllipticCurve([2, 3], 97)(3, 6)
    assert sum([P, P, P]) == 3 * P
    with pytest.raises(TypeError):
        1 + P
    with pytest.raises(TypeError, match="coefficients come first"):
        EllipticCurve(GF(5))
