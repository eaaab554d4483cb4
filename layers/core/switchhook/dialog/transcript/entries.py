"""One step as an entry of a transcript, for any channel. An entry is plain JSON, and holds nothing unmasked.

lines        [[speaker, text], ...], where the speaker is caller, keys, bot or event
why          how the user's lines were read, as in `notes`
locale       in the first entry, and where it changes; with `signed_in` if the channel vouched for the user
unlisted     true if the bot also did something that has no line, such as pausing the recording
ended        [[form, outcome, the question at which it stood], ...]
miss         an answer that was not understood: form, question, locale, today, heard, and the slot's description
transferred  true as a transfer begins, with its reason in `handover`; false when it has failed
answered     true when a transfer has been answered

Only `lines` is always there.
"""

import re
from collections.abc import Iterator, Mapping
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from itertools import islice
from typing import Any

from switchhook.dialog.actions import Configure, HangUp, Play, Recording, Say, SendMetadata, Transfer
from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.authoring.slot import Slot
from switchhook.dialog.events import (
    Event,
    Heard,
    Opened,
    Pressed,
    Silence,
    SpeechLost,
    Started,
    Supplied,
    TransferEnded,
    Trouble,
)
from switchhook.dialog.state import Asking, Progress, State
from switchhook.dialog.step import Step
from switchhook.dialog.transcript.explanation import notes_of
from switchhook.dialog.transcript.masking import Masker
from switchhook.understanding import Kind
from switchhook.understanding.redaction import MASK, redact
from switchhook.understanding.values import is_unsure

# The lines of the speaker `event`. They are stored, and a transcript test is made from them.
OPENED, PLAYED, SILENCE, SPEECH_LOST = "Opened ", "Played ", "Silence", "The recognizer failed"
TRANSFERRING, ANSWERED, NOT_ANSWERED = "Transferring", "Transfer answered", "Transfer failed"
HUNG_UP = "The bot hung up"

_UNLISTED = (Configure, Recording, SendMetadata)
_PLAIN_REASON = re.compile(r"[\w -]{1,40}")
MAX_LINES = 20
_MAX_MISS_CHARACTERS = 300
_MAX_OPTION_CHARACTERS = 2000


def entry_of(bot: Bot, before: State, event: Event, result: Step, now: datetime) -> dict[str, Any]:
    masker = Masker(bot, before, result, now)
    opening = list(_user_lines(masker, event))
    entry = outline(before, event, result)
    entry["lines"] = [*opening, *_bot_lines(masker, result)][:MAX_LINES]
    if said := [text for speaker, text in opening if speaker != "event"]:
        entry["why"] = _why(event, result, said)
    if result.state.facts.locale != before.facts.locale:
        entry["locale"] = result.state.facts.locale
    if isinstance(event, Started | Opened) and event.user_id:
        entry["signed_in"] = True
    if any(isinstance(action, _UNLISTED) for action in result.actions):
        entry["unlisted"] = True
    if result.missed and isinstance(event, Heard | Supplied) and opening:
        progress = before.progress
        form = progress.frames[-1].form if progress.frames else None
        kind = masker.asked_kind
        entry["miss"] = {
            "form": form,
            "question": question_of(progress, form),
            "locale": masker.context.locale,
            "today": masker.context.today.isoformat(),
            "heard": opening[0][1].removeprefix(f"{progress.slot}: ")[:_MAX_MISS_CHARACTERS],
            "slot": _describe(kind, masker.context.today) if kind and _can_describe(masker.asked, kind) else None,
        }
    return entry


def outline(before: State, event: Event, result: Step) -> dict[str, Any]:
    """The part of an entry that holds nobody's words."""
    entry: dict[str, Any] = {"lines": []}
    if result.outcomes:
        entry["ended"] = [[form, outcome, question_of(before.progress, form)] for form, outcome in result.outcomes]
    if reasons := [action.reason for action in result.actions if isinstance(action, Transfer)]:
        entry |= {"transferred": True, "handover": _masked_reason(reasons[0], result)}
    elif before.progress.asking == Asking.TRANSFERRING and result.state.progress.asking != Asking.TRANSFERRING:
        entry |= {"answered": True} if isinstance(event, TransferEnded) and event.answered else {"transferred": False}
    return entry


def question_of(progress: Progress, form: str | None) -> str:
    """The slot at which a form stands, or else what it waits for, in brackets."""
    if form is None:
        return "(request)"
    frame = next((frame for frame in progress.frames if frame.form == form), None)
    if frame is None:
        return "(start)"
    if frame is not progress.frames[-1]:
        return "(identification)" if frame.identifying else "(interrupted)"
    return progress.slot or f"({progress.asking})"


def _why(event: Event, result: Step, said: list[str]) -> str:
    if len(said) > 1:
        # A chat's inputs share one explanation, which must suit the most secret of them.
        return notes_of(result, MASK if MASK in "".join(said) else "")
    if isinstance(event, Opened | Supplied):
        name, colon, _ = said[0].partition(": ")
        is_labelled = colon and name.lower() in map(str.lower, event.inputs)
        return notes_of(result, said[0], label=name + colon if is_labelled else "")
    if isinstance(event, Heard) and is_unsure(event.alternatives):
        return notes_of(result, said[0], confidence=event.alternatives[0].confidence)
    return notes_of(result, said[0])


def _masked_reason(reason: str, result: Step) -> str:
    """An author's reason can be made of what the caller said, and it is kept even while transcripts are off."""
    is_plain = _PLAIN_REASON.fullmatch(reason) and not result.secrets.appear_in(reason)
    return redact(reason, result.state.facts.locale) if is_plain else MASK


def _user_lines(masker: Masker, event: object) -> Iterator[list[str]]:
    match event:
        case Heard(alternatives):
            if text := next(
                (alternative.text.strip() for alternative in alternatives if alternative.text.strip()), None
            ):
                yield ["caller", masker.heard(text)]
        case Opened(form, inputs):
            yield ["event", OPENED + form]
            yield from (["caller", text] for text in masker.typed(inputs, form))
        case Supplied(inputs):
            yield from (["caller", text] for text in masker.typed(inputs, None))
        case Pressed(keys):
            yield ["keys", masker.pressed(keys)]
        case Silence():
            yield ["event", SILENCE]
        case TransferEnded(answered):
            yield ["event", ANSWERED if answered else NOT_ANSWERED]
        case SpeechLost():
            yield ["event", SPEECH_LOST]
        case Started() | Trouble():
            pass
        case _:
            # A new kind of event shows nothing until it has a case above.
            yield ["caller", MASK]


def _bot_lines(masker: Masker, result: Step) -> Iterator[list[str]]:
    for action in result.actions:
        match action:
            case Say(text):
                yield ["bot", masker.said(text)]
            case Play():
                yield ["event", PLAYED + (masker.said(action.alt_text) or "a recording")]
            case Transfer():
                # Its target can be the caller's own number.
                yield ["event", TRANSFERRING]
            case HangUp():
                yield ["event", HUNG_UP]


def _can_describe(slot: Slot | None, kind: Kind) -> bool:
    """Options from a look-up may be a customer's own, and a long list would make each miss too large to store."""
    size = sum(
        len(value) + sum(map(len, synonyms))
        for value, synonyms in islice(kind.options.items(), _MAX_OPTION_CHARACTERS + 1)
    )
    return not (slot and (slot.lookups or slot.many)) and kind.is_described and size <= _MAX_OPTION_CHARACTERS


def _describe(kind: Kind, today: date) -> dict[str, Any]:
    """A slot as `switchhook understand` reads it."""
    described: dict[str, Any] = {"type": kind.name}
    for name, value in kind.settings().items():
        match value:
            case timedelta():
                described[name] = (today + value).isoformat()
            case date() | time():
                described[name] = value.isoformat()
            case Decimal():
                described[name] = str(value)
            case Mapping():
                described[name] = {option: list(synonyms) for option, synonyms in value.items()}
            case str() | int():
                described[name] = value
    return described
