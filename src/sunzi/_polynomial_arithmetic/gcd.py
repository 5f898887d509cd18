"""Euclid's algorithm on trimmed polynomials, in quasi-linear time.

Under a composite modulus, a remainder that does not lead with a unit raises NotInvertibleError.
"""

from sunzi._base.progress import Task
from sunzi._kernels import polynomials, vectors
from sunzi._polynomial_arithmetic.division import divide
from sunzi._polynomial_arithmetic.multiplication import multiply

Pair = tuple[vectors.Vector, vectors.Vector]
# Two rows, which take a pair of polynomials to a later pair of remainders.
Steps = tuple[Pair, Pair]

_TASK = "degrees removed"


def gcd(f: vectors.Vector, g: vectors.Vector) -> vectors.Vector:
    """Return the monic greatest common divisor, which is 0 if both are."""
    short = polynomials.longest_for_euclid(f)
    if len(f) > short or len(g) > short:
        with Task(_TASK, min(len(f), len(g))) as task:
            while g:
                f, g = g, divide(f, g)[1]
                if len(f) <= short:
                    break
                # The top half is the least that pays, and its steps need not be multiplied out.
                f, g = _by_top(f, g, len(f) // 2, task)[1]
    return polynomials.monic(polynomials.euclid(f, g, 0))


def inverse_by_euclid(f: vectors.Vector, h: vectors.Vector) -> vectors.Vector | None:
    """Return the inverse of f modulo a longer h, or None if they have a common factor."""
    if not f:
        return None
    # Below each remainder stands the multiple of f that it is, too low to change a quotient.
    gap = len(h)
    pair = h.zeros(gap) + h, f.like((1,)).resized(gap) + f
    if 2 * gap <= polynomials.longest_for_euclid(f):
        last = polynomials.euclid(*pair, gap)
    else:
        with Task(_TASK, gap) as task:
            last = half_gcd(*pair, task)[1][0]
    return polynomials.monic(last)[:gap].trimmed() if len(last) == gap + 1 else None


def _least_to_halve(f: vectors.Vector) -> int:
    """Below this length the steps are taken one by one."""
    return min(polynomials.longest_for_euclid(f) // 4, 600)


def after_step(pair: Pair, factor: vectors.Vector) -> Pair:
    """Return (b, a - factor b) for the pair (a, b)."""
    return pair[1], pair[0].minus(multiply(factor, pair[1])).trimmed()


def apply(steps: Steps, f: vectors.Vector, g: vectors.Vector) -> Pair:
    """Return the pair to which the steps take f and g."""
    (a, b), (c, d) = steps
    return polynomials.sum_of_products(a, f, b, g), polynomials.sum_of_products(c, f, d, g)


def half_gcd(f: vectors.Vector, g: vectors.Vector, task: Task) -> tuple[Steps, Pair]:
    """Return the steps to the first remainder with at most len(f) // 2 terms, and the pair there.

    f must be longer than g. The task gains the degrees of the quotients.
    """
    half = len(f) // 2
    if len(f) <= _least_to_halve(f) or len(g) <= half:
        steps, pair = polynomials.euclid_steps(f, g, half)
        task.add(len(f) - len(pair[0]))
        return steps, pair
    steps, (f, g) = _by_top(f, g, half, task)
    if len(g) <= half:
        return steps, (f, g)
    factor, rest = divide(f, g)
    task.add(len(factor) - 1)
    # The columns of the steps so far.
    (a, b), (c, d) = steps
    left, right, pair = after_step((a, c), factor), after_step((b, d), factor), (g, rest)
    if len(rest) > half:
        steps, pair = _by_top(g, rest, 2 * half - (len(g) - 1), task)
        left, right = apply(steps, *left), apply(steps, *right)
    return ((left[0], right[0]), (left[1], right[1])), pair


def _by_top(f: vectors.Vector, g: vectors.Vector, cut: int, task: Task) -> tuple[Steps, Pair]:
    """Take the steps that the terms from x^cut on decide by themselves."""
    steps, tops = half_gcd(f[cut:], g[cut:], task)
    lows, gap = apply(steps, f[:cut], g[:cut]), f.zeros(cut)
    first, second = (low.plus(gap + top).trimmed() for low, top in zip(lows, tops, strict=True))
    return steps, (first, second)
