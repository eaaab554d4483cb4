"""The recognition parameters, which are a session's defaults or the settings of one recognition."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from typing import Any

from switchhook.asr.errors import Misuse

_RANGES = {"confidence_threshold": (0, 1), "sensitivity_level": (0, 1), "n_best_list_length": (1, 5)}
_UNSIGNED = (0, 2**64 - 1)


@dataclass(frozen=True, slots=True, kw_only=True)
class Parameters:
    """Times are in milliseconds. What is None is not sent, and keeps the value that the session has."""

    no_input_timeout: int | None = None
    speech_complete_timeout: int | None = None
    speech_incomplete_timeout: int | None = None
    speech_nomatch_timeout: int | None = None
    hotword_min_duration: int | None = None
    hotword_max_duration: int | None = None
    recognition_timeout: int | None = None
    confidence_threshold: float | None = None
    n_best_list_length: int | None = None
    sensitivity_level: float | None = None
    speech_language: str | None = None
    logging_tag: str | None = None

    def headers(self) -> dict[str, Any]:
        """Raises `Misuse` for a value that the protocol does not allow."""
        given = {name: value for name, value in asdict(self).items() if value is not None}
        for name, value in given.items():
            _check(name, value)
        return given

    @classmethod
    def from_headers(cls, headers: Mapping[str, Any]) -> "Parameters":
        return cls(**{field.name: headers.get(field.name) for field in fields(cls)})


def _check(name: str, value: Any) -> None:
    if name in ("speech_language", "logging_tag"):
        if not isinstance(value, str):
            raise Misuse(f"{name} must be a string")
        return
    least, most = _RANGES.get(name, _UNSIGNED)
    is_fraction = most == 1
    if type(value) not in ((int, float) if is_fraction else (int,)) or not least <= value <= most:
        raise Misuse(f"{name} must be a {'number' if is_fraction else 'whole number'} from {least} to {most}")
