"""The factoring kernels keep their promises, and agree with their twins."""

import random
from functools import reduce
from math import isqrt, prod
from operator import xor
from struct import iter_unpack, pack

import pytest
from support import compiled_only, twins

from sunzi._factoring import siqs
from sunzi._factoring.factor_base import best_discriminant, factor_base
from sunzi._factoring.stage_two import _plan
from sunzi._kernels import nullspace


def odd_number(bits):
    return random.Random(bits).getrandbits(bits) | 1 << bits - 1 | 1


def first_job(bits, **changes):
    tuning = siqs._tuning(bits)._replace(**changes)
    return next(siqs._jobs(best_discriminant(odd_number(bits)), tuning, False))


def sparse_vectors(count, dimension):
    rng = random.Random(count)
    return [
        b"".join(pack("<H", rng.randrange(dimension)) for _ in range(rng.randrange(12)))
        for _ in range(count)
    ]


@compiled_only
def test_word_factoring_twins():
    compiled, pure = twins("word_factoring")
    rng = random.Random(0)
    for n in [*range(2**64 - 40, 2**64), *(rng.getrandbits(1 + i % 64) + 1 for i in range(600))]:
        assert list(compiled.exponents(n).items()) == list(pure.exponents(n).items())


@compiled_only
@pytest.mark.parametrize("bits", [2, 64, 65, 128, *range(56, 540, 60), 117, 477, 1058, 4126])
def test_curves_twins(bits):
    compiled, pure = twins("factor_searches")
    rng = random.Random(bits)
    for n in odd_number(bits), 2**bits - 1:
        for a, x, z in [(n - 1, n - 1, n - 1), (0, 0, 1), [rng.randrange(n) for _ in range(3)]]:
            assert compiled.rho_walk(n, x, z, 20) == pure.rho_walk(n, x, z, 20)
            for scalar in 1, 2, 3, rng.getrandbits(70):
                assert compiled.multiple(n, a, x, scalar) == pure.multiple(n, a, x, scalar)
                assert compiled.lucas(n, x, scalar) == pure.lucas(n, x, scalar)
            arguments = n, a, (x, z), *_plan(1500)
            assert compiled.stage_two(*arguments) == pure.stage_two(*arguments)


@pytest.mark.parametrize("bits", [65, 90, 110])
def test_relations_are_what_their_columns_say(bits):
    discriminant, tuning, choices = first_job(bits)
    primes = [-1, 2, *factor_base(discriminant, tuning.bound).primes]
    relations = siqs.sieve_families(discriminant, tuning, choices)
    assert len(relations) > 10
    for u, p, q, columns in relations:
        odd_part = p * q * prod(primes[i] for (i,) in iter_unpack("<H", columns))
        square, remainder = divmod(u * u - discriminant, odd_part)
        assert (remainder, isqrt(square) ** 2) == (0, square)
        assert p <= q < tuning.large * tuning.bound


@compiled_only
@pytest.mark.parametrize(
    ("bits", "changes"),
    [
        (65, {}),
        (96, {}),
        (110, {"pair": 14, "large": 60}),
        (140, {"pair": 16, "large": 30}),
        (100, {"width": 64, "bound": 20000, "typical": 2000}),
        (130, {"width": 70016, "bound": 90000, "typical": 5000}),
    ],
)
def test_sieve_twins(bits, changes, monkeypatch):
    found = []
    for kernel in twins("quadratic_sieve"):
        monkeypatch.setattr(siqs, "quadratic_sieve", kernel)
        found.append(siqs.sieve_families(*first_job(bits, **changes)))
    assert found[0] == found[1] != []


SHAPES = [(0, 1), (1, 1), (5, 3), (63, 64), (64, 63), (65, 64), (128, 200), (700, 650)]
SHAPES += [(399, 380), (400, 380)]  # the two sides of the change to Lanczos's method


@pytest.mark.parametrize(("count", "dimension"), SHAPES)
def test_dependencies_add_up_to_zero(count, dimension):
    vectors = sparse_vectors(count, dimension)
    masks = [reduce(xor, (1 << i for (i,) in iter_unpack("<H", v)), 0) for v in vectors]
    found = list(nullspace.dependencies(vectors, dimension))
    assert len(set(map(tuple, found))) >= min(count - dimension, 20)
    assert not any(reduce(xor, (masks[i] for i in indices)) for indices in found)
