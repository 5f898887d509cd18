import itertools
import math
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import integers

from sunzi import gcd, lcm, xgcd


def test_xgcd_is_least():
    for a, b in itertools.product(range(-14, 15), repeat=2):
        g, x, y = xgcd(a, b)
        span = range(-14, 15)
        least = min(abs(u) + abs(v) for u in span for v in span if a * u + b * v == g)
        assert (g, a * x + b * y, abs(x) + abs(y)) == (math.gcd(a, b), g, least)
        assert x == 0 or abs(a) != abs(b)


@given(st.lists(integers, max_size=6))
def test_integers(ns):
    assert (gcd(*ns), lcm(*ns)) == (math.gcd(*ns), math.lcm(*ns))
    assert type(gcd(*ns)) is type(lcm(*ns)) is int


@given(st.fractions(), st.fractions())
def test_fractions(a, b):
    assert gcd(a, b) * lcm(a, b) == abs(a * b)
    if a or b:
        assert math.gcd(*((n / gcd(a, b)).numerator for n in (a, b))) == 1
        assert {(n / gcd(a, b)).denominator for n in (a, b)} == {1}


def test_types():
    assert gcd(Fraction(1, 4), 2) == Fraction(1, 4)
    assert lcm(3**3000, -(6**2000)) == 3**3000 * 2**2000
    for function in (gcd, lcm, xgcd):
        with pytest.raises(TypeError, match="float"):
            function(4, 2.0)
