# Part of residues.pyx: the operators, on one word, on several, and past those through GMP.

cdef enum Operation:
    ADD, SUBTRACT, MULTIPLY, DIVIDE

cdef enum:
    EXPONENT_WORDS = 16
    # Past this length GMP's assembly wins a long chain of products, even through Python.
    CHAIN_WORDS = 4


cdef inline bint same_modulus(ResidueRing left, ResidueRing right) except -1:
    if left is right:
        return True
    return left.word.m == right.word.m if left.length == 1 else left.value == right.value


cdef inline const Montgomery* odd_form(ResidueRing ring) noexcept:
    if not ring.odd.m:
        ring.odd = montgomery(ring.word.m)
    return &ring.odd


cdef inline Residue operand(Residue a, other):
    """The other operand as a residue of the same modulus, or None for a stranger."""
    if isinstance(other, Residue):
        if not same_modulus(a.owner, (<Residue>other).owner):
            raise modulus_mismatch(a.owner.value, (<Residue>other).owner.value)
        return <Residue>other
    other = plain_integer(other)
    return None if other is None else from_int(a.owner, other)


cdef inline bint are_equal(Residue a, Residue b) except -1:
    if not same_modulus(a.owner, b.owner):
        return False
    if a.owner.length:
        return not words_compare(words_of(a), words_of(b), a.owner.length)
    return big_of(a) == big_of(b)


cdef Residue negative(Residue a):
    cdef ResidueRing ring = a.owner
    if ring.length == 1:
        return new_word(ring, sub_mod(0, a.least.word, ring.word.m))
    if ring.length == 0:
        return new_big(ring, ring.big - big_of(a)) if big_of(a) else a
    if words_are_zero(a.least.words, ring.length):
        return a
    cdef Residue result = blank(ring)
    words_subtract(result.least.words, ring.wide.m, a.least.words, ring.length)
    return result


cdef u64 word_inverse(Residue a) except? 0:
    cdef u64 m = a.owner.word.m, value = a.least.word
    cdef u64 result = inverse_odd(value, odd_form(a.owner)) if m & 1 else inverse_mod(value, m)
    if result == 0 and m != 1:
        raise not_invertible(value, m)
    return result


cdef Residue inverse(Residue a):
    cdef ResidueRing ring = a.owner
    if ring.length == 1:
        return new_word(ring, word_inverse(a))
    if ring.length == 0:
        return new_big(ring, checked_inverse(big_of(a), ring.big))
    cdef Residue result = blank(ring)
    if not wide_inverse(result.least.words, a.least.words, ring.wide):
        raise not_invertible(least(a), ring.value)
    return result


cdef bint power_beats_gmp(const u64* exponent, int length, const WideRing* ring) noexcept nogil:
    cdef int bits = bit_length_of(exponent, length)
    if ring.m[0] & 1:
        return ring.length <= CHAIN_WORDS or bits <= 64
    if is_power_of_two(ring):
        return ring.length <= CHAIN_WORDS + 1 or bits <= 64
    # GMP splits an even modulus in two, which pays for all but the shortest exponents.
    return ring.length <= CHAIN_WORDS and bits <= 24


cdef void wide_power(
    u64* result, const u64* base, const u64* exponent, int length, const WideRing* ring
) noexcept nogil:
    cdef Chain chain
    start_chain(&chain, ring)
    enter_chain(result, base, &chain)
    chain_power(result, result, exponent, length, &chain)
    leave_chain(result, result, &chain)


cdef Residue power(Residue a, exponent):
    cdef ResidueRing ring = a.owner
    cdef u64 size[EXPONENT_WORDS]
    cdef const Montgomery* g
    cdef Residue result
    cdef u64* words
    cdef int bit
    if is_negative_int(exponent):
        a = inverse(a)
    cdef bint is_word = read_words(size, 1, exponent)
    if ring.length == 0 and is_word and 2 <= size[0] <= 3:
        result = combine_big(MULTIPLY, a, a)
        return result if size[0] == 2 else combine_big(MULTIPLY, result, a)
    if ring.length == 1 and is_word:
        if size[0] < 16 or not ring.word.m & 1:
            return new_word(ring, pow_mod(a.least.word, size[0], &ring.word))
        g = odd_form(ring)
        return new_word(ring, from_mont(mont_pow(to_mont(a.least.word, g), size[0], g), g))
    if ring.length > 1 and is_word and 0 < size[0] < 64:
        result = blank(ring)
        words = result.least.words
        words_copy(words, a.least.words, ring.length)
        for bit in range(62 - leading_zeros(size[0]), -1, -1):
            wide_multiply(words, words, words, ring.wide)
            if size[0] >> bit & 1:
                wide_multiply(words, words, a.least.words, ring.wide)
        return result
    if (
        ring.length > 1
        and read_words(size, EXPONENT_WORDS, exponent)
        and power_beats_gmp(size, EXPONENT_WORDS, ring.wide)
    ):
        result = blank(ring)
        wide_power(result.least.words, a.least.words, size, EXPONENT_WORDS, ring.wide)
        return result
    # A short exponent needs no check of the time, unless the modulus is vast.
    raise_to = powmod if is_word and digit_count(ring.value) < 1024 else power_mod
    if ring.length == 0:
        return new_big(ring, raise_to(big_of(a), abs(exponent), ring.big))
    return from_int(ring, int(raise_to(least(a), abs(exponent), ring.value)))


cdef inline operate(Operation operation, left, right):
    if type(left) is type(right) and (<Residue>left).owner is (<Residue>right).owner:
        return combine(operation, <Residue>left, <Residue>right)
    return operate_mixed(operation, left, right)


cdef operate_mixed(Operation operation, left, right):
    if type(left) is int:
        return combine(operation, from_int((<Residue>right).owner, left), <Residue>right)
    if type(right) is int:
        return combine(operation, <Residue>left, from_int((<Residue>left).owner, right))
    cdef Residue a = <Residue>left if isinstance(left, Residue) else operand(<Residue>right, left)
    cdef Residue b = None if a is None else operand(a, right)
    return NotImplemented if b is None else combine(operation, a, b)


cdef inline combine(Operation operation, Residue a, Residue b):
    if a.owner.length != 1:
        return combine_long(operation, a, inverse(b) if operation == DIVIDE else b)
    cdef const Reducer* r = &a.owner.word
    if operation == ADD:
        return new_word(a.owner, add_mod(a.least.word, b.least.word, r.m))
    if operation == SUBTRACT:
        return new_word(a.owner, sub_mod(a.least.word, b.least.word, r.m))
    cdef u64 factor = b.least.word if operation == MULTIPLY else word_inverse(b)
    return new_word(a.owner, mul_mod(a.least.word, factor, r))


cdef combine_long(Operation operation, Residue a, Residue b):
    if not a.owner.length:
        return combine_big(operation, a, b)
    cdef Residue result = blank(a.owner)
    if operation == ADD:
        wide_add(result.least.words, a.least.words, b.least.words, a.owner.wide)
    elif operation == SUBTRACT:
        wide_subtract(result.least.words, a.least.words, b.least.words, a.owner.wide)
    else:
        wide_multiply(result.least.words, a.least.words, b.least.words, a.owner.wide)
    return result


cdef combine_big(Operation operation, Residue a, Residue b):
    x, y, m = big_of(a), big_of(b), a.owner.big
    if operation == ADD:
        total = x + y
        return new_big(a.owner, total if total < m else total - m)
    if operation == SUBTRACT:
        return new_big(a.owner, x - y + m if x < y else x - y)
    return new_big(a.owner, x * y % m)
