"""Waits a limited time for blocking code. Python cannot stop a thread, so code that is late is left to finish."""

import contextvars
import math
import queue
import threading
import time
from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")

_deadline = contextvars.ContextVar("deadline", default=math.inf)


class Overrun(Exception):
    """The code did not return in time."""


def call_within(seconds: float, code: Callable[[], T]) -> T:
    """Returns or raises what the code does. Without any time, the code is not started."""
    if seconds <= 0:
        raise Overrun("There was no time left.")
    deadline = time.monotonic() + seconds
    outcome: queue.SimpleQueue[tuple[Any, BaseException | None]] = queue.SimpleQueue()

    def run() -> None:
        _deadline.set(deadline)
        try:
            outcome.put((code(), None))
        except BaseException as error:
            outcome.put((None, error))

    threading.Thread(target=contextvars.copy_context().run, args=(run,), name="time-limited", daemon=True).start()
    try:
        result, error = outcome.get(timeout=seconds)
    except queue.Empty:
        raise Overrun(f"The code was still running after {seconds:.1f} s.") from None
    if error is not None:
        # A plain `raise` inside an `except` block would replace the error's context with the one being handled.
        raise error from error.__cause__ or error.__context__
    return result  # type: ignore[no-any-return]


def seconds_left() -> float:
    """The rest of the time limit that the calling code runs under. Infinite if there is none."""
    return _deadline.get() - time.monotonic()
