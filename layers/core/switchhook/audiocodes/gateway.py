"""What the routes and streaming mode share: the gateway's token, the conversation's id, and an error's body."""

import re
from collections.abc import Callable
from typing import Any

from switchhook.aws import settings, telemetry
from switchhook.aws.http import Handler, HttpError, Request, Response, endpoint, fields
from switchhook.aws.secrets import RotatingSecret
from switchhook.conversations.store import Gone

CHANNEL = "audiocodes"

# Only characters that stay the same in a URL's path, however often it is encoded or decoded on the way.
_CONVERSATION_ID = re.compile(r"[A-Za-z0-9_][A-Za-z0-9_.:@=~-]{0,127}")


class GatewayToken:
    def __init__(self) -> None:
        is_open = settings.choice("GATEWAY_AUTHENTICATION", "token", "none") == "none"
        self._secret = None if is_open else RotatingSecret(settings.text("GATEWAY_SECRET"))

    def require(self, presented: str) -> None:
        if self._secret and not self._secret.matches(presented):
            telemetry.count("Unauthorized")
            raise HttpError(401, "The bearer token is missing or wrong.", {"www-authenticate": "Bearer"})


def route(token: Callable[[], GatewayToken], handle: Callable[[Request], Any]) -> Handler:
    """The Lambda handler for a function that returns a route's JSON body."""

    def serve(request: Request) -> Response:
        if _CONVERSATION_ID.fullmatch(request.path.get("id", "")):
            telemetry.tag(conversation_id=request.path["id"])
        token().require(request.bearer_token)
        return Response(handle(request))

    return endpoint(serve, lambda error: {"reason": error.reason})


def require_id(conversation_id: object) -> str:
    if not isinstance(conversation_id, str) or not _CONVERSATION_ID.fullmatch(conversation_id):
        raise HttpError(400, "conversation must be an id of up to 128 letters, digits and _ . : @ = ~ -.")
    return conversation_id


def id_and_body(request: Request) -> tuple[str, dict[str, Any]]:
    """The id in the path, and the body, which must not name another conversation."""
    conversation_id = request.path.get("id", "")
    body = fields(request.json(), "The body")
    named = body.get("conversation", conversation_id)
    if not isinstance(named, str):
        raise HttpError(400, "conversation must be a string.")
    if named.lower() != conversation_id.lower():
        raise HttpError(400, "The body names another conversation than the URL does.")
    if not _CONVERSATION_ID.fullmatch(conversation_id):
        raise Gone
    return conversation_id, body
