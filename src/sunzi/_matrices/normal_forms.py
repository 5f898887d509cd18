"""The forms of Hermite and Smith. Work modulo a part of a minor keeps the entries short."""

from sunzi._base import gmp
from sunzi._base.arithmetic import product
from sunzi._base.options import paced
from sunzi._matrices import exact_elimination
from sunzi._matrices.exact_products import integer_product
from sunzi._matrices.residues import Residues
from sunzi._matrices.row_major import others, select_columns, select_rows
from sunzi._matrices.word_primes import minor_bits
from sunzi._modular.modulus import Modulus

Rows = list[list[int]]
# Elimination modulo the whole of such a minor is quickest.
_SHORT_MINOR_BITS = 128


def hermite(entries: list[int], rows: int, columns: int) -> Rows:
    """Return the rows of the Hermite form."""
    if not any(entries):
        return []
    pivots, denominator, rest = exact_elimination.reduce(entries, rows, columns)
    rank, kept = len(pivots), select_columns(entries, columns, pivots)
    chosen = range(rows) if rows == rank else exact_elimination.independent_rows(kept, rows, rank)
    form = _square_form(kept, rows, select_rows(kept, rank, chosen), rank)
    if not (free := others(pivots, columns)):
        return form
    # The other columns depend on those as they do in the reduced echelon form.
    extra = integer_product([x for row in form for x in row], rest, rank, rank, len(free))
    places = sorted(range(columns), key=[*pivots, *free].__getitem__)
    for i, row in enumerate(paced(form, 16)):
        row += [int(x // denominator) for x in extra[i * len(free) : (i + 1) * len(free)]]
    return [[row[j] for j in places] for row in form]


def _square_form(entries: list[int], rows: int, regular: list[int], n: int) -> Rows:
    """Return the form of rows that have full rank n, of which ``regular`` are independent.

    With y / d a random solution for those rows, they lie in the lattice where v·y ≡ 0 (mod d).
    That has a simple basis, and usually takes all but a word of the determinant with it.
    """
    if minor_bits(regular, n) <= _SHORT_MINOR_BITS:
        return _form_modulo(entries, rows, n, abs(exact_elimination.determinant(regular, n)))
    det, y, denominator = exact_elimination.cramer(regular, n)
    d = gmp.gcd(denominator, *integer_product(entries, y, rows, n, 1)) if rows > n else denominator
    outer, index = _congruence_lattice(y, d), abs(det) // denominator
    if index == 1:
        return outer
    entries, long = list(entries), [j for j in range(n) if outer[j][j] > 1]
    for j in paced(long, 1):
        # Column j of the coordinates in that basis.
        above = integer_product(entries, [row[j] for row in outer[:j]] + [0] * (n - j), rows, n, 1)
        entries[j::n] = [(x - a) // outer[j][j] for x, a in zip(entries[j::n], above, strict=True)]
    # The denominator is usually enough to work modulo. If not, the pivots show what it lacks.
    form = _form_modulo(entries, rows, n, m := int(gmp.gcd(index, denominator)))
    if (missing := index // product([row[j] for j, row in enumerate(form)])) > 1:
        form = _form_modulo(entries, rows, n, int(gmp.gcd(index, m * missing)))
    inner = [x for row in form for x in row]
    for j in paced(long, 1):
        column = integer_product(inner, [row[j] for row in outer], n, n, 1)
        for row, x in zip(form, column, strict=True):
            row[j] = x
    return _reduced_above_pivots(form)


def _reduced_above_pivots(form: Rows) -> Rows:
    n = len(form)
    for i in paced(range(n - 2, -1, -1), 1):
        for j in paced(range(i + 1, n), 64):
            if times := form[i][j] // form[j][j]:
                form[i][j:] = [a - times * b for a, b in zip(form[i][j:], form[j][j:], strict=True)]
    return form


def _congruence_lattice(y: list[int], d: int) -> Rows:
    """Return the form of the vectors v with v·y ≡ 0 (mod d), where d is coprime to y."""
    n, above = len(y), gmp.mpz(d)
    form = [[0] * n for _ in y]
    # For each later pivot above 1: its column, the gcd of d and y from there on, and an inverse.
    steps: list[tuple[int, int, int]] = []
    for i in paced(range(n - 1, -1, -1), 1):
        row, common = form[i], gmp.gcd(above, y[i])
        row[i] = int(above // common)
        total = row[i] * y[i]
        for j, divisor, inverse in reversed(steps):
            row[j] = int(-total // divisor * inverse % form[j][j])
            total += row[j] * y[j]
        if row[i] > 1:
            steps.append((i, common, gmp.invert(y[i] // common, row[i])))
        above = common
    return form


def _form_modulo(entries: list[int], rows: int, n: int, m: int) -> Rows:
    """Return the form of the rows together with m times each unit vector."""
    form = [[0] * j + [m] + [0] * (n - j - 1) for j in range(n)]
    scalars = Residues(Modulus(m))
    howell = scalars.howell_form(scalars.store(entries), rows, n).tolist()
    for start in range(0, len(howell), n):
        row = howell[start : start + n]
        form[_leading(row)] = row
    return form


def _leading(row: list[int]) -> int:
    return row.index(next(filter(None, row)))


def invariant_factors(entries: list[int], rows: int, columns: int) -> list[int]:
    """Return the diagonal of the Smith form, without its zeros."""
    found = []
    while form := hermite(entries, rows, columns):
        # A pivot that is alone in its column and divides its row is a summand by itself.
        tangled = []
        for i, row in enumerate(paced(form, 16)):
            j = _leading(row)
            if row[j] > 1 and (any(above[j] for above in form[:i]) or any(x % row[j] for x in row)):
                tangled.append(row)
            else:
                found.append(row[j])
        entries = [x for column in zip(*tangled, strict=True) if any(column) for x in column]
        rows, columns = len(entries) // max(len(tangled), 1), len(tangled)
    found.sort()
    for i in paced(range(found.count(1), len(found)), 1):
        for j in range(i + 1, len(found)):
            found[i], found[j] = int(gmp.gcd(found[i], found[j])), int(gmp.lcm(found[i], found[j]))
    return found
