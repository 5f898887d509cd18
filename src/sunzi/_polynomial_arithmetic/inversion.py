"""The inverse of one polynomial modulo another, for any modulus and without factoring it."""

from sunzi._base.errors import NotInvertibleError
from sunzi._base.gmp import gcd
from sunzi._base.options import checkpoint
from sunzi._integers.euclid import part_sharing_primes
from sunzi._kernels import for_modulus, vectors
from sunzi._polynomial_arithmetic.division import Remainders
from sunzi._polynomial_arithmetic.gcd import inverse_by_euclid


def inverse_in(ring: Remainders, f: vectors.Vector) -> vectors.Vector | None:
    """Return the inverse of a remainder, or None if it has none.

    With the error e = 1 - fw, adding ue to w multiplies e by the error of u. So inverses modulo
    divisors of m clear e modulo their primes, and then u = w squares it until it is 0.
    """
    if ring.degree < 1:
        return f
    rest, one = f.modulus, f.like((1,))
    inverse, error = f.zeros(0), one
    while error:
        checkpoint()
        part = inverse
        if rest > 1:
            found, divisor = _modulo_some_divisor(f, ring.divisor, rest)
            if found is None or divisor == f.modulus:
                return found
            part, rest = f.like(found), rest // part_sharing_primes(rest, divisor)
        inverse = inverse.plus(ring.multiply(part, error)).trimmed()
        error = one.minus(ring.multiply(f, inverse)).trimmed()
    return inverse


def are_coprime(f: vectors.Vector, g: vectors.Vector) -> bool:
    """Return whether one polynomial leads with a unit, and the other has an inverse modulo it."""
    for a, divisor in (f, g), (g, f):
        if divisor and gcd(divisor[-1], f.modulus) == 1:
            ring = Remainders(divisor)
            return inverse_in(ring, ring.reduce(a)) is not None
    return False


def _modulo_some_divisor(
    f: vectors.Vector, h: vectors.Vector, m: int
) -> tuple[vectors.Vector | None, int]:
    """Return the inverse modulo a divisor of m above 1, and that divisor."""
    while True:
        if m != f.modulus:
            store = for_modulus(vectors.Vector, m)
            f, h = store(m, f).trimmed(), store(m, h)
        try:
            return inverse_by_euclid(f, h), m
        except NotInvertibleError as error:
            m = int(gcd(error.value, m))
