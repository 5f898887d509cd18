"""Checks that turn a caller's argument into a plain number, or say what is wrong with it."""

from fractions import Fraction
from math import isfinite
from numbers import Rational
from operator import index

from sunzi._base.display import brief

_CONVERSIONS = {
    "QuotientRing": "to work over it, give its elements to Matrix or Polynomial, as F(1)",
    "PolynomialResidue": "use its .to_int()",
    "ModInt": "for its least residue, use .value",
    "Modulus": "use its .value",
    "Factorization": "to multiply it out, use int(f)",
    "Congruence": "for its least member, use .residue",
}


def integer(value: object, name: str) -> int:
    """Return the argument called ``name`` as a plain int, or raise TypeError."""
    try:
        return index(value)  # type: ignore[arg-type]
    except TypeError:
        raise wrong_type(value, name, "an integer") from None


def at_least(value: object, minimum: int, name: str) -> int:
    """Return the argument as a plain int, raising ValueError if it is below the minimum."""
    n = value if type(value) is int else integer(value, name)
    if n < minimum:
        raise ValueError(f"{name} must be at least {brief(minimum)}, got {brief(n)}")
    return n


def as_integer(value: object) -> int | None:
    """Return an operand as a plain int, or None so that the operator can decline it."""
    try:
        return index(value)  # type: ignore[arg-type]
    except TypeError:
        return None


def as_rational(value: object) -> int | Fraction | None:
    """Return an operand as an int or a Fraction of ints, or None if it is neither."""
    n = as_integer(value)
    if n is None and isinstance(value, Rational):
        return Fraction(index(value.numerator), index(value.denominator))
    return n


def rational(value: object, name: str) -> int | Fraction:
    """Return the argument as an int or a Fraction, or raise TypeError."""
    number = as_rational(value)
    if number is None:
        raise wrong_type(value, name, "an integer or a Fraction")
    return number


def refuse_frame(values: object, name: str) -> None:
    """Raise TypeError for a DataFrame, which would be iterated as the labels of its columns."""
    if hasattr(type(values), "columns"):
        raise TypeError(
            f"{name} must be a sequence, not a {type(values).__name__}; "
            "pass one column as df[label], or the rows as df.to_numpy()"
        )


def wrong_type(value: object, name: str, expected: str) -> TypeError:
    """Return the error for an argument of the wrong type, with a hint for the likely slips."""
    message = f"{name} must be {expected}, not {type(value).__name__}"
    if type(value).__module__ == "numpy" and type(value).__name__.startswith("bool"):
        return TypeError(f"{name} must be {expected}, not a NumPy bool; convert it with int(...)")
    if isinstance(value, float):
        message += f" ({float(value)!r})"
    # A caller that names a parser has given its own hint.
    hint = _hint(value) if "integer" in expected and "parse" not in expected else ""
    return TypeError(f"{message}; {hint}" if hint else message)


def _hint(value: object) -> str:
    """Say how to get an integer from what was passed in its place."""
    if isinstance(value, float):
        return _float_hint(value)
    if isinstance(value, str):
        return (
            "to read text, use int(text), Factorization.parse(text), Congruence.parse(text) or "
            "CongruenceSystem.parse(text)"
        )
    if isinstance(value, Fraction):
        return "write int(q)" if value.denominator == 1 else "to round a quotient down, use //"
    # By name, since these classes import this module.
    return _CONVERSIONS.get(type(value).__name__, "") if type(value).__module__ == "sunzi" else ""


def _float_hint(value: float) -> str:
    division = "/ gives a float, so divide with // or Fraction(a, b)"
    if not value.is_integer():
        return division if isfinite(value) else ""
    if abs(value) >= 2**53:
        return "a float this large is rounded, so divide with // and write powers of ten as 10**k"
    spelling = _exact_spelling(int(value))
    is_offset_from_power = " + " in spelling or " - " in spelling
    return f"write {spelling}" if is_offset_from_power else f"write {spelling}; {division}"


def _exact_spelling(n: int) -> str:
    """Spell what was probably typed as 1e9 + 7 or 2e5 without the float."""
    for exponent in range(15, 3, -1):
        multiple, offset = divmod(n + 999, 10**exponent)
        offset -= 999
        if 0 < multiple < 10 and offset < 1000:
            power = f"10**{exponent}" if multiple == 1 else f"{multiple} * 10**{exponent}"
            return f"{power} {'+' if offset > 0 else '-'} {abs(offset)}" if offset else power
    return str(n)
