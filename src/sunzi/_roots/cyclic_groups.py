"""k-th roots in any cyclic group, by the method of Adleman, Manders and Miller."""

from collections.abc import Callable, Iterable

from sunzi._algebra.groups import Group, Member
from sunzi._algebra.orders import prime_power_solver
from sunzi._base import gmp
from sunzi._base.options import paced
from sunzi._factoring.factorization import Factorization
from sunzi._integers.euclid import part_sharing_primes
from sunzi._logarithms.subgroups import prime_solver


def root_in_group(
    group: Group[Member], size: int, a: Member, k: int, members: Callable[[], Iterable[Member]]
) -> Member:
    """Return a root of a, which is known to be a k-th power. ``members`` lists some to try."""
    # k-th powers form a subgroup. Where its order is prime to k, a root is a plain power.
    order = size // gmp.gcd(k, size)
    shared = part_sharing_primes(order, k)
    root = group.power(a, gmp.invert(k, order // shared))
    if shared == 1 or (power := group.power(root, k)) == a:
        return root
    # What is left has an order made of primes of k; mend it by a logarithm for each of them.
    error = group.multiply(a, group.inverse(power))
    for q in Factorization(gmp.gcd(k, shared)):
        others, digits = gmp.remove(shared, q)
        target = group.power(error, others * gmp.invert(others, shared // others))
        rest = gmp.remove(size, q)[0]
        parts = (group.power(z, rest) for z in paced(members(), 8))
        generator = next(z for z in parts if group.power(z, size // rest // q) != group.identity)
        logarithm = prime_power_solver(group, group.power(generator, k), q, digits, 1, prime_solver)
        root = group.multiply(root, group.power(generator, logarithm(target) or 0))
    return root
