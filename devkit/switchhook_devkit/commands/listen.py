"""Stream WAV files to a recognizer, and print the result for each.

    switchhook listen pin.wav --grammar 'builtin:speech/spelling/digits?regex=[0-9]{4}'

The recognizer is the one that SWITCHHOOK_RECOGNIZER_URL, SWITCHHOOK_RECOGNIZER_TOKEN_URL and
SWITCHHOOK_RECOGNIZER_CREDENTIALS name. Without them, the local one is started.
The exit status is 0 when every file matched a grammar, 3 when one did not, and 1 after a failure.
"""

import argparse
import json
import time
from contextlib import ExitStack
from dataclasses import asdict, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

from switchhook.asr.endpoint import Endpoint
from switchhook.asr.errors import RecognizerError
from switchhook.asr.events import MATCHES, Event, Name
from switchhook.asr.parameters import Parameters
from switchhook.asr.protocol import PACKET_SECONDS, Codec
from switchhook.aws import settings
from switchhook_devkit.errors import CommandError
from switchhook_devkit.loopback import is_loopback
from switchhook_devkit.stack.process import StackProcess
from switchhook_devkit.wav_files import read_audio

# Sockets and audio come with an extra, so they are imported where they are used: --help works without it.
if TYPE_CHECKING:
    from switchhook.asr.client import Recognizer

_NO_MATCH = 3
# How long a result may take after the file's end, while silence is sent.
_RESULT_SECONDS = 40
_LOCAL_SPEED = 10


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE.wav", nargs="+", type=Path, help="each gets a session of its own")
    parser.add_argument(
        "--grammar", metavar="URI", action="append", help="in order of priority (default: builtin:speech/transcribe)"
    )
    parser.add_argument("--language", default="en-US", help="(default: %(default)s)")
    parser.add_argument("--codec", choices=[codec.value for codec in Codec], default="linear", help="(default: linear)")
    parser.add_argument("--hotword", action="store_true", help="ignore speech until a grammar matches")
    parser.add_argument("--n-best", metavar="N", type=int, choices=range(1, 6), default=1, help="up to 5 results")
    parser.add_argument(
        "--set", metavar="NAME=VALUE", type=_parameter, action="append", default=[], help="a recognition parameter"
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object for each file")


def run(arguments: argparse.Namespace) -> int:
    from switchhook.asr.audio import encode
    from switchhook.asr.client import Recognizer

    codec = Codec(arguments.codec)
    recordings = [(path, encode(read_audio(path), codec)) for path in arguments.files]
    chosen = {"speech_language": arguments.language, "n_best_list_length": arguments.n_best, "no_input_timeout": 5000}
    parameters = Parameters(**(chosen | dict(arguments.set)))
    grammars = arguments.grammar or ["builtin:speech/transcribe"]
    status = 0
    try:
        with ExitStack() as cleanup:
            parameters.headers()
            endpoint = _endpoint(cleanup)
            # A real recognizer's timers expect audio at the pace of speech.
            speed = _LOCAL_SPEED if is_loopback(endpoint.url) else 1
            recognizer = cleanup.enter_context(Recognizer(endpoint, seconds=15))
            for path, audio in recordings:
                with recognizer.session(codec):
                    recognizer.set_params(parameters)
                    recognizer.recognize(grammars, mode="hotword" if arguments.hotword else "normal")
                    outcome = _play(recognizer, audio, codec, speed)
                print(_as_json(path, outcome) if arguments.json else _as_text(path, outcome), flush=True)
                status = status if outcome.cause in MATCHES else _NO_MATCH
    except (RecognizerError, settings.SettingError) as error:
        raise CommandError(str(error)) from None
    return status


def _parameter(text: str) -> tuple[str, Any]:
    name, _, value = text.partition("=")
    name, names = name.strip().lower().replace("-", "_"), [field.name for field in fields(Parameters)]
    if name not in names:
        raise argparse.ArgumentTypeError(f"the parameters are {', '.join(names)}")
    try:
        return name, value if name in ("speech_language", "logging_tag") else json.loads(value)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{name} takes a number") from None


def _endpoint(cleanup: ExitStack) -> Endpoint:
    if settings.optional("RECOGNIZER_URL"):
        return Endpoint.from_settings()
    return Endpoint.from_settings(cleanup.enter_context(StackProcess()).function_env)


def _play(recognizer: "Recognizer", audio: bytes, codec: Codec, speed: float) -> Event:
    """Send the audio and then silence, as a phone line would, until the recognition ends."""
    silence = codec.silence(PACKET_SECONDS)
    size, due = len(silence), time.monotonic()
    deadline = due + len(audio) / size * PACKET_SECONDS + _RESULT_SECONDS
    offset = 0
    while due < deadline:
        recognizer.send_audio(audio[offset : offset + size] or silence)
        offset += size
        due += PACKET_SECONDS / (speed if offset < len(audio) + 50 * size else 1)
        while event := recognizer.next_event(due - time.monotonic()):
            if event.name == Name.RECOGNITION_COMPLETE:
                return event
            if event.name != Name.START_OF_INPUT:
                raise CommandError(f"the recognizer gave up with {event.name}: {event.reason or event.cause}")
    raise CommandError(f"the recognizer gave no result within {_RESULT_SECONDS} s of the file's end")


def _as_json(path: Path, outcome: Event) -> str:
    results = [asdict(result) for result in outcome.results]
    return json.dumps({"file": str(path), "cause": outcome.cause, "reason": outcome.reason, "results": results})


def _as_text(path: Path, outcome: Event) -> str:
    lines = [f"{path}: {outcome.cause}" + (f" ({outcome.reason})" if outcome.reason else "")]
    for result in outcome.results:
        parts = []
        if heard := result.transcript:
            parts.append(json.dumps(heard.text, ensure_ascii=False))
        if meant := result.interpretation:
            parts.append(f"= {json.dumps(meant.value, ensure_ascii=False)}  {meant.type}")
        if (rated := meant or heard) and rated.confidence is not None:
            parts.append(f"confidence {rated.confidence:.2f}")
        lines.append("  " + "  ".join(parts))
    return "\n".join(lines)
