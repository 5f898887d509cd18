import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from sunzi import Factorization, LimitError, NoSolutionError, Sieve, TimeLimitError, options


def test_every_small_limit():
    for limit in [*range(130), 5000]:
        sieve = Sieve(limit)
        for n in range(2, limit + 1):
            least = next(d for d in range(2, n + 1) if n % d == 0)
            assert sieve.least_prime_factor(n) == least
            assert sieve.is_prime(n) is (least == n)
            assert list(sieve.factor(n).items()) == list(Factorization(n).items())


def test_threads_share_a_large_sieve():
    sieve = Sieve(10**6)
    numbers = [*range(1, 10**6, 997), 997**2, 999997, 10**6]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(sieve.factor, numbers)) == list(map(Factorization, numbers))
    assert sieve.least_prime_factor(np.int32(999997)) == 757


def test_the_ends():
    sieve = Sieve(10)
    assert not any(map(sieve.is_prime, (-7, 0, 1)))
    with pytest.raises(NoSolutionError, match="1 has no prime factor"):
        sieve.least_prime_factor(1)
    for method in (sieve.least_prime_factor, sieve.is_prime, sieve.factor):
        with pytest.raises(ValueError, match="limit 10, got 11"):
            method(11)
        with pytest.raises(TypeError):
            method(7.0)
    with pytest.raises(ValueError, match="got 0"):
        sieve.factor(0)


def test_pickle_holds_only_the_limit():
    pickled = pickle.dumps(Sieve(10**5))
    assert len(pickled) < 100
    assert repr(pickle.loads(pickled)) == "Sieve(100000)"


def test_limits():
    with pytest.raises(LimitError, match="one number at a time"):
        Sieve(10**12)
    with pytest.raises(TimeLimitError), options(timeout=0):
        Sieve(10**7)
