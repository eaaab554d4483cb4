"""Chooses among Polly's voices. Each speaks one language, or two, and only on some engines."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from switchhook.polly_voices import DEFAULT_VOICES
from switchhook.understanding import language_of

# Polly lists its voices in no stated order, and some are children's. These come first where they fit.
_PREFERRED = tuple(DEFAULT_VOICES.values())


class Voice(NamedTuple):
    id: str
    engine: str
    language_code: str


def choose_voice(listed: Sequence[Mapping[str, Any]], locale: str, name: str | None, engine: str) -> Voice | None:
    """The named voice if it speaks the language, and otherwise the best for the locale."""

    def codes(voice: Mapping[str, Any]) -> list[str]:
        own = [voice["LanguageCode"], *voice.get("AdditionalLanguageCodes", ())]
        return [code for code in own if language_of(code) == language_of(locale)]

    def rank(voice: Mapping[str, Any]) -> tuple[object, ...]:
        return (
            voice["Id"].lower() != (name or "").lower().removeprefix("polly."),
            locale not in codes(voice),
            engine not in voice["SupportedEngines"],
            _PREFERRED.index(voice["Id"]) if voice["Id"] in _PREFERRED else len(_PREFERRED),
            voice["Id"],
        )

    if (best := min(filter(codes, listed), key=rank, default=None)) is None:
        return None
    engines = best["SupportedEngines"]
    fitting = next((other for other in (engine, "standard", "neural") if other in engines), engines[0])
    return Voice(best["Id"], fitting, locale if locale in codes(best) else codes(best)[0])
