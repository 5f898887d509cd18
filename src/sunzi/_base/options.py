"""The settings for long work, and the checkpoints at which loops obey the time limit."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, ContextDecorator
from contextvars import ContextVar
from itertools import islice
from math import inf
from numbers import Real
from time import monotonic
from types import EllipsisType
from typing import TYPE_CHECKING, SupportsIndex, TypeVar

from sunzi._base.arguments import at_least, wrong_type
from sunzi._base.errors import TimeLimitError

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from sunzi._base.progress import Progress

_Item = TypeVar("_Item")


class Settings:
    """What the enclosing ``options`` blocks add up to."""

    __slots__ = ("deadline", "executor", "max_bytes", "opened_by", "progress", "timeout")

    def __init__(
        self,
        timeout: float = inf,
        deadline: float = inf,
        progress: Callable[[Progress], object] | bool | None = None,
        executor: Executor | None = None,
        max_bytes: int = 2**30,
    ) -> None:
        self.timeout = timeout
        self.deadline = deadline
        self.progress = progress
        self.executor = executor
        self.max_bytes = max_bytes
        self.opened_by: tuple[_Block, Settings] | None = None


_DEFAULTS = Settings()
_current = ContextVar("sunzi.options", default=_DEFAULTS)
settings: Callable[[], Settings] = _current.get


def options(
    *,
    timeout: float | None = None,
    progress: Callable[[Progress], object] | bool | EllipsisType | None = ...,
    executor: Executor | EllipsisType | None = ...,
    max_bytes: SupportsIndex | EllipsisType = ...,
) -> AbstractContextManager[None]:
    """Return a block that governs long work inside it, in this thread or task only.

    >>> with options(timeout=5, max_bytes=10**6):
    ...     Factorization(360).phi()
    96

    ``timeout`` is in seconds for the whole block, and never extends an outer one. ``progress``
    is True for a bar, or a callable that gets a Progress. ``executor`` shares out factoring.
    ``max_bytes`` caps the size of a result. An argument left out keeps its outer value.
    """
    seconds = _seconds(timeout)
    if not (progress is ... or isinstance(progress, bool | None) or callable(progress)):
        raise wrong_type(progress, "progress", "True, False, None or a callable")
    if not (executor is ... or executor is None or callable(getattr(executor, "submit", None))):
        raise wrong_type(executor, "executor", "a concurrent.futures.Executor or None")
    cap = None if max_bytes is ... else at_least(max_bytes, 1, "max_bytes")

    def within(outer: Settings) -> Settings:
        deadline = monotonic() + seconds
        return Settings(
            seconds if deadline < outer.deadline else outer.timeout,
            min(deadline, outer.deadline),
            outer.progress if progress is ... else progress,
            outer.executor if executor is ... else executor,
            outer.max_bytes if cap is None else cap,
        )

    return _Block(within)


class _Block(ContextDecorator):
    """What ``options`` returns. It keeps no state, so it may be entered again, from any thread."""

    def __init__(self, within: Callable[[Settings], Settings]) -> None:
        self._within = within

    def __enter__(self) -> None:
        outer = settings()
        inner = self._within(outer)
        inner.opened_by = self, outer
        _current.set(inner)

    def __exit__(self, *error: object) -> None:
        # A generator can leave its block late, or in another thread, so look for our own entry.
        inner = settings()
        while inner.opened_by is not None:
            block, inner = inner.opened_by
            if block is self:
                _current.set(inner)
                return

    def __repr__(self) -> str:
        return "<options that apply only inside a block: write `with options(...):`>"


def _seconds(timeout: object) -> float:
    if timeout is None:
        return inf
    if not isinstance(timeout, Real):
        raise wrong_type(timeout, "timeout", "a number of seconds")
    try:
        seconds = float(timeout)
    except OverflowError:
        seconds = -inf if timeout < 0 else inf
    if not seconds >= 0:
        raise ValueError(f"timeout must be at least 0, got {seconds}")
    return seconds


def checkpoint() -> None:
    """Raise TimeLimitError if time is up. Called from a kernel, it also lets Ctrl-C through."""
    current = settings()
    if current.deadline != inf and monotonic() >= current.deadline:
        raise TimeLimitError(f"stopped at the time limit of {current.timeout:g} s")


def spans(start: int, stop: int, size: int) -> Iterator[tuple[int, int]]:
    """Cut start..stop into half-open spans of at most ``size``, with a checkpoint between."""
    for low in range(start, stop, size):
        if low != start:
            checkpoint()
        yield low, min(low + size, stop)


def paced(items: Iterable[_Item], every: int = 1024) -> Iterator[_Item]:
    """Yield the items, with a checkpoint after each ``every`` of them."""
    iterator = iter(items)
    for number, first in enumerate(iterator):
        if number:
            checkpoint()
        yield first
        yield from islice(iterator, every - 1)


def pace_for(n: int) -> int:
    """Return how many products modulo n may pass between checkpoints."""
    return 1 + 2**14 // (1 + n.bit_length() // 256) ** 2
