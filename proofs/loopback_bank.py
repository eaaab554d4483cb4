"""The example bank, in a process that reaches only loopback. The local stack's functions all run in that process."""

import sys

from bank import bot

__all__ = ["bot"]

REFUSED = "A connection beyond loopback was refused"
_LOOPBACK = ("127.0.0.1", "::1", "localhost", None)


def _refuse_other_hosts(event, arguments):
    if event in ("socket.connect", "socket.sendto") and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    elif event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[0]
    else:
        return
    if host not in _LOOPBACK:
        print(REFUSED, flush=True)
        raise PermissionError(REFUSED)


sys.addaudithook(_refuse_other_hosts)
