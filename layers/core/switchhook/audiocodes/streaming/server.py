"""The task's server: the websocket /stream behind the gateway's token, and GET /health."""

import asyncio
import json
import logging
import socket
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any
from urllib.parse import parse_qsl, unquote

from websockets.asyncio.server import ServerConnection, serve
from websockets.frames import CloseCode
from websockets.http11 import Request, Response

from switchhook.audiocodes.gateway import GatewayToken
from switchhook.audiocodes.lifecycle import require_bot
from switchhook.audiocodes.streaming.call import StreamServices
from switchhook.audiocodes.streaming.capacity import Capacity
from switchhook.audiocodes.streaming.connection import Connection
from switchhook.audiocodes.streaming.fast_path import GatewaySocket
from switchhook.audiocodes.streaming.outbox import Outbox
from switchhook.aws import telemetry
from switchhook.aws.http import HttpError, as_refusal, parse_bearer

MAX_MESSAGE_BYTES = 1_048_576
# Well inside the load balancer's idle timeout.
_PING_SECONDS = 20
_CLOSE_SECONDS = 2
# For the turns that are running when their sockets are closed.
_LAST_TURN_SECONDS = 20
_OPENING_THREADS = 8


class StreamServer:
    def __init__(
        self, services: StreamServices, token: GatewayToken, max_calls: int, on_load: Callable[[int], None]
    ) -> None:
        self._services = services
        self._token = token
        self._capacity = Capacity(max_calls, on_load)
        self._websockets: set[ServerConnection] = set()

    async def run(self, server_socket: socket.socket, stop: asyncio.Event, drain_seconds: float) -> None:
        """Serve until `stop`. Calls then get `drain_seconds` to end. The rest are closed, to resume elsewhere."""
        asyncio.get_running_loop().set_default_executor(ThreadPoolExecutor(_OPENING_THREADS))
        # The library's log quotes headers and frames.
        silent = logging.Logger("websockets", logging.CRITICAL + 1)
        async with serve(
            partial(self._serve, Outbox()),
            sock=server_socket,
            create_connection=GatewaySocket,
            process_request=self._process_request,
            compression=None,
            max_size=MAX_MESSAGE_BYTES,
            max_queue=4,
            ping_interval=_PING_SECONDS,
            ping_timeout=_PING_SECONDS,
            close_timeout=_CLOSE_SECONDS,
            server_header=None,
            logger=silent,
        ):
            await stop.wait()
            self._capacity.is_draining = True
            if self._capacity.calls:
                telemetry.info("Draining", calls=self._capacity.calls)
            await self._capacity.wait_until_empty(drain_seconds)
            await asyncio.gather(*(websocket.close(CloseCode.SERVICE_RESTART) for websocket in self._websockets))
            await self._capacity.wait_until_empty(_LAST_TURN_SECONDS)

    async def _serve(self, outbox: Outbox, websocket: ServerConnection) -> None:
        assert isinstance(websocket, GatewaySocket)
        self._websockets.add(websocket)
        try:
            await Connection(websocket, self._services, self._capacity, outbox).serve()
        finally:
            self._websockets.discard(websocket)

    async def _process_request(self, websocket: ServerConnection, request: Request) -> Response | None:
        path = request.path.partition("?")[0].rstrip("/")
        if path == "/health":
            # A full task is healthy: ECS would replace one that said otherwise, with all its calls.
            status, health = (503, "draining") if self._capacity.is_draining else (200, "ok")
            return _respond(websocket, status, {"status": health, "calls": self._capacity.calls})
        assert isinstance(websocket, GatewaySocket)
        try:
            await self._check_upgrade(websocket, request)
        except Exception as error:
            refusal = as_refusal(error)
            response = _respond(websocket, refusal.status, {"reason": refusal.reason})
            response.headers.update(refusal.headers)
            return response
        return None

    async def _check_upgrade(self, websocket: GatewaySocket, request: Request) -> None:
        path, _, query = request.path.partition("?")
        root, _, in_path = path.strip("/").partition("/")
        if root != "stream":
            raise HttpError(404, "The gateway connects to /stream.")
        authorization = next(iter(request.headers.get_all("authorization")), "")
        await asyncio.to_thread(self._token.require, parse_bearer(authorization))
        in_query = {name.lower(): value for name, value in parse_qsl(query)}.get("bot", "")
        websocket.bot = unquote(in_path) or in_query
        require_bot(self._services.runtime.bots, websocket.bot)
        self._capacity.require_room(len(self._websockets))


def _respond(websocket: ServerConnection, status: int, body: dict[str, Any]) -> Response:
    response = websocket.respond(status, json.dumps(body))
    del response.headers["content-type"]
    response.headers["Content-Type"] = "application/json"
    return response
