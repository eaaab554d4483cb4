"""Finds the next question: walks the open form's slots in order, and submits it when none is left."""

from collections.abc import Mapping
from functools import partial

from switchhook.dialog import filling, obeying, relaying
from switchhook.dialog.authoring.bot import IDENTIFICATION
from switchhook.dialog.authoring.call import Call
from switchhook.dialog.authoring.errors import BotError
from switchhook.dialog.authoring.form import Validator
from switchhook.dialog.authoring.replies import AskAgain, AskPassword, Fail, Reply, say
from switchhook.dialog.authoring.slot import Slot
from switchhook.dialog.host import BotFault
from switchhook.dialog.state import Asking
from switchhook.dialog.turn import Turn

_MAX_MOVES = 20


def settle(turn: Turn) -> None:
    """Move on until there is a question for the caller, or the call is out of the bot's hands."""
    for _ in range(_MAX_MOVES):
        if turn.progress.asking:
            return
        if turn.progress.frames:
            _advance(turn)
        else:
            turn.expect(Asking.ANYTHING_ELSE if turn.facts.spoken else Asking.OVER)
    turn.blame("start_form", BotError("Forms keep starting each other without a question. Break the circle."))
    turn.close_forms("failed")
    turn.remark("fault")
    obeying.hang_up(turn, "error")


def _advance(turn: Turn) -> None:
    if turn.frame.interrupted:
        turn.expect(Asking.RESUME)
    elif turn.frame.key:
        turn.expect(Asking.RETRY)
    elif turn.spec.needs_user and not turn.facts.user_id:
        _identify(turn)
    elif turn.spec.relay:
        turn.frame.identifying = False
        relaying.advance(turn)
    else:
        turn.frame.identifying = False
        try:
            complete = all(_is_settled(turn, slot) for slot in turn.spec.slots.values())
        except BotFault:
            turn.remark("fault")
            obeying.give_up(turn, "error")
        else:
            if complete:
                submit(turn)


def _identify(turn: Turn) -> None:
    refused = turn.progress.refusals.get(IDENTIFICATION, 0) >= turn.bot.attempts
    if turn.facts.spoken and IDENTIFICATION in turn.bot.forms and not (turn.frame.identifying or refused):
        turn.frame.identifying = True
        filling.open_form(turn, IDENTIFICATION)
        return
    turn.remark("not_identified" if turn.facts.spoken else "sign_in")
    if obeying.has_agent(turn):
        obeying.give_up(turn, "not_identified")
    else:
        turn.close_form("failed")


def _is_settled(turn: Turn, slot: Slot) -> bool:
    """Whether the form can move past this slot. If not, the open question has been set."""
    frame = turn.frame
    if not _applies(turn, slot):
        if slot.name in frame.values:
            filling.clear(turn, slot.name)
        return True
    if slot.name not in frame.values:
        turn.expect(Asking.SLOT, slot.name)
        if explanation := filling.explain(turn, slot, frame.problems.pop(slot.name, "")):
            turn.say(explanation)
        return False
    if slot.name in frame.doubtful:
        turn.expect(Asking.READ_BACK, slot.name)
        return False
    return slot.name not in frame.unchecked or _validate(turn, slot)


def _applies(turn: Turn, slot: Slot) -> bool:
    if (when := slot.when) is None:
        return True
    return bool(turn.consult(f"{turn.frame.form}.{slot.name}", lambda _: bool(when(turn.instance()))))


def _validate(turn: Turn, slot: Slot) -> bool:
    turn.frame.unchecked.remove(slot.name)
    if turn.frame.values[slot.name] is None:
        return True
    for method in turn.spec.validators.get(slot.name, ()):
        where = f"{turn.frame.form}.{method.__name__}"
        try:
            refusal = turn.consult(where, partial(_refusal, turn, where, method, slot))
        except BotFault:
            refusal = say(turn.words("fault"))
        if refusal is not None:
            filling.clear(turn, slot.name)
            turn.expect(Asking.SLOT, slot.name)
            obeying.obey(turn, refusal)
            if turn.progress.asking == Asking.SLOT:
                obeying.miss(turn, "")
            return False
    return True


def _refusal(turn: Turn, where: str, method: Validator, slot: Slot, call: Call) -> Reply | None:
    verdict = method(turn.instance(), turn.value(slot.name), call)
    if isinstance(verdict, bool):
        raise BotError(f"{where} returned {verdict}. Return None to accept a value, or a text that refuses it.")
    return obeying.check(turn, where, call.form, say(verdict) if isinstance(verdict, str | Mapping) else verdict)


def submit(turn: Turn) -> None:
    frame, spec = turn.frame, turn.spec
    values = {name: turn.value(name) for name in frame.values}
    key = frame.key or turn.new_key(frame.form)
    turn.facts.unsettled = [other for other in turn.facts.unsettled if other != key]
    try:
        reply = obeying.run(turn, f"{frame.form}.submit", lambda call: spec.instance(values).submit(call), key)
    except BotFault:
        _submit_failed(turn, key)
        return
    reply = reply or Reply()
    wants_password = any(isinstance(one, AskPassword) for one in reply.instructions)
    if wants_password and frame.key:
        # An earlier run may have taken effect, and this one has not found out.
        turn.facts.unsettled.append(key)
    else:
        frame.key = ""
    if wants_password or any(isinstance(one, AskAgain | Fail) for one in reply.instructions):
        # The first demand for a password follows no wrong guess.
        _submit_refused(turn, reply, turn.bot.attempts + wants_password)
        return
    turn.progress.refusals.pop(frame.form, None)
    turn.submitted.append(frame)
    turn.close_form("completed")
    obeying.obey(turn, reply)


def _submit_failed(turn: Turn, key: str) -> None:
    # The action may have taken effect. A second try must have the same key, and so the same values.
    turn.frame.key = key
    turn.facts.unsettled.append(key)
    turn.remark("fault")
    if obeying.has_agent(turn):
        if turn.frame.form != IDENTIFICATION:
            turn.remark("unsettled")
        obeying.give_up(turn, "error")
    else:
        turn.expect(Asking.RETRY)
        obeying.miss(turn, "")


def _submit_refused(turn: Turn, reply: Reply, attempts: int) -> None:
    # Counted for the whole call, so that cancelling and starting again buys no more guesses.
    frame, refusals = turn.frame, turn.progress.refusals
    refusals[frame.form] = refusals.get(frame.form, 0) + 1
    turn.expect(None)
    obeying.obey(turn, reply)
    if refusals[frame.form] >= attempts and turn.progress.frames and turn.frame is frame:
        if frame.form == IDENTIFICATION:
            turn.close_form("failed")
        else:
            obeying.give_up(turn, "refused")
