"""k-th roots: Adleman-Manders-Miller modulo p, Newton's lifting to p^e, and then the CRT."""

from itertools import count
from math import prod
from typing import NamedTuple

from sunzi._base import gmp
from sunzi._base.arithmetic import power_mod, prime_power
from sunzi._base.display import brief
from sunzi._base.errors import NoSolutionError
from sunzi._base.memory import require_list
from sunzi._base.options import pace_for, paced
from sunzi._factoring.factorization import Factorization
from sunzi._factoring.modulus_factors import ModulusFactors
from sunzi._integers.remainders import combine_choices, merge_all
from sunzi._kernels import for_modulus, square_roots
from sunzi._logarithms.units.group import Units
from sunzi._roots.cyclic_groups import root_in_group


class LocalRoots(NamedTuple):
    """The roots of x^k ≡ a modulo p^e, as ``classes`` residue classes modulo ``step``.

    They are ``scale * y``, where y^k ≡ unit modulo p^digits.
    """

    k: int
    p: int
    scale: int
    unit: int
    digits: int
    classes: int
    step: int

    def one(self) -> int:
        """Return one root."""
        if self.digits == 0:
            return 0
        start = 1 if self.p == 2 else _root_modulo_prime(self.unit % self.p, self.k, self.p)
        return self.scale * _lift(start, self.unit, self.k, self.p, self.digits) % self.step

    def residues(self) -> list[int]:
        """Return the least member of each class."""
        found = [self.one()]
        if self.classes > 1:
            unity = -1 if self.classes == 2 else _root_of_unity(self.classes, self.p, self.digits)
            for _ in paced(range(self.classes - 1), pace_for(self.step)):
                found.append(found[-1] * unity % self.step)
        return found


def local_roots(a: int, k: int, p: int, e: int) -> LocalRoots | None:
    """Describe the roots modulo p^e for k >= 1 without finding any; None if there are none."""
    a %= prime_power(p, e)
    if a == 0:
        return LocalRoots(k, p, 0, 0, 0, 1, prime_power(p, -(-e // k)))
    unit, zeros = gmp.remove(a, p)
    if zeros % k:
        return None
    digits = e - zeros
    # A root is free in one top digit for each factor p of k.
    free = min(gmp.remove(k, p)[1], digits - 1)
    if p == 2:
        solvable = k % 2 or (unit - 1) % 2 ** min(free + 2, digits) == 0
        classes = 2 if k % 2 == 0 and digits - free > 1 else 1
    elif k == 2:
        classes, solvable = 2, gmp.jacobi(unit, p) > 0
    else:
        classes = int(gmp.gcd(k, p - 1))
        solvable = _is_power(unit, classes, p, free)
    scale = prime_power(p, zeros // k)
    step = scale * prime_power(p, digits - free)
    return LocalRoots(k, p, scale, unit, digits, classes, step) if solvable else None


def is_square(a: int, ring: ModulusFactors) -> bool:
    """Return whether a reduced a has a square root."""
    if gmp.is_square(a):
        return True
    if gmp.jacobi(a, ring.m >> gmp.bit_scan1(ring.m)) < 0:
        return False
    return ring.is_prime() or all(
        local_roots(a, 2, p, e) for p, e in paced(ring.factors().items(), 1)
    )


def one_root(a: int, k: int, ring: ModulusFactors) -> int:
    """Return some x with x^k ≡ a, for a reduced a and k >= 0."""
    if k == 0 and a != 1 % ring.m:
        raise NoSolutionError(f"{brief(a)} is no 0th power, since x^0 is always 1")
    if k <= 1 or a <= 1:
        return a
    if ring.is_prime():
        m = ring.m
        if k == 2 and (root := for_modulus(square_roots.sqrt_mod, m)(a, m)):
            return root
        if k > 2 and _is_power(a, gmp.gcd(k, m - 1), m, 0):
            root = _root_modulo_prime(a, k, m)
            return root if k % 2 else min(root, m - root)
    parts = []
    for p, e in paced(ring.factors().items(), 1):
        if (part := local_roots(a, k, p, e)) is None:
            kind = "a square" if k == 2 else f"of the form x^{brief(k)}"
            where = "" if len(ring.factors()) == 1 else f", a factor of {brief(ring.m)}"
            raise NoSolutionError(f"{brief(a)} is not {kind} modulo {brief(p**e)}{where}")
        parts.append(part)
    if len(parts) == 1:
        root = parts[0].one()
    else:
        root = merge_all([(part.one(), part.step) for part in paced(parts, 1)])[0]
    return min(root, ring.m - root) if k % 2 == 0 else root


def all_roots(a: int, k: int, ring: ModulusFactors) -> list[int]:
    """Return every x with x^k ≡ a in increasing order, for a reduced a and k >= 0."""
    m = ring.m
    if k == 1 or (k == 0 and a != 1 % m):
        return [a] if k else []
    parts = []
    for p, e in paced(ring.factors().items() if k else (), 1):
        if (part := local_roots(a, k, p, e)) is None:
            return []
        parts.append(part)
    step = int(prod(part.step for part in parts))
    total = m // step * prod(part.classes for part in parts)
    what = f"a list of {brief(total)} roots"
    require_list(total, m.bit_length(), what, "use ModInt.root for one of them", extra=56)
    least = combine_choices([(part.residues(), part.step) for part in parts])
    return list(paced((offset + x for offset in range(0, m, step) for x in least), 4096))


def _is_power(unit: int, classes: int, p: int, free: int) -> bool:
    """Apply Euler's criterion for k-th powers, given gcd(k, p - 1) and a root's free digits."""
    if classes == 1 and not free:
        return True
    return power_mod(unit, (p - 1) // classes, prime_power(p, free + 1)) == 1


def _root_modulo_prime(a: int, k: int, p: int) -> int:
    """Return a root of a unit that is known to be a k-th power."""
    if k == 2:
        return for_modulus(square_roots.sqrt_mod, p)(a, p) or 0
    return root_in_group(Units(p), p - 1, a, k, lambda: count(2))


def _root_of_unity(order: int, p: int, digits: int) -> int:
    """Return a unit of this order, a divisor of p - 1, modulo p^digits."""
    primes = Factorization(order)
    candidates = (power_mod(z, (p - 1) // order, p) for z in paced(count(2), 8))
    unity = next(x for x in candidates if all(power_mod(x, order // q, p) != 1 for q in primes))
    return _lift(unity, 1, order, p, digits)


def _lift(x: int, a: int, k: int, p: int, digits: int) -> int:
    """Lift a root modulo p of a k-th power to p^digits, doubling the right digits each step."""
    if digits == 1:
        return x
    modulus = prime_power(p, digits)
    coprime_part = gmp.remove(k, p)[0]
    inverse, p_part = gmp.invert(coprime_part, modulus), k // coprime_part
    for _ in paced(count(), 1):
        error = (a * gmp.invert(power_mod(x, k, modulus), modulus) - 1) % modulus
        if not error:
            break
        x = x * (1 + error // p_part * inverse) % modulus
    return x
