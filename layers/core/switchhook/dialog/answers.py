"""What an understood answer does to the open question, whether it was spoken, keyed or typed."""

from typing import Any

from switchhook.dialog import agenda, commands, filling, obeying, relaying
from switchhook.dialog.authoring.replies import Reply, Speech
from switchhook.dialog.host import BotFault
from switchhook.dialog.state import Asking
from switchhook.dialog.turn import Turn
from switchhook.understanding import Hypothesis, Miss


def accept(turn: Turn, value: Any) -> None:
    """Take a value of the kind that the open question asks for."""
    turn.progressed = True
    match turn.progress.asking:
        case Asking.SLOT if turn.slot.confirms and not value:
            _ask_what_to_change(turn)
        case Asking.SLOT:
            filling.store(turn, turn.slot, value)
            turn.expect(None)
        case Asking.READ_BACK:
            _read_back(turn, correct=value)
        case Asking.CHANGE:
            change(turn, value)
        case Asking.WHICH:
            request = turn.progress.request
            start_topic(turn, value, (Hypothesis(request),) if request else ())
        case Asking.RESUME if value:
            turn.frame.interrupted = False
            turn.expect(None)
        case Asking.RETRY if value:
            agenda.submit(turn)
        case Asking.RESUME | Asking.RETRY:
            commands.cancel(turn)
        case Asking.PASSWORD:
            turn.password = value
            turn.secrets.add(value)
            agenda.submit(turn)
        case Asking.RELAYED:
            relaying.answer(turn, value)


def refuse(turn: Turn, miss: Miss) -> None:
    is_slot = turn.progress.asking == Asking.SLOT
    obeying.miss(turn, filling.explain(turn, turn.slot, miss.reason) if is_slot else None)


def reject_read_back(turn: Turn) -> None:
    name = turn.progress.slot
    if (value := turn.frame.values.get(name)) is not None:
        turn.frame.rejected.setdefault(name, []).append(value)
    filling.clear(turn, name)
    turn.expect(Asking.SLOT, name)


def change(turn: Turn, name: str) -> None:
    """The caller wants to give this slot again."""
    if (value := turn.frame.values.get(name)) is not None:
        turn.frame.replaced[name] = value
    filling.clear(turn, name)
    turn.progressed = True
    turn.expect(None)


def start_topic(turn: Turn, name: str, heard: tuple[Hypothesis, ...] = ()) -> None:
    """Open a form, or give an answer. After an answer, any open form goes on where it was."""
    if name in turn.bot.forms:
        filling.open_form(turn, name, heard)
        return
    answer = turn.bot.answers[name]
    try:
        reply = obeying.run(turn, name, answer) if callable(answer) else Reply((Speech(answer, {}),))
    except BotFault:
        obeying.miss(turn, turn.words("fault"))
        return
    follow(turn, reply or Reply())


def follow(turn: Turn, reply: Reply) -> None:
    """Carry out a reply to something that the caller said."""
    if not turn.progress.frames or turn.progress.asking == Asking.WHICH:
        turn.expect(None)
    turn.progressed = True
    obeying.obey(turn, reply)


def _read_back(turn: Turn, *, correct: bool) -> None:
    if correct:
        turn.frame.doubtful.remove(turn.progress.slot)
        turn.expect(None)
    else:
        reject_read_back(turn)
        obeying.miss(turn, turn.words("misheard"))


def _ask_what_to_change(turn: Turn) -> None:
    names = [name for name, slot in turn.spec.slots.items() if name in turn.frame.values and not slot.confirms]
    if not names:
        commands.cancel(turn)
    elif len(names) == 1 and turn.facts.spoken:
        change(turn, names[0])
    else:
        turn.expect(Asking.CHANGE, options=names)
