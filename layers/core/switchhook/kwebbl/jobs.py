"""Background jobs. A job is JSON with `format` 1, `job`, and:

event      `call` (an id or null) and `event` (its digest)
refresh    `generation`, of the tokens to replace
call_back  `claim`, `number` (encrypted), `extensions` (ids) and `booked` (epoch seconds)
upkeep     nothing more; it runs the maintenance
"""

from contextlib import suppress
from typing import Any

from switchhook.aws.table import require_format
from switchhook.conversations.runtime import Runtime
from switchhook.kwebbl import hooks, maintenance, return_calls
from switchhook.kwebbl.deployment import JOB_FORMAT, Deployment
from switchhook.kwebbl.errors import NotConnected


def handle(job: dict[str, Any], kwebbl: Deployment, runtime: Runtime) -> None:
    require_format(job, JOB_FORMAT)
    match job["job"]:
        case "event":
            hooks.run_hooks(kwebbl, runtime, job)
        case "refresh":
            with suppress(NotConnected):
                kwebbl.connection.refresh(job["generation"])
        case "call_back":
            return_calls.attempt(kwebbl, job)
        case "upkeep":
            # The run in progress may have begun with the tokens from before an authorization.
            if not maintenance.maintain(kwebbl):
                kwebbl.enqueue("upkeep", delay_seconds=2)
        case _:
            raise ValueError("The job is of no known kind.")
