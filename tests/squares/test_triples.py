from itertools import islice
from math import gcd, isqrt

import pytest

from sunzi import LimitError, TimeLimitError, options, pythagorean_triples

SEARCHED = [
    (a, b, c)
    for c in range(1200)
    for a in range(1, c)
    if a < (b := isqrt(c * c - a * a)) and a * a + b * b == c * c
]


def test_against_a_search():
    for limit in [*range(-1, 140), 1105, 1199]:
        expected = [triple for triple in SEARCHED if triple[2] <= limit]
        assert list(pythagorean_triples(limit, primitive=False)) == expected
        assert list(pythagorean_triples(limit)) == [t for t in expected if gcd(*t) == 1]


def test_known_counts():
    assert len(list(pythagorean_triples(10**5))) == 15919
    assert len(list(pythagorean_triples(10**4, primitive=False))) == 12471


@pytest.mark.parametrize("primitive", [True, False])
def test_lazy_at_any_limit(primitive):
    assert next(islice(pythagorean_triples(10**5000, primitive), 1, None))[2] in (10, 13)
    with pytest.raises(TimeLimitError), options(timeout=0.01):
        max(pythagorean_triples(10**30, primitive))


def test_errors():
    with pytest.raises(TypeError, match="limit"):
        pythagorean_triples(25.0)
    with pytest.raises(TypeError, match="True or False"):
        pythagorean_triples(10, 100)
    with pytest.raises(LimitError), options(max_bytes=1000):
        max(pythagorean_triples(10**30, primitive=False))
