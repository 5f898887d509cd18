# Arithmetic on runs of entries.


cdef void entrywise(
    Operation operation, u64* result, const u64* a, const u64* b, Py_ssize_t step,
    Py_ssize_t count, const EntryRing* ring,
) noexcept nogil:
    cdef Py_ssize_t i, width = ring.width
    if width > 1:
        for i in range(count):
            if operation == ADD:
                wide_add(result, a, b, &ring.wide)
            elif operation == SUBTRACT:
                wide_subtract(result, a, b, &ring.wide)
            else:
                wide_multiply(result, a, b, &ring.wide)
            result, a, b = result + width, a + width, b + step * width
        return
    cdef Reducer r = ring.word
    cdef Py_ssize_t done = operate_in_fours(operation, result, a, b, step, count, r.m)
    if operation == ADD:
        for i in range(done, count):
            result[i] = add_mod(a[i], b[i * step], r.m)
    elif operation == SUBTRACT:
        for i in range(done, count):
            result[i] = sub_mod(a[i], b[i * step], r.m)
    else:
        for i in range(done, count):
            result[i] = mul_mod(a[i], b[i * step], &r)


cdef void combine(
    u64* result, const u64* factors, const u64* table, Py_ssize_t stride, Py_ssize_t depth,
    Py_ssize_t count, const EntryRing* ring,
) noexcept nogil:
    cdef Py_ssize_t i, width = ring.width, done = 0
    if width == 1:
        done = combine_in_fours(result, factors, table, stride, depth, count, ring.word.m)
    for i in range(done, count):
        dot_entries(result + i * width, factors, table + i * width, stride, depth, ring)


cdef int paced_entrywise(
    Operation operation, u64* result, const u64* a, const u64* b, Py_ssize_t step,
    Py_ssize_t count, const EntryRing* ring,
) except -1:
    cdef Py_ssize_t run, work = 0, width = ring.width
    while count > SPAN:
        run = min(count, <Py_ssize_t>(WORK_BETWEEN_CHECKPOINTS // (width * width)))
        with nogil:
            entrywise(operation, result, a, b, step, run, ring)
        result, a, b = result + run * width, a + run * width, b + run * width * step
        count -= run
        count_work(&work, run * width * width)
    entrywise(operation, result, a, b, step, count, ring)
    return 0


cdef object operate(Operation operation, Vector a, other):
    cdef u64 number[MAX_RING_WORDS]
    cdef Vector b, result
    if type(other) is Packed:
        return operate_packed(operation, a, other)
    if type(other) is not Vector:
        read_entry(number, other, a.ring)
        result = blank(a, a.length)
        paced_entrywise(operation, result.data, a.data, number, 0, a.length, a.ring)
        return result
    b = <Vector>other
    cdef Py_ssize_t common = min(a.length, b.length), rest = max(a.length, b.length) - common
    result = blank(a, common + rest)
    paced_entrywise(operation, result.data, a.data, b.data, 1, common, a.ring)
    cdef u64* tail = entry_at(result, common)
    if b.length > common:
        fill(tail, NULL, rest * a.ring.width)
        paced_entrywise(operation, tail, tail, entry_at(b, common), 1, rest, a.ring)
    elif rest:
        fill(tail, entry_at(a, common), rest * a.ring.width)
    return result


cdef int accumulate(
    Operation operation, u64* result, Vector a, Py_ssize_t lanes
) except -1:
    """Set result[i] = result[i - lanes] (operation) a[i], starting from the entries of a."""
    cdef Py_ssize_t i = min(lanes, a.length), width = a.ring.width, work = 0, run
    cdef Reducer r = a.ring.word
    cdef u64 value
    fill(result, a.data, i * width)
    while i < a.length:
        if lanes == width == 1:
            run, value = min(a.length - i, <Py_ssize_t>SPAN), result[i - 1]
            for i in range(i, i + run):
                if operation == ADD:
                    result[i] = value = add_mod(value, a.data[i], r.m)
                else:
                    result[i] = value = mul_mod(value, a.data[i], &r)
            i += 1
        else:
            run = min(a.length - i, lanes)
            entrywise(
                operation, result + i * width, result + (i - lanes) * width, entry_at(a, i), 1,
                run, a.ring,
            )
            i += run
        count_work(&work, run * width * width)
    return 0


cdef object fold(Operation operation, Vector a):
    cdef u64 lanes[8 * LANES]
    cdef Py_ssize_t width = a.ring.width, count = min(a.length, 8 * LANES // width)
    cdef Py_ssize_t done = count, run, work = 0
    if not count:
        return int(operation == MULTIPLY) % a.modulus
    fill(lanes, a.data, count * width)
    while done < a.length:
        run = min(count, a.length - done)
        entrywise(operation, lanes, lanes, entry_at(a, done), 1, run, a.ring)
        done += run
        count_work(&work, run * width * width)
    while count > 1:
        run = count // 2
        count -= run
        entrywise(operation, lanes, lanes, lanes + count * width, 1, run, a.ring)
    return entry_as_int(lanes, a.ring)


cdef Vector inverses(Vector a, Py_ssize_t lanes):
    """Montgomery's trick, in interleaved chains whose totals are inverted by the same trick."""
    cdef Py_ssize_t n = a.length, width = a.ring.width, top = n, run, work = 0
    cdef Vector result = blank(a, n), totals = blank(a, lanes)
    accumulate(MULTIPLY, result.data, a, lanes)
    fill(totals.data, entry_at(result, n - lanes), lanes * width)
    if lanes > 1:
        totals = inverses(totals, 1)
    if totals is None or (lanes == 1 and not invert_entry(totals.data, totals.data, a.ring)):
        return None
    # The totals are now the inverses of the running products that end at top - lanes..top - 1.
    cdef u64* inverted
    while top > lanes:
        run = min(lanes, top - lanes)
        inverted = entry_at(totals, lanes - run)
        top -= run
        entrywise(
            MULTIPLY, entry_at(result, top), entry_at(result, top - lanes), inverted, 1, run, a.ring
        )
        entrywise(MULTIPLY, inverted, inverted, entry_at(a, top), 1, run, a.ring)
        count_work(&work, 2 * run * width * width)
    # A last run that was short has turned the chains round by its length.
    run = n % lanes
    fill(result.data, entry_at(totals, lanes - run), run * width)
    fill(entry_at(result, run), totals.data, (lanes - run) * width)
    return result
