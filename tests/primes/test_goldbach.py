import pytest

from sunzi import TimeLimitError, goldbach, is_prime, options


def test_every_small_number():
    for n in range(4, 3000, 2):
        least = next(p for p in range(n) if is_prime(p) and is_prime(n - p))
        assert goldbach(n) == (least, n - least)


def test_large_numbers():
    assert goldbach(10**18) == (11, 999999999999999989)
    assert goldbach(2**64) == (59, 2**64 - 59)
    assert goldbach(10**100) == (797, 10**100 - 797)


@pytest.mark.parametrize("n", [-4, 0, 2, 7])
def test_outside_the_domain(n):
    with pytest.raises(ValueError, match="even and at least 4"):
        goldbach(n)


def test_timeout():
    with pytest.raises(TimeLimitError), options(timeout=0.01):
        goldbach(10**5000)
