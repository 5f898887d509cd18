"""The order in which factoring methods are tried, and the share of the time that each gets."""

from collections.abc import Callable, Iterator
from contextlib import closing
from math import inf
from time import monotonic, perf_counter

from sunzi._base import gmp
from sunzi._base.arithmetic import product_seconds
from sunzi._base.options import checkpoint
from sunzi._base.progress import Progress, Tasks
from sunzi._factoring.close_primes import close_primes
from sunzi._factoring.cyclotomic import own_base, small_bases
from sunzi._factoring.ecm import ecm
from sunzi._factoring.fermat import fermat, near_ratios, quick_fermat
from sunzi._factoring.rho import rho
from sunzi._factoring.search import Search, Target
from sunzi._factoring.siqs import MAX_BITS, siqs
from sunzi._factoring.smooth_orders import p_minus_one, p_plus_one
from sunzi._factoring.trial_division import trial_division
from sunzi._integers.perfect_powers import perfect_power
from sunzi._kernels import word_factoring
from sunzi._primes.primality import is_prime

# The elliptic curves that come before the sieve. Each row is tried on numbers of at least so many
# bits, which holds them all to about a tenth of what the sieve would take.
_CURVES = [
    # bits, bound, curves       digits of the factors that they are likely to find
    (0, 150, 2),  # 7
    (106, 250, 3),  # 9
    (138, 600, 8),  # 11
    (164, 1_500, 12),  # 13
    (182, 3_000, 24),  # 16
    (212, 8_000, 40),  # 18
    (236, 20_000, 70),  # 21
    (256, 40_000, 80),  # 23
    (270, 60_000, 110),  # 25
    (288, 110_000, 300),  # 27
    (312, 250_000, 600),  # 30
    (340, 1_000_000, 1_800),  # 35
]
_LAST_BOUND = 3_000_000
# The searches for a weakness take turns with the curves, and each gets a share of the curves' time.
# The shares grow past the reach of the sieve, since only a weakness can split a key.
_WEAKNESSES: list[tuple[int, float, float, Callable[[Target], Search]]] = [
    # bits, share up to MAX_BITS, share from _KEY_BITS on, method
    (135, 0.10, 0.8, p_minus_one),
    (145, 0.015, 0.3, small_bases),
    (150, 0.015, 0.3, near_ratios),
    (150, 0.015, 0.3, close_primes),
    (164, 0.015, 0.3, own_base),
    (164, 0.03, 0.5, p_plus_one),
    (170, 0.005, 0.15, fermat),
]
_KEY_BITS = 1000
# The curves keep most of their first tenths of a second, in which they find a factor of 12 digits.
_FIRST_PART, _RAMP_SECONDS = 0.15, 0.5
# The first curves come before all that, since they find small primes sooner than a weakness does.
_HEAD_START_PRODUCTS = 20_000
_RHO_STEPS = 512
_LEAST_TURN_SECONDS = 1.0


def prime_powers(n: int) -> Iterator[tuple[int, int]]:
    """Yield the primes of n >= 1 with exponents, as plain ints, as soon as each is found.

    Each prime comes once. The order is increasing below 2^64, and arbitrary above.
    """
    return iter(word_factoring.exponents(n).items()) if n < 2**64 else Factoring(n).finish()


class Factoring:
    """The factoring of n >= 1, as a job that can be done a little at a time, by one thread.

    ``primes`` maps those found so far to their full exponents, and ``remaining`` is the rest of n.
    After an exception the job can go on, but the search that was interrupted starts again.
    """

    def __init__(self, n: int) -> None:
        self.primes: dict[int, int] = {}
        self._whole = self._rest = gmp.mpz(n)
        self._since = monotonic()  # a bar waits for the whole job to be slow, not each method
        self._has_small_primes = True
        # Every prime that is left divides one of these parts.
        self._unknown: list[_Part] = []
        self._composite: list[_Part] = []

    @property
    def remaining(self) -> int:
        """The part of n that is not factored yet, which is 1 at the end."""
        return int(self._rest)

    def advance(self, seconds: float) -> None:
        """Work for about this long, or until a factor is found. Small primes come all at once."""
        stop = perf_counter() + seconds
        if not list(self._classify()) and self._rest > 1:
            self._search(stop)
            list(self._classify())

    def finish(self) -> Iterator[tuple[int, int]]:
        """Yield each further prime with its exponent, as soon as it is found."""
        try:
            yield from self._classify()
            while self._rest > 1:
                self._search(inf)
                yield from self._classify()
        finally:
            for part in self._composite + self._unknown:
                part.stop()

    def _classify(self) -> Iterator[tuple[int, int]]:
        """Yield the primes that need no search, until all the parts are known to be composite."""
        if self._has_small_primes:
            for p, exponent, rest in trial_division(self._rest):
                self._rest, self.primes[p] = rest, exponent
                yield p, exponent
            self._unknown.append(_Part(self._rest, self._whole))
            self._has_small_primes = False
        while self._unknown:
            part = self._unknown[-1]
            n = part.target.n = gmp.gcd(part.target.n, self._rest)
            if n < 2**64:
                found = list(word_factoring.exponents(int(n)))
            elif (power := perfect_power(int(n)))[1] > 1:
                part.target.n = power[0]
                continue
            elif is_prime(int(n)):
                found = [int(n)]
            else:
                if factor := quick_fermat(n) or rho(n, _RHO_STEPS):
                    self._split_off(factor, part)
                else:
                    self._composite.append(self._unknown.pop())
                continue
            for p in found:
                self._rest, self.primes[p] = gmp.remove(self._rest, p)
                yield p, self.primes[p]
            self._unknown.pop().stop()
            for other in [other for other in self._composite if self._rest % other.target.n]:
                self._reopen(other)

    def _search(self, stop: float) -> None:
        """Search until a part splits or it is time to stop."""
        with Tasks(self._since) as tasks:
            while True:
                # The parts take ever longer turns, so that a hopeless one holds up no other.
                part = min(self._composite, key=_Part.rank)
                if multiple := part.search(stop, tasks):
                    break
                if perf_counter() >= stop:
                    return
        for part in self._composite.copy():
            if 1 < (factor := gmp.gcd(multiple, part.target.n)) < part.target.n:
                self._reopen(part)
                self._split_off(factor, part)

    def _reopen(self, part: "_Part") -> None:
        self._unknown.append(part)
        self._composite.remove(part)

    def _split_off(self, factor: int, part: "_Part") -> None:
        # The factor starts anew: a search that caught several primes at once would do so again.
        new = _Part(factor, self._whole)
        new.target.parent = part.target.parent = part.target.n
        self._unknown.append(new)
        part.target.n //= factor


class _Part:
    """A divisor of the number, with the search that is under way for it."""

    __slots__ = ("_seconds", "_steps", "target")

    def __init__(self, n: int, whole: int) -> None:
        self.target = Target(n, whole)
        self._steps: Search | None = None
        self._seconds = 0.0

    def rank(self) -> tuple[int, int]:
        return int(self._seconds / _LEAST_TURN_SECONDS).bit_length(), self.target.n

    def search(self, stop: float, tasks: Tasks) -> int | None:
        """Take one turn of at least one step, and return a multiple of a proper factor, if any."""
        start, n = perf_counter(), self.target.n
        stop = min(stop, start + max(self._seconds, _LEAST_TURN_SECONDS))
        self._steps = self._steps or _steps(self.target)
        try:
            for step in self._steps:
                if isinstance(step, Progress):
                    tasks.report(step)
                elif step and 1 < gmp.gcd(step, n) < n:
                    return step
                checkpoint()
                if perf_counter() >= stop:
                    return None
            self._steps = None
            return None
        except BaseException:
            self.stop()
            raise
        finally:
            self._seconds += perf_counter() - start

    def stop(self) -> None:
        """End the search, which cancels its jobs on an executor."""
        if self._steps is not None:
            self._steps.close()
            self._steps = None


def _steps(target: Target) -> Search:
    yield from _in_turns(target)
    n = target.n
    yield from target.until_split(siqs(n))
    if target.n == n:
        yield from ecm(target, _LAST_BOUND, None)


def _curves(target: Target) -> Search:
    for bits, bound, tries in _CURVES:
        n = 0
        while n != target.n:  # a bound that has found a factor is likely to find more
            n = target.n
            yield from ecm(target, bound, tries, bits)
    yield from ecm(target, _LAST_BOUND, None, MAX_BITS + 1)


def _in_turns(target: Target) -> Search:
    """Give each step to the search that is furthest behind its share, until the curves end."""
    bits = target.n.bit_length()
    growth = min(max(bits - MAX_BITS, 0) / (_KEY_BITS - MAX_BITS), 1)
    rows = [
        (low, low * (high / low) ** growth, method)
        for least, low, high, method in _WEAKNESSES
        if bits >= least
    ]
    if not rows:
        yield from _curves(target)
        return
    first_shares, shares, methods = zip((1.0, 1.0, _curves), *rows, strict=True)
    searches = [(method(target), target.n) for method in methods]
    used = [0.0] + [_HEAD_START_PRODUCTS * product_seconds(target.n)] * len(rows)
    with closing(searches[0][0]):
        while True:
            turn = used.index(min(used))
            search, n = searches[turn]
            start = perf_counter()
            try:
                step = next(search)
            except StopIteration:
                if turn == 0:
                    return
                if n == target.n:
                    used[turn] = used[0]  # it waits for a new cofactor
                else:
                    searches[turn] = methods[turn](target), target.n
                continue
            seconds, n = perf_counter() - start, target.n
            yield step
            # A search that has just split the number is likely to do so again: it keeps its turn.
            if n == target.n:
                part = min(_FIRST_PART + used[0] / _RAMP_SECONDS, 1)
                used[turn] += seconds / max(first_shares[turn], part * shares[turn])
