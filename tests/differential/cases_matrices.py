"""Matrices and recurrences against flint, PARI and brute force, and kernels against twins."""

from fractions import Fraction
from itertools import islice, product
from math import gcd, inf, prod
from operator import mul

from flint import fmpq, fmpq_mat, fmpz_mat, fmpz_mod_ctx, fmpz_mod_mat, nmod_mat
from registry import case, outcome, pari, positive, prime, signed, twins

from sunzi import (
    LinearSolutions,
    Matrix,
    Matrix2,
    NoSolutionError,
    NotInvertibleError,
    linear_recurrence,
)
from sunzi._kernels.compiled.vectors.vectors import Vector


def modulus(rng, bits=None):
    bits = bits or rng.choice((130, 130, 130, 520))
    if rng.random() < 0.1:
        return 2
    if rng.random() < 0.4:
        smooth = prod(rng.choices((2, 2, 2, 3, 3, 5, 7, 65537), k=rng.randint(1, bits // 5)))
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
    return rng.randint(1, rng.choices((5, min(most, 14), most), (88, 10, 2))[0])


def vector(rows, m):
    return Vector(m, [entry for row in rows for entry in row])


def large_rows(rng, rows, columns, most_bits=300):
    """Return integers that are dense, of low rank, unimodular, uneven, or hard on the primes."""
    bits = rng.choice((1, 4, 30, 30, 61, 62, 63, 64, 65, 128, most_bits))
    result = [[rng.randint(-(2**bits), 2**bits) for _ in range(columns)] for _ in range(rows)]
    kind = rng.randrange(8)
    if kind == 0:
        rank = rng.randint(1, min(rows, columns))
        mixing = fmpz_mat([[rng.randint(-1, 1) for _ in range(rank)] for _ in range(rows)])
        result = [list(map(int, row)) for row in (mixing * fmpz_mat(result[:rank])).tolist()]
    elif kind == 1:
        result = [
            [(i == j) + x % 3 * (j > i) for j, x in enumerate(r)] for i, r in enumerate(result)
        ]
        rng.shuffle(result)
    elif kind == 2:
        result[rng.randrange(rows)][rng.randrange(columns)] = rng.getrandbits(3000)
    elif kind == 3:
        j, first_primes = rng.randrange(columns), (2**29 - 3) * (2**62 - 57) * (2**31 - 1)
        for row in result:
            row[j] = row[j] * first_primes + row[0]
    elif kind == 4:
        result = [[x * (rng.random() < 0.15) for x in row] for row in result]
    return result


def to_fmpq(rows):
    return fmpq_mat([[fmpq(x.numerator, x.denominator) for x in row] for row in rows])


def from_fmpq(matrix):
    return [[Fraction(int(x.p), int(x.q)) for x in row] for row in matrix.tolist()]


def reduced(matrix, m):
    return [[int(x) % m for x in row] for row in matrix.tolist()]


def some_class(rng, rows):
    return rng.choice((Matrix, Matrix2)) if len(rows) == len(rows[0]) == 2 else Matrix


@case(6_000)
def modular_arithmetic(rng):
    m, rows, inner, columns = modulus(rng), side(rng), side(rng), side(rng)
    a, b = residue_rows(rng, rows, inner, m), residue_rows(rng, inner, columns, m)
    c, k = residue_rows(rng, rows, columns, m), signed(rng)
    x, y, z = (some_class(rng, lines)(lines, m) for lines in (a, b, c))
    expected = (fmpz_mat(a) * fmpz_mat(b) - k * fmpz_mat(c)).transpose()
    assert (x @ y - k * z).transpose().tolist() == reduced(expected, m)


@case(6_000)
def modular_determinant_and_inverse(rng):
    m, size = modulus(rng), side(rng, 70)
    rows = residue_rows(rng, size, size, m)
    matrix, det = some_class(rng, rows)(rows, m), int(fmpz_mat(rows).det())
    assert matrix.det().value == det % m
    if gcd(det, m) == 1:
        assert matrix @ matrix.inverse() == Matrix.identity(size, m)
    else:
        assert outcome(matrix.inverse) is NotInvertibleError


@case(4_000)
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


@case(4_000)
def prime_rref(rng):
    p = prime(rng)
    rows = residue_rows(rng, side(rng), side(rng), p)
    expected, rank = fmpz_mod_mat(rows, fmpz_mod_ctx(p)).rref()
    matrix = Matrix(rows, p)
    assert (matrix.rref().tolist(), matrix.rank()) == (reduced(expected, p), rank)


@case(4_000)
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
    assert sorted(tuple(map(int, x)) for x in solutions) == sorted(expected)


@case(4_000)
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
    assert len(set(islice(solutions, 20))) == min(count, 20)
    assert solutions.count() == LinearSolutions(solutions.particular, shuffled).count() == count


@case(4_000)
def rational_arithmetic(rng):
    rows, inner, columns = side(rng, 12), side(rng, 12), side(rng, 12)
    a, b = rational_rows(rng, rows, inner), rational_rows(rng, inner, columns)
    c, k = rational_rows(rng, rows, columns), positive(rng)
    expected = to_fmpq(a) * to_fmpq(b) + to_fmpq(c) / k
    assert (Matrix(a) * Matrix(b) + Matrix(c) / k).tolist() == from_fmpq(expected)


@case(4_000)
def rational_square(rng):
    size, exponent = side(rng, 8), rng.choice((-2, -1, -1, 0, 1, 2, 3))
    rows = rational_rows(rng, size, size)
    matrix, peer = some_class(rng, rows)(rows), to_fmpq(rows)
    assert str(matrix.det()) == str(peer.det())
    if all(type(x) is int for row in rows for x in row):
        assert matrix.charpoly().coefficients() == fmpz_mat(rows).charpoly().coeffs()
    assert matrix.trace() == sum(rows[i][i] for i in range(size))
    if exponent < 0 and not matrix.det():
        assert outcome(pow, matrix, exponent) is NotInvertibleError
    else:
        expected = (peer.inv() if exponent < 0 else peer) ** abs(exponent)
        assert (matrix**exponent).tolist() == from_fmpq(expected)


@case(4_000)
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


@case(200)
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


@case(4_000)
def modular_charpoly(rng):
    m, size = modulus(rng), side(rng, 36)
    rows = residue_rows(rng, size, size, m)
    expected = [int(c) % m for c in fmpz_mat(rows).charpoly().coeffs()] if m > 1 else []
    assert some_class(rng, rows)(rows, m).charpoly().coefficients().tolist() == expected


@case(4_000)
def howell_form_by_hermite_form(rng):
    m, height, width = modulus(rng), side(rng, 36), side(rng, 36)
    rows = residue_rows(rng, height, width, m)
    lattice = fmpz_mat(rows + [[m * (i == j) for j in range(width)] for i in range(width)])
    expected = [row for i, row in enumerate(lattice.hnf().tolist()[:width]) if row[i] != m]
    assert Matrix(rows, m).howell_form().tolist() == expected


@case(40)
def modulo_two(rng):
    sides = (1, 15, 16, 63, 64, 65, 128, 129, 150)
    height, width = rng.choice(sides), rng.choice((*sides, 1100))
    rows, square = residue_rows(rng, height, width, 2), residue_rows(rng, height, height, 2)
    (a, b), (x, y) = ([kind(r, 2) for r in (rows, square)] for kind in (Matrix, nmod_mat))
    form, rank = x.rref()
    assert (a.rref().tolist(), a.rank()) == (reduced(form, 2), rank)
    assert ((b**5 @ a).tolist(), b.det()) == (reduced(y**5 * x, 2), int(y.det()))
    assert not b.det() or b @ b.inverse() == b**0
    target = a @ [rng.randrange(2) for _ in range(width)]
    solutions = a.solve(target)
    assert (a @ solutions.particular, solutions.count()) == (target, 2 ** (width - rank))


@case(200)
def large_products(rng):
    rows, inner, columns = (rng.choice((1, 7, 13, 17, 40, 70)) for _ in range(3))
    a, b, m = large_rows(rng, rows, inner), large_rows(rng, inner, columns), modulus(rng, 900)
    expected = fmpz_mat(a) * fmpz_mat(b)
    assert (Matrix(a) @ Matrix(b)).tolist() == expected.tolist()
    assert (Matrix(a, m) @ Matrix(b, m)).tolist() == reduced(expected, m)


@case(200)
def large_square(rng):
    size = rng.choice((3, 8, 11, 12, 13, 20, 32, 33, 48))
    rows = large_rows(rng, size, size, 4000 // size)
    matrix, peer = Matrix(rows), fmpz_mat(rows)
    assert matrix.det() == peer.det()
    if size <= 20:
        assert matrix.charpoly().coefficients() == peer.charpoly().coeffs()
    if not peer.det():
        assert outcome(matrix.inverse) is NotInvertibleError
    elif size <= 20 or max(map(max, rows)) < 2**31:
        found = [(x.numerator, x.denominator) for row in matrix.inverse().tolist() for x in row]
        assert found == [(x.p, x.q) for x in peer.inv().entries()]


@case(200)
def large_rref_and_solve(rng):
    height, width = (rng.choice((2, 11, 13, 32, 33, 36)) for _ in range(2))
    rows = large_rows(rng, height, width, 150)
    if rng.random() < 0.2:
        rows = [[Fraction(x, rng.randint(1, 6)) for x in row] for row in rows]
    matrix, (expected, rank) = Matrix(rows), to_fmpq(rows).rref()
    assert (to_fmpq(matrix.rref().tolist()), matrix.rank()) == (expected, rank)
    b = [signed(rng, rng.choice((5, 700))) for _ in range(height)]
    solutions = outcome(matrix.solve, b)
    if to_fmpq([[*row, x] for row, x in zip(rows, b, strict=True)]).rank() > rank:
        assert solutions is NoSolutionError
    else:
        assert (list(matrix @ solutions.particular), len(solutions.kernel)) == (b, width - rank)


@case(2_000)
def integer_solutions(rng):
    height, width, bits = rng.randint(1, 4), side(rng, 9), rng.choice((2, 5, 70))
    rows = [[signed(rng, bits) for _ in range(width)] for _ in range(height)]
    matrix, peer = Matrix(rows), pari().matrix(height, width, [x for row in rows for x in row])
    b = matrix @ [signed(rng, bits) for _ in range(width)]
    b = tuple(x + (rng.random() < 0.2) for x in b)
    solutions = outcome(matrix.solve_integer, b)
    if solutions is NoSolutionError:
        columns = fmpz_mat([*map(list, zip(*rows, strict=True)), [0] * height])
        assert columns.hnf() != fmpz_mat([*columns.tolist()[:-1], list(b)]).hnf()
        return
    assert matrix @ solutions.particular == b
    expected = [list(map(int, column)) for column in pari().matkerint(peer)]
    found = list(map(list, solutions.kernel))
    assert len(found) == len(expected)
    if found:
        assert fmpz_mat(found).hnf() == fmpz_mat(expected).hnf()
        ours, theirs = (max(sum(x * x for x in v) for v in basis) for basis in (found, expected))
        assert ours <= 4 * theirs


def stepped(coefficients, initial, n, m=None):
    terms = list(initial)
    while len(terms) <= n:
        term = sum(map(mul, coefficients, reversed(terms)))
        terms.append(term % m if m else term)
    return terms[n]


@case(4_000)
def modular_recurrence(rng):
    m, n = modulus(rng), rng.randrange(150)
    coefficients, initial = residue_rows(rng, 2, rng.randint(1, 32), m)
    assert linear_recurrence(coefficients, initial, n, m) == stepped(coefficients, initial, n, m)


@case(4_000)
def exact_recurrence(rng):
    order, n = side(rng, 9), rng.randrange(24)
    (coefficients,), (initial,) = rational_rows(rng, 1, order), rational_rows(rng, 1, order)
    assert linear_recurrence(coefficients, initial, n) == stepped(coefficients, initial, n)


def modulus_of_words(rng):
    return modulus(rng, rng.choice((64, 64, 64, 512, 2047)))


@case(2_000)
def product_kernels(rng):
    m, rows, inner, columns = modulus_of_words(rng), side(rng, 140), side(rng, 600), side(rng, 270)
    shape = rows + rng.randrange(6), inner, columns + rng.randrange(9)
    a, b = (vector(residue_rows(rng, *sides, m), m) for sides in (shape[:2], shape[1:]))
    compiled, pure = twins("matrix_product")
    assert compiled.product(a, b, *shape) == pure.product(a, b, *shape)
    entries, exponent = vector(residue_rows(rng, 2, 2, m), m), positive(rng) - 1
    assert compiled.power_2x2(entries, exponent) == pure.power_2x2(entries, exponent)


@case(3_000)
def elimination_kernels(rng):
    m, most = modulus_of_words(rng), 110 if rng.random() < 0.02 else 7
    rows, columns = rng.randint(0, most), rng.randint(0, most)
    columns += 200 * (rng.random() < 0.02)
    entries = vector(residue_rows(rng, rows, columns, m), m)
    compiled, pure = twins("elimination")
    form, pivots = compiled.echelon(entries, rows, columns)
    assert (form, pivots) == pure.echelon(entries, rows, columns)
    rank, free = len(pivots), [j for j in range(columns) if j not in pivots]
    triangle, sides = (
        vector(([form[i * columns + j] for j in chosen] for i in range(rank)), m)
        for chosen in (pivots, free)
    )
    arguments = triangle, sides, rank, len(free)
    assert compiled.back_substitute(*arguments) == pure.back_substitute(*arguments)
    size = min(rows, columns, 20)
    square = entries[: size * size]
    assert compiled.charpoly(square, size) == pure.charpoly(square, size)


@case(3_000)
def integer_kernels(rng):
    rows, columns, fully = side(rng, 14), side(rng, 14), rng.random() < 0.5
    shift = rng.choice((0, 0, 1, 63, 64))
    entries = [x << shift for row in large_rows(rng, rows, columns) for x in row]
    compiled, pure = twins("integer_matrices")
    found = compiled.bareiss(compiled.compact(entries), rows, columns, fully)
    assert found == pure.bareiss(entries, rows, columns, fully)
    arguments = entries, entries[::-1], rows, columns, rows
    assert compiled.product(*arguments) == pure.product(*arguments)
    cancelled = zip(*compiled.lowest_terms(found[2], abs(found[1])), strict=True)
    assert list(cancelled) == [Fraction(n, abs(found[1])).as_integer_ratio() for n in found[2]]
