"""Sums of squares and Pythagorean triples."""
