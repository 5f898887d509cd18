# cython: language_level=3, cdivision=True, boundscheck=False, wraparound=False
"""Primality below 2^64."""

from .primality cimport is_prime_word
from .word cimport u64


def is_prime(u64 n, /):
    return is_prime_word(n)
