"""Factoring methods, the strategy that orders them, and Factorization."""
