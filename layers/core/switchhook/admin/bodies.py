"""Gives the admin API the same body limits and character sets as every other route."""

import json

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from switchhook.aws import http


class PlainJson:
    """Hands FastAPI the body as UTF-8 JSON, whatever its encoding and its stated type. Raises `HttpError`."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if not scope["path"].startswith("/admin"):
            await self._app(scope, receive, send)
            return
        body = json.dumps(http.Request(scope["aws.event"], None).json()).encode()
        headers = [pair for pair in scope["headers"] if pair[0] not in (b"content-type", b"content-length")]
        unread = [{"type": "http.request", "body": body}]

        async def receive_plain() -> Message:
            return unread.pop() if unread else await receive()

        await self._app({**scope, "headers": [*headers, (b"content-type", b"application/json")]}, receive_plain, send)
