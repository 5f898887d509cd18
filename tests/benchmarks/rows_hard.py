"""Factoring, from one word to seventy digits."""

from math import log2

import flint
from harness import Contest, pari, random_prime, row

from sunzi import Factorization


def prime_lists(results):
    """Return the sorted primes in each of any contender's factorizations."""
    return [
        sorted(int(p[0] if type(p) is tuple else p) for p in primes)
        for primes in (f if isinstance(f, Factorization | list) else f[0] for f in results)
    ]


def against_peers(numbers, rounds=5):
    factor = pari().factor
    return Contest(
        lambda: [Factorization(n) for n in numbers],
        {
            "flint": lambda: [flint.fmpz(n).factor() for n in numbers],
            "PARI": lambda: [factor(n) for n in numbers],
        },
        count=len(numbers),
        answer=prime_lists,
        rounds=rounds,
    )


def semiprime(rng, bits):
    while True:
        n = random_prime(rng, bits // 2) * random_prime(rng, bits - bits // 2)
        if n.bit_length() == bits:
            return n


@row("core", "`Factorization`, products of two 31-bit primes", ratio=0.5)
def two_word_primes(rng, scale):
    return against_peers(
        [random_prime(rng, 31) * random_prime(rng, 31) for _ in range(200 * scale)]
    )


@row("core", "`Factorization`, random 30-bit numbers")
def small_numbers(rng, scale):
    return against_peers([rng.randrange(2**29, 2**30) for _ in range(20000 * scale)])


@row("hard", "`Factorization`, random 100-bit numbers")
def random_numbers(rng, scale):
    return against_peers([rng.randrange(2**99, 2**100) for _ in range(200 * scale)])


def balanced_row(bits, count, rounds, pure):
    @row("hard", f"balanced semiprimes of {bits} bits", ratio=1.0, pure=pure)
    def build(rng, scale):
        # Ten times the size is ten times the number, as the complexity is stated in terms of n.
        size = bits + round(log2(scale))
        return against_peers([semiprime(rng, size) for _ in range(count)], rounds)


balanced_row(96, count=50, rounds=5, pure=True)
balanced_row(128, count=10, rounds=3, pure=True)
balanced_row(166, count=3, rounds=2, pure=True)
balanced_row(200, count=1, rounds=2, pure=False)
