"""Says "One moment" during a slow turn. The gateway cannot, since it does not know when the caller has finished."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from switchhook.dialog.actions import WAIT_SECONDS


@contextmanager
def when_slow(speak: Callable[[], None]) -> Iterator[None]:
    """Calls `speak` once, from another thread, if the block is slow. It is never called after the block."""
    timer = threading.Timer(WAIT_SECONDS, speak)
    timer.daemon = True
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
        timer.join()
