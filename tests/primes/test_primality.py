import math

import gmpy2
import pytest
from support import EDGES

from sunzi import (
    NoSolutionError,
    TimeLimitError,
    is_prime,
    miller_rabin,
    next_prime,
    options,
    previous_prime,
)
from sunzi._primes import primality

# Strong pseudoprimes to the first several prime bases, and squares that pass base two.
LIARS = [
    2047,
    1373653,
    25326001,
    3215031751,
    2152302898747,
    3474749660383,
    341550071728321,
    3825123056546413051,
    318665857834031151167461,
    3317044064679887385961981,
    1093**2,
    3511**2,
]


def test_every_small_number():
    for n in range(-5, 20000):
        assert is_prime(n) == (n > 1 and all(n % d for d in range(2, math.isqrt(n) + 1)))


def test_pseudoprimes():
    assert all(miller_rabin(n, [2]) for n in LIARS)
    assert not any(map(is_prime, [*LIARS, 2007193456621, 16661633]))


@pytest.mark.parametrize("edge", EDGES[4::3])
def test_neighbours_of_edges(edge):
    for n in range(edge - 200, edge + 200):
        assert is_prime(n) == gmpy2.is_prime(n)
        assert (previous_prime(n), next_prime(n)) == (gmpy2.prev_prime(n), gmpy2.next_prime(n))


def test_small_neighbours():
    assert [next_prime(n) for n in range(-1, 8)] == [2, 2, 2, 3, 5, 5, 7, 7, 11]
    assert [previous_prime(n) for n in range(3, 9)] == [2, 3, 3, 5, 5, 7]
    with pytest.raises(NoSolutionError):
        previous_prime(2)


def test_miller_rabin():
    for n in range(3, 300, 2):
        for base in range(2, 20):
            if math.gcd(n, base) == 1:
                assert miller_rabin(n, [base]) == gmpy2.is_strong_prp(n, base)
            else:
                assert miller_rabin(n, [base]) == (base % n == 0)
    assert [miller_rabin(n, [2]) for n in (-7, 0, 1, 2, 4)] == [False, False, False, True, False]
    with pytest.raises(TypeError, match="bases"):
        miller_rabin(7, 2)


def test_the_interruptible_test_agrees(monkeypatch):
    monkeypatch.setattr(primality, "is_quick_power", lambda bits, n: False)
    for n in [*range(2**64, 2**64 + 2000), *LIARS, 2**521 - 1, 2**523 - 1]:
        assert is_prime(n) == gmpy2.is_prime(n)


def test_a_huge_number_obeys_the_time_limit():
    with pytest.raises(TimeLimitError), options(timeout=0.05):
        is_prime(2**216091 - 1)
    with pytest.raises(TypeError, match="write 7"):
        is_prime(14 / 2)
