"""Plays replies as audio, for a gateway that expects it, on a thread of its own.

- Each message or recording is one playStream. Other activities keep their place, so a hang-up follows its goodbye.
- A sentence is synthesized while the one before it plays.
- Audio is sent at its own pace, a little ahead. So barge-in stops it soon, and its end is known.
- What cannot be synthesized is sent as an activity, for a gateway that can play that too.
"""

import base64
import contextvars
import queue
import threading
import time
import uuid
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from enum import Enum
from functools import partial
from typing import Any

from switchhook.audiocodes.streaming.messages import MEDIA_FORMATS
from switchhook.audiocodes.streaming.wav import header_for
from switchhook.aws import telemetry
from switchhook.conversations.synthesis import SpokenSentence, SynthesisFailed, Synthesizer, sentences_of
from switchhook.dialog.authoring.texts import Ssml, without_markup
from switchhook.understanding.redaction import MASK

_CHUNK_SECONDS = 0.2
_LEAD_SECONDS = 0.2
_JOIN_SECONDS = 10
_SYNTHESIS_POOL = ThreadPoolExecutor(64, "synthesis")


class Played(Enum):
    # To its end, or until the caller interrupted.
    HEARD = "heard"
    FAILED = "failed"
    DISCONNECTED = "disconnected"


@dataclass(slots=True)
class Playback:
    activities: list[dict[str, Any]]
    locale: str
    is_sensitive: bool = False
    barge_in: bool = False
    on_done: Callable[[Played], None] = lambda _: None
    stopped: threading.Event = field(default_factory=threading.Event)
    # The playStream with its question has begun.
    has_asked: bool = False
    # Set before its text is sent in place of audio, since an answer can overtake `on_done`.
    has_failed: bool = False


class _Disconnected(Exception):
    pass


class Player:
    def __init__(
        self,
        conversation_id: str,
        deliver: Callable[..., bool],
        synthesizer: Synthesizer,
        media_format: str,
        fixed: frozenset[str],
    ) -> None:
        self.voice: str | None = None
        self._conversation_id = conversation_id
        self._deliver = deliver
        self._synthesizer = synthesizer
        self._media_format = media_format
        self._format = MEDIA_FORMATS[media_format]
        self._fixed = fixed
        self._locale = ""
        self._queue: queue.SimpleQueue[Playback | None] = queue.SimpleQueue()
        self._pending: list[Playback] = []
        self._latest: Playback | None = None
        self._is_closed = False
        self._thread = threading.Thread(target=self._run, name="player", daemon=True)
        self._thread.start()

    def play(self, playback: Playback) -> None:
        self._latest = playback
        self._pending.append(playback)
        self._queue.put(playback)

    def interrupt(self) -> bool:
        """Drop the audio of every reply that allows barge-in. Its other activities are still sent.

        Returns whether the caller has heard nothing of the last question.
        """
        stopped = [playback for playback in list(self._pending) if playback.barge_in]
        for playback in stopped:
            playback.stopped.set()
        return bool(stopped and not stopped[-1].has_asked) or bool(self._latest and self._latest.has_failed)

    def close(self) -> None:
        self._is_closed = True
        for playback in list(self._pending):
            playback.stopped.set()
        self._queue.put(None)

    def join(self) -> None:
        self._thread.join(_JOIN_SECONDS)

    def _run(self) -> None:
        while playback := self._queue.get():
            with telemetry.scope(conversation_id=self._conversation_id):
                try:
                    played = self._play(playback)
                except _Disconnected:
                    played = Played.DISCONNECTED
            self._pending.pop(0)
            playback.on_done(played)

    def _play(self, playback: Playback) -> Played:
        if not (self._locale and any("language" in each.get("sessionParams", ()) for each in playback.activities)):
            self._locale = playback.locale
        for activity in playback.activities:
            if activity["type"] == "message" or activity["name"] == "playUrl":
                if playback.stopped.is_set() or self._stream(activity, playback):
                    continue
                playback.has_failed = True
            settings = activity.get("sessionParams", {})
            self._locale, self.voice = settings.get("language", self._locale), settings.get("voiceName", self.voice)
            self._send({"type": "activities", "activities": [activity]})
        if self._is_closed:
            return Played.DISCONNECTED
        return Played.FAILED if playback.has_failed else Played.HEARD

    def _stream(self, activity: dict[str, Any], playback: Playback) -> bool:
        """False if its audio could not be had."""
        stream, ends_at, parameters = {"streamId": uuid.uuid4().hex}, 0.0, activity.get("activityParams", {})
        text = _spoken_text(activity)
        try:
            for chunk in self._chunks(self._sources(text, parameters.get("playUrlUrl"))):
                if playback.stopped.wait(ends_at - _LEAD_SECONDS - time.monotonic()):
                    break
                opening, header = [], b""
                if not ends_at:
                    playback.has_asked = "bargeIn" in parameters
                    # The gateway logs this text.
                    about: dict[str, Any] = {"altText": MASK if playback.is_sensitive else without_markup(text)}
                    about |= {"activityParams": {"bargeIn": parameters["bargeIn"]}} if "bargeIn" in parameters else {}
                    opening = [{"type": "playStream.start", **stream, "mediaFormat": self._media_format, **about}]
                    header = header_for(self._format) if self._media_format.startswith("wav/") else b""
                audio = base64.b64encode(header + chunk).decode()
                self._send(*opening, {"type": "playStream.chunk", **stream, "audioChunk": audio})
                ends_at = max(ends_at, time.monotonic()) + len(chunk) / self._format.bytes_per_second
        except _Disconnected:
            raise
        except Exception as error:
            detail = str(error) if isinstance(error, SynthesisFailed) else ""
            telemetry.failure("A prompt could not be played", error, detail=detail)
            telemetry.count("SynthesisFailures")
            return False
        finally:
            if ends_at:
                # A gateway may drop what it has not played when the stream stops.
                playback.stopped.wait(ends_at - time.monotonic())
                self._deliver({"type": "playStream.stop", **stream})
        return True

    def _sources(self, text: str, url: str | None) -> list[Callable[[], bytes]]:
        if url:
            return [partial(self._synthesizer.fetch, url, self._format)]
        sentences = (
            SpokenSentence(markup, self._locale, self.voice, markup in self._fixed) for markup in sentences_of(text)
        )
        return [partial(self._synthesizer.speak, sentence, self._format) for sentence in sentences]

    def _chunks(self, sources: list[Callable[[], bytes]]) -> Iterator[bytes]:
        size = round(self._format.bytes_per_second * _CHUNK_SECONDS)
        for place, source in enumerate(sources):
            audio = source()
            if place + 1 < len(sources):
                sources[place + 1] = _SYNTHESIS_POOL.submit(contextvars.copy_context().run, sources[place + 1]).result
            yield from (audio[start : start + size] for start in range(0, len(audio), size))

    def _send(self, *messages: dict[str, Any]) -> None:
        if self._is_closed or not self._deliver(*messages):
            raise _Disconnected


def _spoken_text(activity: dict[str, Any]) -> str:
    text: str = activity.get("text") or activity.get("activityParams", {}).get("playUrlAltText", "")
    # Plain text never holds a "<": it has been made SSML.
    is_markup = activity["type"] == "message" and text.startswith("<speak>")
    return Ssml(text.removeprefix("<speak>").removesuffix("</speak>")) if is_markup else text
