# cython: c_api_binop_methods=True
"""The base classes of Modulus and ModInt: their fields, constructors and operators."""

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from cpython.object cimport Py_EQ, Py_NE, PyObject
from cpython.ref cimport Py_INCREF, Py_XDECREF, Py_XINCREF

from ..arithmetic.montgomery cimport *

from sunzi._base.arithmetic import checked_inverse, power_mod
from sunzi._base.errors import MODINT_HINT, modulus_mismatch, not_invertible, residue_as_exponent
from sunzi._base.gmp import mpz, powmod

cdef extern from "python_objects/inherited_operators.h":
    pass

cdef enum:
    RECENT_RINGS = 16

detect_adx()

# The public subclasses, which ``register`` names.
cdef object Modulus = None, ModInt = None
# The rings that ints have named lately, the latest first, and the lowest word of each modulus.
cdef PyObject* recent_rings[RECENT_RINGS]
cdef u64 recent_words[RECENT_RINGS]


def register(modulus_class, residue_class, /):
    global Modulus, ModInt
    if not (issubclass(modulus_class, ResidueRing) and issubclass(residue_class, Residue)):
        raise TypeError("these are not the subclasses of the kernel")
    Modulus, ModInt = modulus_class, residue_class


cdef inline bint is_modulus(m) noexcept:
    return type(m) is int and digit_count(m) and not is_negative_int(m)


cdef class ResidueRing:
    cdef readonly object value
    """The modulus m."""
    cdef public object _known_counting, _known_factorization, _known_factors
    cdef object big  # the modulus as an mpz, past MAX_WORDS
    cdef int length  # in words, and 0 past MAX_WORDS
    cdef Reducer word
    cdef Montgomery odd  # filled in on first use
    cdef WideRing* wide  # for two words or more

    def __cinit__(self, m, /):
        cdef u64 word
        if not is_modulus(m):
            raise ValueError("a modulus is an int of at least 1")
        self.value = m
        if read_words(&word, 1, m):
            self.word, self.length = reducer(word), 1
            return
        self.wide = <WideRing*>PyMem_Malloc(sizeof(WideRing))
        if not self.wide:
            raise MemoryError()
        if read_wide_ring(self.wide, m, MAX_WORDS):
            self.length = self.wide.length
        else:
            self.big = mpz(m)

    def __dealloc__(self):
        if self.wide:
            PyMem_Free(self.wide)

    def __call__(self, value):
        return from_int(self, value if type(value) is int else representative(self, value))

    def _power(self, base, exponent, /):
        return least(power(from_int(self, int(base)), int(exponent)))


cdef representative(ResidueRing ring, value):
    number = plain_integer(value)
    return int(ring._representative(value)) if number is None else number


cdef inline bint is_idle_word_ring(PyObject* ring) noexcept:
    """Whether only the list holds a ring that has learnt nothing. It may take another modulus."""
    if not ring or Py_REFCNT(ring) > 1 or (<ResidueRing>ring).length != 1:
        return False
    return (<ResidueRing>ring)._known_factors is (<ResidueRing>ring)._known_factorization is None


cpdef ResidueRing shared_ring(modulus):
    m = plain_integer(modulus)
    if not is_modulus(m):
        return <ResidueRing?>Modulus(modulus)
    cdef u64 word
    cdef bint is_word = read_words(&word, 1, m)  # stores the lowest word in any case
    cdef int place = 0
    cdef PyObject* dropped = NULL
    cdef ResidueRing ring = None
    while ring is None and place < RECENT_RINGS:
        if recent_words[place] == word and recent_rings[place]:
            ring = <ResidueRing>recent_rings[place]
            if not (ring.length == 1 if is_word else ring.value == m):
                ring = None
        place += 1
    if ring is None and is_word and is_idle_word_ring(recent_rings[RECENT_RINGS - 1]):
        ring = <ResidueRing>recent_rings[RECENT_RINGS - 1]
        ring.value, ring.word, ring.odd.m = m, reducer(word), 0
    elif ring is None:
        ring = <ResidueRing>new_instance(Modulus, ResidueRing, (m,))
        Py_INCREF(ring)
        dropped = recent_rings[RECENT_RINGS - 1]
    for place in range(place - 1, 0, -1):
        recent_rings[place], recent_words[place] = recent_rings[place - 1], recent_words[place - 1]
    recent_rings[0], recent_words[0] = <PyObject*>ring, word
    Py_XDECREF(dropped)
    return ring


# Which member is in use depends on the length of the modulus.
cdef union LeastResidue:
    u64 word
    u64* words
    PyObject* big  # an mpz


cdef object MISSING = object()


# The ring says what there is to free, so it must outlive the collector's clearing.
@cython.no_gc_clear
cdef class Residue:
    """Residue(value, modulus)\n--\n\n"""

    cdef ResidueRing owner
    cdef LeastResidue least

    def __cinit__(self, value, modulus=MISSING):
        if modulus is MISSING:
            raise TypeError(f"ModInt() is missing the argument 'modulus'; {MODINT_HINT}")
        cdef ResidueRing ring = shared_ring(modulus)
        if type(ring) is not Modulus:
            value = ring(value)  # a subclass may make its residues in another way
        value = value if type(value) is int else representative(ring, value)
        self.owner = ring
        if type(ring) is Modulus:
            PyObject_GC_UnTrack(<void*>self)
        reserve_words(self)
        store_int(self, value)

    def __dealloc__(self):
        if self.owner is None or self.owner.length == 1:
            return
        if self.owner.length:
            PyMem_Free(self.least.words)
        else:
            Py_XDECREF(self.least.big)

    @property
    def value(self):
        """The least non-negative residue."""
        return least(self)

    @property
    def modulus(self):
        """The modulus m."""
        return self.owner.value

    @property
    def ring(self):
        """The Modulus that this residue belongs to."""
        return self.owner

    def __int__(self):
        return least(self)

    def __sizeof__(self):
        return Residue.__basicsize__ + (8 * self.owner.length if self.owner.length > 1 else 0)

    # As in C, each operator also serves as its reflection: either argument may be the residue.
    def __add__(left, right):
        return operate(ADD, left, right)

    def __sub__(left, right):
        return operate(SUBTRACT, left, right)

    def __mul__(left, right):
        return operate(MULTIPLY, left, right)

    def __truediv__(left, right):
        return operate(DIVIDE, left, right)

    def __neg__(self):
        return negative(self)

    def __pow__(base, exponent, modulus):
        if isinstance(exponent, Residue):
            raise residue_as_exponent()
        exponent = plain_integer(exponent)
        if exponent is None or modulus is not None:
            return NotImplemented
        return power(<Residue>base, exponent)

    def __bool__(self):
        if self.owner.length:
            return not words_are_zero(words_of(self), self.owner.length)
        return bool(big_of(self))

    def __hash__(self):
        return hash(least(self) if self.owner.length else big_of(self))

    def __richcmp__(self, other, int comparison):
        if comparison != Py_EQ and comparison != Py_NE:
            return NotImplemented
        if type(other) is not type(self):
            other = operand(self, other)
            if other is None:
                return NotImplemented
        if self.owner is (<Residue>other).owner and self.owner.length == 1:
            return (self.least.word == (<Residue>other).least.word) == (comparison == Py_EQ)
        return are_equal(self, <Residue>other) == (comparison == Py_EQ)


include "storage.pxi"
include "operators.pxi"
