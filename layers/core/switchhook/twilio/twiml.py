"""Writes TwiML from the parts that `encoding` describes. The same parts and place give the same document."""

from collections.abc import Mapping, Sequence
from typing import Any

from switchhook.aws.http import Response
from switchhook.dialog.authoring.texts import Ssml, escape, without_markup
from switchhook.twilio.place import Place
from switchhook.twilio.voices import BASIC, default_voice, speaks, spoken_locale
from switchhook.understanding import language_of

_XML = {"content-type": "text/xml; charset=utf-8"}
_RING_SECONDS = 30
# Twilio's own default, and its most without a change to the account.
LONGEST_TRANSFER_SECONDS = 14_400


def write(parts: Sequence[Sequence[Any]], place: Place, root: str, keys: str = "") -> Response:
    """Beside those parts it takes ["redirect"], which asks for this place again, and ["nothing"].

    `keys` are those that the reply answers.
    """
    _, locale, is_applied = next((part for part in reversed(parts) if part[0] == "end"), ("end", place.locale, False))
    switches = any(kind == "voice" and values[0] for kind, *values in parts)
    place = _speaking(place, place.locale if switches and place.locale else locale, None)
    verbs: list[str] = []
    closing: Sequence[Any] = ()
    for part in parts:
        match part:
            case ["say", markup]:
                verbs.append(_say(markup, place))
            case ["play", url]:
                verbs.append(_element("Play", {}, escape(url)))
            case ["voice", new_locale, voice]:
                place = _speaking(place, new_locale or place.locale, voice)
            case [kind, *_] if kind != "end":
                closing = part
    if is_applied:
        place = place._replace(turn=place.turn + 1, waits=0, faults=0)
    body = _closed("".join(verbs), closing, place, root)
    if closing and closing[0] == "gather" and _may_spill(keys, closing[1]["numDigits"]):
        # Twilio drops the keys that are pressed outside a Gather.
        body = '<Pause length="1"/>' + body
    return Response(f'<?xml version="1.0" encoding="UTF-8"?>{_element("Response", {}, body)}', headers=_XML)


def _may_spill(keys: str, next_count: int) -> bool:
    """Whether one more key could answer the next question unheard: a # from habit, a digit too many, or a 1 twice."""
    return bool(keys) and not keys.endswith("#") and (len(keys) > 1 or next_count == 1)


def _speaking(place: Place, locale: str, voice: str | None) -> Place:
    """A voice speaks one language."""
    kept = place.voice if language_of(locale) == language_of(place.locale) else ""
    return place._replace(locale=locale, voice=voice if voice and speaks(voice, locale) else kept)


def _closed(played: str, closing: Sequence[Any], place: Place, root: str) -> str:
    action = {"action": place.url(root), "method": "POST"}
    match closing:
        case ["gather", own]:
            # A question that one key answers takes # and * like any other.
            keys = {"finishOnKey": "#" if own["numDigits"] > 1 else ""}
            speech = {"input": "dtmf speech", "language": place.locale, "profanityFilter": "false"}
            return _element("Gather", action | speech | {"actionOnEmptyResult": "true"} | keys | own, played)
        case ["dial", noun, target]:
            times = {"timeout": _RING_SECONDS, "timeLimit": LONGEST_TRANSFER_SECONDS}
            return played + _element("Dial", {**action, **times}, _element(noun, {}, escape(target)))
        case ["redirect"]:
            return played + _element("Redirect", {"method": "POST"}, escape(action["action"]))
        case ["nothing"]:
            return ""
    return played + "<Hangup/>"


def _say(markup: str, place: Place) -> str:
    voice = place.voice or default_voice(place.locale)
    if voice is None or voice in BASIC:
        markup = escape(without_markup(Ssml(markup)))
    language = spoken_locale(voice or "") or place.locale
    return _element("Say", {"language": language} | ({"voice": voice} if voice else {}), markup)


def _element(name: str, attributes: Mapping[str, object], content: str) -> str:
    listed = "".join(f' {attribute}="{escape(str(value))}"' for attribute, value in attributes.items())
    return f"<{name}{listed}>{content}</{name}>"
