"""Puts the open question into words, and says how to listen for its answer.

The first retry uses other words, and the second adds the keypad.
"""

from itertools import islice
from typing import Any

from switchhook import understanding
from switchhook.dialog.actions import Listen
from switchhook.dialog.authoring.relay import RemoteQuestion
from switchhook.dialog.authoring.texts import pick_examples, placeholders
from switchhook.dialog.state import Asking
from switchhook.dialog.turn import Turn
from switchhook.understanding import Keypad, Kind, join_words

_HOLD_SECONDS = 30.0
_MENU_ITEMS = 4
_MAX_HINTS = 50
_ONE_KEY = Keypad(max_keys=1, submit=False)
_YES_NO = understanding.YesNo()
_PASSWORD = understanding.Digits(min_length=4, max_length=12)


def kind_of(turn: Turn) -> Kind | None:
    """What kind of answer the open question takes, or None for an open one."""
    progress = turn.progress
    match progress.asking:
        case Asking.SLOT:
            return turn.slot.kind(turn.locale)
        case Asking.READ_BACK | Asking.RESUME | Asking.RETRY:
            return _YES_NO
        case Asking.WHICH | Asking.CHANGE:
            return understanding.Choice({name: [label] for name, label in _options(turn).items()})
        case Asking.PASSWORD:
            return _PASSWORD
        case Asking.RELAYED:
            return RemoteQuestion(**turn.frame.relayed).kind()
    return None


def name_of(turn: Turn) -> str:
    """The name under which a chat supplies the answer to the open question."""
    if turn.progress.asking == Asking.SLOT:
        return "confirm" if turn.slot.confirms and not turn.facts.spoken else turn.slot.name
    return RemoteQuestion(**turn.frame.relayed).name if turn.progress.asking == Asking.RELAYED else turn.progress.asking


def cancel_option(turn: Turn) -> str:
    """The value that cancels a chat's form, among those that name a slot to change."""
    return "cancel." if "cancel" in turn.progress.options else "cancel"


def is_sensitive(turn: Turn) -> bool:
    """Whether the question says a sensitive value, or its answer is likely to."""
    if turn.progress.asking == Asking.PASSWORD:
        return True
    if turn.progress.asking == Asking.RELAYED:
        return RemoteQuestion(**turn.frame.relayed).sensitive or bool(turn.frame.secrets)
    if turn.progress.asking == Asking.CHANGE:
        return any(turn.spec.slots[name].sensitive for name in turn.progress.options)
    if turn.progress.asking not in (Asking.SLOT, Asking.READ_BACK):
        return False
    slot, slots = turn.slot, turn.spec.slots
    if slot.sensitive or not turn.secrets:
        return slot.sensitive
    return slot.confirms or any(
        slots[name].sensitive for text in (slot.question, slot.again) if text for name, _ in placeholders(text)
    )


def can_be_keyed(turn: Turn) -> bool:
    """Whether the keypad can answer the open question, if there is one."""
    if turn.progress.asking in (Asking.OVER, Asking.TRANSFERRING):
        return True
    kind = kind_of(turn)
    return bool(kind.keypad(turn.locale) if kind else turn.bot.keys)


def put(turn: Turn) -> None:
    progress = turn.progress
    retries = max(progress.misses, progress.silences) if turn.missed or progress.silences else 0
    if not turn.asked:
        has_other_words = progress.asking == Asking.SLOT and turn.slot.again
        if turn.rephrase and not has_other_words:
            hint(turn)
        turn.say(_question(turn, again=bool(retries)))
        if (retries >= 2 or progress.keypad_only) and turn.facts.spoken:
            _offer_keypad(turn)
    turn.actions.append(_listen(turn))


def hint(turn: Turn) -> None:
    """Say what a good answer looks like."""
    kind: Any = kind_of(turn)
    if kind is None:
        titles = [turn.bot.title(name, turn.locale) for name in _menu(turn)]
        if titles:
            turn.remark("menu", options=join_words(titles, turn.locale, "or"))
    elif kind.name != "choice":
        turn.remark(f"hint_{kind.name}")
    elif turn.progress.asking == Asking.SLOT:
        labels = [turn.present(kind, value) for value in kind.options]
        turn.remark("hint_choice", options=join_words(labels, turn.locale, "or"))
    if turn.progress.asking == Asking.SLOT and turn.slot.optional:
        turn.remark("hint_optional")


def _question(turn: Turn, *, again: bool) -> str:
    match turn.progress.asking:
        case Asking.SLOT:
            text = (turn.slot.again if again else None) or turn.slot.question
            return turn.slot_text(text) if text else turn.words("confirm", summary=_summary(turn))
        case Asking.READ_BACK:
            return turn.words("read_back", value=turn.present_slot(turn.progress.slot))
        case Asking.WHICH | Asking.CHANGE:
            options = join_words(list(_options(turn).values()), turn.locale, "or")
            return turn.words(turn.progress.asking, options=options)
        case Asking.RESUME:
            return turn.words("resume", title=turn.bot.title(turn.frame.form, turn.locale))
        case Asking.RETRY | Asking.ANYTHING_ELSE | Asking.PASSWORD:
            return turn.words(turn.progress.asking)
        case Asking.RELAYED:
            question = RemoteQuestion(**turn.frame.relayed)
            if not (turn.facts.spoken and question.lists_options):
                return question.text
            options = join_words(list(question.options), turn.locale, "or")
            return f"{question.text} {turn.words('hint_choice', options=options)}"
    return turn.words("open")


def _summary(turn: Turn) -> str:
    return "; ".join(
        f"{slot.labels(turn.locale)[0]}, {turn.present_slot(name)}"
        for name, slot in turn.spec.slots.items()
        if not slot.confirms and turn.frame.values.get(name) is not None
    )


def _options(turn: Turn) -> dict[str, str]:
    if turn.progress.asking == Asking.WHICH:
        return {name: turn.bot.title(name, turn.locale) for name in turn.progress.options}
    return {name: turn.spec.slots[name].labels(turn.locale)[0] for name in turn.progress.options}


def _menu(turn: Turn) -> list[str]:
    """The topics worth offering: those with a key, or else the first few that can be asked for."""
    bot = turn.bot
    keyed = [bot.keys[key] for key in sorted(bot.keys)]
    return keyed[:_MENU_ITEMS] or list(islice((name for name in bot.topics if bot.topics[name].examples), _MENU_ITEMS))


def _offer_keypad(turn: Turn) -> None:
    kind: Any = kind_of(turn)
    if kind is None:
        keys = {key: turn.bot.title(name, turn.locale) for key, name in sorted(turn.bot.keys.items())}
    elif (keypad := kind.keypad(turn.locale)) is None:
        return
    elif kind.name == "choice":
        keys = {str(key): turn.present(kind, value) for key, value in enumerate(kind.options, 1)}
    else:
        own_words = kind.name in ("date", "time", "money", "yes_no")
        turn.remark(f"keypad_{kind.name}" if own_words else "keypad_submit" if keypad.submit else "keypad")
        return
    for key, option in keys.items():
        turn.remark("keypad_option", key=key, option=option)


def _listen(turn: Turn) -> Listen:
    bot, locale, kind = turn.bot, turn.locale, kind_of(turn)
    slot = turn.slot if turn.progress.asking == Asking.SLOT else None
    if kind is None:
        examples = (example for topic in bot.topics.values() for example in pick_examples(topic.examples, locale))
        hints = tuple(islice(examples, _MAX_HINTS))
    else:
        hints = (*(pick_examples(slot.hints, locale) if slot else ()), *kind.hints(locale))[:_MAX_HINTS]
    return Listen(
        name=name_of(turn),
        kind=kind,
        keypad=kind.keypad(locale) if kind else _ONE_KEY,
        hints=hints,
        timeout_seconds=_HOLD_SECONDS if turn.holding else (slot and slot.timeout) or bot.timeout,
        barge_in=bot.barge_in,
        sensitive=is_sensitive(turn),
        options=() if turn.facts.spoken else _buttons(turn, kind),
    )


def _buttons(turn: Turn, kind: Kind | None) -> tuple[tuple[str, str], ...]:
    if not isinstance(kind, understanding.Choice):
        return ()
    options = [(value, kind.write(value, turn.locale)) for value in kind.options]
    if turn.progress.asking == Asking.CHANGE:
        options.append((cancel_option(turn), turn.words("cancel_option")))
    return tuple(options)
