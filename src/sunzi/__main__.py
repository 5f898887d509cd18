"""Runs the command as ``python -m sunzi``."""

import sys

from sunzi._command import main

if __name__ == "__main__":
    sys.exit(main())
