"""The fast path for audio, which is nearly all of a task's messages: no queue, no coroutine and no JSON parser."""

import asyncio
import binascii
import re
import socket
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from websockets.asyncio.server import ServerConnection
from websockets.frames import Frame, Opcode
from websockets.protocol import Event

_CHUNK = re.compile(r'(?is)(.{0,400}"audioChunk" *: *")([^"]*)(".{0,400})')
_DATA = (Opcode.TEXT, Opcode.BINARY, Opcode.CONT)


class Envelope(NamedTuple):
    """The JSON around the audio of a valid chunk. A gateway writes the same JSON around all of a call's chunks."""

    before: bytes
    after: bytes

    @classmethod
    def of(cls, text: str | bytes, chunk: str) -> "Envelope | None":
        if not isinstance(text, str) or not chunk or text.count(chunk) != 1 or "\\" in text:
            return None
        parts = _CHUNK.fullmatch(text)
        return cls(parts[1].encode(), parts[3].encode()) if parts and parts[2] == chunk else None

    def audio_in(self, data: bytes) -> bytes | None:
        """The audio, if the message is this envelope around standard base64."""
        before, after = self
        if len(data) > len(before) + len(after) and data.startswith(before) and data.endswith(after):
            with suppress(ValueError):
                return binascii.a2b_base64(data[len(before) : -len(after)], strict_mode=True)
        return None


class GatewaySocket(ServerConnection):
    """Offers each text message to `on_text` as it arrives, unless an earlier message is still to be handled."""

    on_text: Callable[[bytes], bool] | None = None
    # The count of queued messages. The reader decrements it after handling each.
    unhandled = 0

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        # asyncio leaves Nagle's algorithm on for a listener from socket.create_server. A reply is sent right after
        # userStream.speech.recognition, and would wait for that message's ACK.
        with suppress(OSError):
            transport.get_extra_info("socket").setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        super().connection_made(transport)

    def process_event(self, event: Event) -> None:
        if isinstance(event, Frame) and event.fin:
            if event.opcode is Opcode.TEXT and not self.unhandled and self.on_text and self.on_text(bytes(event.data)):
                return
            self.unhandled += event.opcode in _DATA
        super().process_event(event)
