"""How the command shows values and errors."""

import builtins
import codecs
import sys
from fractions import Fraction
from io import TextIOWrapper
from textwrap import indent
from traceback import walk_tb

from sunzi._base.display import decimal
from sunzi._base.errors import SunziError

_BRACKETS: dict[type, str] = {list: "[]", tuple: "()", set: "{}", dict: "{}"}
_ASCII = {"≡": "=", "≢": "!=", "≠": "!=", "≤": "<=", "≥": ">=", "·": "*", "×": "x", "φ": "phi"}


def display(value: object) -> None:
    """Print a value as its mathematics and keep it as ``_``, as ``sys.displayhook`` does."""
    if value is not None:
        vars(builtins)["_"] = value
        print(mathematics(value))


def mathematics(value: object, enclosing: tuple[int, ...] = ()) -> str:
    """Return ``str`` for numbers and the library's values, also inside containers, else ``repr``.

    ``enclosing`` holds the ids of the containers around the value, one of which it may be.
    """
    if type(value) is int:
        return decimal(value)
    if isinstance(value, Fraction) or is_ours(type(value)):
        return str(value) or repr(value)
    if (
        not isinstance(value, list | tuple | set | dict)
        or type(value) not in _BRACKETS
        or not value
    ):
        return repr(value)
    opening, closing = tuple(_BRACKETS[type(value)])
    if id(value) in enclosing:
        return f"{opening}...{closing}"
    enclosing = (*enclosing, id(value))
    items = [mathematics(item, enclosing) for item in value]
    if isinstance(value, dict):
        entries = [mathematics(entry, enclosing) for entry in value.values()]
        items = [
            f"{key}:\n{indent(entry, '  ')}" if "\n" in entry else f"{key}: {entry}"
            for key, entry in zip(items, entries, strict=True)
        ]
    elif isinstance(value, tuple) and len(value) == 1:
        closing = ",)"
    separator = ",\n\n" if any("\n" in item for item in items) else ", "
    return opening + indent(separator.join(items), " ")[1:] + closing


def is_ours(cls: type) -> bool:
    """Return whether the library defines this class."""
    return _is_library(cls.__module__)


def needs_traceback(error: BaseException) -> bool:
    """Return whether one line would hide something: where the user's own code went wrong."""
    if isinstance(error, SunziError | KeyboardInterrupt):
        return False
    # The first frame is the shell's, and the second is the line that was typed.
    called = [frame.f_globals.get("__name__") for frame, _ in walk_tb(error.__traceback__)][2:]
    is_refusal = bool(called) and all(map(_is_library, called))
    return not (is_refusal and isinstance(error, TypeError | ValueError))


def print_error(error: BaseException) -> None:
    """Print an error as one line on stderr, and keep it as ``sys.last_value``."""
    vars(sys).update(
        last_exc=error, last_type=type(error), last_value=error, last_traceback=error.__traceback__
    )
    message = " ".join(str(error).split())
    if isinstance(error, SyntaxError) and "≡" in message:
        message += '; to read a congruence, use Congruence.parse("...")'
    sys.stdout.flush()
    print(f"{type(error).__name__}{message and ': ' + message}", file=sys.stderr)


def tolerate_narrow_encodings() -> None:
    """Spell in ASCII each symbol that the output cannot encode, and accept a pasted ≡."""
    if isinstance(sys.stdin, TextIOWrapper) and sys.stdin.encoding == "ascii":
        sys.stdin.reconfigure(encoding="utf-8", errors="replace")
    codecs.register_error("sunzi.ascii", _spell_in_ascii)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, TextIOWrapper):
            stream.reconfigure(errors="sunzi.ascii")


def _spell_in_ascii(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    symbol = error.object[error.start]
    return _ASCII.get(symbol, ascii(symbol)[1:-1]), error.start + 1


def _is_library(module: object) -> bool:
    return str(module).partition(".")[0] == "sunzi"
