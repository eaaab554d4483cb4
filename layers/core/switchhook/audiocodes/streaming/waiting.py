"""Says "One moment" during a slow turn. The gateway cannot, since it does not know when the caller has finished."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from switchhook.audiocodes.streaming.output import Socket
from switchhook.dialog.actions import WAIT_SECONDS


@contextmanager
def when_slow(socket: Socket, speak: Callable[[], None]) -> Iterator[None]:
    """Calls `speak` once if the block is slow, and never after the block. It must not block.

    The socket keeps the time. With a `threading.Timer`, each reply would wait for a thread to start and to end.
    """
    lock, is_running = threading.Lock(), True

    def speak_if_running() -> None:
        with lock:
            if is_running:
                speak()

    socket.call_later(WAIT_SECONDS, speak_if_running)
    try:
        yield
    finally:
        with lock:
            is_running = False
