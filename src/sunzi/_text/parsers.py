"""Readers for congruences and products."""


def read_congruence(text: str) -> tuple[int, int, int]:
    """Return (a, b, m) for text that says ax ≡ b (mod m), with m >= 1."""
    raise NotImplementedError


def read_system(text: str) -> list[tuple[int, int, int]]:
    """Return (a, b, m) for each congruence in the text."""
    raise NotImplementedError


def read_product(text: str) -> list[tuple[int, int]]:
    """Return the pairs (base, exponent) of a product; bases are non-zero, exponents >= 0."""
    raise NotImplementedError
