"""Synthesizes a sentence with Amazon Polly, in a call's format. Throttling is waited out for a few seconds."""

import random
import time
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from botocore.exceptions import ClientError

from switchhook.asr.audio import audioop
from switchhook.asr.wav import WavError, read_wav
from switchhook.aws import settings, telemetry
from switchhook.aws.clients import AWS_ERRORS, client, error_code
from switchhook.aws.outgoing import HttpClient, RequestFailed
from switchhook.conversations.listener import AudioFormat
from switchhook.conversations.synthesis import SpokenSentence, SynthesisFailed
from switchhook.dialog.authoring.texts import Ssml, escape, without_markup
from switchhook.tts.cache import AudioCache
from switchhook.tts.voices import Voice, choose_voice

T = TypeVar("T")

# Over an hour of mu-law.
_CACHE_BYTES = 32_000_000
_RETRY_SECONDS = 4.0
_FIRST_PAUSE_SECONDS = 0.1
_RECORDINGS = HttpClient(max_bytes=10_000_000)
_RECORDING_SECONDS = 5


class Polly:
    def __init__(self) -> None:
        self._polly = client("polly")
        self._engine = settings.choice("SPEECH_ENGINE", "standard", "neural")
        self._cache = AudioCache(_CACHE_BYTES)
        self._listed: list[dict[str, Any]] = []
        self._voices: dict[tuple[str, str | None], Voice] = {}

    def speak(self, sentence: SpokenSentence, audio_format: AudioFormat) -> bytes:
        try:
            request = sentence.markup, self._voice(sentence), audio_format
            synthesize = partial(self._synthesize, *request)
            return self._cache.get(request, synthesize) if sentence.is_fixed else synthesize()
        except AWS_ERRORS as error:
            # Polly's message can quote the text.
            cause = error_code(error) if isinstance(error, ClientError) else type(error).__name__
            raise SynthesisFailed(f"Polly failed: {cause}.") from None

    def fetch(self, url: str, audio_format: AudioFormat) -> bytes:
        try:
            answer = _RECORDINGS.send("GET", url, {}, seconds=_RECORDING_SECONDS)
            if answer.status != 200:
                raise RequestFailed(f"Its server answered {answer.status}.")
            return _converted(read_wav(answer.body), 8000, audio_format)
        except (RequestFailed, WavError) as error:
            raise SynthesisFailed(f"A recording cannot be played. {error}") from None

    def _voice(self, sentence: SpokenSentence) -> Voice:
        wanted = sentence.locale, sentence.voice
        if wanted not in self._voices:
            self._listed = self._listed or _with_retries(self._list_voices)
            if (voice := choose_voice(self._listed, *wanted, self._engine)) is None:
                raise SynthesisFailed(f"Polly has no voice for {sentence.locale}.")
            if sentence.voice and not sentence.voice.lower().endswith(voice.id.lower()):
                telemetry.warning("Polly has no such voice for the language", voice=sentence.voice, used=voice.id)
            self._voices[wanted] = voice
        return self._voices[wanted]

    def _list_voices(self) -> list[dict[str, Any]]:
        return [voice for page in self._polly.get_paginator("describe_voices").paginate() for voice in page["Voices"]]

    def _synthesize(self, markup: str, voice: Voice, audio_format: AudioFormat) -> bytes:
        # Polly's samples come at no higher rate.
        rate = min(audio_format.rate, 16_000)
        try:
            samples = _with_retries(partial(self._request, markup, voice, rate))
        except ClientError as error:
            if error_code(error) != "InvalidSsmlException":
                raise
            telemetry.warning("Polly refused a prompt's SSML, so it is said without")
            samples = _with_retries(partial(self._request, escape(without_markup(Ssml(markup))), voice, rate))
        return _converted(samples, rate, audio_format)

    def _request(self, markup: str, voice: Voice, rate: int) -> bytes:
        answer = self._polly.synthesize_speech(
            Text=f"<speak>{markup}</speak>",
            TextType="ssml",
            VoiceId=voice.id,
            Engine=voice.engine,
            LanguageCode=voice.language_code,
            OutputFormat="pcm",
            SampleRate=str(rate),
        )
        return bytes(answer["AudioStream"].read())


def _with_retries(request: Callable[[], T]) -> T:
    deadline, pause = time.monotonic() + _RETRY_SECONDS, _FIRST_PAUSE_SECONDS
    while True:
        try:
            return request()
        except AWS_ERRORS as error:
            if not _is_transient(error) or time.monotonic() + pause > deadline:
                raise
        telemetry.count("SynthesisRetries")
        time.sleep(random.uniform(pause / 2, pause))
        pause = min(2 * pause, 1)


def _is_transient(error: Exception) -> bool:
    if not isinstance(error, ClientError):
        return True
    status = error.response.get("ResponseMetadata", {}).get("HTTPStatusCode", 0)
    return "Throttl" in error_code(error) or status == 429 or status >= 500


def _converted(samples: bytes, rate: int, audio_format: AudioFormat) -> bytes:
    samples = samples[: len(samples) & ~1]
    if rate != audio_format.rate:
        samples, _ = audioop.ratecv(samples, 2, 1, rate, audio_format.rate, None)
    return audioop.lin2ulaw(samples, 2) if audio_format.encoding == "mulaw" else samples
