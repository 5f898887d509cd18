import sys
from fractions import Fraction
from itertools import groupby, product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import EDGES, moduli

from sunzi import (
    Factorization,
    LimitError,
    digits,
    farey,
    floor_quotients,
    from_digits,
    integer_log,
    is_square,
    partition_count,
    smooth_numbers,
)
from sunzi._primes.smooth import _least_count


@given(moduli.filter(lambda base: base > 1), st.integers(0, 300), st.integers(-1, 1))
def test_digits_near_a_power(base, k, offset):
    found = digits(n := base**k + offset, base)
    assert sum(d * base**i for i, d in enumerate(reversed(found))) == from_digits(found, base) == n
    assert max(found) < base
    assert not n or (found[0] > 0 and integer_log(n, base) == len(found) - 1)


def test_small_inputs_against_their_definitions():
    for n in [*range(200), *EDGES, 7**999]:
        assert digits(n) == list(map(int, str(n)))
    assert [n for n in range(-9, 50) if is_square(n)] == [k * k for k in range(8)]
    for n in range(60):
        runs = [(q, list(run)) for q, run in groupby(range(1, n + 1), n.__floordiv__)]
        assert list(floor_quotients(n)) == [(q, run[0], run[-1] + 1) for q, run in runs]
    for n in range(1, 15):
        assert list(farey(n)) == sorted(
            {Fraction(a, b) for b in range(1, n + 1) for a in range(b + 1)}
        )
    largest = [max(Factorization(n), default=1) for n in range(1, 3000)]
    for limit, bound in ((a, b) for a in (0, 1, 2, 64, 289, 2999) for b in (1, 2, 6, 17, 50, 9999)):
        expected = [n for n, p in enumerate(largest[:limit], 1) if p <= bound]
        assert list(smooth_numbers(limit, bound)) == expected
    assert list(smooth_numbers(2**128, 2)) == [2**k for k in range(129)]


@pytest.mark.parametrize("base", [2, 8, 16, 36, 37])
@pytest.mark.parametrize("quick_digits", [20, 2**20])
def test_digits_by_either_method(base, quick_digits, monkeypatch):
    monkeypatch.setattr(sys.modules["sunzi._integers.digits"], "_QUICK_DIGITS", quick_digits)
    for count in 1, 16, 17, 100:
        # With leading zeros, some of these spell GMP's prefixes 0b, 0o and 0x.
        for first in {1, 11 % base or 1, 24 % base or 1, 33 % base or 1}:
            ds = [first, *(i * i % base for i in range(1, count))]
            n = sum(d * base**i for i, d in enumerate(reversed(ds)))
            assert (digits(n, base), from_digits([0, *ds], base)) == (ds, n)


def test_too_many_smooth_numbers_are_refused_at_once():
    assert _least_count(10**12, 10**6) > 10**9
    with pytest.raises(LimitError):
        smooth_numbers(10**12, 10**6)
    for limit, bound in product([4, 5, 16, 100, 5000], [2, 3, 4, 17, 100]):
        assert _least_count(limit, min(bound, limit)) <= len(smooth_numbers(limit, bound))


def test_partitions():
    ways = [1] + [0] * 700
    for part in range(1, 701):
        for n in range(part, 701):
            ways[n] += ways[n - part]
    assert [partition_count(n) for n in range(-1, 701)] == [0, *ways]
    # Ramanujan's congruences modulo 5, 7 and 11.
    assert [partition_count(385 * k + 369) % 385 for k in (10, 1000, 10000)] == [0, 0, 0]


def test_refusals():
    for call, error, words in [
        (lambda: digits(-1), ValueError, "n must"),
        (lambda: digits(5, 1), ValueError, "base"),
        (lambda: from_digits([1, 10]), ValueError, "0..9"),
        (lambda: from_digits("12"), TypeError, "ds"),
        (lambda: integer_log(0, 2), ValueError, "n must"),
        (lambda: is_square(4.0), TypeError, "n must"),
        (lambda: floor_quotients(-1), ValueError, "n must"),
        (lambda: farey(0), ValueError, "n must"),
        (lambda: smooth_numbers(10**100, 100), LimitError, "smooth"),
        (lambda: smooth_numbers(10**12, 10**6), LimitError, "smooth"),
        (lambda: partition_count(10**30), LimitError, "partitions"),
    ]:
        with pytest.raises(error, match=words):
            call()
