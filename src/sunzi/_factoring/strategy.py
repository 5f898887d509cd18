"""The order in which factoring methods are tried."""

from collections.abc import Iterator
from itertools import count

from sunzi._base import gmp
from sunzi._base.options import paced
from sunzi._kernels import word_factoring
from sunzi._primes.primality import is_prime


def prime_powers(n: int) -> Iterator[tuple[int, int]]:
    """Yield the primes of n >= 1 with exponents, as plain ints, as soon as each is found.

    The order is arbitrary, and a prime may come more than once.
    """
    return iter(word_factoring.prime_powers(n)) if n < 2**64 else _beyond_a_word(n)


def _beyond_a_word(n: int) -> Iterator[tuple[int, int]]:
    for p in range(2, 100):
        n, exponent = gmp.remove(n, p)
        if exponent:
            yield p, exponent
    pending = [n] if n > 1 else []
    while pending:
        part = pending.pop()
        if part < 2**64:
            yield from word_factoring.prime_powers(int(part))
        elif is_prime(part):
            yield int(part), 1
        else:
            factor = _rho(part)
            pending += factor, part // factor


def _rho(n: int) -> int:
    for shift in count(1):
        slow = fast = gmp.mpz(2)
        for _ in paced(count()):
            slow, fast = (slow * slow + shift) % n, ((fast * fast + shift) ** 2 + shift) % n
            if (factor := gmp.gcd(slow - fast, n)) != 1:
                break
        if factor != n:
            break
    return factor
