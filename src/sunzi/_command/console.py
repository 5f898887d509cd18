"""The prompt on Python's standard console."""

import sys
from code import InteractiveConsole

from sunzi._command.showing import needs_traceback, print_error


class _Console(InteractiveConsole):
    def showtraceback(self) -> None:
        error = sys.exception()
        if isinstance(error, BrokenPipeError) and not sys.stdin.isatty():
            raise error
        if error is None or needs_traceback(error):
            super().showtraceback()
        else:
            print_error(error)


def run_console(names: dict[str, object], welcome: str) -> None:
    """Prompt until the user leaves, with completion and history where readline exists."""
    if hasattr(sys, "__interactivehook__"):
        sys.__interactivehook__()
    print(welcome)
    _Console(names).interact(banner="", exitmsg="")


def run_piped(names: dict[str, object]) -> None:
    """Run standard input as if it were typed, with no welcome and no prompts."""
    console = _Console(names)
    for line in sys.stdin:
        console.push(line.removeprefix("\ufeff").rstrip("\r\n"))
    # An empty line ends an open block. What stays open after it never will be closed.
    if console.push(""):
        print_error(SyntaxError("the input ends in the middle of a statement"))
