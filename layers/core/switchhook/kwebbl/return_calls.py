"""Places a booked call back, once its number is off the phone and one of its extensions is free. At most once."""

from typing import Any

from switchhook.aws import telemetry
from switchhook.aws.claims import KEEP_SECONDS
from switchhook.kwebbl import presence
from switchhook.kwebbl.deployment import Deployment
from switchhook.kwebbl.errors import KwebblError, NotConnected, Unauthorized, Unavailable
from switchhook.kwebbl.models import Extension, Party

WAIT_SECONDS = 4 * 3600
# An extension that has been given a call counts as taken until that call's events can have come.
_RESERVED_SECONDS = 5
_LONGEST_PAUSE_SECONDS = 20


def attempt(kwebbl: Deployment, job: dict[str, Any]) -> None:
    waited = kwebbl.clock() - job["booked"]
    if kwebbl.claims.is_done(job["claim"]):
        return
    if waited > WAIT_SECONDS:
        telemetry.warning("A call back could not be placed in time, and was given up")
        telemetry.count("CallBacksFailed")
        return
    number = kwebbl.seal.open(job["number"])
    extension = None if presence.calls_with(kwebbl.calls, number) else _reserve(kwebbl, job["extensions"])
    if extension is None or not _place(kwebbl, job["claim"], extension, number):
        details = {name: job[name] for name in ("claim", "number", "extensions", "booked")}
        kwebbl.enqueue("call_back", delay_seconds=min(max(waited / 10, 1), _LONGEST_PAUSE_SECONDS), **details)


def _reserve(kwebbl: Deployment, wanted: list[str]) -> Extension | None:
    company = kwebbl.directory.read()
    known = {one.id: one for one in company.extensions} if company else {}
    free = presence.free_among(kwebbl.calls, [known[one] for one in wanted if one in known])
    return next((one for one in free if kwebbl.claims.take(f"extension#{one.id}", _RESERVED_SECONDS)), None)


def _place(kwebbl: Deployment, claim: str, extension: Extension, number: str) -> bool:
    """False if it certainly was not placed, and is worth another try."""
    if not kwebbl.claims.take(claim, KEEP_SECONDS):
        return True
    try:
        kwebbl.client().place_call(Party(number), origin=Party(extension_id=extension.id))
    except (Unavailable, Unauthorized, NotConnected) as error:
        telemetry.failure("A call back will be tried again", error)
        kwebbl.claims.release(claim)
        return False
    except KwebblError as error:
        telemetry.failure("A call back failed, and will not be tried again", error)
        telemetry.count("CallBacksFailed")
    else:
        telemetry.count("CallBacksPlaced")
    kwebbl.claims.finish(claim)
    return True
