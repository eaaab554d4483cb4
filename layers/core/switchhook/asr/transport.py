"""One websocket to the recognizer, with a thread that reads it. It knows nothing of the messages."""

import select
import socket
import ssl
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any, cast

import websocket

from switchhook.asr.endpoint import Endpoint
from switchhook.asr.errors import Unavailable

_FAILURES = (websocket.WebSocketException, OSError)
_CLOSE_SECONDS = 1.0
MAX_MESSAGE_BYTES = 1_048_576
# Shared, because each new one parses every root certificate again.
_tls_context = cache(ssl.create_default_context)


class _CountingSocket:
    """websocket-client has no limit on a message's size, so this wraps its socket and counts the bytes read."""

    def __init__(self, wrapped: Any) -> None:
        self._wrapped = wrapped
        self.message_bytes = 0

    def __getattr__(self, name: str) -> Any:
        return getattr(self._wrapped, name)

    def recv(self, size: int) -> bytes:
        data: bytes = self._wrapped.recv(size)
        self.message_bytes += len(data)
        if self.message_bytes > MAX_MESSAGE_BYTES:
            raise Unavailable(f"the recognizer sent a message of over {MAX_MESSAGE_BYTES} bytes")
        return data


class Transport:
    """`on_message` and `on_end` run on the reading thread. `on_end` is called once, also after `close`."""

    def __init__(
        self,
        endpoint: Endpoint,
        seconds: float,
        on_message: Callable[[bytes], None],
        on_end: Callable[[Unavailable], None],
    ) -> None:
        token = endpoint.new_token(seconds)
        tls = {"context": _tls_context()} if endpoint.url.startswith("wss:") else {}
        # The JSON parser checks the UTF-8, and far faster.
        self._socket = websocket.WebSocket(sslopt=tls, skip_utf8_validation=True)
        try:
            # A redirect would take the token to another host.
            self._socket.connect(
                endpoint.url, timeout=seconds, header=[f"Authorization: bearer {token}"], redirect_limit=0
            )
            status = self._socket.getstatus()
        except websocket.WebSocketBadStatusException as error:
            status = error.status_code
        except (*_FAILURES, ValueError) as error:
            self._socket.shutdown()
            raise Unavailable(f"the recognizer cannot be reached ({type(error).__name__})") from None
        if status != 101:
            self._socket.shutdown()
            raise Unavailable(f"the recognizer refused the connection with status {status}")
        self._counter = _CountingSocket(self._socket.sock)
        self._socket.sock = cast(socket.socket, self._counter)
        # Unlike a selector, poll needs no file descriptor of its own. Windows has no poll.
        self._poll = select.poll() if hasattr(select, "poll") else None
        if self._poll:
            self._poll.register(self._socket.fileno(), select.POLLOUT)
        self._reader = threading.Thread(target=self._read, args=(on_message, on_end), name="recognizer", daemon=True)
        self._reader.start()

    def send(self, message: str | bytes) -> None:
        opcode = websocket.ABNF.OPCODE_TEXT if isinstance(message, str) else websocket.ABNF.OPCODE_BINARY
        try:
            self._socket.send(message, opcode)
        except _FAILURES as error:
            raise Unavailable(f"the recognizer takes no more ({type(error).__name__})") from None

    def has_room(self) -> bool:
        return bool(self._poll and self._poll.poll(0))

    def close(self) -> None:
        # The library's own close() hangs while another thread is reading and the peer is silent.
        with suppress(*_FAILURES):
            self._socket.settimeout(_CLOSE_SECONDS)
            self._socket.send_close()
        self._reader.join(_CLOSE_SECONDS)
        if raw := self._socket.sock:
            with suppress(OSError):
                raw.shutdown(socket.SHUT_RDWR)
        self._reader.join(_CLOSE_SECONDS)
        self._socket.shutdown()

    def _read(self, on_message: Callable[[bytes], None], on_end: Callable[[Unavailable], None]) -> None:
        end = Unavailable("the recognizer closed the connection")
        try:
            while (message := self._receive()) is not None:
                on_message(message)
        except Unavailable as error:
            end = error
        except _FAILURES as error:
            end = Unavailable(f"the connection to the recognizer was lost ({type(error).__name__})")
        finally:
            on_end(end)

    def _receive(self) -> bytes | None:
        while True:
            # The timeout is there for sending. A quiet recognizer is normal, and each waiter has its own deadline.
            with suppress(websocket.WebSocketTimeoutException):
                opcode, data = self._socket.recv_data(control_frame=True)
                self._counter.message_bytes = 0
                if opcode == websocket.ABNF.OPCODE_CLOSE:
                    return None
                if opcode == websocket.ABNF.OPCODE_TEXT:
                    return bytes(data)
