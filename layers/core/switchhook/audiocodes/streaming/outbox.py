"""Lets a reply pass the audio that the event loop has yet to read.

In each round, the loop reads all that every call has sent since the last, so rounds grow long as a task gets busy.
A coroutine from another thread starts only after two of them. The outbox is emptied between any two chunks of audio.
"""

import asyncio
from collections import deque
from collections.abc import Callable


class Outbox:
    """One for all of a task's connections. It is made on the event loop."""

    def __init__(self) -> None:
        self._loop = asyncio.get_running_loop()
        self._writes: deque[Callable[[], object]] = deque()

    def put(self, write: Callable[[], object]) -> None:
        """From any thread. `write` runs on the event loop, in order, and must neither block nor raise."""
        self._writes.append(write)
        self._loop.call_soon_threadsafe(self.flush)

    def flush(self) -> None:
        while self._writes:
            self._writes.popleft()()
