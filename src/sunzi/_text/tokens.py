"""Cuts tidied text into tokens, in one pass."""

import re
from collections.abc import Iterator

from sunzi._base.errors import ParseError, parse_error
from sunzi._base.gmp import mpz
from sunzi._base.options import paced

# Tried in order. A symbol is its own kind.
_PATTERNS = {
    "space": r"[^\S\n]+|[$&~`]|\\[ ,;:!()\[\]]|\\(?:left|right)(?![a-z])\.?"
    r"|\\(?:q?quad|displaystyle|textstyle|nonumber|notag|[bB]igg?[lr]?)(?![a-z])"
    r"|\\begin\{(?:array|alignedat)\} *\{[^{}]*\}|\\(?:begin|end|tag|label)\{[^{}]*\}",
    "number": r"[0-9]++(?:(?:[_,.eE\u2009]|\\,|\{,\})[0-9]++)*+",
    "superscript": r"[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+",
    "separator": r"[\n;,]|\\\\(?:\[[0-9.]+[a-z]{2}\])?|\.(?![0-9])|∧|(?i:and)\b|\\(?:land|wedge)\b",
    "mod": r"(?i:\\[pb]?mod|mod(?:ulo|\.(?![0-9]))?)(?![A-Za-z])",
    "equals": r"={1,3}|\\(?:equiv|cong)(?![a-z])",
    "power": r"\^|\*\*",
    "times": r"(?:\*|\\(?:cdot|times|ast)(?![a-z]))\s*",
    "word": r"\\?[A-Za-z]{2,}",
    "letter": r"[A-Za-zα-ω](?:_[0-9]+|_\{[0-9]+\}|[₀-₉]+)?",
    "symbol": r"\\[{}%]|.",
}
_TOKEN = "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _PATTERNS.items())
_INTEGER = r"[0-9]+(?:_[0-9]+)*|[1-9][0-9]{0,2}(?:(?:,|\{,\}|\\,|\u2009)[0-9]{3})+"
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_LONGEST_QUOTE = 30


class Token:
    """A piece of the source. ``spaced`` says whether a gap comes before it."""

    __slots__ = ("_source", "_start", "kind", "spaced", "text")

    def __init__(self, kind: str, text: str, source: str, start: int, spaced: bool) -> None:
        self.kind = kind
        self.text = text
        self.spaced = spaced
        self._source = source
        self._start = start

    def integer(self) -> int:
        """Return the value of a number or a superscript, as an mpz."""
        if self.kind == "superscript":
            return mpz(self.text.translate(_SUPERSCRIPTS))
        if self.text.isdigit():
            return mpz(self.text)
        if re.fullmatch(_INTEGER, self.text):
            return mpz(re.sub("[^0-9]", "", self.text))
        if "e" in self.text.lower():
            raise self.unexpected("an integer", "write a power of ten as 10^9")
        raise self.unexpected("an integer", "group digits as 1,000,000 or 1_000_000, or not at all")

    def unexpected(self, expected: str, advice: str = "") -> ParseError:
        """Return the error for finding this token in the place of something else."""
        if self.kind == "/" or self.text == r"\frac":
            advice = "division is not read, so multiply through by the denominator"
        elif self.kind in ("\0", "\ufffd", "â", "ï", "Â", "ÿ"):
            advice = "the text may have been decoded with the wrong encoding"
        return self.error(f"expected {expected}, found {self._quoted()}{advice and '; ' + advice}")

    def error(self, problem: str) -> ParseError:
        """Return an error that points at this token."""
        return parse_error(self._source, self._start, problem)

    def _quoted(self) -> str:
        if self.kind == "end" or self.text == "\n":
            return f"the end of the {'line' if self.text else 'text'}"
        text = self.text.strip()
        text = text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "..."
        return f"'{text}'" if text.isprintable() else repr(text)


class Tokens:
    """A cursor over the tokens of a text, with ``current`` and ``following`` in view."""

    def __init__(self, source: str) -> None:
        self._rest = _scan(source)
        self.current = self.previous = next(self._rest)
        self.following = next(self._rest, self.current)

    def take(self) -> Token:
        """Return the current token and move on. The last one, of kind "end", repeats."""
        self.previous, self.current = self.current, self.following
        self.following = next(self._rest, self.current)
        return self.previous

    def accept(self, *kinds: str) -> Token | None:
        """Take the current token if it is of one of these kinds."""
        return self.take() if self.current.kind in kinds else None

    def expect(self, kind: str, expected: str) -> Token:
        """Take the current token, which must be of this kind."""
        if self.current.kind != kind:
            raise self.current.unexpected(expected)
        return self.take()

    def skip(self, *kinds: str) -> None:
        """Move past any run of these kinds."""
        while self.current.kind in kinds:
            self.take()


def _scan(source: str) -> Iterator[Token]:
    spaced = False
    for match in paced(re.finditer(_TOKEN, source)):
        kind = match[0][-1] if match.lastgroup == "symbol" else str(match.lastgroup)
        if kind != "space":
            yield Token(kind, match[0], source, match.start(), spaced)
        spaced = kind == "space"
    yield Token("end", "", source, len(source), spaced)
