"""One way to write a number as a sum of positive squares."""

from collections.abc import Iterable
from functools import cache
from itertools import chain, repeat
from typing import SupportsIndex

from sunzi._base import gmp
from sunzi._base.arguments import at_least, integer
from sunzi._base.display import brief
from sunzi._base.errors import NoSolutionError
from sunzi._base.memory import require_bytes
from sunzi._base.options import checkpoint, pace_for, paced, spans
from sunzi._factoring.factorization import Factorization
from sunzi._primes.primality import is_prime
from sunzi._squares.gaussian import (
    folded,
    gaussian_prime,
    is_ruled_out,
    multiply,
    obstructs,
    whole_powers,
)

_Roots = tuple[int, ...] | None

# Numbers below this are always factored, which makes the searches exhaustive where they may fail.
_FACTORED_BELOW = 2**64
_TRIAL_LIMIT = 2**12
# With six terms or more, all but six may be ones.
_MOST_SEARCHED = 6


def as_sum_of_squares(
    n: SupportsIndex | Factorization, terms: SupportsIndex | None = None
) -> tuple[int, ...]:
    """Return non-decreasing positive integers whose squares sum to n: the fewest, or ``terms``.

    >>> as_sum_of_squares(7), as_sum_of_squares(50, terms=3)
    ((1, 1, 1, 2), (3, 4, 5))

    Only the question whether two squares will do can need n factored. Three terms or more take
    about ln n primality tests. Which answer is given may change between releases. Raises
    NoSolutionError if there is none.
    """
    known = n if isinstance(n, Factorization) else None
    n = integer(n, "n") if known is None else int(known)
    if terms is not None:
        terms = at_least(terms, 0, "terms")
    if n < 0:
        raise NoSolutionError(f"{brief(n)} is negative, and no sum of squares is")
    for count in range(5) if terms is None else [terms]:
        roots = _pair(n, known) if count == 2 and n else _exactly(gmp.mpz(n), count)
        if roots is not None:
            break
    else:
        raise NoSolutionError(
            f"{brief(n)} is not a sum of {brief(count)} positive "
            f"square{'' if count == 1 else 's'}: {_reason(n, count)}"
        )
    require_bytes(8 * count, f"a sum of {brief(count)} squares")
    ones = (repeat(1, high - low) for low, high in spans(len(roots), count, 2**16))
    return tuple(chain(chain.from_iterable(ones), sorted(map(int, roots))))


def _reason(n: int, terms: int) -> str:
    if n < terms or terms == 0:
        return f"such a sum is {'at least ' if terms else ''}{brief(terms)}"
    if terms == 1:
        return "it is not a square"
    if terms == 2 and gmp.is_square(n):
        return "it is a square with no prime factor that is 1 modulo 4"
    if terms == 2:
        return "a prime that is 3 modulo 4 divides it an odd number of times"
    if terms == 3 and _without_fours(n)[0] % 8 == 7:
        return "it has the form 4^a (8b + 7)"
    return "every choice leaves a term that is 0 or not a square"


def _without_fours(n: int, spared: int = 0) -> tuple[int, int]:
    """Return (m, s) with n = m 4^s, taking out every 4 that leaves ``spared`` twos in m."""
    shift = max(gmp.bit_scan1(n) - spared, 0) // 2
    return n >> 2 * shift, shift


def _exactly(n: int, terms: int) -> _Roots:
    """Return the roots of the terms, less any ones beyond the sixth term, or None."""
    if n < terms or terms == 0:
        return () if n == 0 == terms else None
    if terms == 1:
        return (gmp.isqrt(n),) if gmp.is_square(n) else None
    if terms == 2:
        return _pair(n, None) if n < _FACTORED_BELOW else _pair_if_easy(n)
    if terms > _MOST_SEARCHED:
        return _exactly(n - terms + _MOST_SEARCHED, _MOST_SEARCHED)
    # Three squares that sum to a multiple of 4 are all even, and so are four to a multiple of 8.
    n, shift = _without_fours(n, spared=terms - 3) if terms <= 4 else (n, 0)
    if terms == 3 and n % 8 == 7:
        return None
    # The largest term first, which leaves a rest of half the length.
    for x in paced(range(gmp.isqrt(n), 0, -1), 1 + pace_for(n) // 256):
        if rest := _exactly(n - gmp.mpz(x) ** 2, terms - 1):
            return tuple(root << shift for root in (*rest, x))
    return None


def _pair(n: int, known: Factorization | None) -> _Roots:
    """Return two positive roots or None, factoring no further than the answer needs."""
    if is_ruled_out(n):
        return None
    if gmp.is_square(n):
        return _pair_of_square(gmp.isqrt(n), known)
    odd_primes = []
    for p, e in known.items() if known else whole_powers(n, until_square=True):
        if obstructs(p, e):
            return None
        if e % 2:
            odd_primes.append(p)
    return _pair_from(n, odd_primes)


def _pair_from(n: int, primes: Iterable[int]) -> _Roots:
    """Return the roots for an n that is a square times the product of the primes."""
    z = 1, 0
    for p in paced(primes, 1):
        z = multiply(z, gaussian_prime(p))
    return folded(multiply(z, (gmp.isqrt(n // (z[0] ** 2 + z[1] ** 2)), 0)))


def _pair_of_square(root: int, known: Factorization | None) -> _Roots:
    """Scale the right triangle whose hypotenuse is the root's least prime that is 1 modulo 4."""
    for part in (gmp.gcd(root, _small_primes_product()), known or root):
        for p in Factorization(part):
            if p % 4 == 1:
                return _pair_from(root * root, [p, p])
    return None


def _pair_if_easy(n: int) -> _Roots:
    """Return two positive roots if n has them and only one large prime, and otherwise None."""
    if is_ruled_out(n):
        return None
    exponents, rest = {}, n
    for p in Factorization(gmp.gcd(n, _small_primes_product())):
        rest, exponents[p] = gmp.remove(rest, p)
        if obstructs(p, exponents[p]):
            return None
    checkpoint()
    if not is_prime(rest):
        return None
    return _pair_from(n, [rest, *(p for p, e in exponents.items() if e % 2)])


@cache
def _small_primes_product() -> int:
    return gmp.primorial(_TRIAL_LIMIT)
