"""The prompt on IPython, which is optional."""

from fractions import Fraction
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from sunzi._base.errors import SunziError
from sunzi._command.showing import is_ours, mathematics, needs_traceback, print_error


def has_ipython() -> bool:
    """Return whether IPython is installed."""
    return find_spec("IPython") is not None


def run_ipython(names: dict[str, object], welcome: str) -> None:
    """Prompt until the user leaves, under their own IPython profile."""
    application = import_module("IPython.terminal.ipapp").TerminalIPythonApp.instance(user_ns=names)
    application.initialize(["--no-banner", "--no-confirm-exit"])
    shell = application.shell
    classes = [value for value in names.values() if isinstance(value, type) and is_ours(value)]
    for cls in (*classes, Fraction, int, list, tuple, dict):
        shell.display_formatter.formatters["text/plain"].for_type(cls, _print_value)
    shell.set_custom_exc((SunziError, TypeError, ValueError, KeyboardInterrupt), _show_error)
    print(welcome)
    application.start()


def _print_value(value: object, printer: Any, is_cycle: bool) -> None:
    for number, line in enumerate(mathematics(value).split("\n")):
        if number:
            printer.break_()
        printer.text(line)


def _show_error(shell: Any, kind: type, error: BaseException, trace: object, **_: object) -> None:
    if needs_traceback(error):
        shell.showtraceback(running_compiled_code=True)
    else:
        print_error(error)
