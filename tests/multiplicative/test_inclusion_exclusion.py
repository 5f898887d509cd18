from itertools import combinations
from math import gcd, lcm, prod

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import moduli

from sunzi import (
    Factorization,
    LimitError,
    TimeLimitError,
    count_coprime,
    count_multiples,
    next_prime,
    options,
    phi,
    prime_count,
    primes,
)


@given(st.integers(-3, 600), st.lists(st.integers(-90, 90).filter(bool), max_size=50))
def test_multiples_against_a_search(limit, divisors):
    expected = sum(any(n % d == 0 for d in divisors) for n in range(1, limit + 1))
    assert count_multiples(limit, iter(divisors)) == expected


@given(moduli, st.lists(st.integers(2, 400) | moduli, max_size=8))
def test_multiples_against_every_subset(limit, divisors):
    subsets = [s for size in range(len(divisors)) for s in combinations(divisors, size + 1)]
    count = count_multiples(limit, divisors)
    assert type(count) is int
    assert count == sum(-((-1) ** len(s)) * (limit // lcm(*s)) for s in subsets)


def test_coprime_for_every_small_input():
    for n in range(-12, 70):
        for limit in range(-1, 75):
            assert count_coprime(limit, n) == sum(gcd(i, n) == 1 for i in range(1, limit + 1))


def test_many_divisors():
    for root in (1000, 3000):
        sieving = primes(root)
        unsieved = prime_count(root**2) - len(sieving) + 1
        assert count_coprime(root**2, prod(sieving)) == unsieved
        assert count_multiples(root**2, range(2, root)) == root**2 - unsieved
    sieving = primes(100)
    assert count_multiples(10**7, range(2, 100)) == 10**7 - count_coprime(10**7, prod(sieving))


def test_whole_periods_need_no_search():
    n = Factorization.factorial(500)
    assert count_coprime(int(n) + 1, n) == phi(n) + 1


def test_a_small_limit_needs_no_factoring():
    assert count_coprime(1000, 360 * next_prime(3**200) * next_prime(5**150)) == 266


def test_errors():
    with pytest.raises(ValueError, match="must not be 0"):
        count_multiples(10, [2, 0])
    with pytest.raises(TypeError, match="divisors must be an iterable"):
        count_multiples(10, 2)
    with pytest.raises(TypeError, match="a divisor must be an integer"):
        count_multiples(10, [2.0])
    with pytest.raises(LimitError), options(max_bytes=10**5):
        count_multiples(10**30, primes(200))
    with pytest.raises(TimeLimitError), options(timeout=0.01):
        count_multiples(10**30, primes(200))
