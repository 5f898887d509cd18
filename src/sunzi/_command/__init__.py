"""The ``sunzi`` command: a prompt, or a calculator for its arguments."""

from sunzi._command.launcher import main

__all__ = ["main"]
