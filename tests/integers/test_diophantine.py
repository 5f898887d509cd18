from itertools import islice, product
from math import gcd

import pytest
from hypothesis import assume, given
from support import check_value, integers

from sunzi import DiophantineSolutions, NoSolutionError, TimeLimitError, options, solve_diophantine


def test_every_small_equation():
    box = list(product(range(-13, 14), repeat=2))
    for a, b, c in product(range(-4, 5), range(-4, 5), range(-7, 8)):
        if a == b == 0:
            continue
        expected = [(x, y) for x, y in box if a * x + b * y == c]
        if not expected:
            with pytest.raises(NoSolutionError, match="does not divide"):
                solve_diophantine(a, b, c)
            continue
        s = solve_diophantine(a, b, c)
        assert [z for z in map(s.at, range(-20, 21)) if max(map(abs, z)) < 14] == expected
        listed = list(islice(s.nonnegative(), 20))
        assert [z for z in listed if max(z) < 14] == [z for z in expected if min(z) >= 0]


@given(integers, integers, integers)
def test_the_form_is_unique(a, b, multiple):
    assume(a or b)
    c = gcd(a, b) * multiple
    s = solve_diophantine(a, b, c)
    assert (a * s.x + b * s.y, a * s.dx + b * s.dy, gcd(s.dx, s.dy)) == (c, 0, 1)
    assert 0 <= s.x < s.dx if b else (s.dx, s.y, s.dy) == (0, 0, 1)
    assert {type(n) for n in (s.x, s.y, s.dx, s.dy, *s.at(3))} == {int}
    assert s == solve_diophantine(-3 * a, -3 * b, -3 * c)
    assert s == DiophantineSolutions(*s.at(-9), -s.dx, -s.dy)


def test_nonnegative_is_lazy():
    assert next(solve_diophantine(1, 1, 10**50).nonnegative()) == (0, 10**50)
    assert next(solve_diophantine(1, -1, 10**50).nonnegative()) == (10**50, 0)
    with pytest.raises(TimeLimitError), options(timeout=0.01):
        max(solve_diophantine(1, -1, 0).nonnegative())


def test_faces():
    check_value(solve_diophantine(6, 10, 62))
    check_value(solve_diophantine(10**5000, 3, 1))
    assert str(solve_diophantine(1, 1, 0)) == "(x, y) = (t, -t)"
    assert str(solve_diophantine(2, 0, -6)) == "(x, y) = (-3, t)"


def test_errors():
    with pytest.raises(ValueError, match="both be 0"):
        solve_diophantine(0, 0, 0)
    with pytest.raises(ValueError, match="coprime"):
        DiophantineSolutions(0, 0, 2, 4)
    with pytest.raises(TypeError, match="c must be an integer"):
        solve_diophantine(1, 2, 0.5)
