"""Public names of one subject."""

from sunzi._integers.diophantine import DiophantineSolutions, solve_diophantine
from sunzi._multiplicative.functions import Multiplicative, divisor_count, divisor_sum, mobius, phi
from sunzi._multiplicative.inclusion_exclusion import count_coprime, count_multiples
from sunzi._multiplicative.least_primes import Sieve
from sunzi._primes.counting import nth_prime, prime_count
from sunzi._primes.goldbach import goldbach
from sunzi._primes.sieve import iter_primes, prime_gaps, primes
from sunzi._squares.gaussian import two_squares
from sunzi._squares.sums import as_sum_of_squares
from sunzi._squares.triples import pythagorean_triples

__all__ = [
    "DiophantineSolutions",
    "Multiplicative",
    "Sieve",
    "as_sum_of_squares",
    "count_coprime",
    "count_multiples",
    "divisor_count",
    "divisor_sum",
    "goldbach",
    "iter_primes",
    "mobius",
    "nth_prime",
    "phi",
    "prime_count",
    "prime_gaps",
    "primes",
    "pythagorean_triples",
    "solve_diophantine",
    "two_squares",
]
