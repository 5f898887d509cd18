# The choice of a method for each product, and the schoolbook method.

cdef enum:
    # Where m <= 2^32, the schoolbook product makes so many terms at a time.
    STRIP = 16
    # The shorter factor goes on the stack for that, so it may not be longer than this.
    MOST_SCHOOLBOOK = 512


cdef inline bint is_narrow(const EntryRing* ring) noexcept:
    return ring.width == 1 and not (ring.word.m - 1) >> 32


cdef int schoolbook(
    u64* result, Span f, Span g, Py_ssize_t start, Py_ssize_t stop, const EntryRing* ring,
    Py_ssize_t* work,
) except -1:
    """As ``multiply``, where g is not the longer factor."""
    cdef u64 padded[MOST_SCHOOLBOOK + 2 * STRIP]
    cdef u64 middle[MAX_RING_WORDS]
    cdef Py_ssize_t width = ring.width, first, depth, run = 1
    cdef const u64* term
    cdef bint is_square = f.data == g.data and f.length == g.length
    cdef bint by_strips = is_narrow(ring) and stop - start >= 8 and g.length <= MOST_SCHOOLBOOK
    if by_strips:
        memset(padded, 0, 8 * STRIP)
        memcpy(padded + STRIP, g.data, 8 * g.length)
        memset(padded + STRIP + g.length, 0, 8 * STRIP)
    while start < stop:
        first = max(0, start + 1 - g.length)
        depth = min(f.length, start + 1) - first
        if g.length <= start + 1 < min(stop, f.length) and not is_square:
            # All of g takes part in these terms.
            run, depth = min(min(stop, f.length) - start, 1024), g.length
            combine(result, g.data, f.data + start * width, -1, depth, run, ring)
        elif by_strips:
            run = min(<Py_ssize_t>STRIP, stop - start)
            depth = min(f.length, start + run) - first
            combine(result, f.data + first, padded + STRIP + start - first, -1, depth, run, ring)
        elif is_square and depth > 16 // width:
            # Each product but the middle one comes twice.
            run, term = 1, f.data + first * width
            dot_entries(result, term, f.data + (start - first) * width, -1, depth // 2, ring)
            entrywise(ADD, result, result, result, 0, 1, ring)
            if depth % 2:
                term = f.data + start // 2 * width
                dot_entries(middle, term, term, 0, 1, ring)
                entrywise(ADD, result, result, middle, 0, 1, ring)
        else:
            run, term = 1, f.data + first * width
            dot_entries(result, term, g.data + (start - first) * width, -1, depth, ring)
        result, start = result + run * width, start + run
        work[0] += run * (depth + 4) * width * width
        if work[0] >> 22:
            count_work(work, 0)
    return 0


cdef inline double triangle(Py_ssize_t side) noexcept:
    return 0.5 * side * (side + 1) if side > 0 else 0


cdef bint suits_schoolbook(
    Span f, Span g, Py_ssize_t start, Py_ssize_t stop, int levels, const EntryRing* ring
) noexcept:
    """Compare measured costs, in nanoseconds."""
    if g.length <= (16 if ring.width <= MOST_RESIDUE_WORDS else 2):
        return True
    cdef double products = <double>f.length * g.length
    products -= triangle(start) - triangle(start - g.length)
    stop = f.length + g.length - 1 - stop
    products -= triangle(stop) - triangle(stop - g.length)
    cdef double each = 0.17 if is_narrow(ring) else 0.7 * ring.width * ring.width
    cdef double transform = (<Py_ssize_t>8 << levels) * (1.5 + 0.2 * levels) + 150
    cdef int count
    if ring.width > MOST_RESIDUE_WORDS:
        each, transform = 0.55 * ring.width * ring.width, 3.5 * transform
    elif not allows_transform(ring, levels):
        count = primes_needed(&primes, ring, g.length)
        transform *= count * (1.0 + 0.15 * ring.width)
        transform += 2.0 * count * count * ring.width * ring.width  # to prepare the remainders
    return products * each < transform + 200


cdef int multiply(
    u64* result, Span f, Span g, Py_ssize_t start, Py_ssize_t stop, Vector like, Py_ssize_t* work
) except -1:
    """Store terms start..stop - 1 of fg."""
    cdef const EntryRing* ring = like.ring
    cdef Py_ssize_t width = ring.width, skipped, n, total, excess, wrapped
    # Drop the coefficients that cannot reach those terms.
    f.length, g.length = min(f.length, stop), min(g.length, stop)
    total = max(start, f.length + g.length - 1 if f.length and g.length else 0)
    if total < stop:
        memset(result + (total - start) * width, 0, 8 * (stop - total) * width)
        stop = total
    if start == stop:
        return 0
    for _ in range(2):
        skipped = max(0, start + 1 - g.length)
        f, g = g, part_of(f, skipped, f.length, ring)
        start, stop = start - skipped, stop - skipped
    if f.length < g.length:
        f, g = g, f
    # Terms past the length of a transform wrap round, which is harmless below `start`.
    total = f.length + g.length - 1
    cdef int levels = levels_for(max(stop, total - start))
    cdef Vector top
    n = <Py_ssize_t>4 << levels
    excess = total - n
    cdef bint wraps = levels > 2 and f.length <= n and start < n and excess <= n // 3
    if width > MOST_RESIDUE_WORDS:
        levels = levels_for(max(stop, total - start) * slot_digits(ring))
    if 8 < g.length <= MOST_PACKED and levels <= MOST_LEVELS and is_binary(ring):
        packed_product(result, f, g, start, stop, like, work)
    elif suits_schoolbook(f, g, start, stop, levels, ring):
        schoolbook(result, f, g, start, stop, ring, work)
    elif levels > MOST_LEVELS:
        n = f.length // 2
        multiply(result, part_of(f, 0, n, ring), g, start, stop, like, work)
        skipped = max(start, n)
        top = blank(like, stop - skipped)
        multiply(top.data, part_of(f, n, f.length, ring), g, skipped - n, stop - n, like, work)
        result += (skipped - start) * width
        entrywise(ADD, result, result, top.data, 1, top.length, ring)
    elif width > MOST_RESIDUE_WORDS:
        kronecker_part(result, f, g, levels, start, stop, like, work)
    elif wraps:
        # Few terms are past half the length, so find them apart and take them off again.
        top = blank(like, excess)
        multiply(top.data, f, g, n, total, like, work)
        cyclic_part(result, f, g, levels - 1, start, min(stop, n), like, &primes, work)
        if start < excess:
            wrapped = min(stop, excess) - start
            entrywise(SUBTRACT, result, result, entry_at(top, start), 1, wrapped, ring)
        if stop > n:
            memcpy(result + (n - start) * width, top.data, 8 * (stop - n) * width)
    else:
        cyclic_part(result, f, g, levels, start, stop, like, &primes, work)
    return 0
