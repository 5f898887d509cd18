# Between the products of a composition. Each is one pass, in strips that stay in the cache.

cdef enum:
    STRIP_WORDS = 1024


cdef int sum_strip(
    u64* strip, tuple parts, Py_ssize_t start, Py_ssize_t stop, Py_ssize_t half,
    const EntryRing* ring,
) except -1:
    cdef Vector part
    cdef Py_ssize_t shift, low, high
    cdef u64* target
    memset(strip, 0, 8 * (stop - start) * ring.width)
    if start & half and start ^ (stop - 1) < half:  # none of it is kept
        return 0
    for part, shift, sign in parts:
        low, high = max(start, shift), min(stop, shift + part.length)
        if low < high:
            target = strip + (low - start) * ring.width
            entrywise(
                ADD if sign > 0 else SUBTRACT, target, target, entry_at(part, low - shift), 1,
                high - low, ring,
            )
    return 0


cdef inline void copy_kept(
    u64* target, Py_ssize_t target_step, const u64* source, Py_ssize_t step, Py_ssize_t start,
    Py_ssize_t count, Py_ssize_t half, Py_ssize_t width,
) noexcept nogil:
    """Entry i is at position start + i * step of its vector, and is 0 if that has the bit ``half``."""
    cdef Py_ssize_t i, j
    for j in range(width):
        for i in range(count):
            target[i * target_step * width + j] = source[i * step * width + j] & (
                <u64>((start + i * step) & half != 0) - 1
            )


def separated(parts, Py_ssize_t length, Py_ssize_t row, /):
    if type(parts[0][0]) is not Vector:
        return twin().separated(parts, length, row)
    cdef Vector even = blank(parts[0][0], length // 2), odd = blank(even, length // 2)
    cdef Py_ssize_t width = even.ring.width, start = 0, run, work = 0
    cdef u64 strip[STRIP_WORDS]
    while start < length:
        run = min(length - start, STRIP_WORDS // width & -2)
        sum_strip(strip, parts, start, start + run, row // 2, even.ring)
        copy_kept(entry_at(even, start // 2), 1, strip, 2, start, run // 2, row // 2, width)
        copy_kept(entry_at(odd, start // 2), 1, strip + width, 2, start + 1, run // 2, row // 2, width)
        count_work(&work, 4 * STRIP_WORDS)
        start += run
    return even, odd


def interleaved(evens, odds, Py_ssize_t length, Py_ssize_t row, /):
    if type(evens[0][0]) is not Vector:
        return twin().interleaved(evens, odds, length, row)
    cdef Vector result = blank(evens[0][0], 2 * length)
    cdef Py_ssize_t width = result.ring.width, start = 0, run, work = 0, side
    cdef u64 strip[STRIP_WORDS]
    while start < length:
        run = min(length - start, STRIP_WORDS // width)
        for side in range(2):
            sum_strip(strip, odds if side else evens, start, start + run, row // 2, result.ring)
            copy_kept(entry_at(result, 2 * start + side), 2, strip, 1, start, run, row // 2, width)
        count_work(&work, 8 * STRIP_WORDS)
        start += run
    return result
