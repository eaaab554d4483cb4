"""A blocking client of the recognizer: the protocol joined to a socket, with a deadline on every wait."""

import queue
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Self, TypeAlias

from switchhook.asr.endpoint import Endpoint
from switchhook.asr.errors import RecognizerError, Refused, Unavailable
from switchhook.asr.events import REFUSALS, Event, Name
from switchhook.asr.parameters import Parameters
from switchhook.asr.protocol import ClientProtocol, Codec, Mode, SessionState
from switchhook.asr.transport import Transport

Notification: TypeAlias = Event | Unavailable


class Recognizer:
    """One connection, for one thread at a time to use.

    A command returns once it has been answered. It raises `Refused`, or `Unavailable` after `seconds` without an
    answer. Speech, results and the loss of the session come from `next_event`. Given `on_notification`, they go
    there instead. It runs on the reading thread, and must not block.
    """

    def __init__(
        self, endpoint: Endpoint, *, seconds: float = 5.0, on_notification: Callable[[Notification], None] | None = None
    ) -> None:
        self.seconds = seconds
        self._protocol = ClientProtocol()
        self._changed = threading.Condition()
        self._reply: Event | None = None
        self._failure: Unavailable | None = None
        self._notifications: queue.SimpleQueue[Notification] = queue.SimpleQueue()
        self._notify = on_notification or self._notifications.put
        self._transport = Transport(endpoint, seconds, self._on_message, self._on_end)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.disconnect()

    @contextmanager
    def session(self, codec: Codec = Codec.LINEAR, *, custom_id: str = "", session_id: str = "") -> Iterator[str]:
        """Open a session, yield its channel id, and close it whatever happens."""
        channel_id = self.open(codec, custom_id=custom_id, session_id=session_id)
        try:
            yield channel_id
        finally:
            with suppress(RecognizerError):
                self.close()

    def open(
        self, codec: Codec = Codec.LINEAR, *, custom_id: str = "", session_id: str = "", channel_prefix: str = ""
    ) -> str:
        try:
            return self._request(
                lambda: self._protocol.open(
                    codec, custom_id=custom_id, session_id=session_id, channel_prefix=channel_prefix
                )
            ).channel_id
        except Refused:
            with suppress(RecognizerError):
                self.close()
            raise

    def close(self) -> None:
        """Close the session, if there is one. Another can follow on the same connection."""
        self._request_if(lambda: self._protocol.state is not SessionState.NO_SESSION, self._protocol.close)

    def set_params(self, parameters: Parameters) -> None:
        self._request(lambda: self._protocol.set_params(parameters))

    def get_params(self) -> Parameters:
        return Parameters.from_headers(self._request(self._protocol.get_params).headers)

    def define_grammar(self, alias: str, uri: str) -> str:
        """Returns the URI by which this session knows the grammar."""
        self._request(lambda: self._protocol.define_grammar(alias, uri))
        return f"session:{alias}"

    def recognize(
        self,
        grammars: Sequence[str],
        parameters: Parameters | None = None,
        *,
        mode: Mode = "normal",
        start_timers: bool = True,
    ) -> int | None:
        """Returns the request id that this recognition's events will carry. Earlier grammars have priority."""
        settings = parameters or Parameters()
        return self._request(lambda: self._protocol.recognize(grammars, settings, mode, start_timers)).request_id

    def start_input_timers(self) -> None:
        self._request(self._protocol.start_input_timers)

    def stop(self) -> None:
        """Abandon the recognition, if there is one."""
        self._request_if(lambda: self._protocol.state is SessionState.RECOGNIZING, self._protocol.stop)

    def send_audio(self, audio: bytes, *, flush: bool = False) -> None:
        """Audio of any length in the session's codec. What does not fill a packet waits for more, or for `flush`."""
        with self._changed:
            self._require_connection()
            packets = self._protocol.audio(audio) + (self._protocol.flush() if flush else [])
        for packet in packets:
            self._send(packet)

    def has_room(self) -> bool:
        """Whether one packet can be sent now without waiting for the network."""
        return self._transport.has_room()

    def next_event(self, seconds: float) -> Event | None:
        """START-OF-INPUT, the end of a recognition, or CLOSED. None if nothing comes in time."""
        try:
            notification = self._notifications.get(timeout=max(seconds, 0))
        except queue.Empty:
            self._require_connection()
            return None
        if isinstance(notification, Unavailable):
            raise notification
        return notification

    def disconnect(self) -> None:
        """Close the session and the connection. It never raises."""
        if self._failure is None:
            with suppress(RecognizerError):
                self.close()
        else:
            # No reply can be expected, but if the recognizer still gets the CLOSE, it stops billing.
            with suppress(RecognizerError):
                self._transport.send(self._protocol.close())
        self._transport.close()

    def _request(self, command: Callable[[], str]) -> Event:
        reply = self._request_if(lambda: True, command)
        assert reply is not None
        return reply

    def _request_if(self, is_needed: Callable[[], bool], command: Callable[[], str]) -> Event | None:
        with self._changed:
            if not is_needed():
                return None
            self._require_connection()
            text = command()
            name, self._reply = str(self._protocol.waiting), None
        self._send(text)
        with self._changed:
            self._changed.wait_for(lambda: self._reply or self._failure, self.seconds)
            reply: Event | None = self._reply
            if reply is None:
                timeout = Unavailable(f"the recognizer did not answer {name} within {self.seconds:g} s")
                self._failure = self._failure or timeout
                raise Unavailable(str(self._failure))
        if reply.name in REFUSALS or (reply.name == Name.CLOSED and name != "CLOSE"):
            raise Refused(name, reply.name, reply.cause, reply.reason)
        return reply

    def _send(self, message: str | bytes) -> None:
        try:
            self._transport.send(message)
        except Unavailable as error:
            self._failure = self._failure or Unavailable(str(error))
            raise

    def _require_connection(self) -> None:
        if self._failure:
            raise Unavailable(str(self._failure))

    def _on_message(self, message: bytes) -> None:
        with self._changed:
            event, is_reply, is_notification = self._protocol.receive(message)
            if is_reply:
                self._reply = event
                self._changed.notify_all()
        if is_notification:
            self._notify(event)

    def _on_end(self, error: Unavailable) -> None:
        with self._changed:
            self._failure = self._failure or error
            self._changed.notify_all()
        self._notify(error)
