"""An estimate must refuse what is well over max_bytes, and allow what is well under it."""

import sys

import pytest
from support import public_names

from sunzi import Congruence, LimitError, Table, options


def size_of(result):
    if isinstance(result, Table):
        return 8 * len(result)
    if isinstance(result, list):
        return sys.getsizeof(result) + sum(map(sys.getsizeof, result))
    return (result.modulus if isinstance(result, Congruence) else result).bit_length() // 8


@pytest.mark.parametrize(
    "source",
    [
        "binomial(10**5, 5 * 10**4)",
        "binomial(10**30, 2000)",
        "derangements(5000)",
        "derangements(10**30, fixed=10**30 - 1000)",
        "fibonacci(10**5)",
        "lcm(3**10**4, 5**10**4)",
        "Congruence(1, 3**10**4) & Congruence(2, 5**7000)",
        "Congruence(1, 2).residues(10**4)",
        "int(Factorization(6) ** 10**4)",
        "Factorization(720720**2).divisors()",
        "ModInt(0, 2**26).roots(2)",
        "Modulus(97).inverse_table(10**4)",
        "phi.table(10**5)",
        "primes(10**6)",
    ],
)
def test_estimates_are_right_within_a_factor_of_three(source):
    size = size_of(eval(source, public_names()))
    with options(max_bytes=3 * size):
        assert size_of(eval(source, public_names())) == size
    with pytest.raises(LimitError), options(max_bytes=size // 3):
        eval(source, public_names())
