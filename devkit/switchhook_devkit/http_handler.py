"""The base of the simulators' HTTP request handlers."""

import json
from collections.abc import Iterable
from http.server import BaseHTTPRequestHandler


class QuietHandler(BaseHTTPRequestHandler):
    def respond(self, status: int, headers: Iterable[tuple[str, str]], body: bytes = b"") -> None:
        self.send_response(status)
        for name, value in (*headers, ("Content-Length", str(len(body)))):
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def respond_json(self, status: int, document: object, *headers: tuple[str, str]) -> None:
        """None gives an empty body."""
        body = b"" if document is None else json.dumps(document).encode()
        self.respond(status, [("Content-Type", "application/json"), *headers], body)

    def log_message(self, format: str, *args: object) -> None:
        """Silent, to keep the terminal for the stack's log."""
