"""Does a function's slow first-time work at init, under provisioned concurrency and SnapStart.

With on-demand starts a caller waits for init too, so everything stays lazy. No AWS call is made here: a snapshot
must hold no secret and no open connection.
"""

import os
import random
from collections.abc import Callable
from importlib import import_module

from switchhook.aws.clients import client


def ahead_of_requests(*steps: Callable[[], object]) -> None:
    kind = os.environ.get("AWS_LAMBDA_INITIALIZATION_TYPE")
    if kind not in ("provisioned-concurrency", "snap-start"):
        return
    if kind == "snap-start":
        # Every copy of a snapshot would draw the same random numbers. Ids come from os.urandom, which Lambda reseeds.
        import_module("snapshot_restore_py").register_after_restore(random.seed)
    client("dynamodb")
    client("secretsmanager")
    for step in steps:
        step()
