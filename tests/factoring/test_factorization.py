import math
import pickle
from collections import Counter

import gmpy2
import numpy
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from support import EDGES, check_value

from sunzi import (
    Factorization,
    LimitError,
    NoSolutionError,
    TimeLimitError,
    is_prime,
    next_prime,
    options,
)

nonzero = st.integers(-(10**9), 10**9).filter(bool)


def test_every_small_number():
    for n in range(1, 500):
        f, below = Factorization(n), range(1, n + 1)
        divisors = [d for d in below if n % d == 0]
        coprime = [i for i in below if math.gcd(i, n) == 1]
        squarefree = all(n % (d * d) for d in divisors[1:])
        primes = [d for d in divisors if is_prime(d)]
        assert (list(f), int(f), f.divisors()) == (primes, n, divisors)
        assert (f.is_prime(), f.is_squarefree()) == (len(divisors) == 2, squarefree)
        assert f.is_perfect() == (sum(divisors) == 2 * n)
        pairs = [
            (f.divisor_count(), len(divisors)),
            (f.divisor_sum(3), sum(d**3 for d in divisors)),
            (f.phi(), len(coprime)),
            (f.coprime_sum(), sum(coprime)),
            (f.mobius(), squarefree * (-1) ** len(primes)),
            (f.radical(), math.prod(primes)),
            (f.gcd_sum(), sum(math.gcd(i, n) for i in below)),
            (
                f.lcm_pair_count(),
                sum(i <= j and math.lcm(i, j) == n for i in divisors for j in divisors),
            ),
            (f.carmichael(), next(k for k in below if all(pow(a, k, n) == 1 % n for a in coprime))),
        ]
        assert all(type(ours) is int and ours == naive for ours, naive in pairs), n


@given(nonzero, nonzero, st.integers(0, 5), st.integers(1, 2**70))
def test_arithmetic_follows_the_integers(a, b, k, m):
    f, g = Factorization(a), Factorization(b)
    assert f * g == a * g == f * b == a * b
    assert f * g / g == a * b / g == a
    assert (f**k, -f, abs(f), f % m) == (a**k, -a, abs(a), a % m)
    assert f.gcd(g) == f.gcd(b) == math.gcd(a, b)
    assert f.lcm(g) == f.lcm(b) == math.lcm(a, b)
    assert (f.divides(b), f.divides(0), f == b) == (b % a == 0, True, a == b)
    assert hash(f**k) == hash(a**k)


@pytest.mark.parametrize("n", [*EDGES[:-1], 28300421052393658575, 100025441077759, 2**67 - 1])
def test_edges(n):
    f = Factorization(-n)
    assert dict(f) == sympy.factorint(n)
    assert list(f) == sorted(f)
    assert {type(item) for pair in f.items() for item in pair} <= {int}
    check_value(f)


def test_mapping():
    f = Factorization({5: 1, 2: 3, 7: 0})
    assert (list(f.items()), len(f), f[7], f.get(7), 7 in f) == (
        [(2, 3), (5, 1)],
        2,
        0,
        None,
        False,
    )
    assert (7, 0) not in f.items()
    assert Factorization(f) is f
    assert Factorization(Counter([2, 2, 3]), sign=-1) == -12
    assert [str(Factorization(n)) for n in (1, -1, -12)] == ["1", "-1", "-1 * 2^2 * 3"]
    assert Factorization(1)
    assert not Factorization(-6).is_perfect()
    assert all(Factorization.factorial(n) == math.factorial(n) for n in range(40))


@pytest.mark.parametrize("kind", [gmpy2.mpz, numpy.int64, sympy.Integer])
def test_foreign_integers_act_as_ints(kind):
    f = Factorization(6)
    assert repr(kind(12) * f) == repr(Factorization(72))
    assert repr(kind(12) / f) == repr(Factorization(2))
    assert kind(6) == f


def test_a_huge_number_is_not_multiplied_out():
    f = Factorization({2: 10**5000, 3: 1})
    assert (f != 6, f % 7, f.divisor_count()) == (
        True,
        3 * pow(2, 10**5000, 7) % 7,
        2 * 10**5000 + 2,
    )
    assert not f.is_perfect()
    check_value(f)
    for name in ("__int__", "phi", "carmichael", "divisor_sum", "divisors", "gcd_sum"):
        with pytest.raises(LimitError):
            getattr(f, name)()
    assert Factorization(1).divisor_sum(10**100) == 1
    assert Factorization({2: 520, 2**521 - 1: 1}).is_perfect()


def test_a_time_limit_keeps_what_was_found():
    hard = next_prime(3**200) * next_prime(5**150)
    with pytest.raises(TimeLimitError) as caught, options(timeout=0.1):
        Factorization(-12 * hard)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.found, error.remaining, type(error.remaining)) == (-12, hard, int)


@pytest.mark.parametrize(
    ("source", "error", "message"),
    [
        ("Factorization(0)", ValueError, "every prime"),
        ("Factorization(6) * 0", ValueError, "every prime"),
        ("Factorization(6.0)", TypeError, "n must be an integer"),
        ("Factorization({10: 1})", ValueError, "prime, got 10"),
        ("Factorization({2: -1})", ValueError, "at least 0"),
        ("Factorization({2: 1}, sign=0)", ValueError, "sign"),
        ("Factorization(6) / 4", NoSolutionError, "not exact"),
        ("Factorization(6) ** -1", ValueError, "exponent"),
        ("Factorization(6) * 1.5", TypeError, "unsupported"),
        ("Factorization(6).divisor_sum(10**12)", LimitError, "max_bytes"),
        ("Factorization.factorial(10**12)", LimitError, "max_bytes"),
        ("range(Factorization(6))", TypeError, "integer"),
    ],
)
def test_bad_input(source, error, message):
    with pytest.raises(error, match=message):
        eval(source)
