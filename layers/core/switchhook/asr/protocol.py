"""The client's side of the recognizer's protocol, without I/O. It encodes commands and audio, and decodes events.

- A socket carries one session at a time, a session one recognition at a time, and one command awaits its reply.
- Request ids rise from 1 for as long as the socket lives, so a late event is never mistaken for a later session's.
- An error about a command that could not be parsed has no request id, or 0. It answers the waiting command.
- STOP has no reply once the recognition is over, so a result that crosses it counts as its reply.
- An OPEN that ends in METHOD-FAILED leaves a session that must still be closed.
- Audio leaves in packets of 60 ms. The recognizer wants 50 to 99 ms, and closes a session that sends half a frame.
"""

import json
import re
from collections.abc import Sequence
from enum import Enum, StrEnum
from typing import Any, Literal, NamedTuple, TypeAlias

from switchhook.asr.errors import Misuse
from switchhook.asr.events import REFUSALS, Event, Name, decode_event
from switchhook.asr.parameters import Parameters

SAMPLE_RATE = 8000
PACKET_SECONDS = 0.06

Mode: TypeAlias = Literal["normal", "hotword"]


class Codec(StrEnum):
    LINEAR = "linear"
    G711A = "g711a"
    G711U = "g711u"

    def silence(self, seconds: float) -> bytes:
        return _SILENT_FRAME[self] * round(seconds * SAMPLE_RATE)


class SessionState(Enum):
    NO_SESSION = "there is no session"
    FAILED = "the session failed to open"
    IDLE = "a session is open and no recognition is in progress"
    RECOGNIZING = "a recognition is in progress"


class _Rule(NamedTuple):
    allowed: tuple[SessionState, ...]
    reply: Name
    next_state: SessionState | None = None


class ReceivedEvent(NamedTuple):
    event: Event
    # It answers the waiting command.
    is_reply: bool
    # It reports speech or a result of the current recognition, or that the recognizer has closed the session.
    is_notification: bool


_SILENT_FRAME = {Codec.LINEAR: b"\0\0", Codec.G711A: b"\xd5", Codec.G711U: b"\xff"}
_OPEN = (SessionState.IDLE, SessionState.RECOGNIZING)
_RULES = {
    "OPEN": _Rule((SessionState.NO_SESSION,), Name.OPENED, SessionState.IDLE),
    "CLOSE": _Rule((*_OPEN, SessionState.FAILED), Name.CLOSED, SessionState.NO_SESSION),
    "SET-PARAMS": _Rule(_OPEN, Name.PARAMS_SET),
    "GET-PARAMS": _Rule(_OPEN, Name.DEFAULT_PARAMS),
    "DEFINE-GRAMMAR": _Rule((SessionState.IDLE,), Name.GRAMMAR_DEFINED),
    "RECOGNIZE": _Rule((SessionState.IDLE,), Name.RECOGNITION_IN_PROGRESS, SessionState.RECOGNIZING),
    # A recognition can complete at any moment, so the client cannot know whether one is still in progress.
    "START-INPUT-TIMERS": _Rule(_OPEN, Name.INPUT_TIMERS_STARTED),
    "STOP": _Rule((SessionState.RECOGNIZING,), Name.STOPPED, SessionState.IDLE),
}
_URI_LIST = {"content_type": "text/uri-list"}
_ALIAS = re.compile(r"[!-~]+")


class ClientProtocol:
    """Each command returns the text to send, or raises `Misuse`."""

    def __init__(self) -> None:
        self.state = SessionState.NO_SESSION
        self.channel_id = ""
        self.codec = Codec.LINEAR
        # The command that awaits its reply.
        self.waiting: str | None = None
        self._request_id = 0
        self._recognition: int | None = None
        self._has_input = False
        self._audio = b""

    def open(self, codec: Codec, *, custom_id: str = "", session_id: str = "", channel_prefix: str = "") -> str:
        headers = {"custom_id": custom_id, "session_id": session_id, "audio_codec": Codec(codec)}
        text = self._command("OPEN", {name: value for name, value in headers.items() if value}, "", channel_prefix)
        self.codec, self._audio = Codec(codec), b""
        return text

    def close(self) -> str:
        return self._command("CLOSE")

    def set_params(self, parameters: Parameters) -> str:
        return self._command("SET-PARAMS", parameters.headers())

    def get_params(self) -> str:
        return self._command("GET-PARAMS")

    def define_grammar(self, alias: str, uri: str) -> str:
        if not _ALIAS.fullmatch(alias) or alias.startswith("session:"):
            raise Misuse("an alias is printable ASCII without spaces, and without the session: prefix")
        return self._command("DEFINE-GRAMMAR", {"content_id": alias, **_URI_LIST}, _uri_list([uri]))

    def recognize(self, grammars: Sequence[str], parameters: Parameters, mode: Mode, start_timers: bool) -> str:
        if parameters.logging_tag is not None:
            raise Misuse("logging_tag belongs to the session: set it with SET-PARAMS")
        headers = {"recognition_mode": mode, "start_input_timers": start_timers, **_URI_LIST, **parameters.headers()}
        return self._command("RECOGNIZE", headers, _uri_list(grammars))

    def start_input_timers(self) -> str:
        return self._command("START-INPUT-TIMERS")

    def stop(self) -> str:
        return self._command("STOP")

    def audio(self, data: bytes) -> list[bytes]:
        """The packets that are now complete. `data` may have any length, and may end within a frame."""
        if self.state not in _OPEN:
            raise Misuse(f"audio cannot be sent while {self.state.value}")
        size, data = len(self.codec.silence(PACKET_SECONDS)), self._audio + data
        whole = len(data) - len(data) % size
        self._audio = data[whole:]
        return [data[start : start + size] for start in range(0, whole, size)]

    def flush(self) -> list[bytes]:
        """The rest of the audio, filled up with silence. Half a frame is dropped."""
        rest, self._audio = self._audio, b""
        rest = rest[: len(rest) - len(rest) % len(_SILENT_FRAME[self.codec])]
        return [rest + self.codec.silence(PACKET_SECONDS)[len(rest) :]] if rest else []

    def receive(self, text: str | bytes) -> ReceivedEvent:
        """Raises `Unavailable` for what is not an event. Drop an event that is neither a reply nor a notification."""
        event = decode_event(text)
        if event.name == Name.CLOSED:
            was_asked, is_reply = self.waiting == "CLOSE", self.waiting not in (None, "OPEN")
            is_notification = self.state is not SessionState.NO_SESSION and not was_asked
            self._enter(SessionState.NO_SESSION)
            self.waiting = None if is_reply else self.waiting
            return ReceivedEvent(event, is_reply, is_notification)
        if self.waiting and self._answers(self.waiting, event):
            self.waiting = None
            return ReceivedEvent(event, is_reply=True, is_notification=False)
        is_current = self._recognition is not None and event.request_id == self._recognition
        ends = event.name == Name.RECOGNITION_COMPLETE or event.name in REFUSALS
        is_stopping = self.waiting == "STOP"
        if is_current and ends:
            self._enter(SessionState.IDLE)
            if is_stopping:
                self.waiting = None
                return ReceivedEvent(event, is_reply=True, is_notification=False)
        begins = is_current and event.name == Name.START_OF_INPUT and not self._has_input
        self._has_input |= begins
        return ReceivedEvent(event, is_reply=False, is_notification=is_current and not is_stopping and (begins or ends))

    def _answers(self, command: str, event: Event) -> bool:
        if event.name in REFUSALS and event.request_id in (self._request_id, 0, None):
            if command == "CLOSE":
                self._enter(SessionState.NO_SESSION)
            elif command == "OPEN" and event.name == Name.METHOD_FAILED:
                self.state, self.channel_id = SessionState.FAILED, event.channel_id
            return True
        rule = _RULES[command]
        if event.name != rule.reply or event.request_id != self._request_id:
            return False
        if command == "OPEN":
            self.channel_id = event.channel_id
        if rule.next_state:
            self._enter(rule.next_state)
        return True

    def _enter(self, state: SessionState) -> None:
        self.state, self._has_input = state, False
        self._recognition = self._request_id if state is SessionState.RECOGNIZING else None
        if state is SessionState.NO_SESSION:
            self.channel_id = ""

    def _command(self, name: str, headers: dict[str, Any] | None = None, body: str = "", prefix: str = "") -> str:
        # CLOSE is allowed while another command awaits its reply, so that every session can be closed.
        if self.waiting and name != "CLOSE":
            raise Misuse(f"{name} cannot be sent before the reply to {self.waiting}")
        if self.state not in _RULES[name].allowed and not (name == "CLOSE" and self.waiting == "OPEN"):
            raise Misuse(f"{name} cannot be sent while {self.state.value}")
        self._request_id += 1
        self.waiting = name
        message = {"command": name, "request_id": self._request_id, "channel_id": self.channel_id or prefix}
        return json.dumps(message | {"headers": headers or {}, "body": body})


def _uri_list(grammars: Sequence[str]) -> str:
    if isinstance(grammars, str) or not grammars or any(len(uri.strip().splitlines()) != 1 for uri in grammars):
        raise Misuse("grammars are a list of one or more URIs, each on one line")
    return "\n".join(uri.strip() for uri in grammars)
