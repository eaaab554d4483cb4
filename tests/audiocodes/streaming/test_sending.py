"""How a call's thread sends, over a real websocket."""

import asyncio
import json
import socket
from contextlib import asynccontextmanager
from types import SimpleNamespace

from websockets.asyncio.client import connect
from websockets.asyncio.server import serve

from switchhook.audiocodes.streaming import connection
from switchhook.audiocodes.streaming.fast_path import GatewaySocket
from switchhook.audiocodes.streaming.outbox import Outbox
from switchhook_devkit.gateway.messages import audio_chunk


@asynccontextmanager
async def connected():
    """The task's connection, which has no call yet, with its websocket and the gateway's."""
    accepted = asyncio.Queue()

    async def accept(websocket):
        line = connection.Connection(websocket, None, None, Outbox())
        accepted.put_nowait((line, websocket))
        await line.serve()

    async with serve(accept, "127.0.0.1", 0, create_connection=GatewaySocket) as server:
        url = f"ws://127.0.0.1:{server.sockets[0].getsockname()[1]}"
        async with connect(url, proxy=None, compression=None, close_timeout=0) as gateway:
            yield *await accepted.get(), gateway


def test_a_reply_goes_out_before_the_next_chunk_of_audio_is_handled():
    async def scenario():
        async with connected() as (line, websocket, gateway):
            seen = []
            with gateway.transport.get_extra_info("socket").dup() as wire:
                wire.settimeout(5)
                listener = SimpleNamespace(feed=lambda _: seen.append(wire.recv(100, socket.MSG_PEEK)))
                line._call = SimpleNamespace(id="c1", participant={}, media_format="raw/mulaw", listener=listener)
                line.post({"type": "first"}, {"type": "second"})
                websocket.on_text(audio_chunk("c1", b"\xff").encode())
                line._call = None
                wire.setblocking(False)
            assert b"first" in seen[0]
            assert [json.loads(await gateway.recv())["type"] for _ in range(2)] == ["first", "second"]

    asyncio.run(scenario())


def test_nothing_is_delivered_on_a_closed_socket():
    async def scenario():
        async with connected() as (line, websocket, gateway):
            assert await asyncio.to_thread(line.deliver, {"type": "activities"})
            await gateway.close()
            await websocket.wait_closed()
            assert not await asyncio.to_thread(line.deliver, {"type": "activities"})

    asyncio.run(scenario())


def test_a_gateway_that_stops_reading_is_dropped(monkeypatch):
    monkeypatch.setattr(connection, "_SEND_SECONDS", 0.05)

    async def scenario():
        async with connected() as (line, websocket, gateway):
            gateway.transport.pause_reading()
            chunks = ({"audioChunk": "A" * 100_000} for _ in range(1000))
            assert not await asyncio.to_thread(all, map(line.deliver, chunks))
            await asyncio.wait_for(websocket.wait_closed(), 10)

    asyncio.run(scenario())
