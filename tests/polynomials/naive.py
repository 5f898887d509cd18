"""Inputs, and plain versions of the algorithms on lists of coefficients."""

from support import EDGES

from sunzi._kernels import for_modulus, vectors

WIDTH_EDGES = [
    2**bits + offset for bits in (50, 192, 256, 320, 512, 544, 2048) for offset in (-1, 0, 1)
]
MODULI = [*EDGES, *WIDTH_EDGES, 10**9 + 7, 2**61 - 1, 2**127 - 1, 2**255 - 19, 3**200]


def vector(m, values=()):
    return for_modulus(vectors.Vector, m)(m, values)


def residues(rng, m, length):
    return [rng.choice([0, 1 % m, m - 1, m // 2, *[rng.randrange(m)] * 4]) for _ in range(length)]


def naive_product(f, g, m=None):
    terms = [0] * (len(f) + len(g) - 1 if f and g else 0)
    for i, a in enumerate(f):
        for j, b in enumerate(g):
            terms[i + j] += a * b
    return terms if m is None else [term % m for term in terms]
