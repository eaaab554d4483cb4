"""Finds the next question: walks the open form's slots in order, and submits it when none is left."""

from collections.abc import Mapping
from functools import partial

from switchhook.dialog.authoring.bot import IDENTIFICATION
from switchhook.dialog.authoring.call import Call
from switchhook.dialog.authoring.checks import checked_reply
from switchhook.dialog.authoring.errors import BotError
from switchhook.dialog.authoring.form import Validator
from switchhook.dialog.authoring.replies import Reply, say
from switchhook.dialog.authoring.slot import Slot
from switchhook.dialog.decide import filling
from switchhook.dialog.decide.replies import carry_out, give_up, hang_up, miss
from switchhook.dialog.decide.states import Move, Outcome, Trigger
from switchhook.dialog.decide.submitting import relay, submit
from switchhook.dialog.decide.turn import Turn
from switchhook.dialog.host import BotFault
from switchhook.dialog.state import Asking

_MAX_MOVES = 20


def settle(turn: Turn) -> None:
    """Move on until there is a question for the caller, or the call is out of the bot's hands."""
    for _ in range(_MAX_MOVES):
        if turn.asking != Asking.NEXT:
            return
        turn.move(_next(turn))
    turn.record_fault("start_form", BotError("Forms keep starting each other without a question. Break the circle."))
    turn.close_forms("failed")
    turn.remark("fault")
    hang_up(turn, "error")


def _next(turn: Turn) -> Outcome:
    if not turn.progress.frames:
        return Trigger.NO_FORM_OPEN if turn.can.take_requests else Trigger.ENDED
    spec, frame, _ = turn.form
    if frame.interrupted:
        return Trigger.FORM_INTERRUPTED
    if frame.key:
        return Trigger.RESULT_UNKNOWN
    if spec.needs_user and not turn.facts.user_id:
        _identify(turn)
        return None
    frame.identifying = False
    if frame.relayed:
        return Trigger.REMOTE_QUESTION
    if spec.relay:
        relay(turn, None)
        return None
    try:
        return _next_slot(turn)
    except BotFault:
        turn.remark("fault")
        give_up(turn, "error")
        return None


def _identify(turn: Turn) -> None:
    refused = turn.progress.refusals.get(IDENTIFICATION, 0) >= turn.bot.attempts
    if turn.can.identify and IDENTIFICATION in turn.bot.forms and not (turn.frame.identifying or refused):
        turn.frame.identifying = True
        turn.open_form(IDENTIFICATION)
        return
    turn.remark("not_identified" if turn.can.identify else "sign_in")
    if turn.has_agent:
        give_up(turn, "not_identified")
    else:
        turn.close_form("failed")


def _next_slot(turn: Turn) -> Outcome:
    form, frame = turn.form, turn.frame
    for name, slot in form.spec.slots.items():
        if not _applies(turn, slot):
            if name in frame.values:
                filling.clear(form, name)
        elif name not in frame.values:
            filling.explain(turn, name, frame.problems.pop(name, ""))
            return Move(Trigger.SLOT_EMPTY, name)
        elif name in frame.doubtful:
            return Move(Trigger.VALUE_IN_DOUBT, name)
        elif name in frame.unchecked and (refusal := _validate(turn, name)) is not None:
            filling.clear(form, name)
            # The refusal is carried out at the slot's question, which it may replace.
            turn.move(Move(Trigger.SLOT_EMPTY, name))
            carry_out(turn, refusal)
            if turn.asking == Asking.SLOT:
                miss(turn, explained=True)
            return None
    if frame.tentative:
        # The confirmation that would have read them out did not apply.
        frame.doubtful, frame.tentative = frame.tentative, []
        return Move(Trigger.VALUE_IN_DOUBT, frame.doubtful[0])
    submit(turn)
    return None


def _applies(turn: Turn, slot: Slot) -> bool:
    if (when := slot.when) is None:
        return True
    return bool(turn.consult(f"{turn.frame.form}.{slot.name}", lambda _: bool(when(turn.form.instance()))))


def _validate(turn: Turn, name: str) -> Reply | None:
    """The first refusal among the slot's validators."""
    form = turn.form
    form.frame.unchecked.remove(name)

    def run(method: Validator, where: str, call: Call) -> Reply | None:
        verdict = method(form.instance(), form.value(name), call)
        if isinstance(verdict, bool):
            raise BotError(f"{where} returned {verdict}. Return None to accept a value, or a text that refuses it.")
        reply = say(verdict) if isinstance(verdict, str | Mapping) else verdict
        return checked_reply(reply, where, turn.bot, call.form, turn.renderer)

    for method in () if form.frame.values[name] is None else form.spec.validators.get(name, ()):
        where = f"{form.frame.form}.{method.__name__}"
        try:
            refusal: Reply | None = turn.consult(where, partial(run, method, where))
        except BotFault:
            refusal = say(turn.bot.wording.text("fault", turn.locale))
        if refusal is not None:
            return refusal
    return None
