"""Factoring below 2^64, and past that as far as trial division goes."""

from math import gcd, isqrt, prod

from sunzi._base.gmp import is_strong_bpsw_prp, mpz, primorial, remove

_TRIAL_BOUND = 1024
_TRIAL_PRODUCT = int(primorial(_TRIAL_BOUND))


def phi(n: int, /) -> int:
    """Return Euler's φ, for 1 <= n < 2^64."""
    return prod([p ** (e - 1) * (p - 1) for p, e in exponents(n).items()])


def divisor_sum(n: int, k: int, /) -> int:
    """Return the sum of the k-th powers of the divisors, for 1 <= n < 2^64 and k = 0 or 1."""
    return prod(
        [(p ** (k * e + k) - 1) // (p**k - 1) if k else e + 1 for p, e in exponents(n).items()]
    )


def mobius(n: int, /) -> int:
    """Return the Möbius function, for 1 <= n < 2^64."""
    return prod([-(e == 1) for _, e in exponents(n).items()])


def exponents(n: int, /) -> dict[int, int]:
    """Return the primes of n in increasing order with their exponents, for 1 <= n < 2^64."""
    found = exponents_if_easy(n)
    assert found is not None
    return found


def exponents_if_easy(n: int, /) -> dict[int, int] | None:
    """Do the same for any n >= 1, unless it is long or a long composite is left after the trials.

    The compiled twin tries more primes.
    """
    if n == 0:
        raise ValueError("0 has no factorization")
    if n >> 576:
        return None
    found, small, p = {}, gcd(n, _TRIAL_PRODUCT), 2
    while small > 1:
        if p * p > small:
            p = small
        if small % p == 0:
            small //= p
            n, found[p] = map(int, remove(n, p))
        p += 1 + p % 2
    if n >> 64:
        return found | {n: 1} if is_strong_bpsw_prp(n) else None
    large = _large_primes(n) if n > 1 else []
    return found | {int(p): large.count(p) for p in sorted(set(large))}


def _large_primes(n: int) -> list[int]:
    if n < _TRIAL_BOUND**2 or is_strong_bpsw_prp(n):
        return [n]
    factor, shift = isqrt(n), 0
    while factor == n or n % factor:
        shift += 1
        factor = _rho(mpz(n), shift)
    return _large_primes(factor) + _large_primes(n // factor)


def _rho(n: int, shift: int) -> int:
    """Return a divisor above 1, perhaps n, by Pollard's rho with Brent's cycle finding."""
    x, product, length = mpz(2), mpz(1), 8
    while True:
        anchor = x
        for _ in range(length):
            x = (x * x + shift) % n
        for _ in range(0, length, 128):
            for _ in range(min(length, 128)):
                x = (x * x + shift) % n
                product = product * (x - anchor) % n
            if (divisor := gcd(product, n)) > 1:
                return divisor
        length *= 2
