"""Arrays, polynomials and recurrences against flint and PARI."""

from math import prod

import flint
import numpy
from registry import case, outcome, pari, positive, prime

from sunzi import ModArray, ModInt, ModPolynomial, Polynomial, find_recurrence, linear_recurrence

FRIENDLY = (12289, 65537, 7340033, 998244353, 257**3)


def modulus(rng):
    kind = rng.random()
    if kind < 0.3:
        return (
            rng.choice(FRIENDLY)
            if kind < 0.2
            else 2 ** rng.choice((50, 256, 512, 544, 1024, 2048)) + rng.randint(-2, 2)
        )
    return positive(rng, 600 if kind < 0.4 else 130) + 1


def field(rng):
    return rng.choice(FRIENDLY[:4]) if rng.random() < 0.1 else prime(rng)


def length(rng, most_bits):
    """Return any short length, or one next to a power of two or to 4/3 of one."""
    power = 2 ** rng.randint(0, most_bits)
    return max(rng.choice((power, power * 4 // 3, rng.randrange(power))) + rng.randint(-2, 2), 0)


def terms(rng, m, count):
    kind = rng.random()
    if kind < 0.3:
        return [m - 1 if kind < 0.1 else rng.choice((0, 0, 1, m - 1)) for _ in range(count)]
    return [rng.randrange(m) for _ in range(count)]


def both(values, m):
    return ModPolynomial(values, m), flint.fmpz_mod_poly_ctx(m)(values)


def same(ours, theirs):
    return ours.coefficients().tolist() == list(map(int, theirs.coeffs()))


@case(3000)
def products(rng):
    m = modulus(rng)
    (f, u), (g, v) = (both(terms(rng, m, length(rng, 12)), m) for _ in range(2))
    assert same(f * g, u * v) and same(f * f, u * u)
    assert same(f - g, u - v) and same(f.derivative(), u.derivative())


@case(3000)
def divisions(rng):
    m = modulus(rng)
    f, u = both(terms(rng, m, length(rng, 11)), m)
    divisor = [*terms(rng, m, length(rng, 10)), rng.choice((1, m - 1))]
    g, v = both(divisor, m)
    assert all(map(same, divmod(f, g), divmod(u, v)))
    n, (h, w) = length(rng, 10) + 1, both(divisor[::-1], m)
    assert same(h.series_inverse(n), w.inverse_series_trunc(n))


@case(3000)
def powers_and_compositions(rng):
    m, e = modulus(rng), positive(rng, 70)
    (f, u), (g, v) = (both([*terms(rng, m, length(rng, bits) + 1), 1], m) for bits in (4, 6))
    assert same(pow(f, e, g), (u % v).pow_mod(e, v))
    assert same(f ** (e % 9), u ** (e % 9)) and same(g(f), v.compose(u))


@case(1000)
def points(rng):
    m = modulus(rng)
    (f, u), xs = both(terms(rng, m, length(rng, 11)), m), terms(rng, m, length(rng, 11))
    values = f(ModArray(xs, m))
    for i in rng.sample(range(len(xs)), min(len(xs), 8)):
        assert values[i] == f(xs[i]) == int(u(xs[i]))


@case(2000)
def interpolation(rng):
    p = field(rng)
    xs = list(set(terms(rng, p, length(rng, 7) + 1)))
    ys = terms(rng, p, len(xs))
    expected = pari().polinterpolate(pari().Mod(xs, p), pari().Mod(ys, p)).lift().Vecrev()
    assert ModPolynomial.interpolate(xs, ys, p) == ModPolynomial(list(map(int, expected)), p)


@case(1000)
def gcds(rng):
    p = field(rng)
    (f, u), (g, v), (h, w) = (both(terms(rng, p, length(rng, 11)), p) for _ in range(3))
    assert same((f * h).gcd(g * h), (u * w).gcd(v * w))


@case(1500)
def factors_and_roots(rng):
    p = field(rng)
    parts = [[*terms(rng, p, length(rng, 4)), 1] for _ in range(rng.randint(1, 5))]
    f = prod(ModPolynomial(part, p) ** rng.choice((1, 1, 1, 2, 3, 7)) for part in parts)
    expected = both(f.coefficients().tolist(), p)[1].factor()[1]
    assert f.factor() == {ModPolynomial(list(map(int, g.coeffs())), p): e for g, e in expected}
    roots = (pari().Polrev(f.coefficients().tolist())).polrootsmod(p) if f.degree() else []
    assert [root.value for root in f.roots()] == sorted(map(int, roots))


@case(3000)
def roots_modulo_composites(rng):
    m = rng.randint(1, 60) * rng.choice((1, 4, 8, 9, 27))
    f = (
        ModPolynomial(terms(rng, m, rng.randrange(8)), m)
        * ModPolynomial([rng.randrange(m), 1], m) ** 2
    )
    assert f.roots() == [a for a, value in enumerate(f(ModArray(range(m), m))) if not value]


@case(3000)
def recurrences(rng):
    p, order = field(rng), length(rng, 8)
    coefficients, sequence = terms(rng, p, order), terms(rng, p, order)
    ring = flint.fmpz_mod_poly_ctx(p)
    characteristic = ring([-c for c in coefficients[::-1]] + [1])
    series = (ring(sequence) * characteristic.reverse()).truncate(order)
    series = series.mul_low(
        characteristic.reverse().inverse_series_trunc(2 * order + 3), 2 * order + 3
    )
    longer = [int(series[i]) for i in range(2 * order + 3)]
    assert linear_recurrence(coefficients, sequence, len(longer) - 1, p) == longer[-1]
    found = find_recurrence(longer, p)
    assert same(ModPolynomial([-c for c in found[::-1]] + [1], p), ring.minpoly(longer))


@case(5000)
def arrays(rng):
    m, count, e = modulus(rng), length(rng, 9), positive(rng, 40)
    xs, ys = terms(rng, m, count), terms(rng, m, count)
    a, b, u = ModArray(xs, m), ModArray(ys, m), pari().Mod(xs, m)
    assert (a * b - a).tolist() == [(x * y - x) % m for x, y in zip(xs, ys, strict=True)]
    assert (a**e)[:9].tolist() == [pow(x, e, m) for x in xs[:9]]
    assert (a.sum(), a.prod()) == (int(u.vecsum()), int(u.vecprod()))
    assert outcome(lambda: list(a.inverse())) == outcome(lambda: [1 / x for x in a])


@case(5000)
def integer_polynomials(rng):
    f, g = ([rng.randint(-1, 1) * positive(rng) for _ in range(length(rng, 6))] for _ in range(2))
    ours, theirs = Polynomial(dict(enumerate(f))), flint.fmpz_poly(f)
    assert (ours * Polynomial(dict(enumerate(g)))).coefficients() == (
        theirs * flint.fmpz_poly(g)
    ).coeffs()
    x, m = rng.randint(-1, 1) * positive(rng, 300), modulus(rng)
    assert ours(x) == theirs(x) and ours(ModInt(x, m)) == int(theirs(x))


@case(600)
def polynomials_modulo_two(rng):
    f, g, h = ([*terms(rng, 2, length(rng, bits)), 1] for bits in (rng.choice((8, 16)), 9, 7))
    (a, b, c), (u, v, w) = (
        [make(t, 2) for t in (f, g, h)] for make in (ModPolynomial, flint.nmod_poly)
    )
    assert same(a * a, u * u) and same(a * b % c, u * v % w) and same(a // b, u // v)
    assert same((a * c).gcd(b * c), (u * w).gcd(v * w))
    found = sorted((part.coefficients().tolist(), e) for part, e in (b * c * c).factor().items())
    assert found == sorted((list(map(int, p.coeffs())), e) for p, e in (v * w * w).factor()[1])


@case(1500)
def inverses_modulo_composites(rng):
    primes = [prime(rng) if rng.random() < 0.3 else rng.choice((2, 3, 5, 101)) for _ in range(2)]
    m = prod(p ** rng.randint(1, 3) for p in primes)
    f, g = terms(rng, m, length(rng, 8)), [*terms(rng, m, length(rng, 8)), 1]
    a, b = ModPolynomial(f, m), ModPolynomial(g, m)
    rings = map(flint.fmpz_mod_poly_ctx, primes)
    if all(ring(f).gcd(ring(g)) == 1 for ring in rings):
        assert (pow(a, -1, b) * a - 1) % b == 0
    else:
        assert outcome(lambda: pow(a, -1, b)) == outcome(lambda: ModInt(0, 2).inverse())


@case(300)
def packed_arrays(rng):
    m, count = positive(rng, 33), 2**16 + rng.randint(-1, 9)
    u, v = numpy.random.default_rng(rng.getrandbits(32)).integers(0, m, (2, count), "uint64")
    u[::3], v[::2] = m - 1 - u[::3] % min(m, 99), m - 1 - v[::2] % min(m, 99)
    a, b, u, v = ModArray(u, m), ModArray(v, m), u.astype(object), v.astype(object)
    assert (a * b - a + b).tolist() == ((u * v - u + v) % m).tolist()
