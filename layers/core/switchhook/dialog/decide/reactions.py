"""Reacts to an event: to what the user meant by it, or to silence, the end of a transfer or a failure.

The author's `intercept` sees a sentence before the bot acts on it, and `fallback` sees one that meant nothing.
"""

from contextlib import suppress

from switchhook.dialog.decide import filling
from switchhook.dialog.decide.acts import HANDLERS, take_inputs
from switchhook.dialog.decide.replies import give_up, hang_up, miss
from switchhook.dialog.decide.states import Outcome, Trigger
from switchhook.dialog.decide.topics import follow
from switchhook.dialog.decide.turn import Turn
from switchhook.dialog.events import Event, Silence, SpeechLost, TransferEnded, Trouble
from switchhook.dialog.host import BotFault
from switchhook.dialog.interpret.meaning import (
    Act,
    Backchannel,
    Command,
    LikelyRequest,
    ListEdits,
    Meaning,
    NotUnderstood,
    Values,
)
from switchhook.dialog.interpret.secrecy import names_secret
from switchhook.dialog.state import Asking
from switchhook.understanding import Miss, redact
from switchhook.understanding.cards import without_cards

_FOR_FALLBACK = tuple(map(NotUnderstood, ("nothing", "denied", "question", "other_subject")))
_HOLD = Command("hold")


def apply(turn: Turn, event: Event, meaning: Meaning | None) -> None:
    match event:
        case _ if meaning:
            _act_on(turn, meaning)
        case Silence() if turn.is_listening:
            _silence(turn)
        case TransferEnded():
            turn.move(_transfer_ended(turn, event))
        case SpeechLost(lasting):
            turn.progress.keypad_only = lasting
            turn.remark("speech_lost" if lasting else "missed")
        case Trouble(after_action=False, withheld=False):
            miss(turn, "fault")
        case Trouble(after_action):
            turn.remark("fault")
            if after_action:
                turn.remark("unsettled")
            give_up(turn, "error")


def _act_on(turn: Turn, meaning: Meaning) -> None:
    last = meaning.acts[-1] if meaning.acts else None
    if turn.progress.keys and not (isinstance(last, Backchannel) or last == _HOLD):
        turn.progress.keys = ""
    if meaning.inputs and take_inputs(turn, meaning.inputs) and not meaning.acts:
        turn.move(Trigger.FORM_CHANGED)
    if _author_takes(turn, "intercept", meaning.text):
        return
    for act in meaning.acts:
        # An earlier act may have been the last attempt.
        if isinstance(act, (Values, ListEdits)) and not turn.progress.frames:
            break
        if not (_is_unknown(act) and _author_takes(turn, "fallback", meaning.text)):
            turn.move(HANDLERS[type(act)](turn, act))
    if meaning.day_part and turn.progress.frames:
        turn.frame.day_part = meaning.day_part


def _is_unknown(act: Act) -> bool:
    return act in _FOR_FALLBACK if isinstance(act, NotUnderstood) else isinstance(act, (Backchannel, LikelyRequest))


def apply_late(turn: Turn, act: Act | None) -> None:
    """For what a sentence turns out to say once a look-up has been made."""
    turn.frame.unread.pop(turn.progress.slot, None)
    if isinstance(act, Values) and isinstance(result := act.values[0][1], Miss):
        filling.explain(turn, act.values[0][0], result.reason)
    elif act:
        turn.move(HANDLERS[type(act)](turn, act))


def _author_takes(turn: Turn, hook: str, text: str) -> bool:
    """Whether a hook has dealt with the sentence. It never gets one that may be sensitive."""
    if not text or hook not in turn.bot.hooks or turn.is_sensitive:
        return False
    open_slots = (slot for frame in turn.progress.frames for slot in turn.bot.forms[frame.form].slots.values())
    if any(slot.sensitive for slot in open_slots) or names_secret(turn, text):
        text = redact(text, turn.locale)
    try:
        reply = turn.hook(hook, turn.secrets.conceal(without_cards(text, turn.context, turn.bot.locales)))
    except BotFault:
        miss(turn, "fault")
        return True
    if reply is not None:
        follow(turn, reply)
    return reply is not None


def _silence(turn: Turn) -> None:
    turn.progress.silences += 1
    if turn.progress.silences >= turn.bot.attempts:
        turn.say_farewell("silence_goodbye")
        hang_up(turn, "silence")
    else:
        turn.remark("silence")
        turn.rephrase = turn.progress.silences > 1


def _transfer_ended(turn: Turn, event: TransferEnded) -> Outcome:
    if turn.asking != Asking.TRANSFERRING:
        turn.asked = turn.collecting = True
        return None
    if event.answered:
        return Trigger.ENDED
    turn.progress.failed_transfers += 1
    turn.progress.misses = 0
    turn.move(Trigger.TRANSFER_FAILED)
    reply = None
    with suppress(BotFault):
        reply = turn.hook("on_transfer_failed", event.reason)
    if reply is None:
        turn.remark("transfer_failed")
    else:
        follow(turn, reply)
    return None
