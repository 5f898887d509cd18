import asyncio
import sys
import threading

import pytest

from sunzi import LimitError, ModInt, Progress, TimeLimitError, fibonacci, options
from sunzi._base import arithmetic, progress
from sunzi._base.options import checkpoint, paced, settings
from sunzi._base.progress import Task


def test_blocks_nest_and_keep_outer_values():
    with options(timeout=100, progress=True, max_bytes=1000):
        deadline = settings().deadline
        with options(timeout=1000, progress=None):
            inner = settings()
            assert (inner.deadline, inner.progress, inner.max_bytes) == (deadline, None, 1000)
        with pytest.raises(TimeLimitError, match="of 0 s"), options(timeout=0), options(timeout=9):
            checkpoint()
        checkpoint()
    outside = settings()
    assert (outside.progress, outside.executor, outside.max_bytes) == (None, None, 2**30)


def test_a_block_is_private_to_its_thread_and_task():
    seen = []
    with options(max_bytes=5):
        thread = threading.Thread(target=lambda: seen.append(settings().max_bytes))
        thread.start()
        thread.join()

    async def look(size):
        with options(max_bytes=size):
            await asyncio.sleep(0)
            return settings().max_bytes

    async def both():
        return await asyncio.gather(look(1), look(2))

    assert seen + asyncio.run(both()) == [2**30, 1, 2]


def test_a_block_can_be_kept_and_entered_again():
    small = options(max_bytes=5)
    assert "with options(" in repr(small)
    for _ in range(2):
        with small:
            with options(max_bytes=6):
                with small:
                    assert settings().max_bytes == 5
                assert settings().max_bytes == 6
            assert settings().max_bytes == 5
        assert settings().max_bytes == 2**30
    assert small(settings)().max_bytes == 5


def test_a_generator_that_leaves_its_block_late_disturbs_no_other():
    def numbers():
        with options(max_bytes=5):
            yield 1

    with options(max_bytes=6):
        suspended = numbers()
        next(suspended)
    assert settings().max_bytes == 2**30
    with options(max_bytes=7):
        suspended.close()
        assert settings().max_bytes == 7
    assert settings().max_bytes == 2**30


@pytest.mark.parametrize(
    ("name", "value", "error"),
    [
        ("timeout", -1, ValueError),
        ("timeout", float("nan"), ValueError),
        ("timeout", "1", TypeError),
        ("progress", "yes", TypeError),
        ("executor", 4, TypeError),
        ("max_bytes", 0, ValueError),
        ("max_bytes", 1e9, TypeError),
    ],
)
def test_bad_options(name, value, error):
    with pytest.raises(error, match=name):
        options(**{name: value})


def test_size_limits():
    with pytest.raises(LimitError, match=r"8687 bytes.*1000.*max_bytes"), options(max_bytes=1000):
        fibonacci(10**5)
    with pytest.raises(LimitError), options(max_bytes=10**30):
        fibonacci(10**15)


def test_paced_yields_everything():
    assert all(list(paced(range(n), 3)) == list(range(n)) for n in range(9))


def test_long_powers_go_in_steps(monkeypatch):
    with pytest.raises(TimeLimitError), options(timeout=0.02):
        ModInt(3, 10**50000 + 1) ** 10**50000
    monkeypatch.setattr(arithmetic, "QUICK_BITS", 10)
    assert all(arithmetic.power(b, e) == b**e for b in range(-4, 9) for e in range(40))
    for quick in (lambda bits, m: False, lambda bits, m: bits == 2**16):
        monkeypatch.setattr(arithmetic, "is_quick_power", quick)
        assert arithmetic.power_mod(7, 3**50000, 10**20) == pow(7, 3**50000, 10**20)


def test_progress_goes_to_a_callable_and_is_silent_by_default(capsys, monkeypatch):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    reports = []
    with options(progress=reports.append), Task("work", 10) as task:
        task.report(3)
    with Task("work") as task:
        task.report(3)
    assert (reports, capsys.readouterr().err) == ([Progress("work", 3, 10)], "")


@pytest.mark.parametrize("with_tqdm", [True, False])
def test_the_bar(with_tqdm, capsys, monkeypatch):
    if not with_tqdm:
        monkeypatch.setitem(sys.modules, "tqdm", None)
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 1000)
    with options(progress=True), Task("quick", 10) as task:
        task.report(3)
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    with options(progress=True), Task("slow", 10) as task:
        task.report(3)
    drawn = capsys.readouterr().err
    assert "slow:" in drawn
    assert "3/10" in drawn
    assert ("%|" in drawn) == with_tqdm
