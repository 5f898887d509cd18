"""Elementary number theory that reads like the mathematics."""

from sunzi._base.errors import (
    InconsistentSystemError,
    LimitError,
    ModulusMismatchError,
    NoSolutionError,
    NotInvertibleError,
    ParseError,
    SunziError,
    TimeLimitError,
)
from sunzi._base.options import options
from sunzi._base.progress import Progress
from sunzi._base.table import Table
from sunzi._congruences.congruence import Congruence, CongruenceSystem
from sunzi._factoring.factorization import Factorization
from sunzi._integers.euclid import gcd, lcm, xgcd
from sunzi._kernels import COMPILED
from sunzi._congruences.equations import Equation, Polynomial, Remainder, Unknown
from sunzi._congruences.solving import solve
from sunzi._integers.combinatorics import binomial, derangements, fibonacci
from sunzi._modular.cayley import CayleyTable
from sunzi._modular.jacobi import jacobi_symbol
from sunzi._modular.ring import ModInt, Modulus
from sunzi._primes.primality import is_prime, miller_rabin, next_prime, previous_prime

__version__ = "0.1.0"

from sunzi._exports_matrices import *  # noqa
from sunzi._exports_tables import *  # noqa
from sunzi._exports_teaching import *  # noqa

__all__ = [name for name in dir() if not name.startswith("_")]
