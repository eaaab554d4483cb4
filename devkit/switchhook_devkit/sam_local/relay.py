"""Lets a container into the local stack, which itself stays on loopback.

The emulator checks no credentials, holds secrets, and can run code. So the relay wants a random password as the first
part of each path, which any client sends as part of its endpoint. It reads no body before it has seen that password,
and of the emulator it offers only tables, queues and secrets.
"""

import hmac
import re
import secrets
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from http.client import HTTPConnection, HTTPException
from ipaddress import IPv4Address
from urllib.parse import urlsplit

from switchhook_devkit.errors import CommandError
from switchhook_devkit.http_handler import QuietHandler
from switchhook_devkit.http_server import BackgroundServer
from switchhook_devkit.sam_local.addresses import host_for_containers
from switchhook_devkit.stack.account import HOST

_AWS = "AWS_ENDPOINT_URL"
# Not the identity provider: the library fetches keys over plain HTTP from loopback only.
_RELAYED = (_AWS, "SWITCHHOOK_KWEBBL_API_URL")
_AWS_OPERATION = re.compile(r"(DynamoDB_20120810|AmazonSQS|secretsmanager)\.\w+")
_PATH = re.compile(r"/([^/]+)/(\w+)([/?].*)?")
_CONNECTION_HEADERS = ("connection", "content-length", "date", "host", "server", "transfer-encoding")
# DynamoDB's limit for a request.
_MAX_BODY_BYTES = 16 << 20


@contextmanager
def relayed(function_env: Mapping[str, str], address: IPv4Address) -> Iterator[dict[str, str]]:
    """Gives `function_env` as a container needs it, which holds until the block ends."""
    try:
        relay = _Relay(function_env, address)
    except OSError as error:
        raise CommandError(f"cannot listen on {address}: {error.strerror}") from error
    with relay:
        relay.start()
        root = f"http://{host_for_containers(address)}:{relay.server_port}/{relay.password}"
        yield {**function_env, **{name: f"{root}/{name}" for name in relay.urls}}


class _Relay(BackgroundServer):
    def __init__(self, function_env: Mapping[str, str], address: IPv4Address) -> None:
        self.password = secrets.token_urlsafe(32)
        self.urls = {
            name: url.rstrip("/")
            for name in _RELAYED
            if (url := function_env.get(name, "")).startswith(f"http://{HOST}:")
        }
        super().__init__(_RelayHandler, str(address))


class _RelayHandler(QuietHandler):
    server: _Relay
    timeout = 30

    def _handle(self) -> None:
        path = _PATH.fullmatch(self.path)
        length = self.headers.get("Content-Length", "0")
        if not path or not hmac.compare_digest(path[1].encode(), self.server.password.encode()):
            self.respond(403, [])
        elif not re.fullmatch(r"[0-9]{1,9}", length) or int(length) > _MAX_BODY_BYTES:
            self.respond(413, [])
        else:
            self._route(path[2], path[3] or "/", self.rfile.read(int(length)))

    do_DELETE = do_GET = do_PATCH = do_POST = do_PUT = _handle  # noqa: N815

    def _route(self, name: str, rest: str, body: bytes) -> None:
        headers = {key.lower(): value for key, value in self.headers.items() if key.lower() not in _CONNECTION_HEADERS}
        if name not in self.server.urls:
            self.respond(404, [])
        elif name != _AWS:
            self._forward(self.server.urls[name] + rest, headers, body)
        elif rest == "/" and _AWS_OPERATION.fullmatch(target := headers.get("x-amz-target", "")):
            # ministack would choose another service by other headers.
            own = {"x-amz-target": target, "content-type": "application/x-amz-json-1.0"}
            self._forward(self.server.urls[name] + rest, own, body)
        else:
            message = "A container reaches only the local stack's tables, queues and secrets."
            self.respond_json(403, {"__type": "AccessDeniedException", "message": message})

    def _forward(self, url: str, headers: Mapping[str, str], body: bytes) -> None:
        parts = urlsplit(url)
        try:
            with closing(HTTPConnection(HOST, parts.port, timeout=60)) as connection:
                connection.request(self.command, url.removeprefix(f"http://{parts.netloc}"), body, headers)
                response = connection.getresponse()
                answer = response.read()
        except (OSError, HTTPException):
            self.respond(502, [])
            return
        kept = [(key, value) for key, value in response.getheaders() if key.lower() not in _CONNECTION_HEADERS]
        self.respond(response.status, kept, answer)
