"""The methods of Factorization that are arithmetic functions of its number."""

from typing import SupportsIndex

from sunzi._base.arguments import at_least
from sunzi._base.arithmetic import product
from sunzi._factoring import divisors


class ArithmeticFunctions:
    """Holds a sign and the exponents of rising primes, and computes with them."""

    __slots__ = ("_exponents", "_sign")
    _exponents: dict[int, int]
    _sign: int

    def divisors(self) -> list[int]:
        """Return the d positive divisors in rising order, in O(d log d).

        >>> Factorization(12).divisors()
        [1, 2, 3, 4, 6, 12]
        """
        return divisors.divisors(self._exponents)

    def divisor_count(self) -> int:
        """Return the number of positive divisors.

        >>> Factorization(360).divisor_count()
        24
        """
        return divisors.divisor_sum(self._exponents, 0)

    def divisor_sum(self, k: SupportsIndex = 1) -> int:
        """Return the sum of the k-th powers of the positive divisors, for k >= 0.

        >>> Factorization(6).divisor_sum(), Factorization(6).divisor_sum(2)
        (12, 50)
        """
        return divisors.divisor_sum(self._exponents, at_least(k, 0, "k"))

    def phi(self) -> int:
        """Return how many of 1..n are coprime to n.

        >>> Factorization(360).phi()
        96
        """
        return divisors.phi(self._exponents)

    def mobius(self) -> int:
        """Return 0 if a square above 1 divides n, and otherwise -1 to the number of primes.

        >>> Factorization(30).mobius(), Factorization(12).mobius()
        (-1, 0)
        """
        return (-1 if len(self._exponents) % 2 else 1) if self.is_squarefree() else 0

    def carmichael(self) -> int:
        """Return the least k >= 1 with a^k ≡ 1 (mod n) for every unit a.

        >>> Factorization(360).carmichael()
        12
        """
        return divisors.carmichael(self._exponents)

    def radical(self) -> int:
        """Return the product of the distinct primes.

        >>> Factorization(360).radical()
        30
        """
        return int(product(self._exponents))

    def is_prime(self) -> bool:
        """Return whether n is a positive prime.

        >>> Factorization(7).is_prime(), Factorization(-7).is_prime()
        (True, False)
        """
        return self._sign == 1 and sum(self._exponents.values()) == 1

    def is_squarefree(self) -> bool:
        """Return whether no prime divides n twice.

        >>> Factorization(30).is_squarefree()
        True
        """
        return all(e == 1 for e in self._exponents.values())

    def is_perfect(self) -> bool:
        """Return whether n is positive and the sum of its proper divisors.

        >>> Factorization(28).is_perfect()
        True
        """
        return self._sign == 1 and divisors.is_perfect(self._exponents)

    def lcm_pair_count(self) -> int:
        """Return the number of pairs i <= j whose least common multiple is n.

        >>> Factorization(6).lcm_pair_count()
        5
        """
        return (divisors.divisor_sum(self._squared(), 0) + 1) // 2

    def gcd_sum(self) -> int:
        """Return the sum of gcd(i, n) over 1 <= i <= n.

        >>> Factorization(6).gcd_sum()
        15
        """
        return divisors.multiply_out(self._exponents, divisors.gcd_sum_rule, "the gcd sum")

    def coprime_sum(self) -> int:
        """Return the sum of the i in 1..n that are coprime to n.

        >>> Factorization(10).coprime_sum()
        20
        """
        # It is n φ(n) / 2, and n φ(n) = φ(n^2). Rounding up covers n = 1.
        return (divisors.phi(self._squared()) + 1) // 2

    def _squared(self) -> dict[int, int]:
        return {p: 2 * e for p, e in self._exponents.items()}
