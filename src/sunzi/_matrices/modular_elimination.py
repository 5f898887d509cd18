"""What follows from an echelon form modulo m. Nothing here factors m."""

from sunzi._base.gmp import gcd, gcdext, invert, mpz
from sunzi._base.memory import require_bytes
from sunzi._base.options import pace_for, paced
from sunzi._kernels import elimination, for_modulus, matrix_product, vectors
from sunzi._matrices.row_major import (
    diagonal,
    others,
    row_of,
    select_columns,
    side_by_side,
    spread,
)


def require_workspace(like: vectors.Vector, count: int) -> None:
    # The kernels for large moduli keep two copies of the rows, with double-length entries.
    if like.entry_bytes > 8:
        require_bytes(4 * count * like.entry_bytes, "the work on the matrix")


def echelon(entries: vectors.Vector, rows: int, columns: int) -> tuple[vectors.Vector, list[int]]:
    """Return the non-zero rows of an echelon form with Howell's property, and their pivots."""
    require_workspace(entries, len(entries))
    if not entries:
        return entries, []
    return for_modulus(elimination.echelon, entries.modulus)(entries, rows, columns)


def determinant(entries: vectors.Vector, size: int) -> int:
    if size == 2:
        a, b, c, d = map(mpz, entries)
        return int((a * d - b * c) % entries.modulus)
    if size == 3 and pace_for(entries.modulus) > 8:
        a, b, c, d, e, f, g, h, i = map(mpz, entries)
        det = a * (e * i - f * h) + b * (f * g - d * i) + c * (d * h - e * g)
        return int(det % entries.modulus)
    form, pivots = echelon(entries, size, size)
    return int(form[:: size + 1].product()) if len(pivots) == size else 0


def heads_of(form: vectors.Vector, pivots: list[int], columns: int) -> vectors.Vector:
    """Return the first non-zero entry of each row."""
    if not pivots or pivots[-1] < len(pivots):
        return form[:: columns + 1]
    return form.like([form[i * columns + column] for i, column in enumerate(pivots)])


def cancelling(
    form: vectors.Vector, pivots: list[int], columns: int, sides: vectors.Vector
) -> vectors.Vector:
    """Return a matrix whose columns say how much of each pivot column cancels each side."""
    if not sides:
        return sides
    kernel = for_modulus(elimination.back_substitute, form.modulus)
    return kernel(
        select_columns(form, columns, pivots), sides, len(pivots), len(sides) // len(pivots)
    )


def inverse(entries: vectors.Vector, size: int) -> vectors.Vector | None:
    if entries.modulus == 1:
        return entries
    if size == 2:
        (a, b, c, d), det = entries, determinant(entries, 2)
        common, factor, _ = gcdext(det, entries.modulus)
        return entries.like([factor * x for x in (d, -b, -c, a)]) if common == 1 else None
    width = 2 * size
    form, pivots = echelon(side_by_side(entries, diagonal(entries, size, -1), size), size, width)
    if pivots != list(range(size)) or gcd(form[:: width + 1].product(), form.modulus) != 1:
        return None
    return cancelling(form, pivots, width, select_columns(form, width, range(size, width)))


def howell_form(entries: vectors.Vector, rows: int, columns: int) -> vectors.Vector:
    """Return the form whose pivots divide m, with the entries above each one less than it."""
    m, (form, pivots) = entries.modulus, echelon(entries, rows, columns)
    heads = heads_of(form, pivots, columns)
    if gcd(heads.product(), m) == 1:
        if len(pivots) == columns:
            return diagonal(form, columns, 1)
        sides = select_columns(form, columns, others(pivots, columns)).negated()
        return spread(cancelling(form, pivots, columns, sides), pivots, columns)
    product = for_modulus(matrix_product.product, m)
    for i, column in paced(enumerate(pivots), 1):
        # The factor need not be a unit: by Howell's property, the rows below span what it loses.
        common, start = gcd(heads[i], m), i * columns
        row = row_of(form, i, columns).times(invert(heads[i] // common, m // common))
        form[start : start + columns] = row
        amounts = form[column:start:columns]
        if common != 1:
            amounts = form.like([entry // common for entry in amounts])
        form[:start] = form[:start].minus(product(amounts, row, i, 1, columns))
    return form


def annihilator(pivot: int, m: int) -> int:
    """Return the least x > 0 with pivot * x = 0."""
    return int(m // gcd(pivot, m))
