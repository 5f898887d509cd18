# cython: language_level=3, cdivision=True, boundscheck=False, wraparound=False
"""Primality and square roots below 2^64."""

from .primality cimport is_prime_word
from .square_root cimport sqrt_word
from .word cimport u64


def is_prime(u64 n, /):
    return is_prime_word(n)


def sqrt_mod(u64 a, u64 p, /):
    cdef u64 root = sqrt_word(a, p)
    return None if root == p else root
