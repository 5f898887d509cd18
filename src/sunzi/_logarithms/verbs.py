"""``order`` and ``log`` as a method offers them, with their hints, for any group."""

from sunzi._algebra.groups import Group, Member
from sunzi._algebra.orders import NoLogarithm, order_dividing
from sunzi._base.display import brief
from sunzi._base.errors import NoSolutionError
from sunzi._factoring.factorization import Factorization
from sunzi._logarithms.hints import checked_bounds, checked_multiple
from sunzi._logarithms.iterative_deepening import find_logarithms, find_order
from sunzi._logarithms.partial_logs import PartialLogs
from sunzi._logarithms.partial_order import PartialOrder, Size


def _hinted(group: Group[Member], a: Member, hint: object, name: str, whose: str) -> Size:
    multiple = checked_multiple(hint, name, group, a, lambda n: f"{whose}, and {brief(n)} is not")
    return Size(lambda: multiple)


def order_in(
    group: Group[Member], a: Member, size: Size | None, multiple: object, noun: str
) -> int:
    """Return the order. ``size`` is the way to a multiple of it, unless the caller gave one."""
    if multiple is not None:
        size = _hinted(group, a, multiple, "multiple", f"the {noun}")
    if size is not None and not size.seconds:
        known = size.find()
        if isinstance(known, Factorization) or known < 2**64:
            return order_dividing(group, a, Factorization(known))
        size = Size(lambda: known)
    return find_order(PartialOrder(group, a, size))


def log_in(
    group: Group[Member],
    base: Member,
    target: Member,
    size: Size | None,
    hints: tuple[object, object],
    noun: str,
) -> int:
    """Return the least logarithm. The hints are the caller's ``order`` and ``bounds``."""
    order, bounds = hints
    if order is not None:
        size = _hinted(group, base, order, "order", "the base")
    start, stop = (0, None) if bounds is None else checked_bounds(bounds)
    width = None if stop is None else stop - start
    try:
        if width == 0:
            raise NoLogarithm(0, "the range is empty")
        rest = group.multiply(target, group.inverse(group.power(base, start)))
        logs = PartialLogs(group, base, [rest])
        [k] = find_logarithms(logs, PartialOrder(group, base, size), width)
        if width is not None and k >= width:
            raise NoLogarithm(0, f"the next one is {brief(start + k)}")
    except NoLogarithm as missing:
        where = "" if stop is None else f" in [{brief(start)}, {brief(stop)})"
        raise NoSolutionError(f"the {noun} has no logarithm{where}: {missing.reason}") from None
    return int(start + k)
