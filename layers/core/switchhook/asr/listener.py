"""Listens to one call through the recognizer, on a thread of its own, so that a slow recognizer delays no key.

- Audio, questions and the recognizer's news share one queue, and are handled in the order in which they came.
- While that thread has nothing to do and the socket has room, whoever feeds a packet sends it. Waking a thread for
  each one costs more than sending it.
- A recognition runs while a question is open and audio is flowing. The connection is made for the first of them.
- When the audio stops after a sound, silence is sent in its place, because only a pause ends a recognition.
- A lost connection is made again, and the question is asked again. After three faults with no result between them
  the call is told that speech is lost, and later questions try once more now and then.
"""

import random
import threading
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from switchhook.asr.audio import Resampler, audioop, decode
from switchhook.asr.client import News
from switchhook.asr.endpoint import Endpoint
from switchhook.asr.errors import RecognizerError, Unavailable
from switchhook.asr.events import Cause, Event, Name
from switchhook.asr.grammars import LONGEST_PAUSE_MILLISECONDS, parameters_for
from switchhook.asr.line import Line
from switchhook.asr.outcomes import as_dialog_event
from switchhook.asr.protocol import PACKET_SECONDS, Codec
from switchhook.aws import telemetry
from switchhook.conversations.listener import AudioFormat, ListenRequest, Report, Speaking
from switchhook.dialog.events import Heard, Silence, SpeechLost

MAX_BACKLOG_SECONDS = 30
# More than this in one chunk is left to the thread, so that it holds up no other call.
_PACKETS_AT_ONCE = 4
_MAX_FAULTS = 3
_RECONNECT_PAUSE_SECONDS = 0.4
_RETRY_SECONDS = 10
_JOIN_SECONDS = 20
# A recognition that outlives its own timeout by this much will never end by itself.
_GRACE_SECONDS = 5
# Of 32,767. Only digital silence and the faintest hiss stay below it.
_FAINTEST_SOUND = 64
# Enough silence for the longest pause goes at once. More follows at the pace of speech, for timers that follow a clock.
_BURST_SECONDS = LONGEST_PAUSE_MILLISECONDS / 1000 + 0.4
_TRICKLE_PACKETS = 50


@dataclass(slots=True)
class _Recognition:
    request_id: int | None
    overdue_at: float
    has_sound: bool = False
    has_speech: bool = False
    packets_owed: int = 0


class RecognizerListener:
    def __init__(
        self, endpoint: Endpoint, conversation_id: str, audio_format: AudioFormat, report: Callable[[Report], None]
    ) -> None:
        self._endpoint = endpoint
        self._conversation_id = conversation_id
        self._report = report
        self._codec = Codec.G711U if audio_format.encoding == "mulaw" else Codec.LINEAR
        self._convert = Resampler(audio_format.rate).feed if self._codec is Codec.LINEAR else bytes
        self._packet_bytes = round(audio_format.bytes_per_second * PACKET_SECONDS)
        self._backlog_bytes = audio_format.bytes_per_second * MAX_BACKLOG_SECONDS
        self._jobs: deque[Callable[[], None]] = deque()
        self._posted = threading.Semaphore(0)
        self._working = threading.Lock()
        self._closed = threading.Event()
        # The feeding thread's. Each count has one writer, so their difference needs no lock.
        self._gathered = b""
        self._is_fed = self._is_dropping = False
        self._bytes_queued = 0
        # For whoever holds `_working`.
        self._bytes_taken = 0
        self._line: Line | None = None
        self._ticket = 0
        self._question: ListenRequest | None = None
        self._asked_at = self._retry_at = 0.0
        self._recognition: _Recognition | None = None
        self._is_flowing = self._has_told_loss = False
        self._faults = 0
        self._thread = threading.Thread(target=self._run, name="listener", daemon=True)
        self._thread.start()

    def listen(self, ticket: int, question: ListenRequest | None) -> None:
        self._post(partial(self._ask, ticket, question, time.monotonic()))

    def start_audio(self) -> None:
        if not self._is_fed and self._has_room(self._packet_bytes):
            self._is_fed = True
            self._post(self._started)

    def feed(self, audio: bytes) -> None:
        self.start_audio()
        self._gathered += audio
        if len(self._gathered) >= self._packet_bytes:
            self._hand_over()

    def stop_audio(self) -> None:
        if self._is_fed:
            self._is_fed = False
            self._hand_over()
            self._post(self._stopped)

    def close(self) -> None:
        self._closed.set()
        self._post(lambda: None)

    def join(self) -> None:
        self._thread.join(_JOIN_SECONDS)

    def _post(self, job: Callable[[], None]) -> None:
        self._jobs.append(job)
        self._posted.release()

    def _hand_over(self) -> None:
        audio, self._gathered = self._gathered, b""
        if not audio or not self._has_room(len(audio)):
            return
        size = self._packet_bytes
        while 0 < len(audio) <= _PACKETS_AT_ONCE * size and self._forward_at_once(audio[:size]):
            audio = audio[size:]
        if audio:
            self._post(partial(self._forward, audio))

    def _forward_at_once(self, audio: bytes) -> bool:
        """At most a packet, since a second could find the socket full."""
        if not self._working.acquire(blocking=False):
            return False
        line = self._line
        try:
            if self._jobs or line is None or not line.recognizer.has_room():
                return False
            try:
                self._forward(audio)
            except RecognizerError as error:
                self._on_news(line, Unavailable(str(error)))
            return True
        finally:
            self._working.release()

    def _has_room(self, size: int) -> bool:
        """Reserve room in the backlog. A start of audio takes a packet's, so that those are bounded too."""
        was_dropping = self._is_dropping
        self._is_dropping = self._bytes_queued + size - self._bytes_taken > self._backlog_bytes
        if not self._is_dropping:
            self._bytes_queued += size
        elif not was_dropping:
            telemetry.count("AudioOverruns")
        return not self._is_dropping

    # The rest runs on the listener's thread.

    def _run(self) -> None:
        while not self._closed.is_set():
            has_job = self._posted.acquire(timeout=self._patience())
            with self._working:
                try:
                    (self._jobs.popleft() if has_job else self._trickle)()
                    if self._recognition and time.monotonic() >= self._recognition.overdue_at:
                        self._abandon()
                    self._begin()
                except Exception as error:
                    with telemetry.scope(conversation_id=self._conversation_id):
                        self._recover(error)
        with self._working:
            self._hang_up()

    def _patience(self) -> float | None:
        if (recognition := self._recognition) is None:
            return None
        return PACKET_SECONDS if recognition.packets_owed else max(0, recognition.overdue_at - time.monotonic())

    def _ask(self, ticket: int, question: ListenRequest | None, asked_at: float) -> None:
        self._ticket, self._question, self._asked_at = ticket, question, asked_at
        if self._faults >= _MAX_FAULTS and asked_at > self._retry_at:
            self._faults = _MAX_FAULTS - 1
        self._stop_recognition()

    def _begin(self) -> None:
        question = self._question
        if question is None or self._recognition or not self._is_flowing or self._closed.is_set():
            return
        if self._faults >= _MAX_FAULTS:
            if not self._has_told_loss:
                self._has_told_loss = True
                telemetry.count("SpeechLost")
                self._answer(SpeechLost(lasting=True))
            return
        self._line = self._line or Line(self._endpoint, self._conversation_id, self._codec, self._on_news)
        parameters = parameters_for(question, time.monotonic() - self._asked_at)
        request_id = self._line.recognize(question, parameters)
        seconds = (parameters.recognition_timeout or 0) / 1000 + _GRACE_SECONDS
        self._recognition = _Recognition(request_id, time.monotonic() + seconds)

    def _started(self) -> None:
        self._bytes_taken += self._packet_bytes
        self._is_flowing = True
        if self._recognition:
            self._recognition.packets_owed = 0

    def _forward(self, audio: bytes) -> None:
        self._bytes_taken += len(audio)
        audio = self._convert(audio)
        if (recognition := self._recognition) and not recognition.has_sound:
            recognition.has_sound = audioop.max(decode(audio, self._codec), 2) > _FAINTEST_SOUND
        if self._line:
            self._line.recognizer.send_audio(audio)

    def _stopped(self) -> None:
        self._is_flowing = False
        if self._line is None:
            return
        self._line.recognizer.send_audio(b"", flush=True)
        if self._recognition and self._recognition.has_sound:
            self._recognition.packets_owed = _TRICKLE_PACKETS
            self._line.recognizer.send_audio(self._codec.silence(_BURST_SECONDS), flush=True)
        else:
            self._stop_recognition()

    def _trickle(self) -> None:
        if self._line and self._recognition and self._recognition.packets_owed:
            self._recognition.packets_owed -= 1
            self._line.recognizer.send_audio(self._codec.silence(PACKET_SECONDS))

    def _on_news(self, line: Line, news: News) -> None:
        self._post(partial(self._take_news, line, news))

    def _take_news(self, line: Line, news: News) -> None:
        if line is not self._line:
            return
        if isinstance(news, Unavailable):
            raise news
        if news.name == Name.CLOSED:
            raise Unavailable("the recognizer closed the session")
        if self._recognition is None or news.request_id != self._recognition.request_id:
            return
        if news.name == Name.START_OF_INPUT:
            self._recognition.has_speech = True
            self._report(Report(self._ticket, Speaking()))
        else:
            self._complete(news)

    def _complete(self, event: Event) -> None:
        assert self._question is not None
        if event.name != Name.RECOGNITION_COMPLETE or event.cause == Cause.ERROR:
            raise Unavailable("the recognizer failed during a recognition")
        self._recognition, self._faults, self._has_told_loss = None, 0, False
        outcome = as_dialog_event(event, self._question)
        # While no audio comes, the prompt may still be playing, and the silence was our own.
        if self._is_flowing or not isinstance(outcome, Silence):
            self._answer(outcome)

    def _abandon(self) -> None:
        """A recognizer that has hung does not answer the STOP either, which makes this a fault like any other."""
        assert self._line is not None
        assert self._recognition is not None
        self._line.recognizer.stop()
        has_speech, self._recognition = self._recognition.has_speech, None
        self._answer(Heard(()) if has_speech else Silence())

    def _answer(self, outcome: Heard | Silence | SpeechLost) -> None:
        self._question = None
        self._report(Report(self._ticket, outcome))

    def _stop_recognition(self) -> None:
        recognition, self._recognition = self._recognition, None
        if recognition and self._line:
            self._line.recognizer.stop()

    def _recover(self, error: Exception) -> None:
        was_listening = self._recognition is not None
        while not self._closed.is_set():
            telemetry.failure("The recognizer failed", error)
            telemetry.count("RecognizerFaults")
            self._hang_up()
            self._faults += 1
            self._retry_at = time.monotonic() + _RETRY_SECONDS
            # At random, so that the calls of a task do not all come back at the same moment.
            if self._faults < _MAX_FAULTS:
                self._closed.wait(random.uniform(0, _RECONNECT_PAUSE_SECONDS * self._faults))
            try:
                if was_listening and self._faults < _MAX_FAULTS:
                    self._line = Line(self._endpoint, self._conversation_id, self._codec, self._on_news)
                    self._answer(SpeechLost(lasting=False))
                self._begin()
            except Exception as next_error:
                error = next_error
            else:
                return

    def _hang_up(self) -> None:
        line, self._line, self._recognition = self._line, None, None
        if line:
            line.close()
