"""The token endpoint: OAuth's client credentials grant. A token opens one socket, within five minutes."""

import json
import secrets
import threading
import time
from collections.abc import Callable
from typing import Any
from urllib.parse import parse_qsl

from switchhook_devkit.http_handler import QuietHandler
from switchhook_devkit.http_server import BackgroundServer

PATH = "/realms/uhlive/protocol/openid-connect/token"
_LIFETIME_SECONDS = 300
_MAX_BODY_BYTES = 8192


class TokenIssuer:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self.credentials = {"client_id": "switchhook-local", "client_secret": secrets.token_urlsafe(24)}
        self._clock = clock
        self._lock = threading.Lock()
        self._deadlines: dict[str, float] = {}

    def grant(self, form: dict[str, str]) -> tuple[int, dict[str, Any]]:
        if form.get("grant_type") != "client_credentials":
            return 400, {"error": "unsupported_grant_type", "error_description": "use client_credentials, in a form"}
        for name, value in self.credentials.items():
            if not secrets.compare_digest(form.get(name, "").encode(), value.encode()):
                return 401, {"error": "invalid_client", "error_description": "wrong client_id or client_secret"}
        token, now = secrets.token_urlsafe(24), self._clock()
        with self._lock:
            self._deadlines = {kept: deadline for kept, deadline in self._deadlines.items() if deadline > now}
            self._deadlines[token] = now + _LIFETIME_SECONDS
        return 200, {"access_token": token, "token_type": "Bearer", "expires_in": _LIFETIME_SECONDS}

    def redeem(self, token: str) -> bool:
        with self._lock:
            return token in self._deadlines and self._deadlines.pop(token) > self._clock()


class TokenServer(BackgroundServer):
    def __init__(self, tokens: TokenIssuer) -> None:
        super().__init__(_Handler)
        self.tokens = tokens
        self.token_url = self.url + PATH
        self.start()

    def client_settings(self, socket_url: str) -> dict[str, str]:
        """The environment variables that lead a client to this endpoint, and to the recognizer at `socket_url`."""
        return {
            "SWITCHHOOK_RECOGNIZER_URL": socket_url,
            "SWITCHHOOK_RECOGNIZER_TOKEN_URL": self.token_url,
            "SWITCHHOOK_RECOGNIZER_CREDENTIALS": json.dumps(self.tokens.credentials),
        }


class _Handler(QuietHandler):
    server: TokenServer
    timeout = 30

    def do_POST(self) -> None:  # noqa: N802
        status, answer = self._answer()
        self.respond_json(status, answer, ("Cache-Control", "no-store"))

    def _answer(self) -> tuple[int, dict[str, Any]]:
        length = self.headers.get("Content-Length", "0")
        if not length.isdecimal() or len(length) > 9 or int(length) > _MAX_BODY_BYTES:
            return 400, {"error": "invalid_request", "error_description": f"send at most {_MAX_BODY_BYTES} bytes"}
        form = dict(parse_qsl(self.rfile.read(int(length)).decode(errors="replace")))
        if self.path != PATH:
            return 404, {"error": "not_found", "error_description": f"tokens are at {PATH}"}
        return self.server.tokens.grant(form)
