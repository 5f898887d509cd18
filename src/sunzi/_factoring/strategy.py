"""The order in which factoring methods are tried."""

from collections.abc import Callable, Iterator
from time import monotonic

from sunzi._base import gmp
from sunzi._base.display import brief
from sunzi._base.options import checkpoint
from sunzi._factoring.ecm import ecm
from sunzi._factoring.fermat import fermat
from sunzi._factoring.p_minus_one import p_minus_one
from sunzi._factoring.perfect_powers import perfect_root
from sunzi._factoring.rho import rho
from sunzi._factoring.siqs import MAX_BITS, siqs
from sunzi._factoring.trial_division import trial_division
from sunzi._kernels import word_factoring
from sunzi._primes.primality import is_prime

# The searches for a factor that is small or special, cheapest first. Each is tried on numbers of
# at least so many bits, which holds them all to about a tenth of what the sieve would take.
_SEARCHES: list[tuple[int, Callable[..., int | None], tuple[int, ...]]] = [
    # bits, method, arguments          digits of the factors that it is likely to find
    (0, ecm, (150, 2)),  # 7
    (106, ecm, (250, 3)),  # 9
    (135, p_minus_one, (4_000, 60_000)),
    (138, ecm, (600, 8)),  # 11
    (164, ecm, (1_500, 12)),  # 13
    (170, p_minus_one, (30_000, 300_000)),
    (182, ecm, (3_000, 24)),  # 16
    (205, p_minus_one, (300_000, 2_000_000)),
    (208, ecm, (8_000, 40)),  # 18
    (226, ecm, (20_000, 70)),  # 21
    (245, p_minus_one, (3_000_000, 25_000_000)),
    (250, ecm, (50_000, 200)),  # 25
    (275, ecm, (110_000, 300)),  # 27
    (290, ecm, (250_000, 600)),  # 30
    (322, ecm, (1_000_000, 1_800)),  # 35
]
_LAST_BOUND = 3_000_000
_RHO_STEPS = 512


def prime_powers(n: int) -> Iterator[tuple[int, int]]:
    """Yield the primes of n >= 1 with exponents, as plain ints, as soon as each is found.

    Each prime comes once. The order is rising below 2^64, and arbitrary above.
    """
    return iter(word_factoring.prime_powers(n)) if n < 2**64 else _beyond_a_word(n)


def _beyond_a_word(n: int) -> Iterator[tuple[int, int]]:
    since = monotonic()  # a bar waits for the whole job to be slow, not each method
    n = yield from trial_division(gmp.mpz(n))
    # Every prime left in n divides one of these parts. Each has the search to go on from.
    unknown = [(n, 0)]
    composite: list[tuple[int, int]] = []
    while n > 1:
        if unknown:
            part, search = unknown.pop()
            part = gmp.gcd(part, n)
            if part < 2**64:
                found = [p for p, _ in word_factoring.prime_powers(int(part))]
            elif root := perfect_root(part):
                unknown.append((root, search))
                continue
            elif is_prime(part):
                found = [int(part)]
            else:
                composite.append((part, search))
                continue
            for p in found:
                n, exponent = gmp.remove(n, p)
                yield p, exponent
        else:
            composite.sort(reverse=True)
            part, search = composite.pop()
            if n % part:
                unknown.append((part, search))
                continue
            factor, search = _split(part, search, since)
            if not 1 < factor < part or part % factor:
                raise RuntimeError(f"a worker returned {brief(factor)}, which is no factor")
            # A search that caught several primes at once would only do so again.
            unknown += (part // factor, search), (factor, 0)


def _split(n: int, search: int, since: float) -> tuple[int, int]:
    """Return a proper factor of a composite that is no power, and the search that was reached."""
    if factor := fermat(n) or rho(n, _RHO_STEPS):
        return factor, search
    while search < len(_SEARCHES) and n.bit_length() >= _SEARCHES[search][0]:
        checkpoint()
        _, method, arguments = _SEARCHES[search]
        if factor := method(n, *arguments, since):
            return factor, search
        search += 1
    factor = siqs(n, since) if n.bit_length() <= MAX_BITS else None
    while not factor:
        factor = ecm(n, _LAST_BOUND, None, since)
    return factor, search
