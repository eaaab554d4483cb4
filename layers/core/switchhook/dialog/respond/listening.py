"""Tells the channel how to take the answer to the open question."""

from itertools import islice

from switchhook.dialog.actions import Listen
from switchhook.dialog.authoring.bot import AGENT_KEY, Bot
from switchhook.dialog.authoring.recognition import settings_of
from switchhook.dialog.authoring.texts import pick_examples, without_markup
from switchhook.dialog.interpret.situation import Situation
from switchhook.dialog.state import Asking
from switchhook.understanding import Choice, Keypad, Kind
from switchhook.understanding.kinds.choice import LARGE

_HOLD_SECONDS = 30.0
_NEXT_KEY_SECONDS = 3.0
_MAX_HINTS = 50
_ONE_KEY = Keypad(max_keys=1, submit=False)


def listen(situation: Situation, *, holding: bool) -> Listen:
    bot, locale, kind, slot = situation.bot, situation.locale, situation.kind, situation.slot
    if kind is None:
        hints = request_hints(bot, locale)
    else:
        hints = (*(pick_examples(slot.hints, locale) if slot else ()), *kind.hints(locale))
        hints = (*hints, *_item_hints(situation))[:_MAX_HINTS]
    return Listen(
        name=situation.input_name,
        kind=kind,
        keypad=kind.keypad(locale) if kind else _ONE_KEY,
        hints=hints,
        timeout_seconds=_HOLD_SECONDS if holding else _timeout(situation),
        barge_in=bot.barge_in,
        sensitive=situation.is_sensitive,
        options=_buttons(situation, kind) if kind and not situation.can.speak else (),
        is_closed=not (slot and slot.list)
        and (not isinstance(kind, Choice) or (kind.is_closed and not (slot and slot.lookups))),
        while_waiting=without_markup(bot.wording.text("one_moment", locale)),
        recognition=settings_of(bot.recognition, slot.recognition if slot else None),
    )


def request_hints(bot: Bot, locale: str) -> tuple[str, ...]:
    """The hints for an open question: the bot's first examples."""
    examples = (example for topic in bot.topics.values() for example in pick_examples(topic.examples, locale))
    return tuple(islice(examples, _MAX_HINTS))


def _timeout(situation: Situation) -> float:
    if situation.progress.keys == AGENT_KEY:
        return _NEXT_KEY_SECONDS
    return (situation.slot and situation.slot.timeout) or situation.bot.timeout


def _item_hints(situation: Situation) -> list[str]:
    """An answer about a list may hold a whole item."""
    slot = situation.slot
    name = slot and slot.about_list
    others = [other for other in situation.form.spec.slots_of(name) if other is not slot] if name else []
    return [hint for other in others for hint in situation.form.kind(other.name).hints(situation.locale)]


def _buttons(situation: Situation, kind: Kind) -> tuple[tuple[str, str], ...]:
    is_long = isinstance(kind, Choice) and len(kind.options) > LARGE
    stored = kind.offered if isinstance(kind, Choice) and is_long else kind.options
    buttons = [(value, kind.write(kind.load(value), situation.locale)) for value in stored]
    if situation.asking == Asking.CHANGE:
        buttons.append((situation.cancel_option, situation.bot.wording.text("cancel_option", situation.locale)))
    return tuple(buttons)
