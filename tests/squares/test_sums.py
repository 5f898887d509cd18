from math import isqrt, prod

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import EDGES

from sunzi import (
    Factorization,
    LimitError,
    NoSolutionError,
    TimeLimitError,
    as_sum_of_squares,
    iter_primes,
    options,
    primes,
    two_squares,
)
from sunzi._squares import gaussian

P, Q = (next(p for p in iter_primes(start) if p % 8 == 1) for start in (3**210, 5**145))
HARD = P * Q


def check(n, terms=None):
    roots = as_sum_of_squares(n, terms)
    assert type(roots) is tuple
    assert all(type(root) is int and root > 0 for root in roots)
    assert list(roots) == sorted(roots)
    assert sum(root * root for root in roots) == n
    assert terms in (None, len(roots))
    return len(roots)


def test_two_squares_of_every_small_number():
    expected = {n: [] for n in range(-5, 3000)}
    for a in range(55):
        for b in range(a, 55):
            expected.get(a * a + b * b, []).append((a, b))
    for n, pairs in expected.items():
        assert two_squares(n) == pairs
        assert n == 0 or two_squares(Factorization(n)) == pairs


def test_two_squares_lists_many_in_order():
    n = 2 * 9 * 25 * prod(p for p in primes(140) if p % 4 == 1)
    pairs = two_squares(n)
    assert len(pairs) == 2**15
    assert pairs == sorted(set(pairs))
    assert all(type(a) is type(b) is int and a <= b and a * a + b * b == n for a, b in pairs)


def test_every_small_number_with_every_count():
    limit = 450
    reachable = [{0}]
    for _ in range(9):
        sums = {n + a * a for n in reachable[-1] for a in range(1, isqrt(limit - n) + 1)}
        reachable.append(sums)
    for n in range(limit + 1):
        assert check(n) == min(k for k, sums in enumerate(reachable) if n in sums)
        for terms, sums in enumerate(reachable):
            if n in sums:
                check(n, terms)
            else:
                with pytest.raises(NoSolutionError):
                    as_sum_of_squares(n, terms)


@given(st.sampled_from(EDGES[3:]) | st.integers(10**4, 2**300), st.integers(5, 40))
def test_large_numbers(n, terms):
    check(n, terms)
    check(2 * n + 1, 4)
    check(8 * n + 3, 3)
    check((2 * n + 1) ** 2, 3)


@pytest.mark.parametrize("n", [1, 2, 5, 10, 13, 25, 37, 58, 85, 130, 7, 10**20 + 7])
def test_no_three_positive_squares_at_any_scale(n):
    with pytest.raises(NoSolutionError):
        as_sum_of_squares(n * 4**300, 3)


@pytest.mark.parametrize("n", [2, 6, 14])
def test_no_four_positive_squares_at_any_scale(n):
    with pytest.raises(NoSolutionError):
        as_sum_of_squares(n * 4**300, 4)
    check(n * 4**300, 5)


def test_no_factoring_where_the_answer_does_not_depend_on_it():
    with options(timeout=20):
        assert [check(k * HARD) for k in (7, 28, 3, 6, 21, HARD, 2 * HARD)] == [4, 4, 3, 3, 3, 1, 2]
        assert [check(HARD, 3), check(HARD, 4), check(25 * HARD**2, 2)] == [3, 4, 2]
        assert two_squares(3 * HARD) == two_squares(21 * HARD) == []


def test_a_factorization_is_used():
    known = Factorization({P: 1, Q: 1})
    assert [a * a + b * b for a, b in two_squares(known)] == [HARD, HARD]
    assert (check(known), check(known**2, 2)) == (2, 2)


def test_a_timeout_says_what_was_factored():
    for function in (two_squares, as_sum_of_squares):
        with pytest.raises(TimeLimitError) as caught, options(timeout=0.05):
            function(50 * HARD)
        assert (caught.value.found, caught.value.remaining) == (50, HARD)


@pytest.mark.parametrize(
    ("n", "terms", "reason"),
    [
        (-1, None, "negative"),
        (5, 0, "such a sum is 0"),
        (3, 10**30, "at least"),
        (5, 1, "not a square"),
        (9, 2, "no prime factor that is 1 modulo 4"),
        (21, 2, "odd number of times"),
        (28, 3, r"4\^a \(8b \+ 7\)"),
        (33, 5, "33 is not a sum of 5 positive squares"),
    ],
)
def test_reasons(n, terms, reason):
    with pytest.raises(NoSolutionError, match=reason):
        as_sum_of_squares(n, terms)


def test_errors():
    with pytest.raises(ValueError, match="terms must be at least 0"):
        as_sum_of_squares(5, -1)
    with pytest.raises(LimitError):
        as_sum_of_squares(10**30, 10**20)
    with pytest.raises(LimitError, match="as_sum_of_squares"):
        two_squares(prod(p for p in primes(500) if p % 4 == 1))
    with pytest.raises(LimitError):
        two_squares(Factorization({2: 10**30}))
    with pytest.raises(TypeError):
        two_squares(25.0)


def test_a_long_list_is_sorted_in_buckets(monkeypatch):
    n = 5**4 * 13**2 * 17 * 29
    monkeypatch.setattr(gaussian, "_SORTED_AT_ONCE", 3)
    pairs = ((a, isqrt(n - a * a)) for a in range(isqrt(n // 2) + 1))
    assert two_squares(n) == [(a, b) for a, b in pairs if a * a + b * b == n]
