"""The part of gmpy2 that sunzi uses. The stub beside this file gives it types."""

from gmpy2 import (
    bit_scan1,
    comb,
    context,
    digits,
    divexact,
    fac,
    fib,
    fib2,
    gcd,
    gcdext,
    invert,
    iroot,
    is_power,
    is_prime,
    is_square,
    is_strong_bpsw_prp,
    isqrt,
    jacobi,
    kronecker,
    lcm,
    mpq,
    mpz,
    powmod,
    primorial,
    remove,
    unpack,
)
from gmpy2 import pack as _pack

__all__ = [
    "bit_scan1",
    "comb",
    "context",
    "digits",
    "divexact",
    "fac",
    "fib",
    "fib2",
    "gcd",
    "gcdext",
    "invert",
    "iroot",
    "is_power",
    "is_prime",
    "is_square",
    "is_strong_bpsw_prp",
    "isqrt",
    "jacobi",
    "kronecker",
    "lcm",
    "mpq",
    "mpz",
    "pack",
    "powmod",
    "primorial",
    "remove",
    "unpack",
]


def pack(digits: list[int], bits: int, /) -> int:
    # Given an empty list, gmpy2 before 2.2.2 kills the process.
    return _pack(digits or [0], bits)
