import math
import random
from concurrent.futures import ThreadPoolExecutor

import gmpy2
import numpy
import pytest
from support import EDGES, check_value

from sunzi import (
    LimitError,
    Modulus,
    TimeLimitError,
    derangements,
    fibonacci,
    next_prime,
    options,
)
from sunzi._combinatorics import modular_counting, prime_powers
from sunzi._combinatorics.unit_products import UnitProducts

HARD = next_prime(3**120) * next_prime(5**90)
MODULI = [*range(1, 37), 49, 64, 81, 125, 720720, 10**9 + 7, *EDGES[3:-1]]


@pytest.mark.parametrize("max_bytes", [1, 2**30], ids=["direct", "tables"])
def test_small_binomials(max_bytes, monkeypatch):
    monkeypatch.setattr(modular_counting, "_EXACT_CALLS", 0)
    rows = {n: [math.comb(n, k) for k in range(n + 1)] for n in (*range(20), 63, 64, 130, 243)}
    for m in MODULI:
        ring = Modulus(m)
        # The tables start with the first binomial that is not small.
        ring.binomial(10**6, 600)
        with options(max_bytes=max_bytes):
            for n in reversed(rows):
                assert [ring.binomial(n, k) for k in range(-1, n + 2)] == [0, *rows[n], 0]
    assert Modulus(7).binomial(-3, 2) == 0


@pytest.mark.parametrize("m", [*MODULI[::4], 2**19, 3**12, 999983, 72 * HARD])
def test_huge_n_and_small_k(m):
    for n in (10**18, 2**64 - 1, 2**64 + 5, 3**700):
        for k in (1, 37, 150):
            assert Modulus(m).binomial(n, k) == Modulus(m).binomial(n, n - k) == math.comb(n, k)


@pytest.mark.parametrize("m", [2**10, 3**6 * 4, 720720, 1009])
def test_pascals_rule_at_huge_n(m):
    rng, ring, nonzero = random.Random(m), Modulus(m), 0
    p = min(ring.factorization())
    for top in [60] * 100 + [200] * 20:
        # Digits of k below those of n, so that the answer is not just 0.
        digits = [rng.randrange(p) for _ in range(top // p.bit_length())]
        n = sum(d * p**i for i, d in enumerate(digits))
        k = sum(rng.randint(0, d) * p**i for i, d in enumerate(digits))
        assert ring.binomial(n, k) == ring.binomial(n - 1, k - 1) + ring.binomial(n - 1, k)
        nonzero += bool(ring.binomial(n, k))
    assert nonzero == 120


@pytest.mark.parametrize(("p", "e"), [(2, 2), (2, 3), (2, 9), (3, 2), (3, 5), (7, 3), (5, 30)])
def test_every_short_product_of_units(p, e):
    units = UnitProducts(p, e)
    for first in [*range(1, 2 * p + 2), p**e - 1, p**e]:
        expected = 1
        for count in range(130):
            assert units.range_product(first, count) == expected
            expected = expected * ((first + count) if (first + count) % p else 1) % p**e


@pytest.mark.parametrize("m", [2**31, 2**32, 2**63, 2**64, 10**18, 3**41, 1009**5, 2**128])
def test_binomials_modulo_high_prime_powers(m, monkeypatch):
    ring, n, k = Modulus(m), 10**18, 5 * 10**17
    with options(timeout=60):
        assert (n - k) * ring.binomial(n, k) == (k + 1) * ring.binomial(n, k + 1)
        assert ring.binomial(n, k) == ring.binomial(n - 1, k - 1) + ring.binomial(n - 1, k)
    monkeypatch.setattr(modular_counting, "_EXACT_CALLS", 0)
    monkeypatch.setattr(UnitProducts, "method_for", lambda self, _: (1, self.range_product))
    for n, k in (10**6, 345678), (2**70 + 12345, 5000):
        assert ring.binomial(n, k) == gmpy2.comb(n, k)


def test_central_binomials_agree_to_three_digits_more_at_each_level():
    # Jacobsthal's congruence: C(2p^r, p^r) = C(2p^(r - 1), p^(r - 1)) modulo p^(3r).
    ring = Modulus(5**60)
    assert ring.binomial(2 * 5**20, 5**20) == ring.binomial(2 * 5**19, 5**19) != 0
    assert ring.binomial(2 * 5**19, 5**19) != ring.binomial(2 * 5**18, 5**18)


@pytest.mark.parametrize("max_bytes", [1, 2**30], ids=["direct", "tables"])
def test_factorials_and_derangements(max_bytes, monkeypatch):
    monkeypatch.setattr(prime_powers, "SPAN", 5)
    monkeypatch.setattr(modular_counting, "_EXACT_CALLS", 2)
    exact = [(math.factorial(n), derangements(n), derangements(n, 3)) for n in range(80)]
    for m in [*MODULI, 101 * 103, 97 * 2**70]:
        ring = Modulus(m)
        ring.factorization()
        with options(max_bytes=max_bytes):
            for n, expected in enumerate(exact):
                assert (
                    ring.factorial(n),
                    ring.derangements(n),
                    ring.derangements(n, 3),
                ) == expected


def test_large_arguments_return_at_once():
    with options(timeout=20):
        assert Modulus(10**40).factorial(10**18) == 0 == Modulus(HARD).factorial(10**200)
        assert Modulus((10**9 + 7) * (10**9 + 9)).factorial(10**10) == 0
        assert Modulus(2**61 - 1).factorial(2**61 - 3) == 1
        assert Modulus(HARD).factorial(5000) == math.factorial(5000)
        ring, n = Modulus(10**40), 10**18
        assert ring.derangements(n) == n * ring.derangements(n - 1) + 1


def test_time_limit():
    ring = Modulus(2**61 - 1)
    for call in (ring.factorial, ring.derangements, lambda n: ring.binomial(2 * n, n)):
        with pytest.raises(TimeLimitError), options(timeout=0.02):
            call(10**15)
    with pytest.raises(TimeLimitError), options(timeout=0.02):
        Modulus(2**3000).binomial(10**18, 10**17)


def test_fibonacci():
    for m in [*MODULI, 2**512 - 1, 2**512 + 1, 2**2048 - 1, 2**2048 + 1]:
        assert all(Modulus(m).fibonacci(n) == fibonacci(n) for n in range(-20, 100))
        for n in EDGES:
            ring = Modulus(m)
            assert ring.fibonacci(n + 1) == ring.fibonacci(n) + ring.fibonacci(n - 1)


@pytest.mark.parametrize("m", [*MODULI, 6 * HARD], ids=lambda m: str(m)[-12:])
def test_tables(m):
    def inverse(a):
        return pow(a, -1, m) if math.gcd(a, m) == 1 else 0

    ring = Modulus(m)
    for n in (0, 1, 2, 90):
        factorials = [math.factorial(i) % m for i in range(n + 1)]
        assert ring.inverse_table(n) == [inverse(i) for i in range(n + 1)]
        assert ring.factorial_table(n) == factorials
        assert ring.inverse_factorial_table(n) == [inverse(f) for f in factorials]


@pytest.mark.parametrize("m", [4099 * 10007, 8209 * 8219, 9001, 3 * 10**9 + 3, 2**40])
def test_inverse_tables_with_a_prime_of_m_in_a_later_batch(m):
    expected = [pow(i, -1, m) if math.gcd(i, m) == 1 else 0 for i in range(13001)]
    assert Modulus(m).inverse_table(13000) == expected


def test_long_tables():
    for m in (10**9 + 7, 2**64 - 59, 2**89 - 1):
        ring, n = Modulus(m), 20000
        assert all(i * x % m == 1 for i, x in enumerate(ring.inverse_table(n)) if i)
        pairs = zip(ring.factorial_table(n), ring.inverse_factorial_table(n), strict=True)
        assert all(a * b % m == 1 for a, b in pairs)
        with pytest.raises(LimitError, match="max_bytes"):
            ring.inverse_table(10**12)
    assert numpy.asarray(Modulus(2**64 - 59).factorial_table(5)).dtype == numpy.int64
    assert numpy.asarray(Modulus(2**64 - 59).inverse_table(5)).dtype == numpy.uint64


def test_threads_share_growing_tables():
    m = 10**9 + 7
    ring, factorials = Modulus(m), Modulus(m).factorial_table(30000)

    def work(seed):
        rng = random.Random(seed)
        for top in range(100, 30000, 200):
            n, k = top, rng.randrange(top)
            assert ring.factorial(n) == factorials[n]
            assert ring.binomial(n, k) * factorials[k] * factorials[n - k] == factorials[n]

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(work, range(8)))


def test_cayley_table():
    for m in (1, 6, 50):
        sums, products = Modulus(m).cayley_table("+"), Modulus(m).cayley_table("*")
        assert list(sums) == [[(a + b) % m for b in range(m)] for a in range(m)]
        assert list(products) == [[a * b % m for b in range(m)] for a in range(m)]
        assert sums._repr_html_().count("<td>") == (m if m < 50 else 17) ** 2
        assert len({len(line) for line in str(products).splitlines()}) == 1
        check_value(sums)
    with pytest.raises(ValueError, match="operation"):
        Modulus(5).cayley_table("-")
    with pytest.raises(LimitError):
        Modulus(10**9).cayley_table("+")
    with pytest.raises(IndexError):
        Modulus(5).cayley_table("+")[5, 0]
