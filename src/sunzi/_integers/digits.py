"""Digits in any base, and the logarithm that counts them."""

from collections.abc import Iterable
from math import log
from typing import Any, SupportsIndex

from sunzi._base import gmp
from sunzi._base.arguments import at_least, integer, refuse_frame, wrong_type
from sunzi._base.display import brief
from sunzi._base.memory import in_chunks, require_bits, require_list
from sunzi._base.options import paced

# A number of up to so many digits gives them up one by one.
_FEW_DIGITS = 16
# GMP itself converts up to base 36, but cannot be interrupted.
_VALUES, _LETTERS = bytes(range(36)), b"0123456789abcdefghijklmnopqrstuvwxyz"
_TO_VALUES, _TO_LETTERS = bytes.maketrans(_LETTERS, _VALUES), bytes.maketrans(_VALUES, _LETTERS)
_QUICK_DIGITS = 2**20


def integer_log(n: SupportsIndex, base: SupportsIndex) -> int:
    """Return the greatest k with base^k <= n, for n >= 1 and base >= 2.

    >>> integer_log(10**100 - 1, 10), integer_log(1024, 2)
    (99, 10)

    Takes at most one power.
    """
    n, base = at_least(n, 1, "n"), at_least(base, 2, "base")
    estimate = log(n) / log(base)
    k = round(estimate)
    return int(estimate) if abs(estimate - k) > 1e-4 else k - (gmp.mpz(base) ** k > n)


def digits(n: SupportsIndex, base: SupportsIndex = 10) -> list[int]:
    """Return the digits of n >= 0, the highest first.

    >>> digits(2024), digits(255, 7), digits(0)
    ([2, 0, 2, 4], [5, 1, 3], [0])

    Takes quasi-linear time.
    """
    n, base = at_least(n, 0, "n"), at_least(base, 2, "base")
    parts, found, count = [n], [], 1
    if n >> 64:
        count = integer_log(n, base) + 1
        require_list(count, 0 if base < 257 else base.bit_length(), "the digits")
    if base <= len(_LETTERS) and count <= _QUICK_DIGITS:
        return list(gmp.digits(n, base).encode().translate(_TO_VALUES))
    if count <= _FEW_DIGITS:
        while n:
            n, digit = divmod(n, base)
            found.append(digit)
        return found[::-1] or [0]
    powers = [gmp.mpz(base) ** _FEW_DIGITS]
    while _FEW_DIGITS << len(powers) < count:
        powers.append(powers[-1] ** 2)
    for power in reversed(powers):
        pace = 1 + 2**16 // power.bit_length()
        parts = [half for part in paced(parts, pace) for half in divmod(part, power)]
        del parts[: not parts[0]]
    for part in paced(reversed(parts), 256):
        n = int(part)
        for _ in range(_FEW_DIGITS):
            n, digit = divmod(n, base)
            found.append(digit)
    return found[count - 1 :: -1]


def from_digits(ds: Iterable[SupportsIndex], base: SupportsIndex = 10) -> int:
    """Return the number with these digits, the highest first. Each must be in 0..base - 1.

    >>> from_digits([5, 1, 3], 7), from_digits(reversed(digits(2024)))
    (255, 4202)

    Takes quasi-linear time.
    """
    base = at_least(base, 2, "base")
    if isinstance(ds, str | set | dict) or not isinstance(ds, Iterable):
        raise wrong_type(ds, "ds", "a sequence of integers")
    refuse_frame(ds, "ds")
    parts: list[Any] = []
    for chunk in in_chunks(ds, 16, "the digits"):
        parts += (
            chunk if set(map(type, chunk)) == {int} else [integer(d, "each digit") for d in chunk]
        )
    seen = set(parts) or {0}
    for extreme in min(seen), max(seen):
        if not 0 <= extreme < base:
            raise ValueError(f"each digit must be in 0..{brief(base - 1)}, got {brief(extreme)}")
    require_bits(len(parts) * (base - 1).bit_length(), "the number")
    if base <= len(_LETTERS) and _FEW_DIGITS < len(parts) <= _QUICK_DIGITS:
        return int(gmp.mpz(bytes(parts).translate(_TO_LETTERS).decode(), base))
    power = gmp.mpz(base) if base >> 256 else base
    while len(parts) > (_FEW_DIGITS if power < 2**256 else 2):
        parts[:0] = [0] * (len(parts) % 2)
        pairs = paced(zip(parts[::2], parts[1::2], strict=True), 1 + 2**18 // power.bit_length())
        parts = [high * power + low for high, low in pairs]
        power = (gmp.mpz(power) if power >> 256 else power) ** 2
    n = 0
    for part in parts:
        n = n * power + part
    return int(n)
