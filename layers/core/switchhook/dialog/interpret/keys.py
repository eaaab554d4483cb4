"""Keys, which come as a collected run or one at a time. 0 asks for an agent and * repeats, where they fit no slot."""

from switchhook.dialog.authoring.bot import AGENT_KEY
from switchhook.dialog.interpret.meaning import (
    Act,
    Command,
    Meaning,
    NotUnderstood,
    OtherOptions,
    PartialKeys,
    TopicRequest,
)
from switchhook.dialog.interpret.options import open_choice
from switchhook.dialog.interpret.pieces import joined
from switchhook.dialog.interpret.situation import Situation
from switchhook.dialog.interpret.values import answer
from switchhook.understanding import Miss, Reading, understand_keys
from switchhook.understanding.meaning.options import MORE, moved

_COMMANDS = {AGENT_KEY: "agent", "*": "repeat"}


def interpret_keys(situation: Situation, keys: str) -> Meaning:
    kind, is_first, entry = situation.kind, not situation.progress.keys, joined(situation, keys)
    # A gateway leaves out the # that ends a run, so a short first run is the whole answer unless it can be checked.
    is_group = kind and (kind.checks_itself or not is_first) and len(keys) > 1 and entry.isdigit()
    goes_on = kind and is_group and kind.can_continue(entry, situation.context)
    if kind and goes_on and isinstance(understand_keys(kind, entry, situation.context), Miss):
        return Meaning((PartialKeys(entry, paused=True),))
    keypad = kind and kind.keypad(situation.locale)
    if kind and keypad and len(keys) == 1 and keys != "#" and len(entry) < keypad.max_keys:
        # The gateway is asked to collect, so a first key that is an answer by itself is the whole of it.
        is_whole = is_first and (
            keys in ("*", choice.more_key if (choice := open_choice(situation)) else "")
            or isinstance(understand_keys(kind, keys, situation.context), Reading)
        )
        if not is_whole:
            return Meaning((PartialKeys(entry),))
    return interpret_entry(situation, entry)


def interpret_entry(situation: Situation, keys: str) -> Meaning:
    """The meaning of keys after which no more will come."""
    bare, kind, slot = keys.rstrip("#"), situation.kind, situation.slot
    result = understand_keys(kind, keys, situation.context) if kind else Miss("nothing")
    act: Act
    if (choice := open_choice(situation)) and bare and bare == choice.more_key:
        act = OtherOptions(tuple(moved(choice, MORE)))
    elif isinstance(result, Reading):
        act = answer(situation, result.value)
    elif kind is None and bare in situation.bot.keys:
        act = TopicRequest(situation.bot.keys[bare])
    elif bare in _COMMANDS:
        act = Command(_COMMANDS[bare])
    elif keys != "#":
        act = NotUnderstood(result.reason)
    elif slot and slot.optional:
        act = Command("skip")
    else:
        # A lone # is the habit of ending an answer that was already complete.
        return Meaning()
    return Meaning((act,))
