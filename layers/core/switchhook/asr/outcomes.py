"""A completed recognition as the dialog's event.

Each transcript is followed by the recognizer's interpretation of it. The dialog lets a later alternative only supply
what the best one left open, so "no, not 1234" stays a correction, while a garbled spelling gets the grammar's value.
"""

from collections.abc import Iterator
from datetime import date

from switchhook.asr.events import MATCHES, Cause, Event, Interpretation, Result
from switchhook.characters import without_surrogates
from switchhook.conversations.listener import ListenRequest
from switchhook.dialog.events import Heard, Silence
from switchhook.understanding import Hypothesis, YesNo
from switchhook.understanding.kinds.base import InputType

_MAX_TEXT = 4000
_MAX_ALTERNATIVES = 10
# For rejected words that come with no confidence. It is low enough for the dialog to ask before it acts on them.
_UNMATCHED_CONFIDENCE = 0.4


def as_dialog_event(event: Event, question: ListenRequest) -> Heard | Silence:
    """No match without a transcript is a `Heard` without alternatives, which the dialog counts as a miss."""
    if event.cause == Cause.NO_INPUT_TIMEOUT:
        return Silence()
    is_rejected = event.cause not in (*MATCHES, Cause.PARTIAL_MATCH, Cause.PARTIAL_MATCH_MAXTIME)
    alternatives: dict[str, Hypothesis] = {}
    for result in event.results[:_MAX_ALTERNATIVES]:
        for text, confidence in _readings(result, question, event.cause in MATCHES):
            if is_rejected and confidence is None:
                confidence = _UNMATCHED_CONFIDENCE
            if text := without_surrogates(text[:_MAX_TEXT]).strip():
                alternatives.setdefault(text, Hypothesis(text, confidence))
    return Heard(tuple(alternatives.values())[:_MAX_ALTERNATIVES], matched=not is_rejected)


def _readings(result: Result, question: ListenRequest, is_match: bool) -> Iterator[Hypothesis]:
    heard, meant = result.transcript, result.interpretation
    has_words = heard is not None and bool(heard.text.strip())
    if heard:
        yield Hypothesis(heard.text, heard.confidence)
    # A bare yes drops the "but" that the caller said, and a bare number drops the currency and the cents.
    if meant and is_match and not (has_words and question.kind in (InputType.YES_NO, InputType.MONEY)):
        yield Hypothesis(_in_words(meant, question.locale), meant.confidence)


def _in_words(meant: Interpretation, locale: str) -> str:
    match meant.value:
        case bool(value):
            return YesNo().write(value, locale)
        case str(value) | int(value):
            return str(value)
        case {"year": year, "month": month, "day": day} if meant.value.get("valid", True):
            try:
                return date(int(year), int(month), int(day)).isoformat()
            except (TypeError, ValueError, OverflowError):
                return ""
        case {"street": str(street)}:
            number, city, postcode = (str(meant.value.get(part) or "") for part in ("number", "city", "zipcode"))
            return ", ".join(filter(None, (f"{number} {street}".strip(), city, postcode)))
    return ""
