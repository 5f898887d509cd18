"""Public names of one subject."""

from sunzi._primes.sieve import iter_primes, prime_gaps, primes

__all__ = ["iter_primes", "prime_gaps", "primes"]
