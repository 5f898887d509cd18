"""Numbers at the ends of words, for the suite and the differential run."""

from functools import cache

import gmpy2

from sunzi import (
    ModInt,
    Modulus,
    SunziError,
)

SIZES = [1, 2, 3, 8, 20, 30, 31, 32, 33, 61, 63, 64, 65, 96, 127, 128, 129, 192, 255, 256, 257]
SIZES += [320, 511, 512, 513, 575, 576, 577, 700]


def natural(rng, bits=None):
    """Return a number near a boundary of words, often with long runs of equal bits."""
    bits = bits or rng.choice(SIZES)
    match rng.randrange(4):
        case 0:
            return abs(2**bits - rng.randrange(-2, 4))
        case 1:
            return sum(rng.choice([-1, 1]) << rng.randrange(bits) for _ in range(3)) % 2**bits
    return rng.getrandbits(bits)


def signed(rng):
    return natural(rng) * rng.choice([1, 1, -1])


def pair(rng):
    """Return two numbers, often close together or with a common factor."""
    a, common = signed(rng), rng.choice([1, 1, natural(rng)])
    b = rng.choice([signed(rng), natural(rng, a.bit_length()), a + (signed(rng) << 64), a + 2, a])
    return a * common, b * common


@cache
def prime(bits, step, start):
    """Return a prime that is 1 modulo the step."""
    p = (2**bits // step + start) * step + 1
    while not gmpy2.is_prime(p):
        p += step
    return p


def modulus(rng):
    if rng.randrange(8) == 0:
        return rng.randrange(1, 200)
    return prime(rng.choice(SIZES[:-3]), rng.choice([1, 2, 2**20, 3**5 * 4, 5**3 * 49]), 1)


def outcome(function, arguments):
    try:
        return repr(function(*arguments))
    except (SunziError, ValueError, TypeError) as error:
        return type(error), str(error)


def check_kernels(rng, twins):
    """Assert that the kernels on a few words do just what their twins do."""
    a, b = pair(rng)
    m, n, p = abs(a) or 1, abs(b) or 1, modulus(rng)
    x, word = rng.getrandbits(1200), natural(rng, rng.choice(SIZES[:11])) or 1
    calls = [
        ("short_integers", "gcd", a, b),
        ("short_integers", "merge", x % m, m, (x + rng.randrange(2)) % n, n),
        ("short_integers", "merge", x % m, m, x % word, word),
        ("short_integers", "merge_run", [(x % k, k) for k in (word, n % 2**64 or 1, 6)]),
        ("word_factoring", "exponents", word % 2**40 or 1),
    ]
    if m < 2**512:
        calls.append(("short_integers", "euclid_until", m, b % m, natural(rng) % m))
    calls += [("primality", "is_prime", k) for k in (m, p, p * modulus(rng)) if k < 2**512]
    if p < 2**256 and gmpy2.is_prime(p):
        calls.append(("square_roots", "sqrt_mod", a ** rng.randint(1, 2) % p, p))
    for kernel, name, *arguments in calls:
        compiled, pure = (repr(getattr(module, name)(*arguments)) for module in twins(kernel))
        assert compiled == pure, (name, arguments)


def check_operators(rng):
    """Assert that ModInt computes as Python's ints do."""
    (a, m), b, e = (
        pair(rng),
        signed(rng),
        natural(rng, rng.choice([2, 3, 6, 7, 24, 25, 64, 65, 300])),
    )
    m = rng.choice([abs(m) or 1, abs(m) or 1, 2 ** rng.choice(SIZES)])
    x, y = ModInt(a, m), Modulus(m)(b)
    results = [x + y, x - y, x * y, -x, b - x, x * b, x**e]
    assert [r.value for r in results] == [
        n % m for n in (a + b, a - b, a * b, -a, b - a, a * b, pow(a, e, m))
    ]
    assert (x == y, x == a, bool(x), hash(x)) == ((a - b) % m == 0, True, a % m > 0, hash(a % m))
    if y.is_unit():
        assert [(x / y).value, (y**-e).value] == [a * pow(b, -1, m) % m, pow(b, -e, m)]
    else:
        assert "no inverse" in outcome(y.inverse, ())[1]
