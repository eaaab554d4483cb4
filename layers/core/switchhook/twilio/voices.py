"""The voices of <Say>. Only Polly's and Google's take SSML, so one of Polly's is the default."""

import re

from switchhook.polly_voices import DEFAULT_VOICES
from switchhook.understanding import language_of

_OTHERS = {
    "en-US": "Danielle Gregory Ivy Joey Justin Kendra Kevin Kimberly Matthew Ruth Salli Stephen",
    "en-GB": "Arthur Brian Emma",
    "en-IE": "Niamh",
    "en-AU": "Olivia Russell",
    "en-NZ": "Aria",
    "en-IN": "Aditi Kajal",
    "fr-FR": "Celine Mathieu Remi",
    "fr-CA": "Gabrielle Liam",
    "es-US": "Miguel Pedro Penelope",
    "es-MX": "Andres",
    "es-ES": "Conchita Enrique Sergio",
}
# A default voice's own locale is the first that has it.
_LOCALES = {
    name: locale for locale, names in (*reversed(DEFAULT_VOICES.items()), *_OTHERS.items()) for name in names.split()
}
BASIC = ("man", "woman", "alice")


def twilio_name(voice: str) -> str | None:
    """None for a name that is neither Twilio's nor a known one of Polly's."""
    if voice.lower() in BASIC:
        return voice.lower()
    if re.fullmatch(r"(Polly|Google)\.[\w-]+", voice):
        return voice
    return f"Polly.{voice}" if re.sub("-(Neural|Generative)$", "", voice) in _LOCALES else None


def spoken_locale(voice: str) -> str | None:
    """What a voice with Twilio's name speaks, where that is known. <Say> fails with a language that is not its own."""
    if google := re.match(r"Google\.([a-z]+-[A-Z]+)-", voice):
        return google[1]
    return _LOCALES.get(voice.removeprefix("Polly.").partition("-")[0])


def speaks(voice: str, locale: str) -> bool:
    return language_of(spoken_locale(voice) or locale) == language_of(locale)


def default_voice(locale: str) -> str | None:
    siblings = (voice for other, voice in DEFAULT_VOICES.items() if language_of(other) == language_of(locale))
    name = DEFAULT_VOICES.get(locale) or next(siblings, None)
    return name and f"Polly.{name}"
