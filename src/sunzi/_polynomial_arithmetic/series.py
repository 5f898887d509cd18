"""The first n terms of power series modulo m, by Newton's iteration. Each result has n terms."""

from collections.abc import Iterator

from sunzi._algebra.powers import by_squaring
from sunzi._base import gmp
from sunzi._base.errors import not_invertible
from sunzi._base.options import checkpoint
from sunzi._kernels import polynomials, vectors
from sunzi._polynomial_arithmetic.division import series_inverse

_terms = polynomials.product_terms
# Up to so many bits of an exponent, squaring is quicker than a logarithm and an exponential.
_MOST_SQUARED_BITS = 5


def _doublings(n: int) -> Iterator[tuple[int, int]]:
    """Yield how many terms are known and how many come next, from 1 up to n."""
    if n > 1:
        yield from _doublings((n + 1) // 2)
        checkpoint()
        yield (n + 1) // 2, n


def _inverse_continued(f: vectors.Vector, inverse: vectors.Vector, n: int) -> vectors.Vector:
    """Take the inverse of f to n terms, which is at most twice as many as it has."""
    error = _terms(f, inverse, min(len(inverse), n), n)
    return inverse + _terms(inverse, error, 0, len(error)).negated()


def can_integrate(like: vectors.Vector, n: int) -> bool:
    """Return whether 1..n - 1 are units."""
    return gmp.gcd(like.counting(1, max(n - 1, 0)).product(), like.modulus) == 1


def _reciprocals(like: vectors.Vector, n: int) -> vectors.Vector:
    """Return 0 and then the inverses of 1..n - 1."""
    if (inverses := like.counting(1, max(n - 1, 0)).inverses()) is None:
        k = next(k for k in range(2, n) if like.modulus % k == 0)
        raise not_invertible(k, like.modulus, f"this series divides by it, so it ends at n = {k}")
    return like.zeros(1) + inverses


def quotient(top: vectors.Vector, bottom: vectors.Vector, n: int) -> vectors.Vector:
    """Return top / bottom, where that starts with a unit. Half of its inverse is enough."""
    half = (n + 1) // 2
    inverse = series_inverse(bottom, half) or bottom.zeros(half)
    low = _terms(top, inverse, 0, half)
    rest = top[half:n].minus(_terms(bottom, low, half, n))
    return low + _terms(rest, inverse, 0, n - half)


def log(f: vectors.Vector, n: int) -> vectors.Vector:
    """Return the integral of f' / f."""
    reciprocals = _reciprocals(f, n)
    slope = quotient(polynomials.derivative(f[:n]), f, max(n - 1, 0))
    return (f.zeros(1) + slope).times(reciprocals)[:n]


def exp(f: vectors.Vector, n: int) -> vectors.Vector:
    """Return exp(f) for f(0) = 0. The inverse of the result grows beside it."""
    reciprocals, slope = _reciprocals(f, n), polynomials.derivative(f[:n])
    result = inverse = f.like([1])
    for known, stop in _doublings(n):
        inverse = _inverse_continued(result, inverse, known)
        # The new terms of f - log(result), from its derivative.
        excess = _terms(result, slope, known - 1, stop - 1)
        error = _terms(excess, inverse, 0, stop - known).times(reciprocals[known:stop])
        result += _terms(result, error, 0, stop - known)
    return result[:n]


def sqrt(f: vectors.Vector, first: int, n: int) -> vectors.Vector:
    """Return the square root that starts with this unit, for an odd modulus."""
    m = f.modulus
    result, inverse = f.like([first]), f.like([gmp.invert(first, m)])
    for known, stop in _doublings(n):
        inverse = _inverse_continued(result, inverse, known)
        error = f[known:stop].minus(_terms(result, result, known, stop))
        result += _terms(error, inverse, 0, stop - known).times((m + 1) // 2)
    return result[:n]


def lowest_degree(f: vectors.Vector) -> int:
    """Return how many zeros f starts with."""
    return len(f) - len(f[::-1].trimmed())


def power(f: vectors.Vector, k: int, n: int) -> vectors.Vector:
    """Return f^k for k >= 0."""
    m, zeros = f.modulus, lowest_degree(f)
    if not k or not f or zeros * k >= n:
        return f.like([int(not k)]).resized(n)
    shift, f, n = f.zeros(zeros * k), f[zeros : zeros + n], n - zeros * k
    if k.bit_length() > _MOST_SQUARED_BITS and gmp.gcd(f[0], m) == 1 and can_integrate(f, n):
        return shift + exp(log(f, n).times(k), n).times(gmp.powmod(f[0], k, m))
    raised = by_squaring(f, k, lambda a, b: _terms(a, b, 0, min(n, len(a) + len(b))).trimmed())
    return shift + raised.resized(n)


def shifted(f: vectors.Vector, c: int) -> vectors.Vector | None:
    """Return f(x + c) by one product, or None unless the factorial of its degree is a unit."""
    factorials = f.counting(0, len(f))
    factorials[0] = 1
    factorials = factorials.running_products()
    if (inverses := factorials.inverses()) is None:
        return None
    powers = (f.like([1]) + f.zeros(len(f) - 1).plus(c)).running_products()
    return _terms(f.times(factorials)[::-1], powers.times(inverses), 0, len(f))[::-1].times(
        inverses
    )
