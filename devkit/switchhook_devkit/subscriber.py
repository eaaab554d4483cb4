"""A server on loopback that records its requests, for use as a `notifyURL`."""

import threading
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from switchhook_devkit.http_handler import QuietHandler
from switchhook_devkit.http_server import BackgroundServer


class ReceivedRequest(NamedTuple):
    method: str
    path: str
    headers: Mapping[str, str]
    body: bytes


class ScriptedResponse(NamedTuple):
    status: int
    headers: tuple[tuple[str, str], ...] = ()
    body: bytes = b""


class Subscriber(BackgroundServer):
    """Gives these responses in turn, and 204 from then on. It serves inside a `with` block."""

    def __init__(self, responses: Iterable[ScriptedResponse] = ()) -> None:
        super().__init__(_SubscriberHandler)
        self.received: list[ReceivedRequest] = []
        self._responses = iter(responses)
        self._arrival = threading.Condition()
        self.start()

    def respond_to(self, request: ReceivedRequest) -> ScriptedResponse:
        with self._arrival:
            self.received.append(request)
            self._arrival.notify_all()
            return next(self._responses, ScriptedResponse(204))

    def wait_for(self, count: int, seconds: float = 30) -> list[ReceivedRequest]:
        """What has arrived, once there are `count` requests or the time is up."""
        with self._arrival:
            self._arrival.wait_for(lambda: len(self.received) >= count, seconds)
            return list(self.received)


class _SubscriberHandler(QuietHandler):
    server: Subscriber

    def _handle(self) -> None:
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        headers = {name.lower(): value for name, value in self.headers.items()}
        self.respond(*self.server.respond_to(ReceivedRequest(self.command, self.path, headers, body)))

    do_DELETE = do_GET = do_POST = _handle  # noqa: N815
