"""A step as it is stored for Twilio: a list of parts, from which `twiml` writes the same document for every copy.

    ["say", SSML]   ["play", URL]   ["voice", locale or null, name or null]   ["dial", "Number" or "Sip", target]
    ["gather", attributes]   ["hangup"]   and last ["end", locale, whether the turn was applied]

What Twilio cannot do is logged here, once.
"""

import math
import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any
from urllib.parse import quote, urlencode

from switchhook.aws import telemetry
from switchhook.conversations.addresses import dial_string
from switchhook.conversations.listener import ListenRequest
from switchhook.conversations.synthesis import sentences_of
from switchhook.conversations.turns import Channel
from switchhook.dialog.actions import Action, Configure, HangUp, Play, Recording, Say, SendMetadata, Transfer
from switchhook.dialog.authoring.texts import TAG, Ssml, escape
from switchhook.dialog.step import Step
from switchhook.telephony import sip_headers
from switchhook.twilio.voices import speaks, twilio_name

_ELEMENTS = re.compile(r"</?(?:break|emphasis|lang|p|phoneme|prosody|s|say-as|sub|w|amazon:[\w-]+)[\s/>]")
# Polly's limit, which is below Twilio's own.
_MAX_SAY = 3000
_MAX_HINTS, _MAX_HINT_CHARACTERS = 500, 100
_MAX_HEADER_CHARACTERS = 1024
_SENT_HEADERS = re.compile(r"x-.+|user-to-user|remote-party-id|p-preferred-identity|p-called-party-id", re.IGNORECASE)
_DICTATION_PAUSE_SECONDS = 2


def _encode(step: Step, now: datetime) -> list[Any]:
    parts = [part for action in step.actions for part in _parts(action)]
    _check_voices(parts, step.state.facts.locale)
    if question := ListenRequest.asked_in(step):
        parts.append(["gather", _gather(question)])
    # Only the apology for a turn that was not applied has no entry.
    return [*parts, ["end", step.state.facts.locale, step.entry is not None]]


def _parts(action: Action) -> Iterator[list[Any]]:
    match action:
        case Say(text):
            yield from (["say", markup] for markup in _pieces(text))
        case Play(url, media_format):
            if media_format.lower().startswith("raw/"):
                _unsupported("play", "Twilio plays only files with a header, such as WAV or MP3, so this may fail.")
            yield ["play", url]
        case Configure(locale, voice):
            if voice and not twilio_name(voice):
                _unsupported("set_voice", "Twilio's voices have names such as Polly.Matthew. The default one speaks.")
            yield ["voice", locale, voice and twilio_name(voice)]
        case Transfer():
            yield ["dial", *_target(action)]
        case HangUp():
            yield ["hangup"]
        case Recording(command):
            _unsupported("recording", f"A reply cannot {command} a recording on Twilio.")
        case SendMetadata():
            _unsupported("send_metadata", "Twilio has nowhere to send it.")


def _check_voices(parts: list[list[Any]], locale: str) -> None:
    changes = [values for kind, *values in parts if kind == "voice"]
    # Only the language that the step ends in is known, so a voice is checked if no later part changes it.
    for new_locale, voice in reversed(changes):
        if voice and not speaks(voice, locale):
            _unsupported("set_voice", f"{voice} does not speak {locale}. The voice stays as it was.")
        if new_locale:
            return


def _pieces(text: str) -> list[str]:
    pieces: list[str] = []
    for sentence in sentences_of(Ssml(re.sub(TAG, _known_markup, text)) if isinstance(text, Ssml) else text):
        if pieces and len(pieces[-1]) + len(sentence) < _MAX_SAY:
            pieces[-1] += f" {sentence}"
        else:
            pieces.append(sentence)
    return pieces


def _known_markup(tag: re.Match[str]) -> str:
    if _ELEMENTS.match(tag[0]):
        return tag[0]
    if name := re.match(r"<([\w:-]+)", tag[0]):
        _unsupported("ssml", f"Twilio does not take <{name[1]}>. Its text is said without it.")
    return escape(tag[1] or "")


def _gather(question: ListenRequest) -> dict[str, object]:
    attributes = {
        "timeout": math.ceil(question.timeout_seconds),
        "speechTimeout": _DICTATION_PAUSE_SECONDS if question.is_dictated else "auto",
        "numDigits": question.max_keys,
        "bargeIn": str(question.barge_in).lower(),
        "hints": _hints(question.hints),
    }
    return {name: value for name, value in attributes.items() if value}


def _hints(hints: Sequence[str]) -> str:
    # A comma separates hints, and a $ begins one of Twilio's classes.
    plain = (" ".join(re.sub("[,$]", " ", hint).split())[:_MAX_HINT_CHARACTERS] for hint in hints)
    return ", ".join(list(dict.fromkeys(filter(None, plain)))[:_MAX_HINTS])


def _target(transfer: Transfer) -> tuple[str, str]:
    headers, (scheme, _, address) = sip_headers(transfer), transfer.target.partition(":")
    if scheme.lower() == "tel":
        if headers:
            _unsupported("headers", "A transfer to a tel: number carries no headers. Use a sip: address.")
        if not (number := dial_string(transfer.target) or address).startswith("+"):
            _unsupported("transfer", "Twilio dials only numbers with a country code, so this may fail.")
        if ";ext=" in address.lower():
            _unsupported("transfer", "The extension is not dialled. Use a direct number or a sip: address.")
        return "Number", number
    address, _, query = address.partition("?")
    if scheme.lower() == "sips" and "transport=" not in address.lower():
        address += ";transport=tls"
    # A key whose result is not known matters most to an agent, and the collected values least.
    for name, value in sorted(headers, key=lambda header: header[0] == "X-Switchhook-Collected"):
        longer = "&".join(filter(None, (query, urlencode({name: value}, quote_via=quote))))
        if _SENT_HEADERS.fullmatch(name) and len(longer) < _MAX_HEADER_CHARACTERS:
            query = longer
        else:
            _unsupported("headers", f"{name} is left out. Twilio sends X- headers, under 1,024 characters in all.")
    return "Sip", f"sip:{address}?{query}" if query else f"sip:{address}"


def _unsupported(what: str, detail: str) -> None:
    telemetry.warning("Twilio cannot do what the bot asked", what=what, detail=detail)
    telemetry.count("TwilioUnsupported")


TWILIO = Channel("twilio", _encode, write_hints=_hints)
