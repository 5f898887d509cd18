"""The store for residues in bulk. The twin documents the methods."""

cimport cython
from cpython.buffer cimport PyBUF_SIMPLE, PyBUF_WRITABLE, PyBuffer_FillInfo
from cpython.buffer cimport PyBuffer_Release, PyObject_GetBuffer
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from cpython.number cimport PyNumber_Index
from cpython.slice cimport PySlice_GetIndicesEx
from libc.stdint cimport uint32_t
from libc.string cimport memcmp, memmove, memset

from ..python_objects.buffers cimport prefer_huge_pages

from sunzi._base.gmp import invert
from sunzi._base.options import checkpoint
from sunzi._kernels import twin

MAX_BITS = 64 * MAX_RING_WORDS

cdef extern from "vectors/vector_loops.h" nogil:
    const bint HAS_AVX2
    void narrow_words(uint32_t* target, const u64* source, size_t count)
    void widen_words(u64* target, const uint32_t* source, size_t count)
    void operate_on_pairs(int, u64*, const u64*, const u64*, Py_ssize_t, Py_ssize_t, u64)
    Py_ssize_t operate_in_fours(int, u64*, const u64*, const u64*, Py_ssize_t, Py_ssize_t, u64)
    Py_ssize_t combine_in_fours(
        u64*, const u64*, const u64*, Py_ssize_t, Py_ssize_t, Py_ssize_t, u64
    )

cdef enum:
    # Chains of products run this many side by side, as one entrywise loop.
    LANES = 32
    LONG_WORDS = 128  # Python reduces a longer number
    SPAN = 1 << 16
    WORK_BETWEEN_CHECKPOINTS = 1 << 22
    # Fresh pages cost more than a pass of arithmetic, so a few freed blocks are kept for reuse.
    SPARES = 4
    LEAST_SPARE_WORDS = 1 << 14
    MOST_SPARE_WORDS = 1 << 21

cdef u64* spares[SPARES]
cdef Py_ssize_t spare_words[SPARES]
cdef int next_spare = 0


@cython.final
@cython.no_gc
cdef class SharedRing:
    pass


cdef inline Py_ssize_t block_words(Py_ssize_t words) noexcept:
    """Round a size that may be kept up to four leading bits, so that near sizes share blocks."""
    if not LEAST_SPARE_WORDS <= words <= MOST_SPARE_WORDS:
        return words
    cdef int shift = 60 - leading_zeros(words)
    return ((words - 1 >> shift) + 1) << shift


cdef u64* allocate(Py_ssize_t words) except NULL:
    cdef u64* data
    cdef int i
    words = block_words(words)
    for i in range(SPARES if words >= LEAST_SPARE_WORDS else 0):
        if spare_words[i] == words:
            data, spares[i], spare_words[i] = spares[i], NULL, 0
            return data
    data = <u64*>PyMem_Malloc(8 * words)
    if data == NULL:
        raise MemoryError
    prefer_huge_pages(data, 8 * words)
    return data


cdef void release(u64* data, Py_ssize_t words) noexcept:
    global next_spare
    cdef int i, place = next_spare
    if LEAST_SPARE_WORDS <= words <= MOST_SPARE_WORDS:
        for i in range(SPARES):
            if spares[i] == NULL:
                place = i
        next_spare = (place + 1) % SPARES
        data, spares[place], spare_words[place] = spares[place], data, block_words(words)
    PyMem_Free(data)


cdef Vector blank(Vector like, Py_ssize_t length):
    # In 64 bits, since a length has only 32 on some machines.
    if <u64>length >> 48 or <u64>length * like.ring.width > <size_t>-1 >> 4:
        raise MemoryError
    cdef Vector result = Vector.__new__(Vector)
    result.shared, result.ring = like.shared, like.ring
    result.data = allocate(length * like.ring.width)
    result.length = length
    return result


cdef Vector cleared(Vector like, Py_ssize_t length):
    cdef Vector result = blank(like, length)
    fill(result.data, NULL, length * like.ring.width)
    return result


cdef int count_work(Py_ssize_t* work, Py_ssize_t products) except -1:
    work[0] += products
    if work[0] > WORK_BETWEEN_CHECKPOINTS:
        work[0] = 0
        checkpoint()
    return 0


cdef int fill(u64* target, const u64* source, Py_ssize_t words) except -1:
    """Copy words, or clear them if there is no source."""
    cdef Py_ssize_t done = 0, run, work = 0
    while done < words:
        run = min(words - done, <Py_ssize_t>WORK_BETWEEN_CHECKPOINTS)
        if source == NULL:
            memset(target + done, 0, 8 * run)
        else:
            memmove(target + done, source + done, 8 * run)
        done += run
        count_work(&work, run)
    return 0


cdef inline u64 reduced_word(u64 size, bint negative, const Reducer* r) noexcept nogil:
    if size >= r.m:
        size = reduce_wide(0, size, r)
    return sub_mod(0, size, r.m) if negative else size


cdef int read_entry(u64* entry, number, const EntryRing* ring) except -1:
    cdef u64 words[LONG_WORDS + 1]
    cdef u64 rest
    if type(number) is not int:
        number = PyNumber_Index(number)
    if ring.width > 1:
        read_wide_residue(entry, number, &ring.wide)
    elif read_words(entry, 1, number):
        entry[0] = reduced_word(entry[0], is_negative_int(number), &ring.word)
    elif int_bits(number) <= 64 * LONG_WORDS:
        read_words(words, int_bits(number) // 64 + 1, number)
        rest = word_remainder(words, int_bits(number) // 64 + 1, &ring.word)
        entry[0] = reduced_word(rest, is_negative_int(number), &ring.word)
    else:
        entry[0] = number % <object>ring.word.m
    return 0


cdef object entry_as_int(const u64* entry, const EntryRing* ring):
    return int_from_words(entry, ring.width)


cdef bint invert_entry(u64* result, const u64* entry, const EntryRing* ring) except -1:
    if ring.width == 1:
        result[0] = inverse_mod(entry[0], ring.word.m)
        return result[0] != 0 or ring.word.m == 1
    try:
        read_entry(result, invert(entry_as_int(entry, ring), entry_as_int(ring.wide.m, ring)), ring)
    except ZeroDivisionError:
        return False
    return True


include "entrywise.pxi"
include "packing.pxi"


cdef Vector read(Vector like, values):
    cdef Py_ssize_t i, work = 0
    cdef Vector result
    if type(values) is memoryview and like.ring.width == 1:
        return read_buffer(like, values)
    # A copy of a list, since an __index__ or a checkpoint could change it.
    cdef tuple items = tuple(values)
    result = blank(like, len(items))
    for i in range(result.length):
        read_entry(entry_at(result, i), items[i], like.ring)
        count_work(&work, 16)
    return result


cdef Vector read_buffer(Vector like, view):
    cdef bint is_signed = view.format == "q"
    cdef Vector result = blank(like, len(view))
    cdef Py_ssize_t i, work = 0
    cdef Py_buffer buffer
    cdef u64 word
    PyObject_GetBuffer(view, &buffer, PyBUF_SIMPLE)
    try:
        for i in range(result.length):
            memmove(&word, <char*>buffer.buf + 8 * i, 8)
            if is_signed and word >> 63:
                result.data[i] = reduced_word(0 - word, True, &like.ring.word)
            else:
                result.data[i] = reduced_word(word, False, &like.ring.word)
            count_work(&work, 1)
    finally:
        PyBuffer_Release(&buffer)
    return result


cdef Py_ssize_t checked_position(Vector vector, Py_ssize_t position) except -1:
    if not -vector.length <= position < vector.length:
        raise IndexError("vector index out of range")
    return position + vector.length if position < 0 else position


cdef int copy_entries(
    u64* target, Py_ssize_t target_step, const u64* source, Py_ssize_t source_step,
    Py_ssize_t count, Py_ssize_t width,
) except -1:
    cdef Py_ssize_t i, work = 0
    if target_step == source_step == 1:
        return fill(target, source, count * width)
    for i in range(count):
        if width == 1:
            target[i * target_step] = source[i * source_step]
        else:
            words_copy(target + i * target_step * width, source + i * source_step * width, width)
        if i % SPAN == 0:
            count_work(&work, SPAN)
    return 0


@cython.final
@cython.no_gc
@cython.freelist(32)
cdef class Vector:
    def __init__(self, modulus, values=(), /):
        self.shared = SharedRing.__new__(SharedRing)
        self.shared.modulus = modulus = PyNumber_Index(modulus)
        cdef EntryRing* ring = &self.shared.ring
        if not read_wide_ring(&ring.wide, modulus, MAX_RING_WORDS):
            raise OverflowError("the modulus is too long for a compiled vector")
        ring.width = ring.wide.length
        if ring.width == 1:
            ring.word = reducer(ring.wide.m[0])
        self.ring = ring
        cdef Vector filled = read(self, values)
        self.data, self.length, filled.data = filled.data, filled.length, NULL

    def __dealloc__(self):
        if self.data != NULL:
            release(self.data, self.length * self.ring.width)

    @property
    def modulus(self):
        return self.shared.modulus

    @property
    def entry_bytes(self):
        return 8 * self.ring.width

    def like(self, values, /):
        return read(self, values)

    def zeros(self, Py_ssize_t length, /):
        return cleared(self, length)

    def counting(self, start, Py_ssize_t length, /):
        cdef Vector result = blank(self, length)
        cdef u64 shift[MAX_RING_WORDS]
        cdef Py_ssize_t done = 1, run
        if length:
            read_entry(result.data, start, self.ring)
        while done < length:
            run = min(done, length - done)
            read_entry(shift, done, self.ring)
            paced_entrywise(ADD, entry_at(result, done), result.data, shift, 0, run, self.ring)
            done += run
        return result

    def __len__(self):
        return self.length

    def __getitem__(self, position):
        if type(position) is not slice:
            return entry_as_int(entry_at(self, checked_position(self, position)), self.ring)
        cdef Py_ssize_t start, stop, step, count
        PySlice_GetIndicesEx(position, self.length, &start, &stop, &step, &count)
        cdef Vector result = blank(self, count)
        if count:
            copy_entries(result.data, 1, entry_at(self, start), step, count, self.ring.width)
        return result

    def __setitem__(self, position, value):
        if type(position) is not slice:
            read_entry(entry_at(self, checked_position(self, position)), value, self.ring)
            return
        cdef Py_ssize_t start, stop, step, count
        PySlice_GetIndicesEx(position, self.length, &start, &stop, &step, &count)
        cdef Vector source = <Vector?>(value[:] if value is self else value)
        if source.length != count:
            raise ValueError("a vector cannot change its length")
        if count:
            copy_entries(entry_at(self, start), step, source.data, 1, count, self.ring.width)

    def __iter__(self):
        if self.ring.width == 1:
            return iter(self.words())
        return map(self.__getitem__, range(self.length))

    def __eq__(self, other):
        if type(other) is not Vector:
            return NotImplemented
        cdef Vector b = <Vector>other
        return (
            self.length == b.length
            and self.shared.modulus == b.shared.modulus
            and not memcmp(self.data, b.data, 8 * self.length * self.ring.width)
        )

    def __add__(self, other):
        return self.joined((other,))

    def joined(self, others, /):
        cdef tuple parts = (self, *others)
        cdef Py_ssize_t length = 0
        cdef Vector part
        for item in parts:
            length += (<Vector?>item).length
        cdef Vector result = blank(self, length)
        length = 0
        for part in parts:
            fill(entry_at(result, length), part.data, part.length * self.ring.width)
            length += part.length
        return result

    def resized(self, Py_ssize_t length, /):
        cdef Vector result = blank(self, length)
        cdef Py_ssize_t kept = min(length, self.length)
        fill(result.data, self.data, kept * self.ring.width)
        fill(entry_at(result, kept), NULL, (length - kept) * self.ring.width)
        return result

    def trimmed(self):
        cdef Py_ssize_t length = trimmed_length(self.data, self.length, self.ring.width)
        return self if length == self.length else self.resized(length)

    def zero_count(self):
        cdef Py_ssize_t i, count = 0
        for i in range(self.length):
            count += words_are_zero(entry_at(self, i), self.ring.width)
        return count

    def tolist(self):
        cdef Py_ssize_t i, work = 0
        cdef list result = [None] * self.length
        for i in range(self.length):
            result[i] = int_from_words(entry_at(self, i), self.ring.width)
            count_work(&work, 16)
        return result

    def __getbuffer__(self, Py_buffer* buffer, int flags):
        if flags & PyBUF_WRITABLE:
            raise BufferError("a vector is read-only")
        PyBuffer_FillInfo(buffer, self, self.data, 8 * self.length * self.ring.width, True, flags)

    def words(self):
        return memoryview(self).cast("Q" if (self.ring.word.m - 1) >> 63 else "q")

    def packed(self):
        return packed(self)

    def unpacked(self):
        return self

    def plus(self, other, /):
        return operate(ADD, self, other)

    def minus(self, other, /):
        return operate(SUBTRACT, self, other)

    def times(self, other, /):
        return operate(MULTIPLY, self, other)

    def negated(self):
        return operate(SUBTRACT, blank(self, 0), self)

    def powers(self, exponent, /):
        if self.ring.width > MAX_WORDS and exponent > 8:
            return self.like(twin(Vector)(self.modulus, self).powers(exponent))
        cdef bytes digits = format(exponent, "b").encode()
        cdef const char* bits = digits
        cdef Vector result = blank(self, self.length)
        cdef Py_ssize_t start = 0, run, i, width = self.ring.width, work = 0
        cdef u64* block
        while start < self.length:
            run, block = min(self.length - start, <Py_ssize_t>(8 * LANES)), entry_at(result, start)
            fill(block, entry_at(self, start), run * width)
            for i in range(run if bits[0] == b"0" else 0):
                set_one(block + i * width, self.ring)
            for i in range(1, len(digits)):
                entrywise(MULTIPLY, block, block, block, 1, run, self.ring)
                if bits[i] == b"1":
                    entrywise(MULTIPLY, block, block, entry_at(self, start), 1, run, self.ring)
                count_work(&work, 2 * run * width * width)
            start += run
        return result

    def inverses(self):
        return inverses(self, LANES if self.length >= 4 * LANES else 1) if self.length else self

    def running_sums(self):
        cdef Vector result = blank(self, self.length)
        accumulate(ADD, result.data, self, 1)
        return result

    def running_products(self):
        cdef Vector result = blank(self, self.length)
        accumulate(MULTIPLY, result.data, self, 1)
        return result

    def total(self):
        return fold(ADD, self)

    def product(self):
        return fold(MULTIPLY, self)

    def dot(self, Vector other not None, /):
        cdef u64 total[MAX_RING_WORDS]
        cdef u64 part[MAX_RING_WORDS]
        cdef Py_ssize_t done = 0, run, work = 0
        memset(total, 0, sizeof(total))
        while done < self.length:
            # Long entries are read once for each word, so a run must stay in the cache.
            run = min(self.length - done, SPAN if self.ring.width <= 4 else 1024 // self.ring.width)
            dot_entries(part, entry_at(self, done), entry_at(other, done), 1, run, self.ring)
            entrywise(ADD, total, total, part, 1, 1, self.ring)
            done += run
            count_work(&work, run * self.ring.width * self.ring.width)
        return entry_as_int(total, self.ring)
