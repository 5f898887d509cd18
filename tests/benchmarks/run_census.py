"""Times every public operation beside the fastest peer that has it. See census.py."""

import argparse
import sys
from collections import namedtuple
from statistics import geometric_mean

import census
from run import duration, figure

Subject = namedtuple("Subject", "rows missed ratios")


def chosen(filters, sizes):
    exact = {name for entry in census.ROWS for name in (entry.subject, *entry.names)}
    return [
        entry
        for entry in census.ROWS
        if not sizes or str(entry.size) in sizes
        if any(
            text in (entry.subject, *entry.names) if text in exact else text in entry.label
            for text in filters or [""]
        )
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("filters", nargs="*", help="a subject, a public name, or text in a label")
    parser.add_argument("--size", action="append", help="only this size; may be repeated")
    parser.add_argument(
        "--above", type=float, default=0, help="print only misses, and ratios above this"
    )
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--profile", action="store_true", help="say where a miss spends its time")
    parser.add_argument("--missing", action="store_true", help="list the names with no row")
    arguments = parser.parse_args()
    if arguments.missing:
        return print(*census.missing(), sep="\n")
    census.load()
    entries = chosen(arguments.filters, arguments.size)
    if not entries:
        parser.error("no row matches")
    print("| Subject | Operation | Size | sunzi | Fastest peer | Ratio | Limit |")
    print("|---|---|---|---|---|---|---|")
    by_subject, missed = {}, 0
    for entry in entries:
        times = census.measure(entry, arguments.rounds)
        ours = times.pop("sunzi")
        peer = min(times, key=times.get)
        ratio, is_missed = ours / times[peer], not entry.limit.allows(ours, times[peer])
        missed += is_missed
        counts = by_subject.setdefault(entry.subject, Subject([], [], []))
        counts.rows.append(entry)
        counts.missed.extend([entry] * is_missed)
        counts.ratios.extend([ratio] * (times[peer] >= census.REAL_WORK_SECONDS))
        if is_missed or ratio > arguments.above:
            limit = f"{entry.limit}{' **missed**' * is_missed}"
            if is_missed and arguments.profile:
                calls, seconds = census.profile(entry)
                limit += f": {calls:.0f} calls, {duration(seconds)} compiled"
            theirs = f"{peer}, {duration(times[peer])}"
            cells = [entry.subject, entry.label, entry.size, duration(ours), theirs, figure(ratio)]
            print("|", " | ".join(map(str, [*cells, limit])), "|", flush=True)
    print("\n| Subject | Rows | Over their limit | Rows of 10 µs or more | Their geometric mean |")
    print("|---|---|---|---|---|")
    means = {name: geometric_mean(s.ratios) for name, s in by_subject.items() if s.ratios}
    for name, subject in by_subject.items():
        mean = figure(means[name]) if name in means else ""
        print("|", " | ".join(map(str, [name, *map(len, subject), mean])), "|")
    mean = geometric_mean(means.values()) if means else 0
    print(f"\n{len(entries)} rows, {missed} over their limit.")
    print(f"The mean of the subjects is {figure(mean)}; its limit is {census.GEOMETRIC_MEAN}.")
    return int(missed > 0 or mean > census.GEOMETRIC_MEAN)


if __name__ == "__main__":
    sys.exit(main())
