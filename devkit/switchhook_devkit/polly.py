"""Amazon Polly's two requests on loopback, answered by espeak-ng, so that the task's own client is what runs."""

import json
import re
import shutil
import subprocess
from collections.abc import Callable
from typing import Any

from switchhook.asr.audio import audioop
from switchhook.asr.wav import WavError, read_wav
from switchhook_devkit.http_handler import QuietHandler
from switchhook_devkit.http_server import BackgroundServer

# Some of Polly's voices, each with its language and the voice of espeak-ng's that stands for it.
_VOICES = {
    "Joanna": ("en-US", "en-us+f3"),
    "Matthew": ("en-US", "en-us"),
    "Amy": ("en-GB", "en+f3"),
    "Brian": ("en-GB", "en"),
    "Lea": ("fr-FR", "fr+f3"),
    "Mathieu": ("fr-FR", "fr"),
    "Lupe": ("es-US", "es-419+f3"),
    "Lucia": ("es-ES", "es+f3"),
}
# Polly refuses others. espeak-ng would open the file that an <audio> names.
_ELEMENTS = {"speak", "break", "emphasis", "lang", "mark", "p", "phoneme", "prosody", "s", "say-as", "sub", "w"}
_MAX_CHARACTERS = 6000
_MAX_BODY_BYTES = 65_536


class Refusal(Exception):
    def __init__(self, code: str, status: int = 400) -> None:
        self.code, self.status = code, status


def has_espeak() -> bool:
    return shutil.which("espeak-ng") is not None


def espeak(request: dict[str, Any]) -> bytes:
    """16-bit samples at 8 kHz."""
    if not has_espeak():
        raise Refusal("EspeakNotInstalled")
    command = ["espeak-ng", "--stdin", "--stdout", "-b", "1", "-v", _VOICES[request["VoiceId"]][1]]
    command += ["-m"] if request.get("TextType") == "ssml" else []
    done = subprocess.run(command, input=request["Text"].encode(), capture_output=True, timeout=30, check=False)
    try:
        return read_wav(done.stdout)
    except WavError:
        raise Refusal("ServiceFailureException", 500) from None


class LocalPolly(BackgroundServer):
    """Serves until the end of its `with` block. `speak` makes the audio of a request, or raises a `Refusal`."""

    def __init__(self, speak: Callable[[dict[str, Any]], bytes] = espeak) -> None:
        super().__init__(_PollyHandler)
        self.speak = speak
        self.environment = {"AWS_ENDPOINT_URL_POLLY": self.url}
        self.start()


class _PollyHandler(QuietHandler):
    server: LocalPolly
    timeout = 30

    def do_GET(self) -> None:  # noqa: N802
        engines = {"SupportedEngines": ["neural", "standard"]}
        voices = [{"Id": name, "LanguageCode": language, **engines} for name, (language, _) in _VOICES.items()]
        self.respond_json(200, {"Voices": voices})

    def do_POST(self) -> None:  # noqa: N802
        try:
            request = self._request()
            samples, _ = audioop.ratecv(self.server.speak(request), 2, 1, 8000, int(request["SampleRate"]), None)
        except Refusal as refusal:
            self.respond_json(refusal.status, {"message": refusal.code}, ("x-amzn-ErrorType", refusal.code))
        else:
            self.respond(200, [("Content-Type", "audio/pcm")], samples)

    def _request(self) -> dict[str, Any]:
        try:
            body = self.rfile.read(min(int(self.headers["Content-Length"]), _MAX_BODY_BYTES))
            request: dict[str, Any] = {"SampleRate": "16000", **json.loads(body)}
            text, (language, _) = str(request["Text"]), _VOICES[request["VoiceId"]]
        except (KeyError, TypeError, ValueError):
            raise Refusal("ValidationException") from None
        if request.get("OutputFormat") != "pcm" or request["SampleRate"] not in ("8000", "16000"):
            raise Refusal("InvalidSampleRateException")
        if request.get("LanguageCode", language) != language:
            raise Refusal("LanguageNotSupportedException")
        if len(text) > _MAX_CHARACTERS:
            raise Refusal("TextLengthExceededException")
        elements = {name for name in re.findall(r"<\s*([\w:-]+)", text) if not name.startswith("amazon:")}
        if request.get("TextType") == "ssml" and not elements <= _ELEMENTS:
            raise Refusal("InvalidSsmlException")
        return request
