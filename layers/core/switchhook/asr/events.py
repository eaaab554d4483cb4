"""What the recognizer sends, decoded.

The vendor's document spells event names with hyphens and with underscores, and an empty body is "", null or {}.
All are read. Unknown keys are ignored, and a completion cause that is not known here is kept as it came.
"""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from switchhook.asr.errors import Unavailable
from switchhook.characters import without_surrogates


class Name(StrEnum):
    OPENED = "OPENED"
    CLOSED = "CLOSED"
    PARAMS_SET = "PARAMS-SET"
    DEFAULT_PARAMS = "DEFAULT-PARAMS"
    GRAMMAR_DEFINED = "GRAMMAR-DEFINED"
    RECOGNITION_IN_PROGRESS = "RECOGNITION-IN-PROGRESS"
    INPUT_TIMERS_STARTED = "INPUT-TIMERS-STARTED"
    STOPPED = "STOPPED"
    START_OF_INPUT = "START-OF-INPUT"
    RECOGNITION_COMPLETE = "RECOGNITION-COMPLETE"
    METHOD_FAILED = "METHOD-FAILED"
    METHOD_INVALID = "METHOD-INVALID"
    METHOD_NOT_ALLOWED = "METHOD-NOT-ALLOWED"
    METHOD_NOT_VALID = "METHOD-NOT-VALID"
    INVALID_PARAM_VALUE = "INVALID-PARAM-VALUE"
    MISSING_PARAM = "MISSING-PARAM"


class Cause(StrEnum):
    SUCCESS = "Success"
    SUCCESS_MAXTIME = "SuccessMaxtime"
    PARTIAL_MATCH = "PartialMatch"
    PARTIAL_MATCH_MAXTIME = "PartialMatchMaxtime"
    NO_MATCH = "NoMatch"
    NO_MATCH_MAXTIME = "NoMatchMaxtime"
    HOTWORD_MAXTIME = "HotwordMaxtime"
    NO_INPUT_TIMEOUT = "NoInputTimeout"
    GRAM_DEFINITION_FAILURE = "GramDefinitionFailure"
    GRAM_LOAD_FAILURE = "GramLoadFailure"
    LANGUAGE_UNSUPPORTED = "LanguageUnsupported"
    ERROR = "Error"


REFUSALS = frozenset(name for name in Name if name.startswith(("METHOD", "INVALID", "MISSING")))
MATCHES = frozenset({Cause.SUCCESS, Cause.SUCCESS_MAXTIME})
_CAUSES = {cause.lower(): cause for cause in Cause} | {"toomuchspeechtimeout": Cause.SUCCESS_MAXTIME}


@dataclass(frozen=True, slots=True)
class Transcript:
    text: str = field(repr=False)
    confidence: float | None
    # Unix time in milliseconds.
    start: int | None
    end: int | None


@dataclass(frozen=True, slots=True)
class Interpretation:
    # The builtin grammar that matched, without its query. It says whether `value` is a string, a bool or an object.
    type: str
    value: Any = field(repr=False)
    confidence: float | None


@dataclass(frozen=True, slots=True)
class Result:
    transcript: Transcript | None
    interpretation: Interpretation | None
    grammar_uri: str
    version: str


@dataclass(frozen=True, slots=True)
class Event:
    name: str
    request_id: int | None
    channel_id: str
    cause: str | None
    reason: str | None
    headers: Mapping[str, Any]
    # Of a completed recognition: the best result, and then its alternatives.
    results: tuple[Result, ...]


def decode_event(text: str | bytes) -> Event:
    try:
        message = json.loads(text)
    except (ValueError, RecursionError):
        raise Unavailable("the recognizer sent a message that is not JSON") from None
    if not isinstance(message, dict) or not isinstance(message.get("event"), str):
        raise Unavailable("the recognizer sent a message that names no event")
    headers, body = _object(message.get("headers")), _object(message.get("body"))
    # The vendor's document puts these two at the top level in some places, and in the headers in others.
    cause, reason = (_text(message.get(key) or headers.get(key)) for key in ("completion_cause", "completion_reason"))
    others = body.get("alternatives")
    results = map(_result, (body, *(map(_object, others) if isinstance(others, list) else ())))
    return Event(
        name=message["event"].upper().replace("_", "-"),
        request_id=_integer(message.get("request_id")),
        channel_id=_text(message.get("channel_id")),
        cause=_CAUSES.get(cause.lower(), cause) or None,
        reason=reason or None,
        headers=headers,
        results=tuple(result for result in results if result.transcript or result.interpretation),
    )


def _result(body: Mapping[str, Any]) -> Result:
    transcript = interpretation = None
    if asr := _object(body.get("asr")):
        times = _integer(asr.get("start")), _integer(asr.get("end"))
        transcript = Transcript(_text(asr.get("transcript")), _confidence(asr), *times)
    if nlu := _object(body.get("nlu")):
        interpretation = Interpretation(_text(nlu.get("type")), nlu.get("value"), _confidence(nlu))
    return Result(transcript, interpretation, _text(body.get("grammar_uri")), _text(body.get("version")))


def _object(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _text(value: object) -> str:
    return without_surrogates(value) if isinstance(value, str) else ""


def _integer(value: object) -> int | None:
    return value if type(value) is int else None


def _confidence(members: Mapping[str, Any]) -> float | None:
    value = members.get("confidence")
    return float(value) if isinstance(value, int | float) and 0 <= value <= 1 else None
