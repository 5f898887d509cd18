"""Every root of a dense polynomial modulo any m, as residues."""

from sunzi._base.display import brief
from sunzi._base.memory import require_list
from sunzi._base.options import paced
from sunzi._factoring.modulus_factors import ModulusFactors
from sunzi._integers.remainders import combine_choices
from sunzi._kernels import vectors
from sunzi._roots.hensel import solution_classes
from sunzi._roots.polynomial_roots import dense_roots


def roots_modulo(f: vectors.Vector, ring: ModulusFactors) -> list[int]:
    """Return the roots of a trimmed polynomial in increasing order."""
    m = f.modulus
    if f and ring.is_prime() and (m * len(f) < 1024 or 2 * f.zero_count() < len(f)):
        return sorted(dense_roots(f))
    if len(f) == 1:
        return []
    terms = {n: c for n, c in enumerate(paced(f)) if c}
    parts, count = [], 1
    for p, e in paced(ring.factors().items() if f else (), 1):
        if not (classes := solution_classes(terms, p, e)):
            return []
        parts.append((classes, p**e))
        count *= sum(len(residues) * p**e // step for step, residues in classes.items())
    count = count if f else m
    require_list(count, m.bit_length(), f"a list of {brief(count)} roots", "use solve", extra=56)
    if not f:
        return list(range(m))
    choices = []
    for classes, q in parts:
        runs = (range(r, q, step) for step, residues in classes.items() for r in residues)
        choices.append(([x for run in runs for x in paced(run)], q))
    return combine_choices(choices)
