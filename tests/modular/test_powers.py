import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import EDGES, integers

from sunzi import Modulus, NotInvertibleError, ParseError, next_prime, options

HARD = next_prime(3**120) * next_prime(5**90)


def test_small_powers():
    for m in range(1, 40):
        ring = Modulus(m)
        for a, e in itertools.product(range(m), range(8)):
            assert ring.power(a, e) == ring.power(a, "0" * 2000 + str(e)) == pow(a, e, m)


@pytest.mark.parametrize("m", [*EDGES, 720720, 3**50, HARD], ids=lambda m: str(m)[-12:])
def test_long_exponent(m):
    text = "31415926535897932384" * 150 + "7"
    for a in (0, 2, 6, m - 1, 12345):
        assert Modulus(m).power(a, text) == pow(a, int(text), m)


@pytest.mark.parametrize("m", [96, 10**9 + 7, 2**89 - 1, 2**70])
def test_exponent_longer_than_one_piece(m):
    ring, digits = Modulus(m), 1_200_000
    expected = pow(6, pow(10, digits, ring.phi()) + 5 * ring.phi() - 1, m)
    assert ring.power(6, "9" * digits) == expected
    assert ring.power(6, (1 << 10**7) + 5) == pow(6, pow(2, 10**7, ring.phi()) + ring.phi() + 5, m)


@given(integers, st.integers(-(10**30), 10**30))
def test_signs_and_spaces(a, e):
    ring = Modulus(2**89 - 1)
    if ring(a):
        assert ring.power(a, f" {e:+}\r\n") == ring.power(a, e) == ring(a) ** e


@pytest.mark.parametrize(
    ("text", "line", "column"),
    [
        ("", 1, 1),
        ("1e5", 1, 2),
        ("--5", 1, 2),
        ("0x10", 1, 2),
        ("1 2", 1, 2),
        ("\n 1.5", 2, 3),
        ("1_0", 1, 2),
        ("2²", 1, 2),
        ("-", 1, 2),
        ("1\0", 1, 2),
    ],
)
def test_bad_exponent(text, line, column):
    with pytest.raises(ParseError) as caught:
        Modulus(7).power(2, text)
    assert (caught.value.line, caught.value.column) == (line, column)


def test_negative_power_of_a_non_unit():
    for exponent in (-1, "-1"):
        with pytest.raises(NotInvertibleError):
            Modulus(6).power(2, exponent)


def test_small_towers():
    for entries in itertools.chain(*(itertools.product(range(5), repeat=n) for n in range(5))):
        if len(entries) == 4 and entries[2] ** entries[3] > 30:
            continue
        exponent = 1
        for a in entries[:0:-1]:
            exponent = a**exponent
        for m in (1, 2, 8, 9, 10, 11, 32, 36, 97):
            assert Modulus(m).tower(*entries) == (pow(entries[0], exponent, m) if entries else 1)


def test_towers_too_high_to_evaluate():
    for b, c in (2, 5000), (3, 2700), (6, 1700):
        for m, a in itertools.product([*range(1, 50), 2**64, 3**41], (0, 1, 2, 3, 6)):
            assert Modulus(m).tower(a, b, c) == pow(a, b**c, m)
    for m in range(1, 130):
        # 2^(2^(2^65536)), reducing the first exponent by Euler's theorem by hand.
        phi = Modulus(m).phi()
        assert Modulus(m).tetration(2, 7) == pow(2, pow(2, 2**65536, phi) + phi, m)


def test_tetration_settles():
    for m, a in itertools.product([*range(1, 40), 2**20, 3**12], range(4)):
        for height in (0, 1, 2, 3, 60, 61):
            assert Modulus(m).tetration(a, height) == Modulus(m).tower(*[a] * height)
    assert Modulus(10**10).tower(*[3] * 10**5) == Modulus(10**10).tetration(3, 10**99) == 2464195387
    assert Modulus(11).tower(2, 2, 8) == 9


def test_short_towers_do_not_factor():
    with options(timeout=20):
        assert Modulus(HARD).tower(2, 3, 100) == pow(2, 3**100, HARD)
        assert Modulus(HARD).tower(1, 9, 9, 9, 9) == Modulus(HARD).tower(5, 0, 9, 9, 9, 9) == 1
    with pytest.raises(ValueError, match="at least 0"):
        Modulus(7).tower(2, -1)
