"""The route that Kwebbl posts events to. Events are not signed, so only the secret in the path authenticates them."""

from typing import Any

from switchhook.aws import settings, telemetry
from switchhook.aws.http import HttpError, Request, Response
from switchhook.kwebbl import events
from switchhook.kwebbl.deployment import Deployment

_CODES = {400: "validation", 404: "entity_not_exist", 413: "validation"}


def receive(request: Request, kwebbl: Deployment) -> Response:
    if not kwebbl.path_secret.matches(request.path.get("secret", "")):
        telemetry.count("Unauthorized")
        raise HttpError(404, "Not Found")
    event = events.decode(request.json())
    kwebbl.calls.add(event, settings.integer("KWEBBL_RETENTION_DAYS", 1, 3653))
    # Also for a repeated event, because the first request may have failed before it queued the job.
    kwebbl.enqueue("event", call=next(iter(events.legs(event)), None), event=events.digest(event))
    telemetry.count("KwebblEvents")
    return Response({"ok": True})


def error_body(error: HttpError) -> dict[str, Any]:
    code = _CODES.get(error.status, "server_error")
    return {"status_code": error.status, "error_code": code, "message": error.reason}
