"""Tells whether an input or a state may hold a sensitive value, and so must be stored encrypted."""

from switchhook.dialog.authoring.form import FormSpec
from switchhook.dialog.authoring.relay import PASSWORD
from switchhook.dialog.events import Event, Heard, Opened, Pressed, Supplied
from switchhook.dialog.interpret.said import Said
from switchhook.dialog.interpret.situation import Situation
from switchhook.dialog.interpret.values import request
from switchhook.dialog.state import Frame
from switchhook.understanding import Hypothesis
from switchhook.understanding.cards import SHORTEST, holds_card
from switchhook.understanding.tokens import MAX_CHARACTERS

# The first digits of a card only name its issuer.
_ISSUER_DIGITS = 6


def is_secret_input(situation: Situation, event: Event, *, was_asked: bool) -> bool:
    """`was_asked` says that the event answers a sensitive question."""
    match event:
        case Heard(alternatives):
            texts = [alternative.text for alternative in alternatives]
        case Pressed(keys):
            texts = [keys]
        case Opened(inputs=inputs) | Supplied(inputs=inputs):
            slots = (slot for form in situation.bot.forms.values() for slot in form.slots.values() if slot.sensitive)
            was_asked |= not {(slot.list or slot.name).lower() for slot in slots}.isdisjoint(map(str.lower, inputs))
            texts = list(inputs.values())
        case _:
            return False
    return was_asked or any(_is_secret_text(situation, text) for text in texts)


def is_secret_state(situation: Situation) -> bool:
    progress = situation.progress
    if any(frame.said or frame.given or _may_hold_secret(situation, frame) for frame in progress.frames):
        return True
    # A form that runs elsewhere keeps the request that waits for a password.
    if any(frame.relayed.get("takes") == PASSWORD for frame in progress.frames):
        return True
    if progress.keys and (situation.is_sensitive or _may_begin_card(situation)):
        return True
    kept = (progress.request, *(text for frame in progress.frames for text in frame.unread.values()))
    return any(_is_secret_text(situation, text) for text in kept if text)


def names_secret(situation: Situation, text: str) -> bool:
    """Whether any form would take a sensitive value from a sentence, unasked."""
    return any(_takes_secret(situation, name, form, text) for name, form in situation.bot.forms.items())


def _may_hold_secret(situation: Situation, frame: Frame) -> bool:
    """The turn's secrets can all be another form's, as when an identification has just ended."""
    if not situation.secrets:
        return False
    spec = situation.bot.forms[frame.form]
    if spec.relay or not spec.is_fixed or any(slot.sensitive for slot in spec.slots.values()):
        return True
    # Words can hold a value in any spelling.
    kinds = (slot.kind(situation.locale) for slot in spec.slots.values())
    takes_words = any(kind.takes_everything or kind.takes_any_words for kind in kinds)
    return takes_words or situation.secrets.appear_in(repr(frame))


def _is_secret_text(situation: Situation, text: str) -> bool:
    is_unread = len(text) > MAX_CHARACTERS
    return is_unread or holds_card(text, situation.context, situation.bot.locales) or names_secret(situation, text)


def _takes_secret(situation: Situation, name: str, form: FormSpec, text: str) -> bool:
    if not (sensitive := {slot.name for slot in form.slots.values() if slot.sensitive}):
        return False
    asked = request(Said(situation, (Hypothesis(text),)), name)
    in_items = (value for edits in asked.lists for edit in edits.edits for value in edit.values)
    return any(slot in sensitive for slot, _ in (*asked.values, *in_items))


def _may_begin_card(situation: Situation) -> bool:
    keypad = situation.kind.keypad(situation.locale) if situation.kind else None
    return len(situation.progress.keys) > _ISSUER_DIGITS and bool(keypad and keypad.max_keys >= SHORTEST)
