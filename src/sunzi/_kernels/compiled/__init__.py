"""Cython inner loops. Each has a twin of the same name in ``pure``, which documents it."""
