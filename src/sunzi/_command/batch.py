"""Runs the expressions given on the command line."""

import ast
import sys
from textwrap import dedent

from sunzi._command.showing import display, print_error


def run_arguments(sources: list[str], names: dict[str, object]) -> int:
    """Run each source in turn and print its value. Return 1 at the first error, or else 0."""
    for number, source in enumerate(sources, 1):
        try:
            display(_evaluate(source, f"<argument {number}>", names))
        except BrokenPipeError:
            raise
        except Exception as error:
            print_error(error)
            return 1
    return 0


def _evaluate(source: str, filename: str, names: dict[str, object]) -> object:
    """Run the statements, and return the value of the last one if it is an expression."""
    if sys.getfilesystemencoding() == "ascii":
        # In an ASCII locale, a pasted ≡ arrives as three escaped bytes.
        source = source.encode(errors="surrogateescape").decode()
    module = ast.parse(dedent(source), filename)
    last: ast.expr | None = None
    if module.body and isinstance(statement := module.body[-1], ast.Expr):
        last = statement.value
        module.body.pop()
    exec(compile(module, filename, "exec"), names)
    return eval(compile(ast.Expression(last), filename, "eval"), names) if last else None
