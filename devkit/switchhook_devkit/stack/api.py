"""Emulates the HTTP API: serves routes over HTTP/1.1 on loopback, a thread for each connection."""

import json
import secrets
import time
from collections.abc import Callable, Iterator
from http.client import responses
from typing import Any

from switchhook_devkit.errors import CommandError
from switchhook_devkit.http_handler import QuietHandler
from switchhook_devkit.http_server import BackgroundServer
from switchhook_devkit.stack.functions import InvocationError
from switchhook_devkit.stack.payloads import HttpApiRequest, HttpApiResponse, gateway_error, to_event, to_response
from switchhook_devkit.stack.routes import Route, select

_LAMBDA_PAYLOAD_LIMIT = 6 * 1024 * 1024
_TOO_LARGE = gateway_error(413, "Request Entity Too Large")
_FAILED = gateway_error(500, "Internal Server Error")


class Api(BackgroundServer):
    allow_reuse_address = True

    def __init__(self, port: int, report: Callable[[str], None]) -> None:
        try:
            super().__init__(_ApiHandler, port=port)
        except (OSError, OverflowError) as error:
            raise CommandError(f"cannot listen on port {port} ({error}): choose another with --port") from error
        self.routes: list[Route] = []
        self._report = report

    def answer(self, request: HttpApiRequest) -> HttpApiResponse:
        selected = select(self.routes, request.method, request.path)
        if selected is None:
            self._report(f"404 {request.method} to a path that has no route")
            return gateway_error(404, "Not Found")
        route, parameters = selected
        started = time.monotonic()
        response = self._integrate(route, to_event(request, route.key, parameters, self.server_port))
        # The route and not the path, which may hold a secret.
        self._report(f"{response.status} {route.key}  {(time.monotonic() - started) * 1000:.0f} ms")
        return response

    def _integrate(self, route: Route, event: dict[str, Any]) -> HttpApiResponse:
        if len(json.dumps(event, ensure_ascii=False).encode()) > _LAMBDA_PAYLOAD_LIMIT:
            return _TOO_LARGE
        try:
            response = to_response(route.target(event))
        except InvocationError:
            return _FAILED
        except ValueError as error:
            self._report(f"{route.key} returned a malformed response: {error}")
            return _FAILED
        return _FAILED if len(response.body) > _LAMBDA_PAYLOAD_LIMIT else response


class _ApiHandler(QuietHandler):
    server: Api
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    timeout = 310

    def _handle(self) -> None:
        request_id = secrets.token_urlsafe(12)
        try:
            body = self._read_body()
        except ValueError:
            self.close_connection = True
            response = gateway_error(400, "Bad Request")
        else:
            request = HttpApiRequest(request_id, self.command, self.path, self.headers.items(), body)
            response = _TOO_LARGE if len(body) > _LAMBDA_PAYLOAD_LIMIT else self.server.answer(request)
        self._send(response, request_id)

    do_DELETE = do_GET = do_HEAD = do_OPTIONS = do_PATCH = do_POST = do_PUT = do_QUERY = do_TRACE = _handle  # noqa: N815

    def _read_body(self) -> bytes:
        """Reads and discards what is over the limit, because a client that is still sending would miss the 413."""
        body = bytearray()
        for remaining in self._chunk_sizes():
            if remaining < 0:
                raise ValueError("negative length")
            while remaining:
                block = self.rfile.read(min(remaining, 1 << 16))
                if not block:
                    raise ValueError("the body ends early")
                remaining -= len(block)
                if len(body) <= _LAMBDA_PAYLOAD_LIMIT:
                    body += block
        return bytes(body)

    def _chunk_sizes(self) -> Iterator[int]:
        if self.headers.get("Transfer-Encoding", "").lower() != "chunked":
            yield int(self.headers.get("Content-Length", 0))
            return
        while size := int(self.rfile.readline(1024).partition(b";")[0], 16):
            yield size
            self.rfile.readline(2)
        while self.rfile.readline(1 << 16).strip():
            pass

    def _send(self, response: HttpApiResponse, request_id: str) -> None:
        bodiless = response.status in (204, 304)
        lines = [
            f"HTTP/1.1 {response.status} {responses.get(response.status, '')}",
            f"date: {self.date_time_string()}",
            *(f"{name}: {value}" for name, value in response.headers),
            *([] if bodiless else [f"content-length: {len(response.body)}"]),
            f"connection: {'close' if self.close_connection else 'keep-alive'}",
            f"apigw-requestid: {request_id}",
        ]
        body = b"" if bodiless or self.command == "HEAD" else response.body
        self.wfile.write("\r\n".join([*lines, "", ""]).encode() + body)
