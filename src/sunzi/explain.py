"""The textbook algorithms at work. Each function returns a Derivation to print.

>>> print(explain.gcd(21, 6))
Divide, then go on with the divisor and the remainder:
    21 = 3·6 + 3
     6 = 2·3 + 0
So gcd(21, 6) = 3.
"""

from sunzi._explain.elimination import gauss
from sunzi._explain.euclid import gcd, xgcd
from sunzi._explain.logarithms import log
from sunzi._explain.powers import inverse, power
from sunzi._explain.primality import miller_rabin, rho
from sunzi._explain.remainders import crt
from sunzi._explain.sieves import sieve

__all__ = [
    "crt",
    "gauss",
    "gcd",
    "inverse",
    "log",
    "miller_rabin",
    "power",
    "rho",
    "sieve",
    "xgcd",
]
