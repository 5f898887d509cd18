"""Row reduction modulo m, prime or not. The twin explains the methods.

Here the rows below a pivot are not updated at once. Their multipliers wait in a panel, and when
that is full, one matrix product applies them all.
"""

cimport cython
from libc.string cimport memcpy, memset

from .matrix_product cimport *

from sunzi._base.gmp import gcd
from sunzi._kernels.pure.elimination import divider, stabilizer

MAX_BITS = 64 * MAX_RING_WORDS

# Reducing a sum costs more for a modulus above 2^32, so there it waits longer.
cdef enum:
    NARROW_PANEL = 32
    WIDE_PANEL = 64

cdef u64 ZERO[MAX_RING_WORDS]


cdef struct Pivot:
    const u64* value
    bint is_unit
    u64 inverse[MAX_RING_WORDS]
    u64 annihilator[MAX_RING_WORDS]  # m / gcd(value, m), set by `cancel` if that is not m


cdef int examine(Pivot* pivot, const u64* value, const EntryRing* ring) except -1 nogil:
    pivot.value = value
    if ring.width == 1:
        pivot.inverse[0] = inverse_mod(value[0], ring.word.m)
        pivot.is_unit = pivot.inverse[0] != 0
    else:
        with gil:
            pivot.is_unit = invert_entry(pivot.inverse, value, ring)
    return 0


cdef int cancel(View target, View source, Py_ssize_t count, Pivot* pivot, Job* job) except -1 nogil:
    """Down a column, find the least x with pivot * x + entry = 0."""
    cdef const EntryRing* ring = job.ring
    cdef Reducer rest = ring.word
    cdef u64 factor[MAX_RING_WORDS]
    cdef u64 common = 1, inverse = pivot.inverse[0], entry
    cdef Py_ssize_t i
    if ring.width == 1:
        if not pivot.is_unit:
            common = gcd_word(pivot.value[0], rest.m)
            rest = reducer(rest.m // common)
            inverse, pivot.annihilator[0] = inverse_mod(pivot.value[0] // common, rest.m), rest.m
        inverse = sub_mod(0, inverse, rest.m)
        for i in range(count):
            entry = at(source, i, 0)[0]
            at(target, i, 0)[0] = mul_mod(entry if common == 1 else entry // common, inverse, &rest)
    elif pivot.is_unit:
        wide_subtract(factor, ZERO, pivot.inverse, &ring.wide)
        for i in range(count):
            wide_multiply(at(target, i, 0), at(source, i, 0), factor, &ring.wide)
    else:
        with gil:
            cancel_in_python(target, source, count, pivot, ring)
    return spend(&job.work, count * ring.width * ring.width * WORK_OF_REDUCING)


cdef int cancel_in_python(
    View target, View source, Py_ssize_t count, Pivot* pivot, const EntryRing* ring
) except -1:
    cdef Py_ssize_t i
    m, head = entry_as_int(ring.wide.m, ring), entry_as_int(pivot.value, ring)
    read_entry(pivot.annihilator, m // gcd(head, m), ring)
    cancelling = divider(head, m)
    for i in range(count):
        read_entry(at(target, i, 0), cancelling(entry_as_int(at(source, i, 0), ring)), ring)
    return 0


cdef Py_ssize_t next_addend(
    View heads, Py_ssize_t start, Py_ssize_t rows, u64* factor, const EntryRing* ring
) except -1 nogil:
    """Find a row whose head the first does not divide, and how often to add it. Else return 0."""
    cdef u64 m = ring.word.m, common, entry
    cdef Py_ssize_t i
    if ring.width > 1:
        with gil:
            return next_multiword_addend(heads, start, rows, factor, ring)
    common = gcd_word(heads.first[0], m)
    for i in range(start, rows if common != 1 else 0):
        entry = at(heads, i, 0)[0]
        if entry and entry % common:
            common = gcd_word(common, entry)
            factor[0], common = m // common, heads.first[0] // common
            while common != 1:
                common = gcd_word(common, factor[0])
                factor[0] //= common
            factor[0] %= m
            return i
    return 0


cdef Py_ssize_t next_multiword_addend(
    View heads, Py_ssize_t start, Py_ssize_t rows, u64* factor, const EntryRing* ring
) except -1:
    cdef Py_ssize_t i
    m, head = entry_as_int(ring.wide.m, ring), entry_as_int(heads.first, ring)
    common = gcd(head, m)
    for i in range(start, rows if common != 1 else 0):
        if not words_are_zero(at(heads, i, 0), ring.width):
            entry = entry_as_int(at(heads, i, 0), ring)
            if entry % common:
                read_entry(factor, stabilizer(head, entry, m), ring)
                return i
    return 0


@cython.final
@cython.internal
cdef class Workspace:
    cdef Vector entries, multipliers


cdef Py_ssize_t eliminate(
    Workspace work, Py_ssize_t rows, Py_ssize_t columns, Py_ssize_t most_depth, Job* job
) except -1 nogil:
    cdef View a = view(work.entries, columns), panel = view(work.multipliers, most_depth)
    cdef View rest, waiting, above
    cdef Py_ssize_t rank = 0, depth = 0, capacity = rows + 1, column, width, i
    cdef u64 factor[MAX_RING_WORDS]
    cdef Pivot pivot
    for column in range(columns):
        if rank == rows:
            break
        if rows == capacity:  # keep one row spare, for a pivot that is not a unit
            capacity += min(1 + rows // 8, columns - column)
            with gil:
                work.entries = work.entries.resized(capacity * columns)
            a.first = work.entries.data
        width = columns - column
        rest, above = part(a, rank, column), part(a, rank - depth, column)
        waiting = part(panel, depth, 0)
        add_product(rest, waiting, above, rows - rank, depth, 1, job)
        examine(&pivot, rest.first, job.ring)
        i = 0 if pivot.is_unit else next_addend(rest, 1, rows - rank, factor, job.ring)
        while i:
            add_multiple(rest.first, at(rest, i, 0), width, factor, job)
            add_multiple(waiting.first, at(waiting, i, 0), depth, factor, job)
            examine(&pivot, rest.first, job.ring)
            i = next_addend(rest, i + 1, rows - rank, factor, job.ring)
        spend(&job.work, (rows - rank + 64 * a.width) * WORK_OF_REDUCING)
        if words_are_zero(rest.first, a.width):
            continue
        add_product(part(rest, 0, 1), waiting, part(above, 0, 1), 1, depth, width - 1, job)
        cancel(part(waiting, 1, depth), part(rest, 1, 0), rows - rank - 1, &pivot, job)
        for i in range(1, rows - rank):
            clear(at(rest, i, 0), a.width)
        if not pivot.is_unit:
            memset(at(waiting, rows - rank, 0), 0, 8 * panel.stride)
            add_multiple(at(a, rows, column), rest.first, width, pivot.annihilator, job)
            rows += 1
        rank += 1
        depth += 1
        if depth == most_depth:
            add_product(
                part(rest, 1, 1), part(panel, depth, 0), part(above, 0, 1),
                rows - rank, depth, width - 1, job,
            )
            depth = 0
    return rank


cdef inline void clear(u64* entry, Py_ssize_t width) noexcept nogil:
    if width == 1:
        entry[0] = 0
    else:
        memset(entry, 0, 8 * width)


def echelon(Vector entries not None, Py_ssize_t rows, Py_ssize_t columns, /):
    cdef Job job = Job(entries.ring, 0)
    cdef bint narrow = job.ring.width == 1 and not job.ring.word.m >> 32
    cdef Py_ssize_t depth = min(columns, <Py_ssize_t>(NARROW_PANEL if narrow else WIDE_PANEL))
    cdef Py_ssize_t rank, column = 0, i
    cdef Workspace work = Workspace.__new__(Workspace)
    work.entries = entries.resized((rows + 1) * columns)
    work.multipliers = blank(entries, (rows + depth) * depth)
    if <double>rows * columns * depth < BRIEF_WORK or job.ring.width > 1:
        rank = eliminate(work, rows, columns, depth, &job)
    else:
        with nogil:
            rank = eliminate(work, rows, columns, depth, &job)
    pivots = []
    for i in range(rank):
        while words_are_zero(entry_at(work.entries, i * columns + column), job.ring.width):
            column += 1
        pivots.append(column)
    return work.entries[: rank * columns], pivots


cdef int substitute(View t, View x, Py_ssize_t size, Py_ssize_t width, Job* job) except -1 nogil:
    cdef Py_ssize_t half = size // 2
    cdef View row = View(x.first, x.width, x.width)
    cdef Pivot pivot
    if size == 1:
        examine(&pivot, t.first, job.ring)
        cancel(row, row, width, &pivot, job)
    elif size:
        substitute(part(t, half, half), part(x, half, 0), size - half, width, job)
        add_product(x, part(t, 0, half), part(x, half, 0), half, size - half, width, job)
        substitute(t, x, half, width, job)
    return 0


def back_substitute(
    Vector triangle not None, Vector sides not None, Py_ssize_t size, Py_ssize_t width, /
):
    cdef Job job = Job(sides.ring, 0)
    cdef Vector result = sides[:]
    cdef View t = view(triangle, size), x = view(result, width)
    if <double>size * size * width < BRIEF_WORK or x.width > 1:
        substitute(t, x, size, width, &job)
    else:
        with nogil:
            substitute(t, x, size, width, &job)
    return result


cdef int to_hessenberg(
    View a, View lower, View h, View line, Py_ssize_t size, Job* job
) except -1 nogil:
    """Solve A L = L H for a unit triangle L, one column at a time, so that all is dot products.

    Row j of `h` is column j of H. `line` holds the latest column of L.
    """
    cdef const EntryRing* ring = job.ring
    cdef u64 total[MAX_RING_WORDS]
    cdef u64 factor[MAX_RING_WORDS]
    cdef Pivot pivot
    cdef Py_ssize_t i, j, k, below
    cdef View w, heads
    for j in range(size):
        w, below = View(at(h, j, 0), h.width, h.width), size - j - 1
        set_one(at(line, j, 0), ring)
        for i in range(j + 1, size):
            words_copy(at(lower, i, j), at(line, i, 0), a.width)
        for i in range(size):
            dot(at(w, i, 0), at(a, i, j), at(line, j, 0), size - j, ring)
            dot(total, at(lower, i, 0), w.first, min(i, j + 1), ring)
            subtract(at(w, i, 0), at(w, i, 0), total, ring)
        spend(&job.work, size * (size + 2 * WORK_OF_REDUCING) * a.width * a.width)
        if below < 2:
            continue
        heads = part(w, j + 1, 0)
        examine(&pivot, heads.first, ring)
        i = 0 if pivot.is_unit else next_addend(heads, 1, below, factor, ring)
        while i:
            # Adding one row to another is undone on the columns, which keeps the polynomial.
            add_multiple(heads.first, at(heads, i, 0), 1, factor, job)
            add_multiple(at(lower, j + 1, 0), at(lower, j + 1 + i, 0), j + 1, factor, job)
            add_multiple(at(a, j + 1, 0), at(a, j + 1 + i, 0), size, factor, job)
            subtract(factor, ZERO, factor, ring)
            for k in range(size):
                add_multiple(at(a, k, j + 1 + i), at(a, k, j + 1), 1, factor, job)
            examine(&pivot, heads.first, ring)
            i = next_addend(heads, i + 1, below, factor, ring)
        cancel(part(line, j + 2, 0), part(heads, 1, 0), below - 1, &pivot, job)
        for i in range(j + 2, size):
            subtract(at(line, i, 0), ZERO, at(line, i, 0), ring)
    return 0


cdef int expand(View h, View found, View weights, Py_ssize_t size, Job* job) except -1 nogil:
    """Make column j of `found` the polynomial of the leading j x j part of H."""
    cdef const EntryRing* ring = job.ring
    cdef u64 total[MAX_RING_WORDS]
    cdef u64* shifted
    cdef u64* chain = at(weights, 1, 0)
    cdef Py_ssize_t i, j
    set_one(found.first, ring)
    for j in range(size):
        # Entry i of the chain is the product of the subdiagonal from column i to column j - 1.
        if j:
            entrywise(MULTIPLY, chain, chain, at(h, j - 1, j), 0, j, ring)
        set_one(at(weights, 1, j), ring)
        entrywise(MULTIPLY, weights.first, chain, at(h, j, 0), 1, j + 1, ring)
        for i in range(j + 1):
            dot(total, at(found, i, i), at(weights, 0, i), j + 1 - i, ring)
            shifted = at(found, i - 1, j) if i else at(found, 0, j + 1)  # which is still 0
            subtract(at(found, i, j + 1), shifted, total, ring)
        set_one(at(found, j + 1, j + 1), ring)
        spend(&job.work, j * j * h.width * h.width)
    return 0


def charpoly(Vector entries not None, Py_ssize_t size, /):
    cdef Job job = Job(entries.ring, 0)
    cdef Py_ssize_t side = size + 1, i
    cdef Vector space = cleared(entries, (3 * side + 2) * side), result = blank(entries, side)
    cdef View a = view(space, side)
    cdef View lower = part(a, side, 0), h = part(a, 2 * side, 0), lines = part(a, 3 * side, 0)
    for i in range(size):
        memcpy(at(a, i, 0), entry_at(entries, i * size), 8 * size * a.width)
    to_hessenberg(a, lower, h, View(lines.first, a.width, a.width), size, &job)
    memset(a.first, 0, 8 * a.stride)
    expand(h, a, lines, size, &job)
    for i in range(side):
        words_copy(entry_at(result, i), at(a, i, size), a.width)
    return result
