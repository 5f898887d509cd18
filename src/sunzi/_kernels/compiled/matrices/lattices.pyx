"""LLL and enumeration in floating point. The twin documents them."""

cimport cython
from cpython.array cimport array
from libc.math cimport copysign, fabs, frexp, isfinite, ldexp, sqrt
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy, memmove, memset

from ..arithmetic.multiword cimport int_bits, int_from_size, is_negative_int, read_words
from ..arithmetic.word cimport u64
from ..python_objects.buffers cimport zeroed

from sunzi._base.options import checkpoint

cdef extern from "matrices/lattice_loops.h" nogil:
    enum: DIGIT_BITS
    double RADIX
    void add_scaled(double* total, const double* a, double factor, Py_ssize_t n)
    void carry_plane(double* digits, double* above, Py_ssize_t n)
    double dot(const double* a, const double* b, Py_ssize_t n)
    void project_out(double* a, double* lengths, const double* units, Py_ssize_t count, Py_ssize_t, Py_ssize_t)

cdef enum:
    # A row may grow by so many digits on the way.
    SPARE_PLANES = 12
    WORK_BETWEEN_REPORTS = 1 << 24

# A row keeps digit t of all its entries together, as plane t. Its floats are in units of its top
# plane, so no size is out of range.
cdef struct Row:
    double* digits
    int planes
    # The square of the error of its lengths, in units of a double's precision.
    double error


cdef inline double nearest(double x) noexcept nogil:
    return <long long>(x + copysign(0.5, x))


cdef inline double rescaled(double x, int planes) noexcept nogil:
    if planes == 0 or planes == 1:
        return x * RADIX if planes else x
    return x / RADIX if planes == -1 else ldexp(x, DIGIT_BITS * min(planes, 40))


@cython.final
cdef class Basis:
    cdef Py_ssize_t count, columns, width, work
    cdef int capacity
    cdef Row* rows
    cdef double* store
    cdef u64* words  # for one entry on its way in or out
    # Row k of `lengths` has the parts of row k along the unit vectors of those before it.
    cdef double* lengths
    cdef double* units
    cdef Py_ssize_t stride
    cdef object report
    # How many rows have been reached, and how many columns those fill.
    cdef Py_ssize_t reached, used

    def __cinit__(self, list rows, report):
        cdef Py_ssize_t i, j
        self.count, self.columns, self.report = len(rows), len(rows[0]), report
        self.width, self.stride = (self.columns + 3) & -4, (self.count + 4) & -4
        self.capacity = max([max(max(row), -min(row)) for row in rows]).bit_length() // DIGIT_BITS + 1 + SPARE_PLANES
        self.rows = <Row*>calloc(self.count, sizeof(Row))
        self.store = <double*>calloc(self.count * ((self.capacity + 1) * self.width + self.stride), 8)
        self.words = <u64*>calloc(self.capacity + 2, 8)
        if not (self.rows and self.store and self.words):
            raise MemoryError("no memory for the reduction of the lattice")
        self.units = self.store + self.count * self.capacity * self.width
        self.lengths = self.units + self.count * self.width
        for i in range(self.count):
            checkpoint()
            self.rows[i] = Row(self.store + i * self.capacity * self.width, 0, 0)
            for j in range(self.columns):
                self.read(&self.rows[i], j, int(rows[i][j]))
            self.carry(&self.rows[i], 0)

    def __dealloc__(self):
        free(self.rows)
        free(self.store)
        free(self.words)

    cdef int read(self, Row* row, Py_ssize_t column, number) except -1:
        cdef int planes = int_bits(number) // DIGIT_BITS + 1, t, shift
        cdef double sign = -1 if is_negative_int(number) else 1
        cdef const u64* words
        read_words(self.words, planes * DIGIT_BITS // 64 + 2, number)
        for t in range(planes):
            words, shift = self.words + t * DIGIT_BITS // 64, t * DIGIT_BITS % 64
            row.digits[t * self.width + column] = sign * (
                (words[0] >> shift | words[1] << 1 << 63 - shift) & (1 << DIGIT_BITS) - 1
            )
        row.planes = max(row.planes, planes)
        return 0

    cdef object entry(self, const Row* row, Py_ssize_t column):
        cdef const double* digits = row.digits + column
        cdef int planes = row.planes, t, shift
        while planes > 1 and not digits[(planes - 1) * self.width]:
            planes -= 1
        # No digit reaches the radix, so the top one has the sign of the whole.
        cdef bint negative = planes and digits[(planes - 1) * self.width] < 0
        cdef Py_ssize_t length = planes * DIGIT_BITS // 64 + 2
        cdef long long digit, borrow = 0
        cdef u64* words
        memset(self.words, 0, 8 * length)
        for t in range(planes):
            digit = <long long>digits[t * self.width] * (1 - 2 * negative) - borrow
            borrow = digit < 0
            digit += borrow << DIGIT_BITS
            words, shift = self.words + t * DIGIT_BITS // 64, t * DIGIT_BITS % 64
            words[0] |= <u64>digit << shift
            words[1] |= <u64>digit >> 1 >> 63 - shift
        return int_from_size(self.words, length, negative)

    cdef void carry(self, Row* row, int lowest) noexcept nogil:
        """Bring the digits into their range, and drop the planes of zeros at the top."""
        cdef Py_ssize_t n = self.width
        cdef int t = lowest
        while t < row.planes:
            carry_plane(row.digits + t * n, row.digits + (t + 1) * n, n)
            t += 1
            if t == row.planes and self.has_digits(row, t):
                row.planes += 1
        while row.planes and not self.has_digits(row, row.planes - 1):
            row.planes -= 1

    cdef inline bint has_digits(self, const Row* row, int plane) noexcept nogil:
        cdef Py_ssize_t i
        for i in range(plane * self.width, (plane + 1) * self.width):
            if row.digits[i]:
                return True
        return False

    cdef double project(self, Py_ssize_t k) noexcept nogil:
        """Find the lengths of row k, with its rest in its own unit vector. Return its size."""
        cdef const Row* row = &self.rows[k]
        cdef Py_ssize_t n = self.width, j
        cdef double* rest = self.units + k * n
        cdef double* lengths = self.lengths + k * self.stride
        cdef double weight = 1, total
        cdef int t
        memcpy(rest, row.digits + (row.planes - 1) * n, 8 * n)
        for t in range(row.planes - 2, max(row.planes - 5, -1), -1):
            weight /= RADIX
            add_scaled(rest, row.digits + t * n, weight, n)
        project_out(rest, lengths, self.units, k, n, self.used)
        self.work += (k + 8) * n
        total = lengths[k]
        for j in range(k):
            total += lengths[j] * lengths[j]
        self.rows[k].error = total
        return sqrt(total)

    cdef int subtract_multiples(self, Py_ssize_t k, double size) noexcept nogil:
        """Shorten row k by the rows before it, as far as its floats can tell.

        Return 0 if it is unchanged, 1 if its lengths are still accurate, 2 if not, or -1 to give up.
        """
        cdef Row* row = &self.rows[k]
        cdef const Row* other
        cdef double* lengths = self.lengths + k * self.stride
        cdef const double* others
        cdef double ratio, times, digit, noise = size * 3e-11
        cdef int planes = row.planes, lowest = planes, shift, exponent, verdict = 0, count = 0
        cdef Py_ssize_t j, n = self.width
        for j in range(k - 1, -1, -1):
            other, others = &self.rows[j], self.lengths + j * self.stride
            shift = planes - other.planes
            if fabs(lengths[j]) <= noise + 0.505 * rescaled(others[j], -shift):
                continue
            # The multiplier is `times` * RADIX^shift, and has at most three digits.
            ratio = lengths[j] / others[j]
            if shift > 0:
                frexp(ratio, &exponent)
                exponent = min(shift, max((3 * DIGIT_BITS - 8 - exponent) // DIGIT_BITS, 0))
            else:
                exponent = shift
            times, shift = rescaled(ratio, exponent), shift - exponent
            if not fabs(times) < 4e18 or other.planes + shift + 6 >= self.capacity:
                self.carry(row, lowest)
                return -1
            times = nearest(times)
            ratio = rescaled(times, -exponent)
            add_scaled(lengths, others, -ratio, j + 1)
            row.error += ratio * ratio * other.error
            verdict, lowest = max(verdict, 2 if shift else 1), min(lowest, shift)
            while times:
                digit, times = times, nearest(times / RADIX)
                digit -= times * RADIX
                add_scaled(row.digits + shift * n, other.digits, -digit, (other.planes - 1) * n + self.used)
                row.planes, shift, count = max(row.planes, other.planes + shift), shift + 1, count + 1
            self.work += other.planes * n
            if count > 500:
                self.carry(row, lowest)
                count = 0
        if verdict:
            self.carry(row, lowest)
        return 2 if row.planes != planes else verdict

    cdef int reduce(self, double delta) except -1:
        """Return whether the precision was enough."""
        cdef Py_ssize_t k = 0, place, i, n = self.width
        cdef double size, before, rest, earlier
        cdef double turns = 100.0 * self.count * self.count * (self.capacity * DIGIT_BITS) + 1000
        cdef double* lengths
        cdef int verdict, stalls
        cdef Row row
        while k < self.count:
            if k == self.reached:
                self.reached += 1
                for i in range(self.rows[k].planes * n):
                    if self.rows[k].digits[i]:
                        self.used = max(self.used, (i % n + 4) & -4)
            lengths = self.lengths + k * self.stride
            verdict, stalls, before, row = 2, 0, 0, self.rows[k]
            while verdict == 2 and self.rows[k].planes:
                if self.work > WORK_BETWEEN_REPORTS:
                    self.work = 0
                    self.report(self.reached)
                size = self.project(k)
                stalls += before and rescaled(size, self.rows[k].planes - row.planes) > 0.9 * before
                before, row, turns = size, self.rows[k], turns - 1
                verdict = self.subtract_multiples(k, size) if stalls < 4 else 0
                if verdict < 0 or turns < 0:
                    return False
                if verdict == 1:
                    rest = lengths[k]
                    for i in range(k):
                        rest += lengths[i] * lengths[i]
                    verdict += self.rows[k].error > 1e6 * rest
            row = self.rows[k]
            if not row.planes:
                self.count, self.reached = self.count - 1, self.reached - 1
                memmove(self.rows + k, self.rows + k + 1, (self.count - k) * sizeof(Row))
                continue
            # The row moves down past each row for which Lovász's condition fails.
            place, rest = k, lengths[k]
            while place:
                earlier = self.lengths[(place - 1) * (self.stride + 1)]
                earlier = rescaled(earlier, min(self.rows[place - 1].planes - row.planes, 15))
                if rest + lengths[place - 1] * lengths[place - 1] >= delta * earlier * earlier:
                    break
                place -= 1
                rest += lengths[place] * lengths[place]
                add_scaled(self.units + k * n, self.units + place * n, lengths[place], n)
            # Measured anew, or an error in one unit vector would grow in the next.
            rest = dot(self.units + k * n, self.units + k * n, self.used)
            if not rest > 0:
                return False
            memmove(self.rows + place + 1, self.rows + place, (k - place) * sizeof(Row))
            self.rows[place], rest = row, sqrt(rest)
            memmove(self.lengths + place * self.stride, lengths, 8 * place)
            self.lengths[place * (self.stride + 1)] = rest
            rest = 1 / rest
            for i in range(self.used):
                self.units[place * n + i] = self.units[k * n + i] * rest
            k = place + 1
        return True


def nearly_reduced(list rows, double delta, report, /):
    if not rows or not rows[0]:
        return rows
    cdef Basis basis = Basis(rows, report)
    # A first pass that wants more from each exchange does most of the work in fewer of them.
    if delta > 0.8:
        basis.reduce(0.75)
    basis.reduce(delta)
    return [[basis.entry(&basis.rows[i], j) for j in range(basis.columns)] for i in range(basis.count)]


def inverse_factor(gram, Py_ssize_t n, double unit, /):
    cdef array store = zeroed("d", 2 * n * n, checkpoint)
    cdef double* factor = store.data.as_doubles
    cdef double* columns = factor + n * n  # of the inverse
    cdef double* row
    cdef double square
    cdef list result = [0] * (n * n)
    cdef Py_ssize_t i, j
    for i in range(n):
        row = factor + i * n
        for j in range(i):
            row[j] = (<double>gram[i * n + j] - plain_dot(row, factor + j * n, j)) / factor[j * n + j]
        square = <double>gram[i * n + i] - plain_dot(row, row, i)
        if not square > 0:
            return None
        row[i] = sqrt(square)
        for j in range(i + 1):
            columns[j * n + i] = ((i == j) - plain_dot(row + j, columns + j * n + j, i - j)) / row[i]
            if not isfinite(columns[j * n + i] * unit):
                return None
            result[i * n + j] = int(columns[j * n + i] * unit)
        checkpoint()
    return result


cdef inline double plain_dot(const double* a, const double* b, Py_ssize_t n) noexcept nogil:
    cdef double total = 0
    cdef Py_ssize_t i
    for i in range(n):
        total += a[i] * b[i]
    return total


def enumerate_near(shares, norms, target, double radius, visit, /):
    cdef Py_ssize_t n = len(norms), i, j, width = n + 1
    cdef array store = zeroed("d", 2 * n * width + 4 * width, checkpoint)
    cdef array stale = array("l", [n - 1] * width)
    cdef double* mu = store.data.as_doubles
    # centres[i][j] has the rows from j on taken off. Those up to stale[i + 1] may have changed.
    cdef double* centres = mu + n * width
    cdef double* x = centres + n * width
    cdef double* used = x + width
    cdef double* steps = used + width
    cdef double* sizes = steps + width
    cdef long* last = stale.data.as_longs
    cdef bint is_symmetric = not any(target)
    cdef double gap
    cdef u64 nodes = 0
    for i in range(n):
        sizes[i], centres[i * width + n] = norms[i], target[i]
        for j in range(i):
            mu[j * width + i] = shares[i][j]
    i = n
    while True:
        i -= 1
        for j in range(last[i + 1], i, -1):
            centres[i * width + j] = centres[i * width + j + 1] - x[j] * mu[i * width + j]
        last[i], last[i + 1] = max(last[i], last[i + 1]), min(i + 1, n - 1)
        x[i] = nearest(centres[i * width + i + 1])
        steps[i] = 1 if centres[i * width + i + 1] >= x[i] else -1
        while True:
            nodes += 1
            if not nodes & 0xFFFFF:
                checkpoint()
            gap = x[i] - centres[i * width + i + 1]
            used[i] = used[i + 1] + sizes[i] * gap * gap
            if used[i] >= radius:
                i += 1
                if i == n:
                    return
            elif i:
                break
            else:
                radius = visit([<long long>x[j] for j in range(n)])
            x[i] += 1 if is_symmetric and not used[i + 1] else steps[i]
            steps[i] = -steps[i] - (1 if steps[i] > 0 else -1)
