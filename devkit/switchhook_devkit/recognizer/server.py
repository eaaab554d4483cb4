"""Listens on loopback, for token requests and for sockets."""

import logging
import threading
import time
from contextlib import suppress
from typing import Self

from websockets.exceptions import ConnectionClosed
from websockets.http11 import Request, Response
from websockets.sync.server import ServerConnection, serve

from switchhook_devkit.recognizer import tokens
from switchhook_devkit.recognizer.pool import DecoderPool
from switchhook_devkit.recognizer.session import ServerProtocol
from switchhook_devkit.stack.account import HOST

_PATH = "/bots"
_MAX_MESSAGE_BYTES = 2**20
# Enough for the audio that arrives during a slow decoding: pings are answered only while there is room.
_MAX_WAITING_MESSAGES = 1024
# A gap in the audio counts as silence only after this long.
_GRACE_SECONDS = 0.5
_LONGEST_WAIT_MS = 60_000


class LocalRecognizer:
    """Ready once it is created. No model is loaded until a session opens."""

    def __init__(self) -> None:
        self._tokens = tokens.TokenIssuer()
        self._decoders = DecoderPool()
        self._connections: set[ServerConnection] = set()
        self._token_server = tokens.TokenServer(self._tokens)
        logger = logging.getLogger(__name__)
        logger.setLevel(logging.ERROR)
        self._server = serve(
            self._serve,
            HOST,
            0,
            process_request=self._authorize,
            compression=None,
            ping_interval=None,
            close_timeout=1,
            max_size=_MAX_MESSAGE_BYTES,
            max_queue=_MAX_WAITING_MESSAGES,
            logger=logger,
        )
        self.url = f"ws://{HOST}:{self._server.socket.getsockname()[1]}{_PATH}"
        self.token_url = self._token_server.token_url
        self.environment = self._token_server.client_settings(self.url)
        self.credentials = self._tokens.credentials
        threading.Thread(target=self._server.serve_forever, name="recognizer", daemon=True).start()

    def close(self) -> None:
        self._decoders.close()
        for connection in self._connections.copy():
            connection.close(1001)
        self._server.shutdown()
        self._token_server.server_close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _authorize(self, connection: ServerConnection, request: Request) -> Response | None:
        if request.path != _PATH:
            return connection.respond(404, f"The recognizer is at {_PATH}.\n")
        scheme, _, token = ",".join(request.headers.get_all("Authorization")).partition(" ")
        if scheme.lower() != "bearer" or not self._tokens.redeem(token):
            return connection.respond(401, "Each connection needs a new bearer token.\n")
        return None

    def _serve(self, connection: ServerConnection) -> None:
        self._connections.add(connection)
        try:
            with suppress(ConnectionClosed):
                _relay(connection, ServerProtocol(connection.send, self._decoders))
        finally:
            self._connections.discard(connection)


def _relay(connection: ServerConnection, protocol: ServerProtocol) -> None:
    """Waiting counts as silence only if it lasts to the end of a timer, so that late audio changes nothing."""
    silent_since = 0.0
    while True:
        recognition = protocol.recognition
        wait_ms = min(recognition.ms_to_next_timer, _LONGEST_WAIT_MS) if recognition else 0
        try:
            timeout = max(silent_since + wait_ms / 1000 - time.monotonic(), 0) if recognition else None
            message = connection.recv(timeout)
        except TimeoutError:
            protocol.silence(wait_ms)
            silent_since += wait_ms / 1000
            continue
        if isinstance(message, str):
            protocol.command(message)
            if protocol.recognition is recognition and recognition and recognition.ms_to_next_timer >= wait_ms:
                continue  # a command that starts no timer must not delay the running ones
        else:
            protocol.audio(message)
        silent_since = time.monotonic() + _GRACE_SECONDS
