"""Multiplicative functions, their tables and sums, and inclusion-exclusion."""
