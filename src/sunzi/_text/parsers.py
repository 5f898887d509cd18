"""Readers for congruences and products."""

import re

from sunzi._base.arguments import wrong_type
from sunzi._base.display import brief
from sunzi._text.evaluation import constant, linear_form, powers
from sunzi._text.expressions import CLOSING, ExpressionReader, Node
from sunzi._text.tidying import tidy, without_list_markers
from sunzi._text.tokens import Tokens

# Braces around statements are decoration, and LaTeX's \left\{ has no partner.
_BETWEEN_STATEMENTS = ("separator", "{", "}")
_MODULUS = "a modulus, as in (mod 7)"


def read_congruence(text: str) -> tuple[int, int, int]:
    """Return (a, b, m) for text that says ax ≡ b (mod m), with m >= 1."""
    reader = _CongruenceReader(text)
    terms = reader.congruence()
    if reader.tokens.current.kind != "end":
        advice = "for several congruences, use CongruenceSystem.parse"
        raise reader.tokens.current.unexpected("the end of the text", advice)
    return terms


def read_system(text: str) -> list[tuple[int, int, int]]:
    """Return (a, b, m) for each congruence in the text."""
    reader = _CongruenceReader(text)
    system = []
    while reader.tokens.current.kind != "end":
        system.append(reader.congruence())
    return system


def read_product(text: str) -> list[tuple[int, int]]:
    """Return the pairs (base, exponent) of a product; bases are non-zero, exponents >= 0."""
    tokens = Tokens(_tidied(text))
    expressions = ExpressionReader(tokens, has_unknown=False)
    tokens.skip(*_BETWEEN_STATEMENTS)
    sides = [expressions.sum()]
    while tokens.accept("equals"):
        sides.append(expressions.sum())
    if tokens.current.kind not in ("end", *_BETWEEN_STATEMENTS):
        raise tokens.current.unexpected("a times sign or the end of the text")
    tokens.skip(*_BETWEEN_STATEMENTS)
    tokens.expect("end", "the end of the text after one product")
    if len(sides) > 1:
        _check_equal(sides)
    # Of "360 = 2^3 * 45", the side that leaves the least to factor.
    readings = [list(powers(side)) for side in sides]
    return min(readings, key=lambda pairs: max(abs(base) for base, _ in pairs))


def _check_equal(sides: list[Node]) -> None:
    first = constant(sides[0])
    for side in sides[1:]:
        if (value := constant(side)) != first:
            raise side.token.error(
                f"expected a product equal to {brief(first)}, got {brief(value)}"
            )


def _tidied(text: object) -> str:
    if not isinstance(text, str):
        raise wrong_type(text, "text", "a str")
    return tidy(text)


class _CongruenceReader:
    """Reads "L = R mod M", "L mod M = R" and "R mod M", where % may stand for mod."""

    def __init__(self, text: str) -> None:
        self.tokens = Tokens(without_list_markers(_tidied(text)))
        self._expressions = ExpressionReader(self.tokens, has_unknown=True)
        self.tokens.skip(*_BETWEEN_STATEMENTS)

    def congruence(self) -> tuple[int, int, int]:
        """Return (a, b, m) for the next congruence, and move on to the one after it."""
        tokens = self.tokens
        if tokens.current.kind == "-" and tokens.following.spaced:
            raise tokens.current.error(
                "expected a minus sign with no gap after it; if it is a list bullet, remove it"
            )
        left, modulus = self._side()
        right = None
        if tokens.accept("equals"):
            if modulus is None:
                right, modulus = self._side()
            else:
                right = self._expressions.sum()
        elif left.unknown:
            raise tokens.current.unexpected("a congruence sign or =")
        if modulus is None:
            raise tokens.current.unexpected(_MODULUS)
        # A paste may lose its line breaks, but a closing bracket still ends the congruence.
        runs_on = tokens.previous.kind in CLOSING.values() and tokens.current.kind == "letter"
        if not runs_on and tokens.current.kind not in ("end", "separator", "}"):
            raise tokens.current.unexpected("the end of the congruence")
        tokens.skip(*_BETWEEN_STATEMENTS)
        return _terms(left, right, modulus)

    def _side(self) -> tuple[Node, Node | None]:
        """Read an expression, and the modulus after it if there is one."""
        tokens, expressions = self.tokens, self._expressions
        side = expressions.product()
        if tokens.accept("%"):
            modulus = expressions.power()
            if tokens.current.kind in ("+", "-", "times"):
                raise tokens.current.error("expected brackets around the whole modulus after %")
            return side, modulus
        side = expressions.sum(side)
        if tokens.current.kind == "%":
            raise tokens.current.error("expected brackets around the whole sum before %")
        return side, self._modulus()

    def _modulus(self) -> Node | None:
        tokens = self.tokens
        closing = None
        if tokens.current.kind in CLOSING and tokens.following.kind == "mod":
            closing = CLOSING[tokens.take().kind]
        if not tokens.accept("mod"):
            return None
        if tokens.current.kind == "{":
            modulus = self._expressions.power()
        else:
            modulus = self._expressions.sum()
        if closing:
            tokens.expect(closing, f"'{closing}'")
        return modulus


def _terms(left: Node, right: Node | None, modulus: Node) -> tuple[int, int, int]:
    m = constant(modulus)
    if m < 1:
        raise modulus.token.error(f"expected a modulus of at least 1, got {brief(m)}")
    if right is None:
        return 1, int(_side_form(left, m)[1]), int(m)
    if not (left.unknown or right.unknown):
        raise left.token.error("expected an unknown, such as x, on one side")
    (a, b), (c, d) = _side_form(left, m), _side_form(right, m)
    return int(a - c), int(d - b), int(m)


def _side_form(side: Node, m: int) -> tuple[int, int]:
    # "x = 1,100 (mod 101)" more likely lists two residues than gives one unreduced.
    if side.value >= m and re.fullmatch(r"[0-9]+(?:,[1-9][0-9]*)+", side.token.text):
        raise side.token.unexpected("one residue", "if this is one number, leave out the commas")
    return linear_form(side)
