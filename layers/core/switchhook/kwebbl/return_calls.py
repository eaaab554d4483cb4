"""Places a booked call back, once its number is off the phone and one of its extensions is free. At most once."""

from typing import Any

from switchhook.aws import telemetry
from switchhook.aws.claims import KEEP_SECONDS
from switchhook.kwebbl import presence
from switchhook.kwebbl.deployment import Deployment
from switchhook.kwebbl.errors import KwebblError, NotCarriedOut, NotConnected, Unauthorized
from switchhook.kwebbl.models import Extension, Party
from switchhook.kwebbl.records import epoch_seconds
from switchhook.kwebbl.rights import Rights, rights_of

WAIT_SECONDS = 4 * 3600
# After a call is placed from an extension, it counts as busy for this long, until the call's events arrive.
_RESERVED_SECONDS = 5
_LONGEST_PAUSE_SECONDS = 20
# Time for the caller to finish with the bot, where their call cannot be told from others.
_UNNAMED_CALL_SECONDS = 120


def attempt(kwebbl: Deployment, job: dict[str, Any]) -> None:
    waited = kwebbl.clock() - job["booked"]
    if kwebbl.claims.is_done(job["claim"]):
        return
    if waited > WAIT_SECONDS:
        telemetry.warning("A call back could not be placed in time, and was given up")
        telemetry.count("CallBacksFailed")
        return
    number = kwebbl.cipher.decrypt(job["number"])
    rights = rights_of(kwebbl)
    is_on_the_phone = presence.calls_with(kwebbl.calls, number) or (
        rights.is_personal and waited < _UNNAMED_CALL_SECONDS and _has_unnamed_call(kwebbl, job["booked"])
    )
    extension = None if is_on_the_phone else _reserve(kwebbl, rights, job["extensions"])
    if extension is None or not _place(kwebbl, job["claim"], extension, number):
        details = {name: job[name] for name in ("claim", "number", "extensions", "booked")}
        kwebbl.enqueue("call_back", delay_seconds=min(max(waited / 10, 1), _LONGEST_PAUSE_SECONDS), **details)


def _has_unnamed_call(kwebbl: Deployment, booked: int) -> bool:
    """Presence events may leave out who is calling, so any such call from before the booking can be the caller's."""
    return any(
        any(end is None or end.is_unknown for end in (leg.caller, leg.callee))
        for leg in kwebbl.calls.live_unclear()
        if not leg.started_at or epoch_seconds(leg.started_at) <= booked + presence.LINK_AFTER_SECONDS
    )


def _reserve(kwebbl: Deployment, rights: Rights, wanted: list[str]) -> Extension | None:
    known = {extension.id: extension for extension in filter(rights.may_call_from, kwebbl.directory.extensions())}
    for extension in presence.free_among(kwebbl.calls, [known[key] for key in wanted if key in known]):
        if kwebbl.claims.take(f"extension#{extension.id}", _RESERVED_SECONDS):
            return extension
    return None


def _place(kwebbl: Deployment, claim: str, extension: Extension, number: str) -> bool:
    """False if it certainly was not placed, and is worth another try."""
    if not kwebbl.claims.take(claim, KEEP_SECONDS):
        return True
    try:
        kwebbl.client().place_call(Party(number), origin=Party(extension_id=extension.id))
    except (NotCarriedOut, Unauthorized, NotConnected) as error:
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
