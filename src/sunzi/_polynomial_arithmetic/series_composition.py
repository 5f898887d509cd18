"""Composition and reversion of power series in O(n log^2 n), by Kinoshita and Li's method.

Both expand P / Q for Q = 1 - y g(x). Times Q(-x), the denominator is even in x, so each step halves
the terms in x and doubles the degree in y. A polynomial in x and y is one vector, with a row for
each power of y. Only the first half of each row is in use, which leaves room for a product.
Row 0 of Q is always 1, and is left out, so that its squares fit a transform of half the length.
"""

from sunzi._base import gmp
from sunzi._base.memory import require_bytes
from sunzi._base.options import checkpoint
from sunzi._kernels import polynomials, vectors
from sunzi._polynomial_arithmetic import series

_terms = polynomials.product_terms
# The even and the odd terms, so that Q = even(x^2) + x odd(x^2).
_Halves = tuple[vectors.Vector, vectors.Vector]


def _first_denominator(g: vectors.Vector, n: int) -> tuple[_Halves, int]:
    """Return 1 - y g(x), and its number of terms in x, which is n rounded up to a power of two."""
    size = 1 << (n - 1).bit_length()
    require_bytes(2 * size * size.bit_length() * g.entry_bytes, f"a composition to {n} terms")
    return polynomials.separated(((g[:n], 0, -1),), 2 * size, 2 * size), size


def _even_denominator(even: vectors.Vector, odd: vectors.Vector, row: int) -> _Halves:
    """Return Q(x) Q(-x) in x^2."""
    checkpoint()
    length = 2 * len(even)
    first, second = (_terms(half, half, 0, length - row) for half in (even, odd))
    parts = (first, row, 1), (second, row + 1, -1), (even, 0, 1), (even, 0, 1)
    return polynomials.separated(parts, length, row)


def compose(f: vectors.Vector, g: vectors.Vector, n: int) -> vectors.Vector:
    """Return n >= 1 terms of f(g), for g(0) = 0. That is the part of f(1/y) / Q that has no y."""
    denominator, size = _first_denominator(g, n)
    levels = []
    for row in (size >> k for k in range(size.bit_length() - 1)):
        levels.append((*denominator, row))
        if row > 2:
            denominator = _even_denominator(*levels[-1])
    # From here on, the rows are those of the powers of y up to y^0.
    result = f.zeros(2 * size)
    result[::2] = f[:n].resized(size)[::-1]
    while levels:
        even, odd, row = levels.pop()
        checkpoint()
        # Row 0 of Q is 1, and each other row moves the result up by one or more.
        evens, odds = (_terms(result, half, size - row, 2 * size - row) for half in (even, odd))
        result = polynomials.interleaved(
            ((evens, 0, 1), (result, -size, 1)), ((odds, 0, -1),), size, row
        )
    return result[:n]


def _last_terms_of_powers(f: vectors.Vector, n: int) -> vectors.Vector:
    """Return the coefficient of x^(n - 1) in each of f^0..f^(n - 1), which is that of 1 / Q."""
    (even, odd), size = _first_denominator(f, n)
    low, high = polynomials.separated(((f.like([1]), size - n, 1),), 2 * size, 2 * size)
    for row in (size >> k for k in range(size.bit_length() - 1)):
        first, second = (_terms(a, b, 0, 2 * size - row) for a, b in ((high, even), (low, odd)))
        parts = (first, row, 1), (second, row, -1), (high, 0, 1)
        low, high = polynomials.separated(parts, 2 * size, row)
        if row > 2:
            even, odd = _even_denominator(even, odd, row)
    return low[:n]


def reverse(f: vectors.Vector, n: int) -> vectors.Vector:
    """Return n terms of the g with f(g) = x, for f(0) = 0 and a unit f'(0)."""
    m, first = f.modulus, gmp.invert(f[1], f.modulus)
    if n <= 2:
        return f.like([0, first]).resized(n)
    if (inverses := f.counting(1, n - 1).inverses()) is None:
        # Newton's iteration divides by nothing but a unit series.
        g = reverse(f, n // 2 + 1)
        image = compose(f, g, n)
        step = series.quotient(polynomials.derivative(g), polynomials.derivative(image), n)
        return g.minus(_terms(image.minus(f.like([0, 1])), step, 0, n))
    # By Lagrange's formula, these are the terms of (x / g)^(n - 1), but for a constant factor.
    raised = _last_terms_of_powers(f, n)[1:].times(inverses)[::-1]
    exponent = m - inverses[n - 2]
    return f.zeros(1) + series.exp(series.log(raised, n - 1).times(exponent), n - 1).times(first)
