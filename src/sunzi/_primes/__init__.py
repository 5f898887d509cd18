"""Primes: testing them, listing them and counting them."""
