"""Kronecker substitution: polynomials as integers in base 2^width, so that GMP multiplies them."""

from collections.abc import Callable
from itertools import pairwise, zip_longest
from operator import mul

from sunzi._base.gmp import divexact, gcd, mpz, pack, unpack
from sunzi._base.memory import require_bits
from sunzi._base.options import checkpoint

# Integer coefficients of any sign, the lowest first.
Dense = list[int]

# One call to GMP cannot be interrupted, so a longer product than this is taken in parts.
_QUICK_BITS = 2**26


def product(f: Dense, g: Dense, times: Callable[[int, int], int] = mul) -> Dense:
    """Return the len(f) + len(g) - 1 coefficients of fg, as ints or mpzs."""
    if len(f) < len(g):
        f, g = g, f
    if not g:
        return []
    length = len(f) + len(g) - 1
    if len(g) <= 2 and length < 2**12 and bits_of(g) < 2**13:
        # Packing would cost more than these products. Euclid's algorithm has many of them.
        low, high = map(mpz, [*g, 0][:2])
        return [a * high + b * low for a, b in pairwise([0, *f, 0])][:length]
    width = bits_of(f) + bits_of(g) + len(g).bit_length() + 1
    if length * width > 2**16:
        require_bits(length * width, "a product of polynomials")
        checkpoint()
    if length * width > _QUICK_BITS and len(f) > 1:
        return _in_halves(f, g)
    if len(g) == 1:
        return [a * mpz(g[0]) for a in f]
    value = evaluate(f, width)
    other = value if g is f else evaluate(g, width)
    is_positive = min(f) >= 0 <= min(g)
    terms = unpack(times(value, other), width) if is_positive else interpolate(value * other, width)
    return terms + [0] * (length - len(terms))


def _in_halves(f: Dense, g: Dense) -> Dense:
    """Multiply by Karatsuba's method, where g is not the longer factor."""
    half = (len(f) + 1) // 2
    if len(g) <= half:
        return added(product(f[:half], g), [0] * half + product(f[half:], g))
    low, high = product(f[:half], g[:half]), product(f[half:], g[half:])
    middle = product(added(f[:half], f[half:]), added(g[:half], g[half:]))
    middle = added(middle, added(low, high), -1)
    return added([*low, 0, *high], [0] * half + middle)


def added(f: Dense, g: Dense, sign: int = 1) -> Dense:
    """Return f + g, or f - g if the sign is -1."""
    checkpoint()
    return [a + b if sign > 0 else a - b for a, b in zip_longest(f, g, fillvalue=0)]


def bits_of(f: Dense) -> int:
    """Return the length of the longest coefficient."""
    return max(max(f), -min(f)).bit_length() if f else 0


def evaluate(f: Dense, width: int) -> int:
    """Return f(2^width), where every coefficient is shorter than the width."""
    if min(f, default=0) >= 0:
        return pack(f, width)
    above, below = [c if c > 0 else 0 for c in f], [-c if c < 0 else 0 for c in f]
    return pack(above, width) - pack(below, width)


def interpolate(value: int, width: int) -> Dense:
    """Return the polynomial with this value at 2^width, and coefficients below half of that."""
    checkpoint()
    # A bias in every digit keeps the negative ones from borrowing.
    bias = mpz(1) << width - 1
    digits = unpack(value + pack([bias] * (value.bit_length() // width + 2), width), width)
    return trimmed([digit - bias for digit in digits])


def trimmed(f: Dense) -> Dense:
    """Drop the leading zeros in place, and return the list."""
    while f and not f[-1]:
        f.pop()
    return f


def exact_quotient(f: Dense, g: Dense) -> Dense | None:
    """Return f / g for non-zero polynomials, or None if it is not whole or would take long."""
    width = max(bits_of(f), bits_of(g)) + 16
    # By Mignotte's bound, a factor's coefficients are at most its degree longer than those of f.
    most = min(4 * (width + len(f)), _QUICK_BITS // 4 // len(f))
    while width <= most:
        whole, rest = divmod(evaluate(f, width), evaluate(g, width))
        if rest:
            return None
        if _fit(quotient := interpolate(whole, width), g, width):
            return quotient
        width *= 2
    return None


def _fit(f: Dense, g: Dense, width: int) -> bool:
    """Return whether fg is sure to be the polynomial that its value at 2^width spells."""
    return bits_of(f) + bits_of(g) + min(len(f), len(g)).bit_length() < width - 1


def common_factor(f: Dense, g: Dense) -> tuple[Dense, Dense, Dense]:
    """Return a common factor of highest degree of two non-zero polynomials, and each over it.

    At a point beyond twice the coefficients, the gcd of their values spells a polynomial in its
    digits. If that divides both it is the gcd, and at a point large enough it does.
    """
    width = max(bits_of(f), bits_of(g)) + 16
    while True:
        require_bits(width * (len(f) + len(g)), "a gcd of polynomials")
        values = evaluate(f, width), evaluate(g, width)
        digits = interpolate(shared := gcd(*values), width)
        if len(digits) == 1:
            return [1], f, g
        content = gcd(*digits)
        common, divisor = [digit // content for digit in digits], shared // content
        f_rest, g_rest = (interpolate(divexact(value, divisor), width) for value in values)
        if _fit(f_rest, common, width) and _fit(g_rest, common, width):
            return common, f_rest, g_rest
        width *= 2
