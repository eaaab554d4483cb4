"""One call in the gateway's streaming mode: the caller's audio goes to the bot, which recognizes it itself.

Keys, silence, transfers and settings follow the rules of HTTP mode. What differs:

- The bot may send activities at any time, and need not answer every event.
- A phone line always carries audio, so silence is sent after a recording until the bot replies.
"""

import time
from collections import deque
from collections.abc import Callable, Sequence
from typing import Any

from switchhook.asr.audio import audioop
from switchhook_devkit.gateway.activities import activities_in
from switchhook_devkit.gateway.link import CallDropped
from switchhook_devkit.gateway.messages import Activity
from switchhook_devkit.gateway.phone_call import PhoneCall
from switchhook_devkit.gateway.stream_link import ANSWER_SECONDS, StreamLink

_RATES = {"raw/mulaw": 8000, "raw/lpcm16_8": 8000, "raw/lpcm16": 16_000, "raw/lpcm16_24": 24_000}
MEDIA_FORMATS = tuple(_RATES)

_CHUNK_SECONDS = 0.02
_CHUNK_BYTES = 320
# This many chunks of silence after a recording are sent at its speed. Later ones are sent in real time.
_PAUSE_CHUNKS = 125
_REPLY_SECONDS = 60
_SINGLE_KEY_SECONDS = 3


class StreamCall(PhoneCall):
    media_format = ""
    """What the bot chose, once the call is accepted."""
    _stream: StreamLink | None = None

    def __init__(
        self, url: str, *, token: str | None = None, media_formats: Sequence[str] = MEDIA_FORMATS, **options: Any
    ) -> None:
        super().__init__(url, token=token, **options)
        self._token = token
        self._media_formats = list(media_formats)
        self._replies: deque[dict[str, Any]] = deque()
        self._on_recognition: Callable[[str], None] = lambda _: None

    def dial(self) -> list[Activity]:
        bot = {"botName": self._bot} if self._bot else {}
        self._connect("session.initiate", caller=self._caller, expectAudioMessages=False, **bot)
        return self._start()

    def resume(self, url: str | None = None) -> None:
        """Drop the connection, and resume over a new one: to the same task, or to the one at `url`."""
        self._open_stream.close()
        self._url = url or self._url
        self._connect("session.resume")

    def play(
        self, audio: bytes, *, speed: float = 1, on_recognition: Callable[[str], None] = lambda _: None
    ) -> list[Activity]:
        """Speak one turn, given as 16-bit samples at 8 kHz. The caller stops when the bot replies."""
        if self.ended:
            raise CallDropped(f"the call is over ({self.ended})")
        self._silences, self._on_recognition = 0, on_recognition
        try:
            self._open_stream.send("userStream.start")
            self._expect("userStream.started")
            self._speak(audio, speed)
            reply = self._replies.popleft()
            self._open_stream.send("userStream.stop")
            played = self._apply_reply(reply)
            if not self.ended:
                self._expect("userStream.stopped")
        except CallDropped:
            self._hang_up_after_error()
            raise
        return played

    def hang_up(self, reason: str = "Client Side") -> None:
        if self._stream and not self.ended:
            self._stream.send("session.end", reason=reason)
            self._stream.close()
        super().hang_up(reason)

    @property
    def _open_stream(self) -> StreamLink:
        if self._stream is None:
            raise CallDropped("the call has not been dialled")
        return self._stream

    def _connect(self, kind: str, **fields: object) -> None:
        self._stream = StreamLink(self._url, self._token, self.conversation)
        self._stream.send(kind, supportedMediaFormats=self._media_formats, **fields)
        self.media_format = str(self._expect("session.accepted").get("mediaFormat"))
        if self.media_format not in self._media_formats:
            raise CallDropped(f"the bot chose the format {self.media_format}, which was not on offer")

    def _exchange(self, activity: Activity) -> dict[str, Any]:
        self._open_stream.send("activities", activities=[activity])
        name = activity.get("name")
        if name == "transferStatus" and activity["value"]["status"] == "answered":
            return {}
        may_be_silent = name == "DTMF" and not self.settings.get("dtmfCollect")
        self._await_reply(time.monotonic() + (_SINGLE_KEY_SECONDS if may_be_silent else ANSWER_SECONDS))
        if not self._replies and not may_be_silent:
            raise CallDropped(f"the bot did not answer within {ANSWER_SECONDS} s")
        return self._replies.popleft() if self._replies else {}

    def _speak(self, audio: bytes, speed: float) -> None:
        fast_chunks = len(audio) // _CHUNK_BYTES + _PAUSE_CHUNKS
        due, resampling = time.monotonic(), None
        for number in range(fast_chunks + round(_REPLY_SECONDS / _CHUNK_SECONDS)):
            chunk = audio[number * _CHUNK_BYTES : (number + 1) * _CHUNK_BYTES].ljust(_CHUNK_BYTES, b"\0")
            chunk, resampling = audioop.ratecv(chunk, 2, 1, 8000, _RATES[self.media_format], resampling)
            if self.media_format == "raw/mulaw":
                chunk = audioop.lin2ulaw(chunk, 2)
            self._open_stream.send_audio(chunk)
            due += _CHUNK_SECONDS / (speed if number < fast_chunks else 1)
            self._await_reply(due)
            if self._replies:
                return
        raise CallDropped(f"the bot said nothing for {_REPLY_SECONDS} s after the caller had spoken")

    def _await_reply(self, deadline: float) -> None:
        while not self._replies and self._receive(deadline):
            activities = activities_in(self._replies[0]) if self._replies else []
            # A lone message that asks nothing is "One moment", and the reply is still to come.
            if len(activities) == 1 and activities[0]["type"] == "message" and "activityParams" not in activities[0]:
                self._apply_reply(self._replies.popleft())

    def _expect(self, kind: str) -> dict[str, Any]:
        deadline = time.monotonic() + ANSWER_SECONDS
        while message := self._receive(deadline):
            if message["type"] == kind:
                return message
        raise CallDropped(f"the bot did not send {kind} within {ANSWER_SECONDS} s")

    def _receive(self, deadline: float) -> dict[str, Any] | None:
        message = self._open_stream.receive(deadline - time.monotonic())
        if message is None:
            return None
        match message:
            case {"type": "activities"}:
                # After a resume, the bot may send activities again.
                if any(activity["id"] not in self._seen for activity in activities_in(message)):
                    self._replies.append(message)
            case {"type": "userStream.speech.recognition", "alternatives": [{"text": str(text)}, *_]}:
                self._on_recognition(text)
        return message
