"""Chooses the grammars and timers for a question."""

import re
from collections.abc import Iterable

from switchhook.asr.parameters import Parameters
from switchhook.conversations.listener import ListenRequest
from switchhook.understanding import language_of
from switchhook.understanding.kinds.base import InputType
from switchhook.understanding.locales import locale_of

BUILTIN = "builtin:speech/"
TRANSCRIBE = f"{BUILTIN}transcribe"

_BY_INPUT_TYPE: dict[str, tuple[str, ...]] = {
    InputType.YES_NO: ("boolean",),
    InputType.DATE: ("date",),
    InputType.NUMBER: ("text2num",),
    InputType.MONEY: ("text2num", "transcribe"),
    InputType.ADDRESS: ("address", "transcribe"),
    InputType.PHONE: ("spelling/phone_number",),
}
# Sent with their region. Any other locale is sent as its language alone.
_LANGUAGES = ("en-US", "en-GB", "fr-FR", "es-US", "es-MX", "es-ES")
# In other languages, a grammar for a type may know too few words, so transcription stands behind it.
_TYPED_LANGUAGES = ("en", "fr")
# What the vendor's own examples use. An author's pattern with more than this is left to the dialog.
_PLAIN_PATTERN = re.compile(r"(?:\[(?:\w-\w|\w)+\]|\{\d+(?:,\d+)?\}|[\w()|?])+", re.ASCII)
_NOT_A_KEYWORD = re.compile(r"[^\w' -]+")
LONGEST_PAUSE_MILLISECONDS = 2000
LONGEST_ANSWER_MILLISECONDS = 30_000
# During a longer prompt, the recognition times out and is begun again.
_LONGEST_PROMPT_SECONDS = 60


def grammars_for(question: ListenRequest) -> tuple[list[str], list[str]]:
    """The grammars for the answer, and those for the commands beside it."""
    language = language_of(question.locale)
    commands = _keywords(locale_of(question.locale).language.command_hints)
    if question.pattern:
        return [_spelling(question.pattern)], commands
    if question.kind in _BY_INPUT_TYPE:
        names = (*_BY_INPUT_TYPE[question.kind], *(() if language in _TYPED_LANGUAGES else ("transcribe",)))
        return [BUILTIN + name for name in dict.fromkeys(names)], commands
    if question.kind not in ("", InputType.CHOICE):
        return [TRANSCRIBE], commands
    # A word that cannot be pronounced may lose its whole grammar, so one such as "français" is left to transcription.
    hints = [hint.replace("’", "'") for hint in question.hints]
    native = [hint for hint in hints if language != "en" or all(map(str.isascii, filter(str.isalpha, hint)))]
    is_closed = question.kind == InputType.CHOICE and native == hints
    return [*_keywords(native), *(() if is_closed else (TRANSCRIBE,))], commands


def parameters_for(question: ListenRequest, *, during_prompt: bool) -> Parameters:
    prompt = round(min(question.prompt_seconds, _LONGEST_PROMPT_SECONDS) * 1000) if during_prompt else 0
    no_input = round(question.timeout_seconds * 1000)
    is_dictated = question.is_dictated
    return Parameters(
        speech_language=question.locale if question.locale in _LANGUAGES else language_of(question.locale),
        no_input_timeout=no_input,
        recognition_timeout=prompt + no_input + LONGEST_ANSWER_MILLISECONDS,
        hotword_max_duration=LONGEST_ANSWER_MILLISECONDS if question.hotword else None,
        sensitivity_level=question.sensitivity,
        confidence_threshold=question.confidence_threshold,
        speech_complete_timeout=1000 if is_dictated else 700,
        speech_incomplete_timeout=LONGEST_PAUSE_MILLISECONDS if is_dictated else 1200,
        speech_nomatch_timeout=1500 if is_dictated else 1200,
    )


def _spelling(pattern: str) -> str:
    pattern = pattern.removeprefix("(?i)").strip("^$").replace(r"\d", "[0-9]").replace("(?:", "(").lower()
    if not _PLAIN_PATTERN.fullmatch(pattern):
        return f"{BUILTIN}spelling/mixed"
    return f"{BUILTIN}spelling/{'mixed' if re.search('[a-z]', pattern) else 'digits'}?regex={pattern}"


def _keywords(phrases: Iterable[str]) -> list[str]:
    # The vendor documents no escaping, so nothing that means something in a URI may be left.
    cleaned = (" ".join(_NOT_A_KEYWORD.sub(" ", phrase).lower().split()) for phrase in phrases)
    listed = "|".join(dict.fromkeys(filter(None, cleaned)))
    return [f"{BUILTIN}keywords?alternatives={listed}"] if listed else []
