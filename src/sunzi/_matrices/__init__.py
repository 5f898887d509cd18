"""Exact linear algebra over Z/mZ and the rationals."""
