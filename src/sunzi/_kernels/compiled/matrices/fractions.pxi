# Part of integer_matrices: matrices of fractions. Long numbers are left to the twin and GMP.


cdef inline common_factor(n, d):
    """The gcd of any int and a positive one."""
    cdef u64 size, other
    if not read_words(&size, 1, d):
        if not read_words(&size, 1, n) or not size:
            return gcd(n, d)
        n = d
    if not read_words(&other, 1, n):
        other = n % <object>size
    return gcd_word(other % size, size)


cdef inline long long* words_of(entries) noexcept:
    return (<array>entries).data.as_longlongs


cdef tuple cancelled_words(array tops, array bottoms):
    """Cancel them in place."""
    cdef Py_ssize_t work = 0, i
    cdef long long top, bottom, common
    for i in range(len(tops)):
        top, bottom = words_of(tops)[i], words_of(bottoms)[i]
        common = gcd_word(<u64>(-top if top < 0 else top) % <u64>bottom, bottom)
        if common > 1:
            words_of(tops)[i], words_of(bottoms)[i] = top // common, bottom // common
        spend(&work, 128)
    return tops, bottoms


def lowest_terms(numerators, denominators, /):
    numerators, denominators = compact(numerators), compact(denominators)
    cdef bint is_shared = type(denominators) is not list and type(denominators) is not array
    cdef Py_ssize_t bits = longest([denominators] if is_shared else denominators), work = 0, i
    if not 0 <= bits <= 512 or not 0 <= longest(numerators) <= 1024:
        return twin.lowest_terms(numerators, denominators)
    if type(numerators) is array and bits <= SHORT_BITS:
        return cancelled_words(
            numerators[:], array("q", [denominators]) * len(numerators) if is_shared else denominators[:]
        )
    cdef list tops = list(numerators)
    cdef list bottoms = [denominators] * len(tops) if is_shared else list(denominators)
    cdef u64 top, bottom, factor
    shared = denominators
    if is_shared and bits > 64:
        shared = 1
        for n in tops:
            shared = shared * n % denominators if n else shared
            spend(&work, 512)
        shared = gcd(shared, denominators)
    for i in range(len(tops)):
        n = tops[i]
        common = common_factor(n, shared if is_shared and n else bottoms[i])
        if int_bits(common) > 1 and read_words(&top, 1, n) and read_words(&bottom, 1, bottoms[i]):
            factor = common
            top //= factor
            tops[i], bottoms[i] = int_from_size(&top, 1, is_negative_int(n)), bottom // factor
        elif int_bits(common) > 1:
            tops[i], bottoms[i] = n // common, bottoms[i] // common
        spend(&work, 256 + 8 * bits)
    return tops, bottoms


def fraction_sums(a, b, c, d, p, q, /):
    cdef Py_ssize_t count = len(c), i
    cdef Py_ssize_t bits = max(longest(a), longest(b)) + max(longest(c), longest(d)) + longest([p, q])
    if not (type(a) is type(b) is type(c) is type(d) is array and bits < SHORT_BITS):
        return twin.fraction_sums(a, b, c, d, p, q)
    cdef array tops = new_words(count), bottoms = new_words(count)
    cdef long long above = p, below = q
    for i in range(count):
        words_of(tops)[i] = below * words_of(a)[i] * words_of(d)[i] + above * words_of(c)[i] * words_of(b)[i]
        words_of(bottoms)[i] = below * words_of(b)[i] * words_of(d)[i]
    return cancelled_words(tops, bottoms)


cdef line_multiple(const long long* line, Py_ssize_t length, Py_ssize_t step):
    """The least common multiple, which takes in a word of them at a time."""
    cdef u64 multiple = 1, number, high, product
    cdef Py_ssize_t i
    whole = 1
    for i in range(length):
        number = line[i * step]
        product = mul_wide(multiple, number // gcd_word(multiple % number, number), &high)
        if high:
            whole, product = lcm(whole, multiple), number
        multiple = product
    return multiple if whole == 1 else lcm(whole, multiple)


def whole_lines(numerators, denominators, Py_ssize_t rows, Py_ssize_t columns, bint down, /):
    if type(numerators) is not array or type(denominators) is not array:
        return twin.whole_lines(numerators, denominators, rows, columns, down)
    cdef Py_ssize_t lines = columns if down else rows, length = rows if down else columns, i, j
    cdef Py_ssize_t stride = 1 if down else columns, step = columns if down else 1, work = 0
    cdef const long long* tops = words_of(numerators)
    cdef const long long* bottoms = words_of(denominators)
    cdef list scales = [line_multiple(bottoms + i * stride, length, step) for i in range(lines)]
    cdef Py_ssize_t bits = longest(scales), width = bits // 64 + 1, at, k
    cdef bint is_short = bits + longest(numerators) <= SHORT_BITS
    cdef Integers space = zeros(3, width + 1)
    cdef u64* scale = space.data
    cdef u64* share = scale + width + 1
    cdef u64* entry = share + width + 1
    cdef u64 rest, size
    result = new_words(rows * columns) if is_short else [None] * (rows * columns)
    for i in range(lines):
        read_words(scale, width, scales[i])
        for j in range(length):
            at = i * stride + j * step
            if is_short:
                words_of(result)[at] = <long long>(scale[0] // <u64>bottoms[at]) * tops[at]
                continue
            rest, size = 0, -tops[at] if tops[at] < 0 else tops[at]
            for k in range(width - 1, -1, -1):
                share[k], entry[k] = div_wide(rest, scale[k], bottoms[at]), 0
                rest = scale[k] - share[k] * <u64>bottoms[at]
            entry[width] = words_add_multiple(entry, share, size, width)
            (<list>result)[at] = int_from_size(entry, width + 1, tops[at] < 0)
        spend(&work, 64 * length * width)
    return compact(result), scales
