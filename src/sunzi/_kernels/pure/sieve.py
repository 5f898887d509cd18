"""A segmented sieve of Eratosthenes on the odd numbers."""

from array import array
from collections.abc import Callable, Iterator
from itertools import compress
from math import isqrt

from sunzi._base.options import paced, spans
from sunzi._kernels.pure.words import is_prime

_SMALLEST_BLOCK = 2**21
_LARGEST_BLOCK = 2**26


def sift(
    first: int, last: int, depth: int, expected: int, report: Callable[[int], None] | None
) -> "array[int]":
    """Return the primes in first..last, for 0 <= first <= last < 2^64, as an array of type "Q".

    Sieves by the primes up to ``depth``, and tests what is left if that is short of the square
    root. About ``expected`` primes will be found. ``report`` hears how many numbers are done.
    """
    found = array("Q", [2] if first <= 2 <= last else [])
    block = min(max(4 * depth, _SMALLEST_BLOCK), _LARGEST_BLOCK)
    for low, high in spans(max(first, 3), last + 1, block):
        numbers = survivors(low, high, depth)
        found.extend(filter(is_prime, paced(numbers)) if depth < isqrt(last) else numbers)
        if report and high <= last:
            report(high - first)
    return found


def subtract_from_next(numbers: "array[int]", start: int, stop: int) -> None:
    """Replace the entries start..stop - 1 of a rising "Q" array by the gaps that follow them."""
    numbers[start:stop] = array("Q", [numbers[i + 1] - numbers[i] for i in range(start, stop)])


def survivors(start: int, stop: int, depth: int) -> Iterator[int]:
    """Yield the odd numbers in start..stop - 1 that are prime or have no prime up to depth.

    Needs start >= 2. It works at any height, so it also serves past 2^64 in a compiled build.
    """
    odd = range(start | 1, stop, 2)
    size = len(odd)
    flags = bytearray([1]) * size
    for low, high in spans(3, min(depth, isqrt(stop)) + 1, _SMALLEST_BLOCK):
        for p in paced(survivors(low, high, isqrt(high)), 1 + 2**27 // (size + 2**14)):
            at = max((p - odd.start) % (2 * p), p * p - odd.start) // 2
            if at < size:
                flags[at::p] = bytes((size - 1 - at) // p + 1)
    for low, high in spans(0, size, _SMALLEST_BLOCK):
        yield from compress(odd[low:high], flags[low:high])
