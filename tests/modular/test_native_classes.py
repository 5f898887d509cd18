"""The native base classes and the kernels on words behave as their twins do."""

import copy
import gc
import inspect
import pickle
import random
import subprocess
import sys
import weakref
from fractions import Fraction
from math import prod
from types import WrapperDescriptorType

import gmpy2
import pytest
from support import compiled_only, twins
from word_boundaries import check_kernels, check_operators

from sunzi import (
    Congruence,
    Factorization,
    LimitError,
    Matrix,
    ModInt,
    Modulus,
    gcd,
    is_prime,
    iter_primes,
    lcm,
    next_prime,
    options,
    previous_prime,
    primes,
    xgcd,
)

EMPTY_OBJECTS = """
import gc, inspect, sunzi

def attempt(call, *arguments):
    try:
        return call(*arguments)
    except Exception:
        return None

classes = [item for name in sunzi.__all__ if isinstance(item := getattr(sunzi, name), type)]
classes += [*sunzi.ModInt.__subclasses__(), *sunzi.Modulus.__mro__, *sunzi.Factorization.__mro__]
empties = [attempt(base.__new__, cls) for cls in classes for base in cls.__mro__]
empties = {type(empty): empty for empty in empties if type(empty).__module__.startswith("sunzi")}
for cls, empty in empties.items():
    for name in dir(cls):
        if not name.startswith(("__class", "__init", "__set", "__del")):
            member = attempt(getattr, empty, name)
            for arguments in (), (2,), (2, 3), (empty,), (sunzi.ModInt(2, 7),):
                attempt(member, *arguments)
    for other in classes:
        attempt(other, empty), attempt(other, 2, empty), attempt(other, [[1, 2], [3, 4]], empty)
gc.collect()
print(len(empties))
"""


@compiled_only
def test_the_kernels_agree_with_their_twins():
    for seed in range(400):
        check_kernels(random.Random(seed), twins)


def test_operators_at_every_length():
    for seed in range(1000):
        check_operators(random.Random(seed))


@pytest.mark.parametrize("function", [gcd, xgcd, is_prime, ModInt.sqrt, Factorization.phi])
def test_a_public_function_is_a_plain_one(function):
    assert inspect.isfunction(function)
    assert f"def {function.__name__}(" in inspect.getsource(function)
    assert ">>>" in inspect.getdoc(function)
    assert repr(function).startswith(f"<function {function.__qualname__} ")
    for same in pickle.loads(pickle.dumps(function)), copy.deepcopy(function):
        assert same is weakref.ref(function)() is function


def test_keywords_and_errors():
    assert xgcd(b=46, a=240) == (2, -9, 47)
    assert ModInt(modulus=7, value=9) == ModInt(9, modulus=7) == Modulus(m=7).power(2, exponent=1)
    assert Congruence(modulus=3, residue=5) == Congruence.linear(1, b=2, m=3)
    assert Factorization(6, sign=-1).divisor_sum(k=2) == 50
    assert (gcd(), gcd(-4), lcm(4, 6, 10, 7), gcd(4, 6, Fraction(1))) == (0, 4, 420, 1)
    for call in lambda: is_prime(7, 1), lambda: gcd(4, 6, None), ModInt, lambda: Modulus(7, 1):
        with pytest.raises(TypeError):
            call()


def test_a_subclass_makes_its_own_instances():
    class Ring(Modulus):
        pass

    class Class(Congruence):
        pass

    class Factors(Factorization):
        pass

    for given in 12, {2: 2, 3: 1}, Factorization(12), gmpy2.mpz(12):
        assert (type(Factors(given)), Factors(given).phi(), Factors(given, -1)) == (Factors, 4, -12)
    assert type(Factorization(Factors(12))) is Factorization
    assert (type(Ring(7)), Ring(7)(9), type(Class(1, 2))) == (Ring, 2, Class)
    assert Class(1, 2) & Class(2, 3) == Congruence(5, 6)


def test_short_lists_obey_max_bytes():
    for call in Factorization(720).divisors, lambda: ModInt(1, 61).roots(60), lambda: primes(999):
        with options(max_bytes=500), pytest.raises(LimitError):
            call()


def test_recent_rings_tell_apart_moduli_with_the_same_low_word():
    moduli = [7 + (k << shift) for k in range(20) for shift in (64, 600)]
    for m in moduli + moduli[::-1]:
        assert ModInt(-1, m).value == m - 1
    kept = ModInt(1, 11).ring
    assert all(ModInt(1, m).modulus == m and ModInt(2, 11).ring is kept for m in moduli)


@pytest.mark.parametrize("bits", [64, 128, 192, 256, 512])
def test_primes_at_the_ends_of_words(bits):
    below, above = previous_prime(2**bits), next_prime(2**bits)
    assert (below, above) == (gmpy2.prev_prime(2**bits), gmpy2.next_prime(2**bits))
    assert (next_prime(below), previous_prime(above), next(iter_primes(below))) == (
        above,
        below,
        below,
    )


def test_long_strong_pseudoprimes_to_base_two_are_composite():
    composites = [2**p - 1 for p in (67, 101, 137, 199, 257, 509)] + [
        2**2**k + 1 for k in (6, 7, 8)
    ]
    assert all(gmpy2.is_strong_prp(n, 2) and not is_prime(n) for n in composites)


@compiled_only
def test_trial_division_finds_every_prime_of_its_table():
    for p in primes(2**16 + 100):
        for others in [], [p], [65537], [2**31 - 1], [p, 2**89 - 1]:
            expected = {q: [p, *others].count(q) for q in sorted([p, *others])}
            assert list(Factorization(p * prod(others)).items()) == list(expected.items())


@compiled_only
def test_no_empty_object_crashes():
    assert int(subprocess.check_output([sys.executable, "-c", EMPTY_OBJECTS], timeout=60)) > 10
    with pytest.raises(TypeError, match="not safe"):
        object.__new__(ModInt)


@compiled_only
def test_a_residue_of_a_word_takes_48_bytes_at_most():
    assert sys.getsizeof(ModInt(1, 2**64 - 1)) <= 48 < sys.getsizeof(ModInt(1, 2**255))


@pytest.mark.parametrize("m", [23, 2**127 - 1, 2**607 - 1])
def test_a_ring_that_keeps_a_residue_is_collected(m):
    class Group(Modulus):
        pass

    group = Group(m)
    group.members = [group(5), group(5) * 2, ModInt(3, group), -(group(1) ** 3)]
    watch = weakref.ref(group)
    del group
    gc.collect()
    assert watch() is None


@compiled_only
def test_subclasses_inherit_the_slots_of_the_operators():
    # With a plain method in its place, each operator would be looked up by name.
    for operator in ModInt.__add__, ModInt.__mul__, ModInt.__truediv__, Matrix.__mul__:
        assert isinstance(operator, WrapperDescriptorType)
