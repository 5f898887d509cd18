"""Matrices and recurrences against flint, PARI and brute force, and kernels against twins."""

from array import array
from fractions import Fraction
from itertools import product
from math import gcd, inf, prod
from operator import mul

from flint import fmpq, fmpq_mat, fmpz_mat, fmpz_mod_ctx, fmpz_mod_mat
from registry import case, outcome, pari, positive, prime, signed, twins

from sunzi import (
    LinearSolutions,
    Matrix,
    Matrix2,
    NoSolutionError,
    NotInvertibleError,
    linear_recurrence,
)


def modulus(rng, bits=130):
    if rng.random() < 0.4:
        smooth = prod(rng.choices((2, 2, 2, 3, 3, 5, 7, 65537), k=rng.randint(1, 24)))
        return smooth if smooth < 2**bits else 720720
    return positive(rng, bits)


def residue_rows(rng, rows, columns, m):
    """Return rows that are dense, sparse, as large as can be, or full of zero divisors."""
    divisors = [gcd(m, n) for n in (2, 3, 4, 6, 10, 2**40, 3**20, 65537, 2**9 * 105)]
    entry = rng.choice(
        [
            lambda: rng.randrange(m),
            lambda: rng.randrange(m) * (rng.random() < 0.3),
            lambda: -1 - rng.randrange(2),
            lambda: rng.randrange(m) * rng.choice(divisors),
        ]
    )
    result = [[entry() % m for _ in range(columns)] for _ in range(rows)]
    if rows > 1 and rng.random() < 0.2:
        result[rng.randrange(rows)] = rng.choice(result)
    return result


def rational_rows(rng, rows, columns):
    entry = rng.choice(
        [
            lambda: rng.randint(-1, 1),
            lambda: signed(rng, 28),
            lambda: signed(rng),
            lambda: Fraction(rng.randint(-2, 2), rng.randint(1, 4)),
            lambda: Fraction(signed(rng, 70), positive(rng, 70)),
        ]
    )
    result = [[entry() for _ in range(columns)] for _ in range(rows)]
    if rng.random() < 0.3:
        result[rng.randrange(rows)] = rng.choice(result)
    return result


def side(rng, most=75):
    return rng.randint(1, most if rng.random() < 0.02 else 5)


def words(rows):
    return array("Q", [entry for row in rows for entry in row])


def to_fmpq(rows):
    return fmpq_mat([[fmpq(x.numerator, x.denominator) for x in row] for row in rows])


def from_fmpq(matrix):
    return [[Fraction(int(x.p), int(x.q)) for x in row] for row in matrix.tolist()]


def reduced(matrix, m):
    return [[int(x) % m for x in row] for row in matrix.tolist()]


def some_class(rng, rows):
    return rng.choice((Matrix, Matrix2)) if len(rows) == len(rows[0]) == 2 else Matrix


@case(15_000)
def modular_arithmetic(rng):
    m, rows, inner, columns = modulus(rng), side(rng), side(rng), side(rng)
    a, b = residue_rows(rng, rows, inner, m), residue_rows(rng, inner, columns, m)
    c, k = residue_rows(rng, rows, columns, m), signed(rng)
    x, y, z = (some_class(rng, lines)(lines, m) for lines in (a, b, c))
    expected = (fmpz_mat(a) * fmpz_mat(b) - k * fmpz_mat(c)).transpose()
    assert (x @ y - k * z).transpose().tolist() == reduced(expected, m)


@case(15_000)
def modular_determinant_and_inverse(rng):
    m, size = modulus(rng), side(rng, 70)
    rows = residue_rows(rng, size, size, m)
    matrix, det = some_class(rng, rows)(rows, m), int(fmpz_mat(rows).det())
    assert matrix.det().value == det % m
    if gcd(det, m) == 1:
        assert matrix @ matrix.inverse() == Matrix.identity(size, m)
    else:
        assert outcome(matrix.inverse) is NotInvertibleError


@case(12_000)
def modular_power(rng):
    m, size, exponent = modulus(rng), rng.choice((1, 2, 2, 2, 3)), positive(rng, 70) - 1
    rows = residue_rows(rng, size, size, m)
    expected = (
        pari().matrix(size, size, [x for row in rows for x in row]) * pari().Mod(1, m)
    ) ** exponent
    result = some_class(rng, rows)(rows, m) ** exponent
    assert result.tolist() == [
        [int(expected[i, j].lift()) % m for j in range(size)] for i in range(size)
    ]


@case(10_000)
def prime_rref(rng):
    p = prime(rng)
    rows = residue_rows(rng, side(rng), side(rng), p)
    expected, rank = fmpz_mod_mat(rows, fmpz_mod_ctx(p)).rref()
    matrix = Matrix(rows, p)
    assert (matrix.rref().tolist(), matrix.rank()) == (reduced(expected, p), rank)


@case(10_000)
def solutions_by_brute_force(rng):
    m, height, width = rng.randint(1, 12), rng.randint(1, 4), rng.randint(1, 3)
    rows = residue_rows(rng, height, width, m)
    b = residue_rows(rng, 1, height, m)[0]
    expected = {
        x
        for x in product(range(m), repeat=width)
        if all(sum(map(mul, row, x)) % m == entry for row, entry in zip(rows, b, strict=True))
    }
    solutions = outcome(Matrix(rows, m).solve, b)
    if not expected:
        assert solutions is NoSolutionError
        return
    span = {tuple(x.value for x in solutions.particular)}
    for vector in solutions.kernel:
        step = [x.value for x in vector]
        span = {
            tuple((x + t * dx) % m for x, dx in zip(start, step, strict=True))
            for start in span
            for t in range(m)
        }
    assert (span, solutions.count()) == (expected, len(expected))


@case(10_000)
def solutions_by_smith_form(rng):
    m, height, width = modulus(rng), side(rng, 9), side(rng, 9)
    rows = residue_rows(rng, height, width, m)
    matrix = Matrix(rows, m)
    b = matrix @ [rng.randrange(m) for _ in range(width)]
    solutions, smith = matrix.solve(b), fmpz_mat(rows).snf()
    assert matrix @ solutions.particular == b
    assert not any(any(matrix @ vector) for vector in solutions.kernel)
    count = prod(gcd(int(smith[i, i]), m) if i < height else m for i in range(width))
    shuffled = rng.sample(solutions.kernel, len(solutions.kernel))
    assert solutions.count() == LinearSolutions(solutions.particular, shuffled).count() == count


@case(10_000)
def rational_arithmetic(rng):
    rows, inner, columns = side(rng, 12), side(rng, 12), side(rng, 12)
    a, b = rational_rows(rng, rows, inner), rational_rows(rng, inner, columns)
    c, k = rational_rows(rng, rows, columns), positive(rng)
    expected = to_fmpq(a) * to_fmpq(b) + to_fmpq(c) / k
    assert (Matrix(a) * Matrix(b) + Matrix(c) / k).tolist() == from_fmpq(expected)


@case(10_000)
def rational_square(rng):
    size, exponent = side(rng, 8), rng.choice((-2, -1, -1, 0, 1, 2, 3))
    rows = rational_rows(rng, size, size)
    matrix, peer = some_class(rng, rows)(rows), to_fmpq(rows)
    assert str(matrix.det()) == str(peer.det())
    assert matrix.trace() == sum(rows[i][i] for i in range(size))
    if exponent < 0 and not matrix.det():
        assert outcome(pow, matrix, exponent) is NotInvertibleError
    else:
        expected = (peer.inv() if exponent < 0 else peer) ** abs(exponent)
        assert (matrix**exponent).tolist() == from_fmpq(expected)


@case(10_000)
def rational_rref_and_solve(rng):
    height, width = side(rng, 9), side(rng, 9)
    augmented = rational_rows(rng, height, width + 1)
    rows, b = [row[:-1] for row in augmented], tuple(row[-1] for row in augmented)
    matrix, (expected, rank) = Matrix(rows), to_fmpq(rows).rref()
    assert (matrix.rref().tolist(), matrix.rank()) == (from_fmpq(expected), rank)
    solutions = outcome(matrix.solve, b)
    if to_fmpq(augmented).rank() > rank:
        assert solutions is NoSolutionError
        return
    assert matrix @ solutions.particular == b
    assert not any(any(matrix @ vector) for vector in solutions.kernel)
    assert Matrix(solutions.kernel).rank() == len(solutions.kernel) == width - rank
    assert solutions.count() == (inf if rank < width else 1)


@case(500)
def slowly_growing_powers(rng):
    size = rng.randint(1, 4)
    triangle = [[rng.randint(-1, 1) if j >= i else 0 for j in range(size)] for i in range(size)]
    cycle = [[int(j == (i + 1) % size) for j in range(size)] for i in range(size)]
    change = Matrix(rational_rows(rng, size, size))
    change = change if change.det() else Matrix.identity(size)
    matrix, exponent = change * Matrix(rng.choice((triangle, cycle))) / change, positive(rng, 200)
    base = to_fmpq(matrix.tolist())
    expected = base**0
    for bit in format(exponent, "b"):
        expected = expected * expected * base ** int(bit)
    assert (matrix**exponent).tolist() == from_fmpq(expected)


def stepped(coefficients, initial, n, m=None):
    terms = list(initial)
    while len(terms) <= n:
        term = sum(map(mul, coefficients, reversed(terms)))
        terms.append(term % m if m else term)
    return terms[n]


@case(10_000)
def modular_recurrence(rng):
    m, n = modulus(rng), rng.randrange(150)
    coefficients, initial = residue_rows(rng, 2, rng.randint(1, 32), m)
    assert linear_recurrence(coefficients, initial, n, m) == stepped(coefficients, initial, n, m)


@case(10_000)
def exact_recurrence(rng):
    order, n = side(rng, 9), rng.randrange(24)
    (coefficients,), (initial,) = rational_rows(rng, 1, order), rational_rows(rng, 1, order)
    assert linear_recurrence(coefficients, initial, n) == stepped(coefficients, initial, n)


@case(8_000)
def product_kernels(rng):
    m, rows, inner, columns = modulus(rng, 64), side(rng, 140), side(rng, 600), side(rng, 270)
    rows, columns = rows + rng.randrange(6), columns + rng.randrange(9)
    a, b = words(residue_rows(rng, rows, inner, m)), words(residue_rows(rng, inner, columns, m))
    compiled, pure = twins("matrix_product")
    assert compiled.product(a, b, rows, inner, columns, m) == pure.product(
        a, b, rows, inner, columns, m
    )
    factor = rng.randrange(m)
    assert compiled.combine(a, a[::-1], factor, m) == pure.combine(a, a[::-1], factor, m)


@case(10_000)
def elimination_kernels(rng):
    m, most = modulus(rng, 64), 110 if rng.random() < 0.02 else 7
    rows, columns = rng.randint(0, most), rng.randint(0, most)
    columns += 200 * (rng.random() < 0.02)
    entries = words(residue_rows(rng, rows, columns, m))
    compiled, pure = twins("elimination")
    form, pivots = compiled.echelon(entries, rows, columns, m)
    assert (form, pivots) == pure.echelon(entries, rows, columns, m)
    rank, free = len(pivots), [j for j in range(columns) if j not in pivots]
    triangle, sides = (
        words([form[i * columns + j] for j in chosen] for i in range(rank))
        for chosen in (pivots, free)
    )
    arguments = triangle, sides, rank, len(free), m
    assert compiled.back_substitute(*arguments) == pure.back_substitute(*arguments)


@case(20_000)
def matrix2_kernels(rng):
    m, exponent = modulus(rng, 64), positive(rng) - 1
    entries = words(residue_rows(rng, 2, 2, m))
    compiled, pure = twins("matrix2")
    assert compiled.power(entries, exponent, m) == pure.power(entries, exponent, m)
