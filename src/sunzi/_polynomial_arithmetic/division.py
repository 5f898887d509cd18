"""Division of polynomials modulo m, and arithmetic modulo a polynomial. Operands are trimmed."""

from itertools import groupby

from sunzi._base.errors import NotInvertibleError, not_invertible
from sunzi._base.options import checkpoint, paced, spans
from sunzi._base.progress import Task
from sunzi._kernels import is_compiled, polynomials, vectors
from sunzi._polynomial_arithmetic.multiplication import SHORT, require_terms
from sunzi._polynomial_arithmetic.sparse import Sparse

# A power whose squares have fewer bytes than this in all is too quick to report its progress.
_QUIET_BYTES = 2**20


def divide(f: vectors.Vector, g: vectors.Vector) -> tuple[vectors.Vector, vectors.Vector]:
    """Return the quotient and remainder."""
    result = quotient(f, g)
    return result, polynomials.remainder(f, g, result)


def quotient(f: vectors.Vector, g: vectors.Vector) -> vectors.Vector:
    """Return the quotient, or raise NotInvertibleError unless g leads with a unit."""
    degree = len(g) - 1
    count = len(f) - degree
    if degree < 0:
        if f.modulus == 1:
            return f
        raise NotInvertibleError("cannot divide by the zero polynomial", 0, f.modulus, f.modulus)
    if min(count, degree) <= 32 or min(count, degree) <= _most_for_long_division(f):
        result = polynomials.long_division(f, g)
    else:
        result = _quotient_in_blocks(f, g, min(count, 4 * max(degree, 256)))
    if result is None:
        raise not_invertible(g[-1], g.modulus, "a divisor's leading coefficient must be a unit")
    return result


def _quotient_in_blocks(f: vectors.Vector, g: vectors.Vector, block: int) -> vectors.Vector | None:
    """Find so many terms at a time, from the top, with one series inverse of that length."""
    if (inverse := series_inverse(g[: -block - 1 : -1], block)) is None:
        return None
    degree, backwards = len(g) - 1, g[::-1]
    top, parts = f[: degree - 1 : -1], []
    owed = f.zeros(0)
    for low, high in spans(0, len(top), block):
        part = polynomials.product_terms(top[low:high].minus(owed), inverse, 0, high - low)
        parts.append(part[::-1])
        if high < len(top):
            # What this block of the quotient takes from the terms of the next.
            owed = polynomials.product_terms(part, backwards, block, block + degree)
    return parts[-1].joined(parts[-2::-1])


def _most_for_long_division(f: vectors.Vector) -> int:
    if not is_compiled(vectors.Vector, m := f.modulus):
        return 0
    bits = m.bit_length()
    return 180 if bits <= 32 else 480 if bits <= 64 else 280 if bits <= 512 else 85_000 // bits


def series_inverse(f: vectors.Vector, count: int) -> vectors.Vector | None:
    """Return so many terms of 1 / f by Newton's iteration, or None unless f(0) is a unit."""
    require_terms(f, count)
    if count <= 32:
        # Read backwards, the series is the quotient of a power of x.
        divisor = f.resized(count or 1)[::-1]
        power = f.zeros(2 * len(divisor) - 1)
        power[-1] = 1
        backwards = polynomials.long_division(power, divisor)
        return None if backwards is None else backwards[: -count - 1 : -1]
    known = (count + 1) // 2
    if (inverse := series_inverse(f, known)) is None:
        return None
    error = polynomials.product_terms(f, inverse, known, count)
    return inverse + polynomials.product_terms(inverse, error, 0, count - known).negated()


class Remainders:
    """The polynomials modulo one that is not zero, with the reciprocal that makes it quick."""

    def __init__(self, divisor: vectors.Vector) -> None:
        self.divisor = divisor
        self.degree = len(divisor) - 1
        require_terms(divisor, 2 * self.degree + 1)
        power = divisor.zeros(max(2 * self.degree, 0) + 1)
        power[-1] = 1
        self._reciprocal = quotient(power.trimmed(), divisor)

    def reduce(self, f: vectors.Vector) -> vectors.Vector:
        """Return the remainder of any polynomial. The other methods take only remainders."""
        return f if len(f) <= self.degree else divide(f, self.divisor)[1]

    def multiply(self, f: vectors.Vector, g: vectors.Vector) -> vectors.Vector:
        """Return fg."""
        if not f:
            return f
        return polynomials.product_modulo(f, g, self.divisor, self._reciprocal)

    def power(self, f: vectors.Vector, exponent: int) -> vectors.Vector:
        """Return f^exponent, for exponent >= 0."""
        if not exponent or not f:
            return self.reduce(f.like([int(not exponent)]).trimmed())
        arguments, bits = (f, exponent, self.divisor, self._reciprocal), exponent.bit_length()
        if bits * self.degree * f.entry_bytes < _QUIET_BYTES:
            return polynomials.power_modulo(*arguments, None)
        with Task("bits of the exponent", bits) as task:
            return polynomials.power_modulo(*arguments, task.report)

    def power_of_x(self, exponent: int) -> vectors.Vector:
        """Return x^exponent, for exponent >= 0."""
        return self.power(self.reduce(self.divisor.like((0, 1)).trimmed()), exponent)


def sparse_remainder(f: Sparse, g: vectors.Vector) -> vectors.Vector:
    """Return f modulo g, by Horner's rule on dense blocks, with a power of x across each gap."""
    ring, length = Remainders(g), max(len(g), SHORT)
    rest, above = g.zeros(0), max(f, default=0) // length
    for number, exponents in groupby(sorted(f, reverse=True), lambda n: n // length):
        block = g.zeros(length)
        for n in paced(exponents):
            block[n % length] = f[n]
        gap = (above - number) * length
        shifted = (
            block + rest if gap == length else block.plus(ring.multiply(rest, ring.power_of_x(gap)))
        )
        rest, above = ring.reduce(shifted.trimmed()), number
        checkpoint()
    return ring.multiply(rest, ring.power_of_x(above * length))
