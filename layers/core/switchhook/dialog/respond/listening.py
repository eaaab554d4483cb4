"""Tells the channel how to take the answer to the open question."""

from itertools import islice

from switchhook.dialog.actions import Listen
from switchhook.dialog.authoring.texts import pick_examples
from switchhook.dialog.interpret.situation import Situation
from switchhook.dialog.state import Asking
from switchhook.understanding import Keypad, Kind

_HOLD_SECONDS = 30.0
_MAX_HINTS = 50
_ONE_KEY = Keypad(max_keys=1, submit=False)


def listen(situation: Situation, *, holding: bool) -> Listen:
    bot, locale, kind, slot = situation.bot, situation.locale, situation.kind, situation.slot
    if kind is None:
        examples = (example for topic in bot.topics.values() for example in pick_examples(topic.examples, locale))
        hints = tuple(islice(examples, _MAX_HINTS))
    else:
        hints = (*(pick_examples(slot.hints, locale) if slot else ()), *kind.hints(locale))[:_MAX_HINTS]
    return Listen(
        name=situation.input_name,
        kind=kind,
        keypad=kind.keypad(locale) if kind else _ONE_KEY,
        hints=hints,
        timeout_seconds=_HOLD_SECONDS if holding else (slot and slot.timeout) or bot.timeout,
        barge_in=bot.barge_in,
        sensitive=situation.is_sensitive,
        options=_buttons(situation, kind) if kind and not situation.can.speak else (),
    )


def _buttons(situation: Situation, kind: Kind) -> tuple[tuple[str, str], ...]:
    buttons = [(value, kind.write(value, situation.locale)) for value in kind.options]
    if situation.asking == Asking.CHANGE:
        buttons.append((situation.cancel_option, situation.bot.wording.text("cancel_option", situation.locale)))
    return tuple(buttons)
