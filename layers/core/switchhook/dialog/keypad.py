"""Keys, which come as a collected run or one at a time. 0 asks for an agent and * repeats, where they fit no slot."""

from switchhook.dialog import answers, commands, obeying, questions
from switchhook.dialog.authoring.bot import AGENT_KEY
from switchhook.dialog.state import Asking
from switchhook.dialog.turn import Turn
from switchhook.understanding import Kind, Miss, understand_keys


def press(turn: Turn, keys: str) -> None:
    progress, kind = turn.progress, questions.kind_of(turn)
    is_first = len(keys) > 1 or not progress.keys
    progress.keys = keys if is_first else progress.keys + keys
    keypad = kind and kind.keypad(turn.locale)
    has_room = keypad and len(keys) == 1 and keys != "#" and len(progress.keys) < keypad.max_keys
    # The gateway is asked to collect, so a first key that is an answer by itself is the whole of it.
    if kind and has_room and not (is_first and (keys == "*" or _is_answer(turn, kind, keys))):
        turn.asked = turn.collecting = True
    else:
        finish(turn)


def _is_answer(turn: Turn, kind: Kind, keys: str) -> bool:
    return not isinstance(understand_keys(kind, keys, turn.context), Miss)


def finish(turn: Turn) -> None:
    """Take the keys collected so far as the answer."""
    keys, turn.progress.keys = turn.progress.keys, ""
    bare, kind = keys.rstrip("#"), questions.kind_of(turn)
    result = understand_keys(kind, keys, turn.context) if kind else Miss("nothing")
    if not isinstance(result, Miss):
        answers.accept(turn, result.value)
    elif kind is None and bare in turn.bot.keys:
        answers.start_topic(turn, turn.bot.keys[bare])
    elif bare == AGENT_KEY:
        obeying.hand_over(turn, "requested")
    elif bare == "*":
        commands.repeat(turn)
    elif keys == "#" and turn.progress.asking == Asking.SLOT and turn.slot.optional:
        commands.COMMANDS["skip"](turn)
    # A lone # is the habit of ending an answer that was already complete.
    elif keys != "#":
        answers.refuse(turn, result)
