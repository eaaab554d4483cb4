"""The headers of SET-PARAMS and RECOGNIZE: their types, ranges and defaults."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

_RANGES = {"confidence_threshold": (0, 1), "sensitivity_level": (0, 1), "n_best_list_length": (1, 5)}
_UNSIGNED = (0, 2**64 - 1)
_ENGLISH = ("en", "en-us", "en-gb")


class CommandRejected(Exception):
    """A command is answered with this error event."""

    def __init__(self, event: str, reason: str, cause: str = "Error") -> None:
        super().__init__(reason)
        self.event = event
        self.cause = cause


def invalid(reason: str) -> CommandRejected:
    return CommandRejected("INVALID-PARAM-VALUE", reason)


def checked(source: Mapping[str, Any], name: str, default: Any) -> Any:
    """A field of the same JSON type as its default. To Python, though not to JSON, true is a number."""
    value = source.get(name, default)
    kind = type(default)
    if type(value) is not kind and (kind, type(value)) != (float, int):
        wanted = {int: "an integer", float: "a number", str: "a string", bool: "a boolean", dict: "an object"}[kind]
        raise invalid(f"{name} must be {wanted}")
    least, most = _RANGES.get(name, _UNSIGNED)
    if kind in (int, float) and not least <= value <= most:
        raise invalid(f"{name} must be from {least} to {most}")
    return value


@dataclass(frozen=True)
class RecognitionParameters:
    """The specification gives defaults only for the threshold, the list's length and the sensitivity."""

    no_input_timeout: int = 5000
    speech_complete_timeout: int = 800
    speech_incomplete_timeout: int = 1500
    speech_nomatch_timeout: int = 1500
    hotword_min_duration: int = 0
    hotword_max_duration: int = 10_000
    recognition_timeout: int = 30_000
    confidence_threshold: float = 0.5
    n_best_list_length: int = 1
    sensitivity_level: float = 0.5
    speech_language: str = "en-US"
    logging_tag: str = ""

    def updated(self, headers: Mapping[str, Any]) -> "RecognitionParameters":
        """A copy with the headers applied. Raises if any is invalid. Unknown ones are ignored."""
        given = {
            field.name: checked(headers, field.name, field.default) for field in fields(self) if field.name in headers
        }
        result = replace(self, **given)
        language = result.speech_language
        if not re.fullmatch(r"[A-Za-z]{2,8}(-[A-Za-z0-9]{1,8})*", language):
            raise invalid("speech_language must be a language tag")
        if language.lower() not in _ENGLISH:
            reason = f"the local recognizer has en, en-US and en-GB, but not {language[:40]}"
            raise CommandRejected("METHOD-FAILED", reason, "LanguageUnsupported")
        return result
