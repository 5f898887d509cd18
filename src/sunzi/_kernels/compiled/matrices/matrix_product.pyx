"""Products of matrices modulo m, cut up to suit the caches."""

from libc.string cimport memset

from sunzi._algebra.powers import by_squaring
from sunzi._base.options import checkpoint
from sunzi._kernels import twin

MAX_BITS = 64 * MAX_RING_WORDS

cdef extern from "matrices/tiles.h" nogil:
    enum: TILE_ROWS, TILE_COLUMNS
    ctypedef void (*tile_function)(
        const u64** rows, const u64* strip, Py_ssize_t depth, Py_ssize_t run, u64 wrap, u64* sums
    ) noexcept nogil
    tile_function fastest_tile()
    void short_dots(u64* sums, const u64* rows, Py_ssize_t, const u64* column, Py_ssize_t, Py_ssize_t)
    wide_sum paired_dot(const u64* a, const u64* strip, Py_ssize_t depth)

cdef enum:
    BLOCK_ROWS = 128
    BLOCK_DEPTH = 256
    BLOCK_COLUMNS = 256
    BLOCK_WORDS = 2048  # in a column of long entries
    WORK_BETWEEN_CHECKPOINTS = 1 << 24


cdef int spend(Py_ssize_t* work, Py_ssize_t products) except -1 nogil:
    work[0] += products
    if work[0] > WORK_BETWEEN_CHECKPOINTS:
        work[0] = 0
        with gil:
            checkpoint()
    return 0


cdef int add_multiple(
    u64* target, const u64* source, Py_ssize_t count, const u64* factor, Job* job
) except -1 nogil:
    cdef u64 terms[32 * MAX_RING_WORDS]
    cdef Py_ssize_t width = job.ring.width, run
    while count:
        run = min(count, 32)
        entrywise(MULTIPLY, terms, source, factor, 0, run, job.ring)
        entrywise(ADD, target, target, terms, 1, run, job.ring)
        target, source, count = target + run * width, source + run * width, count - run
        spend(&job.work, run * width * width * WORK_OF_REDUCING)
    return 0


cdef void add_by_dots(
    View c, View a, View b, Py_ssize_t rows, Py_ssize_t depth, Py_ssize_t columns, Reducer ring
) noexcept nogil:
    cdef wide_sum total
    cdef u64* target
    cdef Py_ssize_t i, j
    for i in range(rows):
        target = at(c, i, 0)
        for j in range(columns):
            total = wide_dot(at(a, i, 0), b.first + j, b.stride, depth)
            target[j] = add_mod(target[j], reduce_sum(total, &ring), ring.m)


cdef void add_by_rows(
    View c, View a, View b, Py_ssize_t rows, Py_ssize_t depth, Py_ssize_t columns,
    const EntryRing* ring,
) noexcept nogil:
    cdef u64 sums[BLOCK_COLUMNS]
    cdef Py_ssize_t i
    for i in range(rows):
        combine(sums, at(a, i, 0), b.first, b.stride, depth, columns, ring)
        entrywise(ADD, at(c, i, 0), at(c, i, 0), sums, 1, columns, ring)


cdef void add_by_columns(
    View c, View a, View b, Py_ssize_t rows, Py_ssize_t depth, Py_ssize_t columns, Reducer ring
) noexcept nogil:
    if not fit_a_word(depth + 1, &ring):
        add_by_dots(c, a, b, rows, depth, columns, ring)
        return
    cdef u64 column[BLOCK_DEPTH]
    cdef u64 sums[BLOCK_ROWS]
    cdef Py_ssize_t i, j
    for j in range(columns):
        for i in range(depth):
            column[i] = at(b, i, j)[0]
        short_dots(sums, a.first, a.stride, column, rows, depth)
        for i in range(rows):
            at(c, i, j)[0] = reduce_word(sums[i] + at(c, i, j)[0], &ring)


cdef inline void pack_strip(u64* strip, View b, Py_ssize_t depth, Py_ssize_t width) noexcept nogil:
    cdef Py_ssize_t j, k
    for k in range(depth):
        for j in range(TILE_COLUMNS):
            strip[k * TILE_COLUMNS + j] = b.first[k * b.stride + j] if j < width else 0


cdef void add_by_pairs(
    View c, View a, View b, Py_ssize_t rows, Py_ssize_t depth, Py_ssize_t columns, Reducer ring
) noexcept nogil:
    cdef u64 strip[BLOCK_DEPTH * TILE_COLUMNS]
    cdef u64 zeros[BLOCK_DEPTH]
    cdef u64 of_row[BLOCK_ROWS]
    cdef u64 of_column[TILE_COLUMNS]
    cdef u64* target
    cdef u64 total, excess
    cdef Py_ssize_t left = 0, width, i, j
    memset(zeros, 0, depth * sizeof(u64))
    pack_strip(strip, b, depth, 0)
    for i in range(rows):
        of_row[i] = reduce_sum(paired_dot(at(a, i, 0), strip, depth), &ring)
    while left < columns:
        width = min(<Py_ssize_t>TILE_COLUMNS, columns - left)
        pack_strip(strip, part(b, 0, left), depth, width)
        for j in range(width):
            of_column[j] = reduce_sum(paired_dot(zeros, strip + j, depth), &ring)
        for i in range(rows):
            target = at(c, i, left)
            for j in range(width):
                total = reduce_sum(paired_dot(at(a, i, 0), strip + j, depth), &ring)
                excess = add_mod(of_row[i], of_column[j], ring.m)
                target[j] = add_mod(sub_mod(target[j], excess, ring.m), total, ring.m)
        left += width


cdef void add_by_tiles(
    View c, View a, const u64* strip, Py_ssize_t rows, Py_ssize_t depth, Py_ssize_t width, u64 m
) noexcept nogil:
    cdef u64 full = ~(<u64>0), half = full >> 32, wrap = (half + 1) % m, reciprocal = full // m
    # How many products fit beside a folded sum: at least one, for every m <= 2^32.
    cdef Py_ssize_t run = min((full - half * (wrap + 1)) // ((m - 1) * (m - 1) + 1), <u64>depth)
    cdef tile_function tile = fastest_tile()
    cdef const u64* lines[TILE_ROWS]
    cdef u64 sums[TILE_ROWS * TILE_COLUMNS]
    cdef u64* target
    cdef u64 rest
    cdef Py_ssize_t top = 0, i, j
    while top < rows:
        for i in range(TILE_ROWS):
            lines[i] = at(a, min(top + i, rows - 1), 0)
        tile(lines, strip, depth, run, wrap, sums)
        for i in range(min(<Py_ssize_t>TILE_ROWS, rows - top)):
            target = at(c, top + i, 0)
            for j in range(width):
                rest = sums[i * TILE_COLUMNS + j] + target[j]
                rest -= mul_high(rest, reciprocal) * m
                target[j] = min(rest, rest - m)
        top += TILE_ROWS


cdef void add_word_block(
    View c, View a, View b, Py_ssize_t rows, Py_ssize_t depth, Py_ssize_t columns,
    const EntryRing* whole,
) noexcept nogil:
    cdef Reducer ring = whole.word
    if rows < TILE_ROWS or columns < TILE_ROWS:
        if (whole.word.m - 1) >> 32:
            add_by_dots(c, a, b, rows, depth, columns, ring)
        elif columns >= TILE_ROWS:
            add_by_rows(c, a, b, rows, depth, columns, whole)
        else:
            add_by_columns(c, a, b, rows, depth, columns, ring)
        return
    if (ring.m - 1) >> 32 and not (ring.m - 1) >> 63 and min(rows, depth, columns) >= 16:
        add_by_pairs(c, a, b, rows, depth, columns, ring)
        return
    cdef u64 strip[BLOCK_DEPTH * TILE_COLUMNS]
    cdef View packed = View(&strip[0], TILE_COLUMNS, 1)
    cdef Py_ssize_t left = 0, width
    while left < columns:
        width = min(<Py_ssize_t>TILE_COLUMNS, columns - left)
        pack_strip(strip, part(b, 0, left), depth, width)
        if (ring.m - 1) >> 32:
            add_by_dots(part(c, 0, left), a, packed, rows, depth, width, ring)
        else:
            add_by_tiles(part(c, 0, left), a, strip, rows, depth, width, ring.m)
        left += width


cdef int add_multiword_block(
    View c, View a, View b, Py_ssize_t rows, Py_ssize_t depth, Py_ssize_t columns, Job* job
) except -1 nogil:
    cdef u64 column[BLOCK_WORDS]
    cdef u64 total[MAX_RING_WORDS]
    cdef Py_ssize_t width = c.width, i, j
    for j in range(columns):
        for i in range(depth):
            words_copy(column + i * width, at(b, i, j), width)
        for i in range(rows):
            dot(total, at(a, i, 0), column, depth, job.ring)
            wide_add(at(c, i, j), at(c, i, j), total, &job.ring.wide)
        spend(&job.work, rows * depth * width * width)
    return 0


cdef int add_product(
    View c, View a, View b, Py_ssize_t rows, Py_ssize_t inner, Py_ssize_t columns, Job* job
) except -1 nogil:
    cdef Py_ssize_t top, start = 0, left, height, depth, width
    cdef View x, y, z
    while start < inner:
        depth = min(<Py_ssize_t>BLOCK_DEPTH, BLOCK_WORDS // c.width, inner - start)
        left = 0
        while left < columns:
            width = min(<Py_ssize_t>BLOCK_COLUMNS, columns - left)
            top = 0
            while top < rows:
                height = min(<Py_ssize_t>BLOCK_ROWS, rows - top)
                x, y, z = part(a, top, start), part(b, start, left), part(c, top, left)
                if c.width == 1:
                    add_word_block(z, x, y, height, depth, width, job.ring)
                else:
                    add_multiword_block(z, x, y, height, depth, width, job)
                spend(&job.work, height * width * (depth + WORK_OF_REDUCING))
                top += height
            left += width
        start += depth
    return 0


def product(
    Vector left not None, Vector right not None,
    Py_ssize_t rows, Py_ssize_t inner, Py_ssize_t columns, /,
):
    cdef Vector result = cleared(left, rows * columns)
    cdef Job job = Job(left.ring, 0)
    cdef View a = view(left, inner), b = view(right, columns), c = view(result, columns)
    if <double>rows * inner * columns < BRIEF_WORK:
        add_product(c, a, b, rows, inner, columns, &job)
    else:
        with nogil:
            add_product(c, a, b, rows, inner, columns, &job)
    return result


ctypedef fused WordRing:
    Montgomery
    Reducer


cdef inline u64 times(u64 a, u64 b, const WordRing* ring) noexcept nogil:
    if WordRing is Montgomery:
        return mont_mul(a, b, ring)
    else:
        return mul_mod(a, b, ring)


cdef int raise_to(
    u64* result, const u64* base, bytes exponent, u64 one, u64 scale, const WordRing* ring
) except -1:
    """``one`` is 1 in the ring's own form, and a product with ``scale`` brings a number into it."""
    cdef u64 m = ring.m
    cdef u64 t = times(add_mod(base[0], base[3], m), scale, ring)
    cdef u64 d = sub_mod(times(base[0], base[3], ring), times(base[1], base[2], ring), m)
    d = times(times(d, scale, ring), scale, ring)
    cdef u64 u = 0, v = one, trace = add_mod(one, one, m), det = one
    cdef Py_ssize_t position, length = len(exponent)
    cdef const unsigned char* digits = exponent
    cdef int bit
    for position in range(length):
        if position & 0xFFFF == 0xFFFF:
            checkpoint()
        for bit in range(7, -1, -1):
            u, v = times(trace, u, ring), sub_mod(times(trace, v, ring), det, m)
            trace = sub_mod(times(trace, trace, ring), add_mod(det, det, m), m)
            det = times(det, det, ring)
            if digits[position] >> bit & 1:
                u, v = add_mod(times(u, t, ring), v, m), sub_mod(0, times(u, d, ring), m)
                trace = add_mod(times(u, t, ring), add_mod(v, v, m), m)
                det = times(det, d, ring)
    v = times(v, m != 1, ring)
    for position in range(4):
        result[position] = add_mod(times(u, base[position], ring), 0 if position % 3 else v, m)
    return 0


def power_2x2(Vector base not None, exponent, /):
    if base.ring.width > MAX_WORDS:
        return twin(power_2x2)(base, exponent)
    if base.ring.width > 1:
        return by_squaring(base, exponent, product_2x2) if exponent else base.like((1, 0, 0, 1))
    cdef bytes digits = exponent.to_bytes((exponent.bit_length() + 7) // 8)
    cdef Vector result = blank(base, 4)
    cdef Montgomery odd
    if base.ring.word.m & 1:
        odd = montgomery(base.ring.word.m)
        raise_to(result.data, base.data, digits, odd.one, odd.square, &odd)
    else:
        raise_to(result.data, base.data, digits, 1, 1, &base.ring.word)
    return result


def product_2x2(left, right, /):
    return product(left, right, 2, 2, 2)
