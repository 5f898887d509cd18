"""Compares sunzi with PARI, flint and brute force, and its kernels with their twins."""

import argparse
import random
import sys
import traceback
from importlib import import_module
from math import ceil
from pathlib import Path
from time import perf_counter

from registry import CASES


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("filter", nargs="?", default="", help="text in a case's file or name")
    parser.add_argument("--share", type=float, default=1, help="the part of each case to run")
    parser.add_argument("--seed", default="0")
    arguments = parser.parse_args()
    for path in sorted(Path(__file__).parent.glob("cases_*.py")):
        import_module(path.stem)
    passed = failed = 0
    for check, weight in CASES:
        name = f"{check.__module__}.{check.__name__}"
        if arguments.filter not in name:
            continue
        start = perf_counter()
        for number in range(ceil(weight * arguments.share)):
            try:
                check(random.Random(f"{arguments.seed} {name} {number}"))
            except Exception as error:
                failed += 1
                report = traceback.TracebackException.from_exception(error, capture_locals=True)
                print(f"FAILED {name}, input {number}\n{''.join(report.stack.format()[1:2])}")
                print(f"{type(error).__name__}: {error}")
                break
            passed += 1
        print(f"{name}: {number + 1} in {perf_counter() - start:.1f} s", flush=True)
    print(f"{passed} passed, {failed} failed")
    sys.exit(1 if failed or not passed else 0)


if __name__ == "__main__":
    main()
