"""Measures the speed and the cost of a turn, and prints each figure beside its target. Linux only.

`make bench-turns` builds what it needs. The exit status is 1 if a target is missed.
"""

import argparse
import sys
from collections.abc import Callable, Iterator
from contextlib import closing

from bench import activities, cost, dialog, features, topic_model, units
from bench.deployment import Deployment
from bench.figures import Figure, table

_PARTS: dict[str, Callable[[Deployment], Iterator[Figure]]] = {
    "dialog": lambda _: dialog.measure(),
    "features": lambda _: features.measure(),
    "topics": lambda _: topic_model.measure(),
    "activities": activities.measure,
    "units": units.of_ordinary_turns,
    "cost": cost.measure,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=_PARTS, default=list(_PARTS), help="the parts to run")
    figures: list[Figure] = []
    for name in parser.parse_args().only:
        print(f"Measuring {name}...", file=sys.stderr)
        with closing(Deployment()) as deployment:
            figures += _PARTS[name](deployment)
    missed = [figure.name for figure in figures if figure.is_missed]
    print(table(figures), end="\n\n")
    print(f"Missed: {'; '.join(missed)}." if missed else "Every target is met.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
