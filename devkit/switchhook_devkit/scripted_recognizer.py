"""A recognizer for tests and benchmarks, which speaks the protocol and reads its results from markers in the audio.

`utterance(...)` makes audio that contains its own result, so no test needs a model or a clock. The marker survives
only where audio is passed on unchanged, which is at 8 kHz. The no-input timer counts audio, not time.
"""

import asyncio
import json
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Self

from websockets.asyncio.server import Server, ServerConnection, serve
from websockets.exceptions import ConnectionClosed
from websockets.http11 import Request, Response

from switchhook_devkit.recognizer import tokens
from switchhook_devkit.stack.account import HOST

_START_MARK, _END_MARK = b"<<heard ", b" heard>>"
_REPLIES = {
    "OPEN": "OPENED",
    "CLOSE": "CLOSED",
    "SET-PARAMS": "PARAMS-SET",
    "GET-PARAMS": "DEFAULT-PARAMS",
    "DEFINE-GRAMMAR": "GRAMMAR-DEFINED",
    "RECOGNIZE": "RECOGNITION-IN-PROGRESS",
    "START-INPUT-TIMERS": "INPUT-TIMERS-STARTED",
    "STOP": "STOPPED",
}


def utterance(*transcripts: str, value: Any = None, cause: str = "Success", pause: float = 0) -> bytes:
    """Audio that is heard as these alternatives, once `pause` seconds of further audio have followed it."""
    script = json.dumps({"transcripts": transcripts, "value": value, "cause": cause, "pause": pause}).encode()
    return _START_MARK + script + b" " * (len(script) % 2) + _END_MARK


@dataclass
class Session:
    """What one session received."""

    socket: ServerConnection
    id: str
    bytes_per_second: int
    commands: list[dict[str, Any]] = field(default_factory=list)
    audio: bytearray = field(default_factory=bytearray)
    audio_bytes: int = 0
    packet_sizes: set[int] = field(default_factory=set)
    parameters: dict[str, Any] = field(default_factory=dict)
    aliases: dict[str, str] = field(default_factory=dict)
    # The grammars of the latest recognition, with aliases resolved.
    grammars: list[str] = field(default_factory=list)
    # Its headers, over the session's parameters.
    settings: dict[str, Any] = field(default_factory=dict)
    recognition: int | None = None
    is_closed: bool = False
    unread: bytes = b""
    # The next result, and the count of bytes at which it is due.
    upcoming: tuple[float, dict[str, Any]] | None = None


class ScriptedRecognizer:
    """Runs on threads of its own until `close`. `environment` has the settings that a client needs."""

    def __init__(self, *, keep_audio: bool = True, on_result: Callable[[str], None] = lambda _: None) -> None:
        self.sessions: list[Session] = []
        self.is_down = False
        # Called with a command and its session. It returns members for the reply, or None to stay silent.
        self.interfere: Callable[[dict[str, Any], Session], dict[str, Any] | None] = lambda *_: {}
        self._keep_audio = keep_audio
        self._on_result = on_result
        self._tokens = tokens.TokenIssuer()
        self._http = tokens.TokenServer(self._tokens)
        self._loop = asyncio.new_event_loop()
        self._server = self._loop.run_until_complete(self._listen())
        threading.Thread(target=self._loop.run_forever, daemon=True).start()
        port = next(iter(self._server.sockets)).getsockname()[1]
        self.environment = self._http.client_settings(f"ws://{HOST}:{port}/bots")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def sessions_of(self, session_id: str) -> list[Session]:
        return [session for session in self.sessions if session.id == session_id]

    def cut(self, session: Session) -> None:
        """Drop the session's connection, as a network would."""
        self._loop.call_soon_threadsafe(session.socket.transport.abort)

    def send(self, session: Session, text: str) -> None:
        asyncio.run_coroutine_threadsafe(session.socket.send(text), self._loop).result(10)

    def close(self) -> None:
        self._http.server_close()
        self._loop.call_soon_threadsafe(self._server.close)
        asyncio.run_coroutine_threadsafe(self._server.wait_closed(), self._loop).result(20)
        self._loop.call_soon_threadsafe(self._loop.stop)

    async def _listen(self) -> Server:
        return await serve(self._serve, HOST, 0, process_request=self._authorize, compression=None, close_timeout=1)

    def _authorize(self, socket: ServerConnection, request: Request) -> Response | None:
        token = request.headers.get("authorization", "").removeprefix("bearer ")
        if not self._tokens.redeem(token):
            return socket.respond(401, "A token serves one connection.")
        return socket.respond(503, "Down.") if self.is_down else None

    async def _serve(self, socket: ServerConnection) -> None:
        session = Session(socket, "", 0)
        with suppress(ConnectionClosed):
            async for message in socket:
                if isinstance(message, bytes):
                    await self._handle_audio(session, message)
                    continue
                command = json.loads(message)
                if command["command"] == "OPEN":
                    rate = 16_000 if command["headers"]["audio_codec"] == "linear" else 8000
                    session = Session(socket, command["headers"].get("session_id", ""), rate)
                    self.sessions.append(session)
                await self._handle_command(session, command)

    async def _handle_command(self, session: Session, command: dict[str, Any]) -> None:
        session.commands.append(command)
        name = command["command"]
        members = self.interfere(command, session)
        if members is None or (name == "STOP" and session.recognition is None):
            return
        if "event" not in members:
            members = {"event": _REPLIES[name], "headers": _apply(session, command)} | members
        await _emit(session, command["request_id"], **members)

    async def _handle_audio(self, session: Session, packet: bytes) -> None:
        session.audio_bytes += len(packet)
        session.packet_sizes.add(len(packet))
        if self._keep_audio:
            session.audio += packet
        if (request_id := session.recognition) is None:
            return
        _, opened, rest = (session.unread + packet).partition(_START_MARK)
        text, closed, after = rest.partition(_END_MARK)
        session.unread = after if closed else opened + rest if opened else packet[-len(_START_MARK) :]
        if closed:
            script = json.loads(text)
            session.upcoming = session.audio_bytes + script["pause"] * session.bytes_per_second, script
            if session.settings.get("recognition_mode") != "hotword":
                await _emit(session, request_id, "START-OF-INPUT")
        if session.upcoming and session.audio_bytes >= session.upcoming[0]:
            script, session.upcoming, session.recognition = session.upcoming[1], None, None
            self._on_result(session.id)
            body = _result(script, session.grammars[0])
            await _emit(session, request_id, "RECOGNITION-COMPLETE", completion_cause=script["cause"], body=body)


def _apply(session: Session, command: dict[str, Any]) -> dict[str, Any]:
    """Carry out a command, and return the headers of its reply."""
    headers = command["headers"]
    match command["command"]:
        case "SET-PARAMS":
            session.parameters |= headers
        case "GET-PARAMS":
            return session.parameters
        case "DEFINE-GRAMMAR":
            session.aliases[f"session:{headers['content_id']}"] = command["body"]
        case "RECOGNIZE":
            uris = command["body"].splitlines()
            session.grammars = [session.aliases[uri] if uri.startswith("session:") else uri for uri in uris]
            session.recognition, session.unread, session.upcoming = command["request_id"], b"", None
            session.settings = session.parameters | headers
            if headers.get("start_input_timers"):
                _start_timers(session)
        case "START-INPUT-TIMERS" if session.upcoming is None:
            _start_timers(session)
        case "STOP":
            stopped, session.recognition = session.recognition, None
            return {"active_request_id": stopped}
        case "CLOSE":
            session.is_closed, session.recognition = True, None
    return {}


def _start_timers(session: Session) -> None:
    if milliseconds := session.settings.get("no_input_timeout"):
        due = session.audio_bytes + milliseconds * session.bytes_per_second / 1000
        session.upcoming = due, {"transcripts": [], "value": None, "cause": "NoInputTimeout"}


def _result(script: dict[str, Any], grammar: str) -> dict[str, Any]:
    results: list[dict[str, Any]] = [
        {"asr": {"transcript": text, "confidence": 0.9 - rank / 10}, "nlu": None, "grammar_uri": grammar}
        for rank, text in enumerate(script["transcripts"])
    ] or [{"asr": None, "nlu": None}]
    if script["value"] is not None:
        results[0]["nlu"] = {"type": grammar.partition("?")[0], "value": script["value"], "confidence": 0.85}
    return results[0] | {"alternatives": results[1:]}


async def _emit(session: Session, request_id: int, event: str, **members: Any) -> None:
    empty = {"channel_id": "scripted", "completion_cause": None, "completion_reason": None, "body": ""}
    await session.socket.send(json.dumps({"event": event, "request_id": request_id, "headers": {}, **empty, **members}))
