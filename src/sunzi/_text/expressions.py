"""Parses sums, products and powers into trees, by recursive descent."""

from sunzi._text.tokens import Token, Tokens

CLOSING = {"(": ")", "[": "]", "{": "}"}
_DEEPEST = 50


class Node:
    """An expression that starts at ``token``.

    Its kind is "number", "unknown", "sum", "product", "power" or "negation". ``unknown`` is the
    first letter inside it, if there is one.
    """

    __slots__ = ("kind", "parts", "token", "unknown", "value")

    def __init__(self, kind: str, token: Token, *parts: "Node", value: int = 0) -> None:
        self.kind = kind
        self.token = token
        self.parts = parts
        self.value = value
        self.unknown: Token | None = token if kind == "unknown" else None
        for part in parts:
            self.unknown = self.unknown or part.unknown


class ExpressionReader:
    """Reads integer expressions. Without ``has_unknown``, the letter x is a times sign."""

    def __init__(self, tokens: Tokens, *, has_unknown: bool) -> None:
        self._tokens = tokens
        self._has_unknown = has_unknown
        self._unknown_name = ""

    def sum(self, first: Node | None = None, depth: int = 0) -> Node:
        """Read terms between + and -, going on from the ``first`` if it has been read."""
        terms = [first or self.product(depth)]
        while self._tokens.current.kind in ("+", "-"):
            sign = self._tokens.take()
            term = self.product(depth)
            terms.append(term if sign.kind == "+" else Node("negation", sign, term))
        return terms[0] if len(terms) == 1 else Node("sum", terms[0].token, *terms)

    def product(self, depth: int = 0) -> Node:
        """Read factors, with or without times signs."""
        factors = [self.power(depth)]
        while self._accept_times() or self._is_juxtaposed(factors[-1]):
            factors.append(self.power(depth))
        return factors[0] if len(factors) == 1 else Node("product", factors[0].token, *factors)

    def power(self, depth: int = 0) -> Node:
        """Read one factor with its sign and exponent: -2^3^2 is -(2^(3^2))."""
        tokens = self._tokens
        if depth > _DEEPEST:
            raise tokens.current.unexpected(f"at most {_DEEPEST} levels of brackets and powers")
        sign = tokens.accept("+", "-")
        node = self._atom(depth)
        if raised := tokens.accept("superscript"):
            node = Node("power", node.token, node, Node("number", raised, value=raised.integer()))
        elif tokens.accept("power"):
            node = Node("power", node.token, node, self.power(depth + 1))
        return Node("negation", sign, node) if sign and sign.kind == "-" else node

    def _atom(self, depth: int) -> Node:
        token = self._tokens.take()
        if token.kind == "number":
            if not self._has_unknown and ("\u2009" in token.text or r"\," in token.text):
                raise token.unexpected("a times sign or no gap between the digits")
            return Node("number", token, value=token.integer())
        if token.kind == "letter" and self._has_unknown:
            self._unknown_name = self._unknown_name or token.text
            if token.text != self._unknown_name:
                raise token.unexpected(f"a number or the one unknown, {self._unknown_name}")
            return Node("unknown", token)
        if token.kind in CLOSING:
            inner = self.sum(depth=depth + 1)
            self._tokens.expect(CLOSING[token.kind], f"'{CLOSING[token.kind]}'")
            return inner
        raise token.unexpected("a number or a letter" if self._has_unknown else "a number")

    def _accept_times(self) -> bool:
        token = self._tokens.current
        is_times = token.kind == "times" or (not self._has_unknown and token.text in ("x", "X"))
        if is_times:
            self._tokens.take()
        return is_times

    def _is_juxtaposed(self, factor: Node) -> bool:
        """Return whether a factor follows with no sign, as in 3x, 2(x + 1) and 2³5.

        A gap beside a bracket does not multiply: the (2) of "x = 1 mod 5 (2)" is a label.
        """
        tokens = self._tokens
        before, token = tokens.previous, tokens.current
        if token.kind == "letter":
            return self._has_unknown and not (token.spaced and before.kind == ")")
        if token.kind == "(":
            return not token.spaced and tokens.following.kind != "mod"
        if token.kind == "number":
            raised = (factor.parts[0] if factor.kind == "negation" else factor).kind == "power"
            return raised and before.kind in ("superscript", "}")
        return False
