"""A proxy for the local DynamoDB that times each request, so that a benchmark can separate the table's latency.

It has a process of its own, so that a stall of the load generator is not counted as the table's time.
"""

import asyncio
import multiprocessing
import re
import socket
import time
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Self
from urllib.parse import urlsplit

from switchhook_devkit.stack.account import HOST

_CONVERSATION = re.compile(rb'"conversation#([\w-]+)"\}, *"sk": *\{"S": *"conversation"')
_LENGTH = re.compile(rb"(?i)content-length: *(\d+)")

# By conversation, when each request for its item reached the table and when it had been answered.
Timings = dict[str, list[tuple[float, float]]]


class TimingProxy:
    def __init__(self, table_url: str) -> None:
        self._pipe, theirs = multiprocessing.Pipe()
        with socket.create_server((HOST, 0)) as listener:
            self.url = f"http://{HOST}:{listener.getsockname()[1]}"
            self._process = multiprocessing.get_context("fork").Process(
                target=lambda: asyncio.run(_serve(listener, urlsplit(table_url).port, theirs))
            )
            self._process.start()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        self._process.join()

    def timings(self) -> Timings:
        self._pipe.send(None)
        timings: Timings = self._pipe.recv()
        return timings


async def _serve(listener: socket.socket, port: int | None, pipe: Connection) -> None:
    timings: Timings = {}

    async def relay(client: asyncio.StreamReader, to_client: asyncio.StreamWriter) -> None:
        table, to_table = await asyncio.open_connection(HOST, port)
        with suppress(asyncio.IncompleteReadError, ConnectionError):
            while True:
                request = await _message(client)
                began = time.monotonic()
                if table.at_eof():
                    to_table.close()
                    table, to_table = await asyncio.open_connection(HOST, port)
                to_table.write(request)
                response = await _message(table)
                if named := _CONVERSATION.search(request):
                    timings.setdefault(named[1].decode(), []).append((began, time.monotonic()))
                to_client.write(response)
        to_table.close()
        to_client.close()

    def report() -> None:
        pipe.recv()
        pipe.send(timings)

    asyncio.get_running_loop().add_reader(pipe.fileno(), report)
    await (await asyncio.start_server(relay, sock=listener)).serve_forever()


async def _message(stream: asyncio.StreamReader) -> bytes:
    head = await stream.readuntil(b"\r\n\r\n")
    return head + await stream.readexactly(int(length[1]) if (length := _LENGTH.search(head)) else 0)
