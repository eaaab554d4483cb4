"""One websocket from the gateway, on the event loop. Nothing here blocks: other threads handle the audio and the turns.

session.error ends a call, so it only refuses a session. Any other message that cannot be used is logged, and changes
nothing. A type that is not known is ignored.
"""

import asyncio
import json
import time
import uuid
from collections.abc import Callable, Coroutine
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

from pydantic import ValidationError
from websockets.asyncio.server import broadcast
from websockets.exceptions import ConnectionClosed
from websockets.frames import CloseCode
from websockets.protocol import State

from switchhook.audiocodes.decoding import decode_activities, has_event
from switchhook.audiocodes.streaming.call import CallWorker, StreamServices
from switchhook.audiocodes.streaming.capacity import Capacity
from switchhook.audiocodes.streaming.fast_path import AudioChunk, GatewaySocket
from switchhook.audiocodes.streaming.messages import audio_of, decode_message, session_error, text_of
from switchhook.audiocodes.streaming.outbox import Outbox
from switchhook.audiocodes.streaming.wav import HeaderRemover
from switchhook.aws import telemetry
from switchhook.aws.http import HttpError, as_refusal

T = TypeVar("T")

MAX_REFUSALS = 50
MESSAGES_PER_SECOND = 2000
BYTES_PER_SECOND = 4_000_000
_INITIATE_SECONDS = 30
_SEND_SECONDS = 5
# The longest that a call's thread waits for the event loop.
_LOOP_SECONDS = 10
_OPENINGS = ("session.initiate", "session.resume")
_NEED_A_CALL = ("userstream.chunk", "userstream.start", "userstream.stop", "activities", "session.end")


class Connection:
    def __init__(self, websocket: GatewaySocket, services: StreamServices, capacity: Capacity, outbox: Outbox) -> None:
        self._websocket = websocket
        self._services = services
        self._capacity = capacity
        self._outbox = outbox
        self._loop = asyncio.get_running_loop()
        self._call: CallWorker | None = None
        self._end_reason: str | None = None
        self._wav = HeaderRemover()
        self._refusals = 0
        self._window_ends = 0.0
        self._messages = self._bytes = 0

    async def serve(self) -> None:
        idle = self._loop.call_later(_INITIATE_SECONDS, lambda: None if self._call else self.hang_up())
        self._websocket.on_text = self._feed_audio
        try:
            with suppress(ConnectionClosed):
                async for frame in self._websocket:
                    if not await self._receive(frame):
                        break
                    if pause := self._throttle(len(frame)):
                        await asyncio.sleep(pause)
                    self._websocket.unhandled -= 1
        finally:
            self._websocket.on_text = None
            idle.cancel()
            if self._call:
                self._call.leave(self._end_reason)

    def _feed_audio(self, data: bytes) -> bool:
        try:
            chunk = AudioChunk.model_validate_json(data)
        except ValidationError:
            return False
        if self._call is None or chunk.conversation_id not in (None, self._call.id) or self._throttle(len(data)):
            return False
        self._feed(self._call, chunk.participant, chunk.audio)
        return True

    def _feed(self, call: CallWorker, participant: str, audio: bytes) -> None:
        self._outbox.flush()
        if _is_callers(call, participant):
            call.listener.feed(self._wav.feed(audio) if call.media_format.startswith("wav/") else audio)

    async def _receive(self, frame: str | bytes) -> bool:
        """Returns whether to keep reading."""
        kind = ""
        try:
            kind, message = decode_message(frame)
            await self._dispatch(kind, message)
        except Exception as error:
            refusal = as_refusal(error)
            telemetry.warning("Refused", reason=refusal.reason, conversation_id=self._call and self._call.id)
            telemetry.count("MessagesRefused")
            if kind in _OPENINGS and self._call is None:
                await self._send(session_error(refusal.reason))
            self._refusals += 1
            if refusal.status >= 500 or self._refusals >= MAX_REFUSALS:
                code = CloseCode.TRY_AGAIN_LATER if refusal.status >= 500 else CloseCode.POLICY_VIOLATION
                await self._websocket.close(code)
                return False
        return self._end_reason is None

    async def _dispatch(self, kind: str, message: dict[str, Any]) -> None:
        if kind in _NEED_A_CALL:
            if self._call is None:
                raise HttpError(400, "Send session.initiate or session.resume first.")
            named = message.get("conversationid", self._call.id)
            if named != self._call.id and str(named).lower() != self._call.id.lower():
                raise HttpError(400, "conversationId names another conversation than this socket carries.")
            await self._dispatch_to_call(self._call, kind, message)
        elif kind in _OPENINGS:
            await self._open(message, resume=kind == "session.resume")
        elif kind == "connection.validate":
            await self._send({"type": "connection.validated", "success": True})

    async def _dispatch_to_call(self, call: CallWorker, kind: str, message: dict[str, Any]) -> None:
        participant = text_of(message, "participant")
        echo = {"participant": participant} if participant else {}
        match kind:
            case "userstream.chunk":
                self._feed(call, participant, audio_of(message))
            case "userstream.start":
                if _is_callers(call, participant):
                    call.participant = call.participant or echo
                    call.listener.start_audio()
                await self._send({"type": "userStream.started", **echo})
            case "userstream.stop":
                if _is_callers(call, participant):
                    call.listener.stop_audio()
                await self._send({"type": "userStream.stopped", **echo})
            case "activities":
                inputs = decode_activities(message.get("activities"), missing_id=lambda: str(uuid.uuid4()))
                call.submit(inputs, prompt_ended=has_event(message["activities"], "playFinished"))
            case "session.end":
                self._end_reason = text_of(message, "reason", "reasoncode")

    async def _open(self, message: dict[str, Any], *, resume: bool) -> None:
        if self._call:
            if message.get("conversationid") != self._call.id:
                raise HttpError(409, "This socket already carries a call.")
            await self._send({"type": "session.accepted", "mediaFormat": self._call.media_format})
            return
        self._capacity.acquire()
        try:
            with telemetry.scope():
                self._call = await asyncio.to_thread(
                    CallWorker, self._services, self, message, resume=resume, bot=self._websocket.bot
                )
        except BaseException:
            self._capacity.release()
            raise
        try:
            await self._send({"type": "session.accepted", "mediaFormat": self._call.media_format})
        finally:
            self._call.start(on_done=partial(self._loop.call_soon_threadsafe, self._capacity.release))

    def _throttle(self, size: int) -> float:
        """Count a message, and return the seconds to pause. Slowing a flood loses nothing, and lets other calls run."""
        now = time.monotonic()
        if now >= self._window_ends:
            self._window_ends, self._messages, self._bytes = now + 1, 0, 0
        self._messages += 1
        self._bytes += size
        is_flood = self._messages >= MESSAGES_PER_SECOND or self._bytes >= BYTES_PER_SECOND
        return self._window_ends - now if is_flood else 0

    async def _send(self, message: dict[str, Any]) -> None:
        if self._write([_encode(message)]):
            await self._drain()

    def _write(self, texts: list[str]) -> bool:
        """Returns whether the socket is open."""
        for text in texts:
            # Unlike `send`, this needs no coroutine. It skips a socket that is closing, and raises no network error.
            broadcast([self._websocket], text)
        return self._websocket.state is State.OPEN and not self._websocket.transport.is_closing()

    async def _drain(self) -> bool:
        """Wait while too much is unsent. A gateway that has stopped reading is dropped."""
        try:
            async with asyncio.timeout(_SEND_SECONDS):
                await self._websocket.drain()
        except (TimeoutError, OSError):
            self._websocket.transport.abort()
        return not self._websocket.transport.is_closing()

    # For the call's thread.

    def post(self, *messages: dict[str, Any]) -> None:
        self._outbox.put(partial(self._write, list(map(_encode, messages))))

    def deliver(self, *messages: dict[str, Any]) -> bool:
        written: Future[bool] = Future()
        texts = list(map(_encode, messages))
        self._outbox.put(lambda: written.set_result(self._write(texts)))
        if not written.result(_LOOP_SECONDS):
            return False
        return not self._websocket.paused or self._schedule(self._drain()).result(_LOOP_SECONDS)

    def call_later(self, seconds: float, callback: Callable[[], None]) -> None:
        self._loop.call_soon_threadsafe(self._loop.call_later, seconds, callback)

    def hang_up(self) -> None:
        self._schedule(self._websocket.close(CloseCode.GOING_AWAY))

    def _schedule(self, coroutine: Coroutine[Any, Any, T]) -> Future[T]:
        return asyncio.run_coroutine_threadsafe(coroutine, self._loop)


def _encode(message: dict[str, Any]) -> str:
    return json.dumps(message, separators=(",", ":"))


def _is_callers(call: CallWorker, participant: str) -> bool:
    """The first participant to start a stream is taken for the caller."""
    return participant in ("", call.participant.get("participant", participant))
