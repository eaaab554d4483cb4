"""Retries the write that records the outcome of some work. Without that write, the work is done again."""

import time
from collections.abc import Callable, Sequence

from switchhook.aws.clients import AWS_ERRORS

_PAUSES = (0.05, 0.1, 0.2, 0.4)


def retry(
    write: Callable[[], object], *, pauses: Sequence[float] = _PAUSES, unless: Callable[[], bool] = lambda: False
) -> None:
    """`write` must be safe to repeat. Once `unless` holds, a failure is final."""
    for pause in pauses:
        try:
            write()
        except AWS_ERRORS:
            if unless():
                raise
            time.sleep(pause)
        else:
            return
    write()
