"""Sieving one family of polynomials."""

from collections.abc import Iterator, Sequence
from functools import cache
from math import prod
from struct import pack

from sunzi._base.arithmetic import product
from sunzi._base.gmp import bit_scan1, gcd, invert, mpz, remove
from sunzi._base.options import checkpoint, paced
from sunzi._kernels.pure.word_factoring import exponents

_HIGH_BIT = bytes(128) + bytes([1]) * 128


def relations(
    discriminant: int,
    primes: Sequence[int],
    roots: Sequence[int],
    chosen: Sequence[int],
    weights: Sequence[int],
    width: int,
    skipped: int,
    threshold: int,
    slack: int,
    large_bound: int,
    pair_bound: int,
    /,
) -> list[tuple[int, int, int, bytes]]:
    """Return (u, p, q, columns) for which u^2 - discriminant is nearly smooth.

    ``primes`` are odd and rising, and ``roots`` are the discriminant's square roots modulo them.
    With a the product of the primes q at the indices ``chosen``, and b each sum of ±weight * a/q
    whose last sign is plus, u runs over 2ax + b for ``width`` values of x around 0.

    The first ``skipped`` primes are not sieved. A value is tried if the others' logarithms add up
    to ``threshold`` bits, at most 128, and to within ``slack`` bits of what the skipped ones
    leave. It is kept if what remains is pq, with p <= q < ``large_bound``, where p is 1 or else
    pq < ``pair_bound``. The columns, little-endian 16-bit numbers, name what else occurs to an odd
    power: 0 for -1, 1 for 2, and i + 2 for ``primes[i]``.
    """
    factors = [primes[i] for i in chosen]
    a = mpz(prod(factors))
    terms = [a // q * weight for q, weight in zip(factors, weights, strict=True)]
    column_of = {p: column for column, p in enumerate([-1, 2, *primes])}
    small, whole = mpz(2 * prod(primes[:skipped])), product(primes)
    sieved = [
        (p, root, int(invert(2 * a, p)), _adder((p * p).bit_length() // 2))
        for p, root in paced(zip(primes[skipped:], roots[skipped:], strict=True))
        if p not in factors
    ]
    # What is left with so many bits is a prime, and too large.
    lone_primes = range(large_bound.bit_length() + 3, 2 * primes[-1].bit_length() - 2)
    found = []
    for b in _signed_sums(terms):
        start = b - a * width
        sieve = _sieve(sieved, int(start), width, 128 - threshold)
        for position in _marked(sieve):
            u = abs(start + 2 * a * position)
            value = u * u - discriminant
            rest = _without(abs(value) // a, small)
            bits = rest.bit_length() - (sieve[position] - 128 + threshold)
            if value and bits <= slack and bits not in lone_primes:
                cofactor = _without(rest, whole)
                is_pair = max(large_bound, primes[-1] ** 2) <= cofactor < pair_bound
                p = min(exponents(int(cofactor))) if is_pair else 1
                if p <= cofactor // p < large_bound:
                    odd = [column_of[p] for p in _odd_factors(value // cofactor, primes)]
                    found.append((int(u), p, int(cofactor // p), pack(f"<{len(odd)}H", *odd)))
    return found


def _signed_sums(terms: list[int]) -> Iterator[int]:
    """Yield the sums in the order of the Gray code."""
    total = sum(terms)
    yield total
    for number in range(1, 2 ** (len(terms) - 1)):
        j = bit_scan1(number)
        terms[j] = -terms[j]
        total += 2 * terms[j]
        yield total


def _sieve(
    sieved: list[tuple[int, int, int, bytes]], start: int, width: int, blank: int
) -> bytearray:
    checkpoint()
    sieve = bytearray([blank]) * width
    for p, root, inverse, adder in sieved:
        offset = start % p
        for position in (root - offset) * inverse % p, (-root - offset) * inverse % p:
            if position + p < width:
                sieve[position::p] = sieve[position::p].translate(adder)
            elif position < width:
                sieve[position] = adder[sieve[position]]
    return sieve


@cache
def _adder(log: int) -> bytes:
    return bytes((byte + log) % 256 for byte in range(256))


def _marked(sieve: bytearray) -> Iterator[int]:
    marks, position = sieve.translate(_HIGH_BIT), -1
    while (position := marks.find(1, position + 1)) >= 0:
        yield position


def _without(value: int, primes_product: int) -> int:
    common = gcd(value, primes_product)
    while value and common > 1:
        value //= common
        common = gcd(value, common)
    return value


def _odd_factors(smooth: int, primes: Sequence[int]) -> list[int]:
    magnitude = int(abs(smooth))
    odd = [p for p in (2, *primes) if magnitude % p == 0 and remove(smooth, p)[1] % 2]
    return [-1, *odd] if smooth < 0 else odd
