"""Sends a call's replies: as activities for the gateway to speak, or as audio."""

from collections.abc import Callable
from datetime import UTC, datetime
from typing import Any, Protocol

from switchhook.audiocodes.encoding import encode_settings, encode_words
from switchhook.audiocodes.streaming.jobs import Jobs
from switchhook.audiocodes.streaming.playback import Playback, Played, Player
from switchhook.audiocodes.streaming.replies import Cue, StreamReply


class Socket(Protocol):
    """The gateway's websocket, as another thread may use it."""

    def post(self, *messages: dict[str, Any]) -> None:
        """Send without waiting."""

    def deliver(self, *messages: dict[str, Any]) -> bool:
        """Send, and return whether they went out."""

    def call_later(self, seconds: float, callback: Callable[[], None]) -> None:
        """It runs on the event loop."""

    def hang_up(self) -> None: ...


class TextOutput:
    """The gateway speaks, stops at barge-in, and ignores an activity that it has had."""

    speaks = is_playing = refuses_barge_in = False
    voice = ""

    def __init__(self, socket: Socket) -> None:
        self._socket = socket

    def send(self, reply: StreamReply, cue: Cue, on_done: Callable[[Played], None]) -> None:
        """`on_done` runs on the call's thread, once the reply is out."""
        is_out = self._socket.deliver({"type": "activities", "activities": reply.activities})
        on_done(Played.HEARD if is_out else Played.DISCONNECTED)

    def say_meanwhile(self, text: str, locale: str) -> None:
        self._socket.post({"type": "activities", "activities": encode_words(text, datetime.now(UTC))})

    def interrupt(self) -> bool:
        """Returns whether the caller has heard nothing of the open question."""
        return False

    def close(self) -> None: ...

    def join(self) -> None: ...


class AudioOutput:
    """Has the same methods. Here the task does all of that. A reply waits for the one before it."""

    speaks = True

    def __init__(self, player: Player, jobs: Jobs) -> None:
        self._player, self._jobs = player, jobs
        self._playing: list[Playback] = []
        self._barge_in: bool | None = None
        self.interrupt, self.close, self.join = player.interrupt, player.close, player.join

    @property
    def voice(self) -> str:
        return self._player.voice or ""

    @property
    def is_playing(self) -> bool:
        return bool(self._playing)

    @property
    def refuses_barge_in(self) -> bool:
        """Whether a prompt is playing that the caller cannot interrupt."""
        return any(not playback.barge_in for playback in self._playing)

    def send(self, reply: StreamReply, cue: Cue, on_done: Callable[[Played], None]) -> None:
        def finish(played: Played) -> None:
            self._playing.pop(0)
            on_done(played)

        activities, question = reply.activities, cue.question
        if question and question.barge_in != self._barge_in:
            # Audio carries no settings.
            self._barge_in = question.barge_in
            activities = [*encode_settings(question.barge_in, datetime.now(UTC)), *activities]
        playback = Playback(activities, cue.locale, cue.is_sensitive, bool(question and question.barge_in))
        playback.on_done = lambda played: self._jobs.put(lambda: finish(played))
        self._playing.append(playback)
        self._player.play(playback)

    def say_meanwhile(self, text: str, locale: str) -> None:
        self._player.play(Playback(encode_words(text, datetime.now(UTC)), locale))
