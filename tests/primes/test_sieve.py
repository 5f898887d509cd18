from array import array
from concurrent.futures import ThreadPoolExecutor
from itertools import islice, pairwise
from math import isqrt

import gmpy2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import compiled_only, twins

from sunzi import LimitError, Table, TimeLimitError, iter_primes, options, prime_gaps, primes


def by_testing(start, stop):
    return [n for n in range(max(start, 0), stop) if gmpy2.is_prime(n)]


def test_every_small_window():
    for stop in range(-2, 160):
        assert primes(stop) == by_testing(0, stop)
        for start in range(-2, stop + 3):
            assert primes(start, stop) == by_testing(start, stop)


def test_against_a_plain_sieve_across_segment_borders():
    stop = 17_000_000
    flags = np.ones(stop, bool)
    flags[:2] = False
    for p in by_testing(2, isqrt(stop) + 1):
        flags[p * p :: p] = False
    expected = np.flatnonzero(flags)
    assert np.array_equal(primes(stop), expected)
    assert np.array_equal(primes(1001, stop), expected[168:])
    assert list(islice(iter_primes(), 400_000)) == expected[:400_000].tolist()
    assert np.array_equal(prime_gaps(0, 5 * 10**6), np.diff(expected[expected < 5 * 10**6]))


@pytest.mark.parametrize("p", [7, 109, 113, 127, 4093, 4099, 65521, 65537, 131101, 2**32 - 5])
def test_windows_that_end_at_a_prime_square(p):
    start = p * p - 5000
    for stop in (p * p, p * p + 1, p * p + 300):
        assert primes(start, stop) == by_testing(start, stop)


@pytest.mark.parametrize("bits", [31, 32, 53, 63, 64, 65, 128, 300])
def test_windows_at_powers_of_two(bits):
    edge = 2**bits
    for start, stop in [(edge - 2500, edge + 2500), (edge - 500, edge), (edge, edge + 500)]:
        expected = by_testing(start, stop)
        assert primes(start, stop) == expected
        assert {type(p) for p in primes(start, stop)} == {int}
        assert prime_gaps(start, stop) == [q - p for p, q in pairwise(expected)]
        assert list(islice(iter_primes(start), len(expected))) == expected


@given(st.integers(0, 70).flatmap(lambda bits: st.integers(0, 2**bits)), st.integers(-5, 2000))
def test_any_window(start, width):
    assert primes(start, start + width) == by_testing(start, start + width)


def test_known_values():
    assert len(primes(10**14, 10**14 + 10**7)) == 310582
    assert [p - 2**64 for p in primes(2**64 - 100, 2**64 + 40)] == [-95, -83, -59, 13, 37]
    assert prime_gaps(2, 30) == [1, 2, 2, 4, 2, 4, 2, 4, 6]
    assert prime_gaps(2, 3) == prime_gaps(24, 28) == prime_gaps(30, 2) == []
    assert next(iter_primes(-(10**30))) == 2


def test_results_go_into_numpy_read_only_and_without_a_copy():
    table = primes(1000)
    assert type(table) is Table
    assert np.shares_memory(np.asarray(table), np.asarray(table))
    with pytest.raises(ValueError, match="read-only"):
        np.asarray(table)[0] = 4
    for signed in (
        table,
        primes(24, 28),
        primes(2**63 - 99, 2**63),
        prime_gaps(2**63, 2**63 + 999),
    ):
        assert np.asarray(signed).dtype == np.int64
    assert np.asarray(primes(2**63, 2**63 + 99)).dtype == np.uint64


def test_arguments():
    assert primes(start=3, stop=8) == primes(3, stop=np.int8(8)) == primes(stop=8)[1:] == [3, 5, 7]
    for bounds, named in [((), {}), ((), {"start": 5}), ((1, 2, 3), {}), ((5,), {"start": 1})]:
        with pytest.raises(TypeError, match=r"\(start, stop\)"):
            primes(*bounds, **named)
    with pytest.raises(TypeError, match=r"stop.*10\*\*6"):
        primes(1e6)
    with pytest.raises(TypeError, match="start"):
        iter_primes(2.5)


@pytest.mark.parametrize("stop", [10**10, 10**30, 10**5000], ids=["word", "long", "huge"])
def test_a_table_too_large_points_to_the_lazy_form(stop):
    for function in (primes, prime_gaps):
        with pytest.raises(LimitError, match="iter_primes"):
            function(0, stop)


def test_the_lazy_form_is_not_bound_by_max_bytes():
    with options(max_bytes=100):
        with pytest.raises(LimitError):
            primes(1000)
        assert next(islice(iter_primes(), 9999, None)) == 104729


@pytest.mark.parametrize("start", [0, 10**18, 10**40])
def test_timeout(start):
    with pytest.raises(TimeLimitError), options(timeout=0.01):
        primes(start, start + 10**9)
    with pytest.raises(TimeLimitError), options(timeout=0.01):
        max(iter_primes(start))


def test_progress():
    reports = []
    with options(progress=reports.append):
        primes(10**7)
    assert reports
    assert all(0 < report.done <= report.total for report in reports)


def test_threads():
    starts = [10**k for k in range(4, 20)]
    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(lambda start: primes(start, start + 20000), starts))
    assert found == [by_testing(start, start + 20000) for start in starts]


@compiled_only
@given(st.integers(0, 2**40), st.integers(0, 9000), st.integers(0, 2**17), st.integers(0, 999))
def test_kernel_against_twin_at_any_depth_and_estimate(first, width, depth, expected):
    fast, slow = twins("sieve")
    found = fast.sift(first, first + width, depth, expected, None)
    assert found == slow.sift(first, first + width, depth, expected, None)
    gaps = array("Q", found)
    fast.subtract_from_next(found, 0, len(found) - 1)
    slow.subtract_from_next(gaps, 0, max(len(gaps) - 1, 0))
    assert found == gaps
