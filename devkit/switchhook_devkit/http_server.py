"""The base of the devkit's HTTP servers."""

import socket
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from socketserver import BaseRequestHandler, ThreadingTCPServer
from typing import Any

from switchhook_devkit.stack.account import HOST

_POLL_SECONDS = 0.1


class BackgroundServer(ThreadingTCPServer):
    """Listens from its creation, and answers from `start` until `stop` or the end of its `with` block."""

    daemon_threads = True
    request_queue_size = 1024
    _is_serving = False

    def __init__(self, handler: Callable[..., BaseRequestHandler], host: str = HOST, port: int = 0) -> None:
        super().__init__((host, port), handler)
        self.server_port: int = self.server_address[1]
        self.url = f"http://{host}:{self.server_port}"

    def start(self) -> None:
        self._is_serving = True
        threading.Thread(target=self.serve_forever, args=(_POLL_SECONDS,), daemon=True).start()

    def stop(self) -> None:
        if self._is_serving:
            self._is_serving = False
            # On Linux this wakes the server's thread, which would otherwise notice only at its next poll.
            with suppress(OSError):
                self.socket.shutdown(socket.SHUT_RDWR)
            self.shutdown()

    def server_close(self) -> None:
        self.stop()
        super().server_close()

    def handle_error(self, request: Any, client_address: Any) -> None:
        """A client that goes away is no error."""
        if not isinstance(sys.exception(), ConnectionError | TimeoutError):
            super().handle_error(request, client_address)
