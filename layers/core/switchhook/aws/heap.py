"""Keeps Python's garbage collector out of a cold start, where it would take a tenth of the time and find little."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager

_USUAL_THRESHOLD = gc.get_threshold()[0]
# Several times what a cold start allocates. The collector stays on, in case a bot's import allocates without end.
_STARTING_THRESHOLD = 500_000


@contextmanager
def gc_frozen() -> Iterator[None]:
    """For work that is done once, and whose objects live as long as the process. No later collection visits them.

    Only on Lambda: elsewhere other requests are under way, and their garbage would never be freed either.
    """
    if "AWS_LAMBDA_INITIALIZATION_TYPE" not in os.environ:
        yield
        return
    gc.set_threshold(_STARTING_THRESHOLD)
    try:
        yield
        gc.freeze()
    finally:
        gc.set_threshold(_USUAL_THRESHOLD)
