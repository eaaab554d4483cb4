"""What a caller can ask for at any point: repeat, go back, start over, cancel, help, time, an agent, goodbye."""

from collections.abc import Callable

from switchhook.dialog import filling, obeying, questions
from switchhook.dialog.authoring.bot import IDENTIFICATION
from switchhook.dialog.authoring.texts import Ssml
from switchhook.dialog.state import Asking, Frame
from switchhook.dialog.turn import Turn


def repeat(turn: Turn) -> None:
    for text, is_ssml in turn.progress.said:
        turn.say(Ssml(text) if is_ssml else text)
    turn.asked = turn.progress.asking == Asking.FREE and bool(turn.progress.said)


def goodbye(turn: Turn) -> None:
    turn.close_forms("cancelled")
    turn.remark("goodbye")
    obeying.hang_up(turn, "goodbye")


def cancel(turn: Turn) -> None:
    if not turn.progress.frames:
        turn.expect(Asking.OPEN)
        return
    if turn.frame.key:
        # "Cancelled" would be a promise that the bot cannot make.
        turn.remark("unsettled")
        turn.close_form("failed")
        return
    if turn.frame.form == IDENTIFICATION and len(turn.progress.frames) > 1:
        turn.close_form("cancelled")
    turn.remark("cancelled")
    turn.close_form("cancelled")


def _restart(turn: Turn) -> None:
    if not turn.progress.frames:
        turn.expect(Asking.OPEN)
    elif not turn.frame.key:
        turn.progress.frames[-1] = Frame(turn.frame.form, turns=turn.frame.turns)
        turn.progress.misses = 0
        turn.remark("restarting")
        turn.expect(None)


def _back(turn: Turn) -> None:
    if not turn.progress.frames:
        turn.expect(Asking.OPEN)
        return
    if turn.frame.key:
        return
    if turn.progress.asking == Asking.READ_BACK:
        filling.clear(turn, turn.progress.slot)
    elif turn.progress.asking == Asking.SLOT:
        names = list(turn.spec.slots)
        above = [name for name in names[: names.index(turn.progress.slot)] if name in turn.frame.values]
        if above:
            filling.clear(turn, above[-1])
    turn.progress.misses = 0
    turn.expect(None)


def _skip(turn: Turn) -> None:
    if turn.progress.asking == Asking.SLOT and turn.slot.optional:
        filling.store(turn, turn.slot, None)
        turn.progressed = True
        turn.expect(None)
    else:
        obeying.miss(turn, turn.words("required") if turn.progress.asking == Asking.SLOT else None)


def _help(turn: Turn) -> None:
    if turn.progress.asking == Asking.SLOT and turn.slot.help:
        turn.say(turn.slot_text(turn.slot.help))
    else:
        questions.hint(turn)
    turn.remark("help_with_agent" if obeying.has_agent(turn) else "help")


def _hold(turn: Turn) -> None:
    turn.remark("holding")
    turn.holding = turn.asked = True


COMMANDS: dict[str, Callable[[Turn], None]] = {
    "agent": lambda turn: obeying.hand_over(turn, "requested"),
    "back": _back,
    "cancel": cancel,
    "goodbye": goodbye,
    "hello": lambda turn: turn.remark("here"),
    "help": _help,
    "hold": _hold,
    "repeat": repeat,
    "restart": _restart,
    "skip": _skip,
}
