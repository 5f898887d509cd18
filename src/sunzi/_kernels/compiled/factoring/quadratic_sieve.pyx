"""Sieving one family of polynomials. The twin explains the arguments."""

cimport cython
from libc.stdint cimport uint8_t, uint32_t
from libc.stdlib cimport calloc, free, realloc
from libc.string cimport memcpy, memset

from .sieve_values cimport *
from .word_splitting cimport split_word
from ..arithmetic.word cimport *
from ..arithmetic.word_primality cimport is_prime_word

from sunzi._base.gmp import invert
from sunzi._base.options import checkpoint

cdef extern from "factoring/sieve_loops.h" nogil:
    enum: GROUP
    void prepare_lanes()
    void move_roots(uint32_t*, uint32_t*, const uint32_t*, const uint32_t*, int, bint)
    void flag_divisors(
        uint8_t*, uint32_t, const uint32_t*, const uint32_t*, const uint32_t*, const uint32_t*,
        const uint32_t*, int
    )
    int add_in_eights(
        uint8_t*, uint32_t, uint32_t*, uint32_t*, const uint32_t*, const uint32_t*, const uint8_t*,
        int, bint
    )
    void flag_roots(uint8_t*, int*, uint32_t, const uint32_t*, const uint32_t*)

prepare_lanes()

cdef enum:
    SPILL = 64  # bytes past the interval that take the misses, which is cheaper than a branch
    MAX_TERMS = 24
    MAX_COLUMNS = 96  # 2^256 has at most 43 distinct primes, and the coefficient MAX_TERMS
    WORK_PER_CHECKPOINT = 1 << 21  # polynomials times primes

cdef struct Relation:
    Wide root
    u64 lesser, greater
    int length
    uint8_t columns[2 * MAX_COLUMNS]


cdef inline void add_column(Relation* relation, int column) noexcept nogil:
    relation.columns[relation.length] = column & 255
    relation.columns[relation.length + 1] = column >> 8
    relation.length += 2


cdef inline u64 halve(u64 a, u64 p) noexcept nogil:
    return (a + (a & 1) * p) >> 1


@cython.final
cdef class Family:
    cdef int count, terms, skipped, frequent, within_width, slack, most_single, least_pair
    cdef uint32_t width
    cdef uint8_t blank
    cdef u64 large_bound, pair_bound
    cdef int chosen[MAX_TERMS]
    # At position i, u = start + 2 a i, and (u^2 - discriminant) / a = value + 4 i (start + a i).
    cdef Wide a, a_inverse, minus_discriminant, start, value
    cdef Wide flips[MAX_TERMS]
    cdef Montgomery* moduli
    cdef void* columns
    cdef uint32_t* primes
    cdef uint32_t* inverses
    cdef uint32_t* limits
    cdef uint32_t* first
    cdef uint32_t* second
    cdef uint32_t* steps
    cdef uint8_t* logs
    cdef uint8_t* flags
    cdef uint8_t* sieve
    cdef Relation* found
    cdef size_t room, found_count, found_room

    def __dealloc__(self):
        free(self.moduli)
        free(self.columns)
        free(self.logs)
        free(self.found)

    cdef int allocate(self) except -1:
        cdef size_t room = (self.count + GROUP + 71) // 64 * 64
        self.moduli = <Montgomery*>calloc(room, sizeof(Montgomery))
        self.columns = calloc(room * (6 + self.terms) + 16, sizeof(uint32_t))
        self.logs = <uint8_t*>calloc(2 * room + self.width + SPILL + 64, 1)
        if not (self.moduli and self.columns and self.logs):
            raise MemoryError("no memory for the quadratic sieve")
        self.primes, self.room = <uint32_t*>((<size_t>self.columns + 63) & ~(<size_t>63)), room
        self.inverses, self.limits = self.primes + room, self.primes + 2 * room
        self.first, self.second = self.primes + 3 * room, self.primes + 4 * room
        self.steps = self.primes + 5 * room
        self.flags = self.logs + room
        self.sieve = <uint8_t*>((<size_t>self.logs + 2 * room + 63) & ~(<size_t>63))
        return 0

    cdef void prepare_prime(self, int i, u64 root, const u64* weights) noexcept nogil:
        """Find the roots of the first polynomial modulo prime i, and how each flip moves them."""
        cdef u64 p = self.primes[i], reciprocal, step, centre = self.width % <uint32_t>p
        cdef u64 products[MAX_TERMS + 1]
        cdef Montgomery g = montgomery(p)
        cdef int j
        self.moduli[i] = g
        self.inverses[i], self.limits[i] = <uint32_t>g.inverse, 0xFFFFFFFFU // <uint32_t>p
        self.frequent += p < self.width // 4
        self.within_width += p < self.width
        # One inversion serves every q. The stray powers of 2^64 cancel in pairs.
        products[0] = g.one
        for j in range(self.terms):
            products[j + 1] = mont_reduce(0, products[j] * self.primes[self.chosen[j]], &g)
        cdef u64 inverse = to_mont(inverse_odd(products[self.terms], &g), &g)
        for j in range(self.terms - 1, -1, -1):
            reciprocal = mont_reduce(0, inverse * products[j], &g)
            inverse = mont_reduce(0, inverse * self.primes[self.chosen[j]], &g)
            root = mont_reduce(0, root * reciprocal, &g)
            step = mont_reduce(0, reciprocal * weights[j], &g)
            self.steps[j * self.room + i] = <uint32_t>step
            centre = sub_mod(centre, step, p)
        self.first[i] = <uint32_t>halve(add_mod(centre, root, p), p)
        self.second[i] = <uint32_t>halve(sub_mod(centre, root, p), p)
        self.logs[i] = (64 - leading_zeros(p * p)) // 2 if inverse else 0

    cdef void fill_sieve(self, u64 number) noexcept nogil:
        """Sieve this polynomial of the Gray code, in which one term of b has changed sign."""
        cdef int j = trailing_zeros(number) if number else self.terms, done = self.frequent
        cdef bint to_minus = not number >> j & 2
        cdef const uint32_t* steps = self.steps + j * self.room  # zeros, for the first polynomial
        if number:
            negate_if(&self.flips[j], True)
            self.start = plus_multiple(self.start, &self.flips[j], 2)
        memset(self.sieve, self.blank, self.width)
        move_roots(self.first, self.second, steps, self.primes, done, to_minus)
        self.add_logs(self.skipped, done)
        done += add_in_eights(
            self.sieve, self.width, self.first + done, self.second + done, steps + done,
            self.primes + done, self.logs + done, self.count - done, to_minus,
        )
        move_roots(
            self.first + done, self.second + done, steps + done, self.primes + done,
            self.count - done, to_minus,
        )
        self.add_logs(done, self.count)

    cdef void add_logs(self, int low, int high) noexcept nogil:
        cdef const uint32_t* first = self.first
        cdef const uint32_t* second = self.second
        cdef const uint32_t* primes = self.primes
        cdef const uint8_t* logs = self.logs
        cdef uint8_t* sieve = self.sieve
        cdef size_t p, a, b, base, spill, width = self.width
        cdef uint8_t log
        cdef int i
        for i in range(low, high):
            p, a, b, log, base = primes[i], first[i], second[i], logs[i], 0
            # Counting whole periods, and not hits, makes the loop's length predictable.
            while base + p <= width:
                sieve[base + a] += log
                sieve[base + b] += log
                base += p
            spill = width + (2 * i & (SPILL - 1))
            sieve[min(base + a, spill)] += log
            sieve[min(base + b, spill + 1)] += log

    cdef void flag(self, uint32_t position, int count) noexcept nogil:
        flag_divisors(
            self.flags, position, self.first, self.second, self.primes, self.inverses,
            self.limits, count
        )

    cdef int divide(self, Wide* value, int low, int high, Relation* relation) noexcept nogil:
        """Divide out the flagged primes among low..high, and return what they added to the sieve."""
        cdef int group = low, logs = 0, i
        cdef u64 flagged
        while group < high:
            flagged = load_word(self.flags + group)
            while flagged:
                i = group + trailing_zeros(flagged) // 8
                flagged &= flagged - 1
                if i < high:
                    logs += self.logs[i] << (self.first[i] == self.second[i])
                    if (remove_odd(value, &self.moduli[i]) + (self.logs[i] == 0)) & 1:
                        add_column(relation, i + 2)
            group += 8
        return logs

    cdef bint is_relation(self, uint32_t position, Relation* relation) noexcept nogil:
        cdef Wide middle = plus_multiple(self.start, &self.a, position)
        cdef Wide value = plus_multiple(self.value, &middle, 4 * position)
        cdef int j, any, wide = self.within_width, logs = self.sieve[position] - self.blank
        relation.length = 0
        if is_negative(&value):
            negate_if(&value, True)
            add_column(relation, 0)
        if not bit_length(&value):
            return False
        if remove_twos(&value) & 1:
            add_column(relation, 1)
        self.flag(position, (self.skipped + 31) // 32 * 32)
        self.divide(&value, 0, self.skipped, relation)
        cdef int rest = bit_length(&value) - logs
        # Between those two sizes, what is left is one prime that is too large.
        if rest > self.slack or self.most_single < rest < self.least_pair:
            return False
        self.flag(position, wide)
        for j in range(self.terms):
            self.flags[self.chosen[j]] = True
        logs -= self.divide(&value, self.skipped, wide, relation)
        while logs > 0 and wide < self.count:
            j = min(wide + GROUP, self.count)
            # The next prime is the last, which has all the logarithms left, or has at most half.
            if 2 * self.logs[wide] <= logs or self.logs[wide] <= logs <= self.logs[j - 1]:
                flag_roots(self.flags + wide, &any, position, self.first + wide, self.second + wide)
                logs -= self.divide(&value, wide, j, relation) if any else 0
            wide = j
        relation.root = plus_multiple(middle, &self.a, position)
        negate_if(&relation.root, is_negative(&relation.root))
        return bit_length(&value) <= 64 and self.has_large_primes(value.limbs[0], relation)

    cdef bint has_large_primes(self, u64 cofactor, Relation* relation) noexcept nogil:
        cdef u64 factor = 1, last = self.primes[self.count - 1]
        if cofactor >= self.large_bound:
            if not last * last < cofactor < self.pair_bound or is_prime_word(cofactor):
                return False
            factor = split_word(cofactor)
        relation.lesser = min(factor, cofactor // factor)
        relation.greater = cofactor // relation.lesser
        return relation.greater < self.large_bound

    cdef bint make_room(self) noexcept nogil:
        cdef Relation* grown
        if self.found_count == self.found_room:
            grown = <Relation*>realloc(self.found, (2 * self.found_room + 64) * sizeof(Relation))
            if not grown:
                return False
            self.found, self.found_room = grown, 2 * self.found_room + 64
        return True

    cdef bint sieve_polynomial(self, u64 number) noexcept nogil:
        """Add this polynomial's relations to those found. False if memory ran out."""
        self.fill_sieve(number)
        cdef Wide zero, numerator = plus_product(self.minus_discriminant, &self.start, &self.start)
        cdef const uint8_t* sieve = self.sieve
        cdef uint32_t group, position, width = self.width
        cdef u64 word, marks, high_bits = 0x8080808080808080ULL
        cdef int i
        memset(&zero, 0, sizeof(Wide))
        self.value = plus_product(zero, &numerator, &self.a_inverse)
        for group in range(width // 64):
            marks = 0
            for i in range(8):
                memcpy(&word, sieve + 64 * <size_t>group + 8 * i, 8)
                marks |= word
            if not marks & high_bits:
                continue
            for i in range(8):
                marks = load_word(sieve + 64 * group + 8 * i) & high_bits
                while marks:
                    position = 64 * group + 8 * i + trailing_zeros(marks) // 8
                    marks &= marks - 1
                    if not self.make_room():
                        return False
                    self.found_count += self.is_relation(position, &self.found[self.found_count])
        return True


def relations(
    discriminant, primes, roots, chosen, weights, int width, int skipped, int threshold,
    int slack, u64 large_bound, u64 pair_bound, /
):
    cdef Family family = Family()
    cdef u64 small_weights[MAX_TERMS]
    cdef u64 number = 0, polynomials
    cdef bint has_memory = True
    cdef int i
    if not 0 < len(chosen) <= MAX_TERMS or width % 64 or not 0 < threshold <= 128:
        raise ValueError("the sieve's parameters are out of range")
    family.count, family.terms, family.width = len(primes), len(chosen), width
    family.skipped, family.blank = skipped, 128 - threshold
    family.slack, family.large_bound, family.pair_bound = slack, large_bound, pair_bound
    family.allocate()
    for i in range(family.count):
        family.primes[i], family.first[i] = primes[i], roots[i]
    family.most_single = 66 - leading_zeros(large_bound)
    family.least_pair = 2 * primes[family.count - 1].bit_length() - 2
    a, b = 1, 0
    for i in range(family.terms):
        family.chosen[i], small_weights[i] = chosen[i], weights[i]
        a *= primes[chosen[i]]
    for i in range(family.terms):
        term = a // primes[chosen[i]] * weights[i]
        read_wide(&family.flips[i], term)
        b += term
    read_wide(&family.a, a)
    read_wide(&family.a_inverse, invert(a, 1 << <object>256))
    read_wide(&family.minus_discriminant, -discriminant)
    read_wide(&family.start, b - a * width)
    with nogil:
        for i in range(family.count):
            family.prepare_prime(i, family.first[i], small_weights)
        # Whole vectors are quickest, and the primes of a must be among those that are divided.
        family.frequent = max(family.frequent & -16, family.skipped)
        family.within_width = max(family.within_width, family.chosen[family.terms - 1] + 1)
        family.within_width = min((family.within_width + 15) & -16, family.count)
        polynomials = <u64>1 << (family.terms - 1)
        while has_memory and number < polynomials:
            has_memory = family.sieve_polynomial(number)
            number += 1
            if number * family.count % WORK_PER_CHECKPOINT < <u64>family.count:
                with gil:
                    checkpoint()
    if not has_memory:
        raise MemoryError("no memory for the quadratic sieve")
    return [
        (wide_as_int(&found.root), found.lesser, found.greater, found.columns[: found.length])
        for found in family.found[: family.found_count]
    ]
