"""Hints, and moduli that are factored only as far as the answer needs."""

import random
from concurrent.futures import ThreadPoolExecutor
from math import gcd, lcm, prod

import pytest
from logarithms.groups import (
    A,
    B,
    element_of_order,
    least_by_trial,
    or_none,
    prime_above,
    safe_prime,
)
from support import compiled_only

from sunzi import (
    Factorization,
    ModInt,
    Modulus,
    NoSolutionError,
    NotInvertibleError,
    next_prime,
    options,
    primes,
)
from sunzi._logarithms import partial_order
from sunzi._logarithms.units import strategy, word_moduli


@pytest.fixture(autouse=True)
def no_endless_search():
    with options(timeout=60):
        yield


@pytest.fixture(params=["word", "general"])
def path(request, monkeypatch):
    """Send small moduli down the path of large ones too."""
    if request.param == "general":
        monkeypatch.setattr(word_moduli, "word_logarithms", lambda *_: None)
        monkeypatch.setattr(strategy, "_EASY_PRIME", 0)


def test_bounds_and_orders_on_small_moduli(path):
    rng = random.Random(0)
    for m in [*range(1, 17), 24, 27, 36, 63]:
        ring = Modulus(m)
        for base in range(m):
            hint = {"order": rng.choice((1, 6)) * ring.phi()} if gcd(base, m) == 1 else {}
            for target in range(m) if m < 17 else rng.sample(range(m), 4):
                assert or_none(ring(target).log, base, **hint) == least_by_trial(base, target, m)
                start = rng.choice((0, 1, 2, 3, m, 2**64))
                bounds = start, start + rng.choice((0, 1, 2, m // 2, m))
                expected = least_by_trial(base, target, m, *bounds)
                assert or_none(ring(target).log, base, bounds=bounds) == expected


def test_every_hint_on_small_moduli_is_used_or_refused():
    for m in range(1, 17):
        for a in Modulus(m):
            for n in range(1, 13):
                if a**n == 1:
                    least = next(k for k in range(1, n + 1) if a**k == 1)
                    assert a.order(n) == a.order(Factorization(n)) == least
                    assert (a**5).log(a, order=n) == 5 % least
                    continue
                with pytest.raises(ValueError, match="must be a multiple of the order"):
                    a.log(a, order=n)
                with pytest.raises(ValueError if a.is_unit() else NotInvertibleError):
                    a.order(n)


@pytest.mark.parametrize(
    ("hints", "error", "message"),
    [
        ({"order": 0}, ValueError, "order must be at least 1"),
        ({"order": -Factorization(10)}, ValueError, "order must be at least 1"),
        ({"order": 10.0}, TypeError, "order must be an integer"),
        ({"bounds": 10}, TypeError, "a pair"),
        ({"bounds": "12"}, TypeError, "a pair"),
        ({"bounds": (1, 2, 3)}, ValueError, "a pair"),
        ({"bounds": (0, 1e9)}, TypeError, "stop of bounds"),
        ({"bounds": (10**5000, 5)}, ValueError, "stop of bounds must be at least"),
        ({"bounds": (-1, 5)}, ValueError, "start of bounds must be at least 0"),
        ({"bounds": (7, 5)}, ValueError, "stop of bounds must be at least 7"),
        ({"bounds": range(0, 9, 2)}, ValueError, "step 1"),
        ({"bounds": (0, 6)}, NoSolutionError, r"exponent in \[0, 6\)"),
    ],
)
def test_bad_hints(hints, error, message):
    with pytest.raises(error, match=message):
        ModInt(9, 11).log(2, **hints)


def test_bounds_give_the_least_exponent_in_them():
    assert ModInt(9, 11).log(2, bounds=(7, 100)) == ModInt(9, 11).log(2, bounds=range(7, 17)) == 16
    assert (ModInt(4, 6).log(2, bounds=(3, 9)), ModInt(0, 8).log(2, bounds=(10, 11))) == (4, 10)
    g = element_of_order(10007, A * B)
    assert (g**5).log(g, bounds=(10**6, 10**12)) == 1000705
    assert (g**5).log(g, bounds=(10**6, 10**99)) == 1000705


def test_narrow_bounds_factor_nothing(monkeypatch):
    monkeypatch.delattr(partial_order.PartialOrder, "advance")
    for m in (A * B, A * B << 70, prime_above(A * B)):
        for g in (ModInt(3, m), ModInt(6, m)):
            assert (g ** (10**30 + 10**7)).log(g, bounds=(10**30, 10**30 + 10**8)) % 10**9 == 10**7
            assert or_none((g**5000).log, g, bounds=(0, 5000)) is None
            assert or_none((g**5000).log, g, bounds=(5001, 10**6)) is None


def test_a_predecessor_that_cannot_be_factored():
    q = next_prime(2**159 + 2**80)
    p = 746 * q * A * B * 10007 + 1
    g, h = (ModInt(3, p) ** ((p - 1) // order) for order in (q, 10007))
    assert (g**654_321).log(g) == 654_321
    assert g.order(6 * q) == g.order(Factorization({q: 2})) == q
    assert (h.order(), (h**15000).log(h)) == (10007, 4993)
    assert or_none(g.log, h) is or_none(h.log, g, order=q) is None
    with pytest.raises(ValueError, match="must be a multiple of the order"):
        g.order(q + 2)


@compiled_only
def test_larger_exponents_there():
    p = 746 * (q := next_prime(2**159 + 2**80)) * A * B * 10007 + 1
    g = ModInt(3, p) ** ((p - 1) // q)
    assert (g**987_654_321_012).log(g) == 987_654_321_012
    assert (g ** (10**30 + 10**12)).log(g, bounds=(10**30, 10**30 + 10**13)) == 10**30 + 10**12
    g = element_of_order(r := next_prime(10**11), A * B)
    assert (g ** (r - 12345)).log(g, order=r) == r - 12345
    assert (ModInt(5, 2**255 + 196479) ** 4_000_000_000_123).log(5) == 4_000_000_000_123


def test_the_easy_part_holds_the_answer():
    p = 2**255 + 196479
    assert (ModInt(5, p * p) ** 10**70).log(5) == 10**70
    assert (ModInt(5, prime_above(2**300 * A * B)) ** 3**150).log(5) == 3**150
    assert (ModInt(3, A * B << 400) ** 7**130).log(3) == 7**130
    assert (ModInt(2, A * B * 3**200) ** 7**100).log(2) == 7**100
    # Paillier's cryptosystem, without and with its secret key.
    n = A * B
    g = ModInt(n + 1, n * n)
    assert ((g ** (n - 5)).log(g), g.order()) == (n - 5, n)
    g *= ModInt(2, n * n) ** n
    assert (g ** (n - 5)).log(g, order=n * lcm(A - 1, B - 1)) == n - 5


def test_a_smooth_predecessor_of_a_thousand_bits():
    p = prime_above(prod(primes(2**14, 2**14 + 700)) * 3**20)
    g = Modulus(p).primitive_root()
    assert (g ** (p // 3)).log(g) == p // 3
    assert ModInt((g**6).value, p).order() == (p - 1) // 6


def test_a_small_order_modulo_a_number_that_cannot_be_factored():
    assert ModInt(2, 2**1277 - 1).order() == 1277
    g, h = element_of_order(1009, A * B), element_of_order(1009, A * A * B)
    m = g.modulus * h.modulus

    def joined(x, y):
        return ModInt(x.value * h.modulus + y.value * g.modulus, m) / (g.modulus + h.modulus)

    base = joined(g, h)
    assert (base.order(), (-base).order(), (base**3000).log(base)) == (1009, 2018, 982)
    # This one has the same order, and is yet no power of the base.
    assert or_none(joined(g, h**2).log, base) is None
    assert or_none(joined(g, h**2).log, base, order=1009) is None
    assert or_none(joined(g, h**2).log, base, bounds=(0, 2**80)) is None


def test_an_rsa_modulus_with_its_factors_or_its_order():
    p, q = (prime_above(prod(primes(start, start + 200))) for start in (1000, 2000))
    k = 7**120
    for ring, hints in [
        (Modulus(Factorization({p: 1, q: 1})), {}),
        (Modulus(p * q), {"order": (p - 1) * (q - 1)}),
    ]:
        assert (ring(3) ** k).log(3, **hints) == k
    # Here the hint is as hard to factor as the modulus.
    p, q = prime_above(A), prime_above(B)
    g = ModInt(3, p * q) ** ((p - 1) * (q - 1) // (A * B))
    assert ModInt(3, p * q).order((p - 1) * (q - 1)) % (A * B) == 0
    assert (g**12345).log(g, order=A * B) == 12345


def test_a_non_member_of_a_hard_group_is_refused_at_once():
    p = safe_prime(200)
    with pytest.raises(NoSolutionError, match="outside the subgroup"):
        ModInt(-9, p).log(4)


@pytest.mark.parametrize("m", [2**70, 3 * 2**70, 2 * 3**50, 4 * 5**40, 2**64 + 1, 6**40, 2**89 - 1])
def test_orders_past_a_word(m):
    for a in map(Modulus(m), (1, -1, 7, -7, 49, m // 2 + 1, m // 2 - 1, 7**1024)):
        if a.is_unit():
            n = a.order()
            assert type(n) is int
            assert a**n == 1
            assert all(a ** (n // q) != 1 for q in Factorization(n))
            assert ModInt(a.value, m).order(30 * n) == n


def test_a_hinted_order_whose_primes_show_at_different_factors():
    elements = [element_of_order(q, A * B) for q in (3, 101, 1009)] + [ModInt(3, 16)]
    m = prod(x.modulus for x in elements)
    base = sum(x.value * pow(m // x.modulus, -1, x.modulus) * (m // x.modulus) for x in elements)
    order = 3 * 101 * 1009 * 4
    for k in (order - 1, order // 2 + 7):
        assert (ModInt(base, m) ** k).log(base, order=order) == k


def test_a_short_hint_never_waits_for_a_whole_power(monkeypatch):
    monkeypatch.delattr(Factorization, "from_phi")
    m = 2**44497 - 1
    assert ModInt(2, m).order(44497) == ModInt(2, m).order() == 44497
    assert or_none(ModInt(3, m).log, 2, order=44497) is None


def test_a_hint_that_gives_the_primes_away():
    p, q = prime_above(3 * A), prime_above(5 * B)
    assert ModInt(3, p * q).order(lcm(p - 1, q - 1)) % (A * B) == 0
    # Only the primes of the modulus make index calculus possible here.
    q = prime_above(A * B)
    p = safe_prime(62)
    g = ModInt(3, p * q) ** (q - 1)
    assert (g ** (p // 3)).log(g, order=(p - 1) * (q - 1)) == p // 3


def test_threads_that_share_a_modulus_and_a_hint():
    p, q = prime_above(3 * A), prime_above(5 * B)
    ring, hint = Modulus(p * q), (p - 1) * (q - 1)

    def order(a):
        with options(timeout=30):
            return ring(a).order(hint)

    with ThreadPoolExecutor(8) as pool:
        assert all(n % (A * B) == 0 for n in pool.map(order, range(2, 18)))


def test_a_stop_of_millions_of_bits():
    g = ModInt(3, A * B)
    assert (g**10**6).log(g, bounds=(0, 1 << 10**8)) == 10**6


@pytest.mark.parametrize("easy", [1, 2**5 * safe_prime(30)])
def test_an_order_of_small_primes_modulo_a_number_that_cannot_be_factored(easy):
    orders = 2**30 * prod(primes(200, 250)), 3**9 * prod(primes(250, 300))
    p, q = prime_above(orders[0] * A), prime_above(orders[1] * B)
    factors = Factorization({p: 1, q: 1}) * Factorization(easy)
    g = Modulus(factors)(5) ** ((p - 1) * (q - 1) // gcd((p - 1) * (q - 1), prod(orders) ** 9))
    order = g.order()
    assert order > 2**150
    assert ModInt(g.value, g.modulus).order() == order
    assert ModInt((g**-7).value, g.modulus).log(g.value) == order - 7
    assert or_none(ModInt(5, g.modulus).log, g.value) is None


def test_little_memory_stops_no_search():
    g = ModInt(3, A * B)
    with options(max_bytes=300):
        assert (g**10**8).log(g) == 10**8
