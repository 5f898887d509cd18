# Part of integer_matrices: Bareiss's and Berkowitz's methods, for small matrices.


cdef void divide_low(u64* quotient, u64* a, const u64* odd, Py_ssize_t width) noexcept:
    """a / odd, modulo 2^(64 width). The words of a are used up."""
    cdef u64 inverse = inverse_mod_word(odd[0])
    cdef Py_ssize_t i
    for i in range(width):
        quotient[i] = a[i] * inverse
        words_subtract_multiple(a + i, odd, quotient[i], width - i)


cdef inline void shift_down(u64* result, u64* a, Py_ssize_t bits, Py_ssize_t width) noexcept:
    """a needs room for bits // 64 + 1 more words."""
    cdef Py_ssize_t skip = bits >> 6, i
    extend(a, width, width + skip + 1)
    for i in range(width):
        result[i] = a[i + skip] >> (bits & 63) | a[i + skip + 1] << 1 << (63 - (bits & 63))


cdef inline Py_ssize_t minor_bits(Py_ssize_t order, Py_ssize_t bits) noexcept:
    return <Py_ssize_t>(order * (bits + log2(order + 1) / 2)) + 1


def bareiss(entries, Py_ssize_t rows, Py_ssize_t columns, bint fully, /):
    """A division that is exact is a product modulo a power of two, past Hadamard's bound."""
    cdef Py_ssize_t bits = longest(entries), most = min(rows, columns)
    cdef Py_ssize_t stride = minor_bits(most + 1, bits) // 32 + 2, width = bits // 64 + 1
    cdef Integers space = zeros(rows * columns + 6, stride)
    cdef View a = View(space.data, columns * stride, stride)
    cdef u64* previous = at(a, rows, 0)
    cdef u64* odd = previous + stride
    cdef u64* pivot = odd + stride
    cdef u64* head = pivot + stride
    cdef u64* total = head + stride
    cdef Py_ssize_t rank = 0, twos, wider, work = 0, column, i, j
    cdef int sign = 1
    cdef Integers is_pivot = zeros(columns, 1)
    cdef list pivots = [], numerators = []
    space.read(entries)
    previous[0] = 1
    for column in range(columns):
        i = rank
        while i < rows and words_are_zero(at(a, i, column), width):
            i += 1
        if i == rows:
            continue
        if i != rank:
            sign = -sign
            for j in range(a.stride):
                at(a, i, 0)[j], at(a, rank, 0)[j] = at(a, rank, 0)[j], at(a, i, 0)[j]
        twos = 0
        while not previous[twos >> 6]:
            twos += 64
        twos += trailing_zeros(previous[twos >> 6])
        wider = max(width, (minor_bits(min(rank + 2, most), bits) + twos) // 64 + 1)
        for j in range(0 if fully else rank * columns, rows * columns + 1 if wider > width else 0):
            extend(a.first + j * stride, width, wider)
        width, is_pivot.data[column] = wider, True
        words_copy(total, previous, width)
        shift_down(odd, total, twos, width)
        words_copy(previous, at(a, rank, column), width)
        words_copy(total, previous, width)
        divide_low(pivot, total, odd, width)
        for i in range(0 if fully else rank, rows):
            if i == rank:
                continue
            divide_low(head, at(a, i, column), odd, width)
            negate(head, width)
            for j in range(column if i > rank else 0, columns):
                if not is_pivot.data[j]:
                    low_products(total, pivot, at(a, i, j), head, at(a, rank, j), width)
                    shift_down(at(a, i, j), total, twos, width)
            spend(&work, columns * width * width)
        pivots.append(column)
        rank += 1
    for i in range(rank if fully else 0):
        for j in range(columns):
            if not is_pivot.data[j]:
                if sign < 0:
                    negate(at(a, i, j), width)
                numerators.append(signed_int(at(a, i, j), width))
    if sign < 0:
        negate(previous, width)
    return pivots, signed_int(previous, width), numerators


cdef void add_signed_product(
    u64* total, const u64* size, bint negative, Py_ssize_t words, const u64* b, Py_ssize_t width
) noexcept:
    """Add b times the number of this sign and size, modulo 2^(64 width)."""
    cdef Py_ssize_t i
    for i in range(min(words, width)):
        if negative:
            words_subtract_multiple(total + i, b, size[i], width - i)
        else:
            words_add_multiple(total + i, b, size[i], width - i)


def charpoly(entries, Py_ssize_t size, /):
    """There is no division, so each number is found modulo a power of two that is just enough."""
    cdef Py_ssize_t bits = longest(entries), growth = bits + 64 - leading_zeros(size + 1)
    cdef Py_ssize_t words = bits // 64 + 1, stride = (size + 1) * growth // 64 + 1
    cdef Py_ssize_t work = 0, width, i, j, k, power
    cdef Integers a = zeros(size * size, words), space = zeros(4 * (size + 1) + size * size, stride)
    cdef View series = View(space.data, (size + 1) * stride, stride)
    cdef View found = part(series, 1, 0), column = part(series, 2, 0), image = part(series, 3, 0)
    cdef u64* negative = at(series, 4, 0)
    cdef u64* total
    a.read(entries)
    for i in range(size * size):
        negative[i] = sign_of(a.data + i * words, words)
        if negative[i]:
            negate(a.data + i * words, words)
    found.first[0] = 1
    for k in range(size):
        memset(column.first, 0, 8 * column.stride)
        at(column, 0, k)[0] = 1
        for power in range(1, k + 2):
            width = power * growth // 64 + 1
            memset(image.first, 0, 8 * image.stride)
            for i in range(0 if power <= k else k, k + 1):
                for j in range(k if power == 1 else 0, k + (power == 1)):
                    add_signed_product(
                        at(image, 0, i), a.data + (i * size + j) * words,
                        negative[i * size + j] != 0, words, at(column, 0, j), width,
                    )
                extend(at(image, 0, i), width, stride)
            words_copy(at(series, 0, power), at(image, 0, k), stride)
            column, image = image, column
        for i in range(k + 1, 0, -1):
            total, width = at(found, 0, i), i * growth // 64 + 1
            for j in range(i):
                add_signed_product(total, at(series, 0, i - j), True, width, at(found, 0, j), width)
            extend(total, width, stride)
        spend(&work, k * k * k * words * stride)
    return [signed_int(at(found, 0, i), stride) for i in range(size, -1, -1)]


def hadamard_bits(entries, Py_ssize_t size, int padding, /):
    if type(entries) is not array:
        return twin.hadamard_bits(entries, size, padding)
    cdef const long long* a = (<array>entries).data.as_longlongs
    cdef double by_rows = 0, by_columns = 0, across, down
    cdef Py_ssize_t work = 0, i, j
    for i in range(size):
        across = down = 0
        for j in range(size):
            across += <double>a[i * size + j] * a[i * size + j]
            down += <double>a[j * size + i] * a[j * size + i]
        by_rows += log2(max(sqrt(across) + padding, 1))
        by_columns += log2(max(sqrt(down) + padding, 1))
        spend(&work, 8 * size)
    return min(by_rows, by_columns)
