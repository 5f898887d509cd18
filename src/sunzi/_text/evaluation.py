"""Works out expression trees, within the limits on size and time."""

from collections.abc import Iterator, Sequence
from operator import add

from sunzi._base.arithmetic import fold, power, product
from sunzi._base.display import brief
from sunzi._base.memory import require_bits
from sunzi._base.options import checkpoint, paced
from sunzi._text.expressions import Node

_NONLINEAR = "expected a linear congruence; for higher powers, use solve with an Unknown"


def constant(node: Node) -> int:
    """Return the value, as an mpz, of an expression that must not hold the unknown."""
    if node.unknown:
        raise node.unknown.unexpected("a number")
    return linear_form(node)[1]


def linear_form(node: Node) -> tuple[int, int]:
    """Return (a, b) for an expression that equals ax + b."""
    if node.kind == "number":
        return 0, node.value
    if node.kind == "unknown":
        return 1, 0
    checkpoint()
    if node.kind == "power":
        base, exponent = node.parts[0], _exponent(node)
        if base.unknown and exponent != 1:
            raise base.unknown.error(_NONLINEAR)
        if base.unknown:
            return linear_form(base)
        return 0, power(constant(base), exponent, "a power in the text")
    if node.kind == "product":
        return _product_form(node.parts)
    slopes, offsets = zip(*map(linear_form, paced(node.parts)), strict=True)
    if node.kind == "negation":
        return -slopes[0], -offsets[0]
    return fold(add, slopes, 0), fold(add, offsets, 0)


def powers(node: Node, exponent: int = 1) -> Iterator[tuple[int, int]]:
    """Yield (base, exponent) for each factor of ``node ** exponent``, never multiplying out."""
    if node.kind == "product":
        for part in paced(node.parts):
            yield from powers(part, exponent)
    elif node.kind == "power":
        yield from powers(node.parts[0], checked_product([exponent, _exponent(node)]))
    elif node.kind == "negation":
        yield -1, int(exponent)
        yield from powers(node.parts[0], exponent)
    elif base := constant(node):
        yield int(base), int(exponent)
    else:
        raise node.token.error("expected a non-zero factor, since 0 has no factorization")


def checked_product(factors: Sequence[int]) -> int:
    """Return the product as an mpz, or raise LimitError."""
    require_bits(sum(factor.bit_length() for factor in factors), "a product in the text")
    return product(factors)


def _product_form(factors: Sequence[Node]) -> tuple[int, int]:
    varying = [factor for factor in factors if factor.unknown]
    if len(varying) > 1:
        raise varying[1].token.error(_NONLINEAR)
    slope, offset = linear_form(varying[0]) if varying else (0, 1)
    scale = checked_product([constant(part) for part in paced(factors) if not part.unknown])
    return checked_product([scale, slope]), checked_product([scale, offset])


def _exponent(node: Node) -> int:
    exponent = constant(node.parts[1])
    if exponent < 0:
        raise node.parts[1].token.error(f"expected an exponent of 0 or more, got {brief(exponent)}")
    return exponent
