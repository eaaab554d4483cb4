"""Retries the write that records the outcome of some work. Without that write, the work is done again."""

import time
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, repeat

from switchhook.aws.clients import AWS_ERRORS

_PAUSES = (0.05, 0.1, 0.2, 0.4)


def retry(write: Callable[[], object], *, pauses: Iterable[float] = _PAUSES) -> None:
    """`write` must be safe to repeat. After the last pause, a failure is final."""
    remaining = iter(pauses)
    while True:
        try:
            write()
        except AWS_ERRORS:
            if (pause := next(remaining, None)) is None:
                raise
            time.sleep(pause)
        else:
            return


def until(deadline: float) -> Iterator[float]:
    """Pauses, for as long as one ends before this time of the monotonic clock."""
    for pause in chain(_PAUSES, repeat(_PAUSES[-1])):
        if time.monotonic() + pause > deadline:
            return
        yield pause
